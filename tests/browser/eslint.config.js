// Paths are from the root of the project, where `npm run lint` starts ESLint.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/test-results/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: ["public/**", "scripts/site/*.js"], languageOptions: { globals: globals.node } },
  // Tests and benchmarks hand functions to the page.
  { files: ["tests/browser/**", "benches/**"], languageOptions: { globals: globals.browser } },
  { files: ["scripts/site/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["public/start.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["public/service-worker.js"], languageOptions: { sourceType: "script", globals: globals.serviceworker } },
  {
    files: ["public/worker-loader.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.worker, wasm_bindgen: "readonly" } },
  },
];
