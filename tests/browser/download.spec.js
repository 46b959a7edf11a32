import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { DIST } from "../../scripts/lib/site-server.mjs";
import { expect, test } from "./support/app.js";

const LIMIT_BYTES = 800_000;

test("all that is fetched up to a first solved shop is at most 800 KB gzipped", async ({ app, context }) => {
  // The browser fetches the icon, the manifest and the service worker out of a test's sight.
  const paths = new Set(["icon.svg", "manifest.json", "service-worker.js"]);
  context.on("request", (request) => paths.add(request.url().slice(app.url.length) || "index.html"));
  await app.visit();
  await app.press("Solve");
  await app.expectFinished();

  const sizes = [...paths].map((path) => [path.split("/").at(-1), gzipSync(readFileSync(join(DIST, path))).length]);
  const total = sizes.reduce((sum, [, bytes]) => sum + bytes, 0);
  console.log(`First download: ${total} bytes gzipped (${sizes.map((size) => size.join(" ")).join(", ")})`);
  expect(sizes.map(([name]) => name)).toEqual(expect.arrayContaining(["index.html", "app_bg.wasm", "worker_bg.wasm"]));
  expect(total).toBeLessThanOrEqual(LIMIT_BYTES);
});
