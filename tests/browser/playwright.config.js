// The tests run on what scripts/build leaves: dist/ and target/release/shopwright. scripts/dev puts its page in place of dist/.

import { defineConfig } from "@playwright/test";

import { launchOptions } from "./support/chromium.js";

export default defineConfig({
  // A test mostly waits for one thread of the page.
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: "list",
  // Generous: no test is about speed.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: { ...launchOptions, executablePath: process.env.CHROMIUM_SHELL ?? launchOptions.executablePath },
    viewport: { width: 1366, height: 768 },
    screenshot: "only-on-failure",
    // It would answer the requests that tests intercept. offline.spec.js lets it in.
    serviceWorkers: "block",
  },
});
