// Turns a flat folder of built files into a release. All but a few move into a folder that is named by their
// hash, so no cache can mix two builds. The page gets its policy, and the service worker its list of files.
// Usage: node scripts/site/seal.mjs FOLDER

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";

/** Nothing from another origin, and no inline script or style. Pictures of charts are blobs; the chevron is data. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "img-src 'self' blob: data:",
  "object-src 'none'",
  "frame-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const [PAGE, SERVICE_WORKER] = ["index.html", "service-worker.js"];
/** Browsers remember these addresses. */
const KEEPS_ITS_ADDRESS = /^(index\.html|service-worker\.js|manifest\.json|icon.*|LICENSE.*)$/;

const site = process.argv[2];
const read = (/** @type {string} */ path) => readFileSync(join(site, path));

function allFiles() {
  const paths = readdirSync(site, { recursive: true, encoding: "utf8" });
  return paths
    .filter((path) => statSync(join(site, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
}

/**
 * @param {string} path
 * @param {RegExp} blank
 * @param {string} text
 */
function fillIn(path, blank, text) {
  const before = String(read(path));
  if (!blank.test(before)) throw new Error(`${path} has nothing like ${blank}`);
  writeFileSync(join(site, path), before.replace(blank, text));
}

fillIn("start.js", /WASM_BYTES = 0/, `WASM_BYTES = ${read("app_bg.wasm").length}`);
fillIn(PAGE, /<!-- content security policy -->/, `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`);

const hash = createHash("sha256");
for (const path of allFiles()) hash.update(path).update(read(path));
const folder = `build-${hash.digest("hex").slice(0, 12)}/`;
const moving = readdirSync(site).filter((name) => !KEEPS_ITS_ADDRESS.test(name));
mkdirSync(join(site, folder));
for (const name of moving) renameSync(join(site, name), join(site, folder, name));
fillIn(PAGE, /"(start\.js|style\/site\.css)"/g, `"${folder}$1"`);

const integrity = (/** @type {string} */ path) => `sha256-${createHash("sha256").update(read(path)).digest("base64")}`;
const needed = allFiles().filter((path) => ![PAGE, SERVICE_WORKER].includes(path) && !path.includes("LICENSE"));
const files = Object.fromEntries(needed.map((path) => [path, integrity(path)]));
fillIn(SERVICE_WORKER, /BUILD = \{.*\}/, `BUILD = ${JSON.stringify({ folder, policy: POLICY, files })}`);
