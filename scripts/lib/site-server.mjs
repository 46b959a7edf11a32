// Serves dist/ as any static host would: files, and no special headers.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** scripts/dev names a folder of its own. */
export const DIST = process.env.SHOPWRIGHT_SITE ?? fileURLToPath(new URL("../../dist/", import.meta.url));

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/**
 * @typedef {object} Host
 * @property {number} port 0 takes a free one.
 * @property {string} folder Where the site is in the address. It begins and ends with `/`.
 * @property {string} root Where the site is on disk.
 * @property {Record<string, string>} types Media types by extension.
 */

/**
 * @param {string} target The request's path and query.
 * @param {Host} host
 * @returns {Promise<{type: string, body: Buffer}>} Rejects if the site has no such file.
 */
async function load(target, { folder, root, types }) {
  const path = decodeURIComponent(target.split("?")[0]);
  const file = join(root, path.slice(folder.length) || "index.html");
  if (!path.startsWith(folder) || !file.startsWith(join(root, "/"))) throw new Error("outside the site");
  return { type: types[extname(file)] ?? "application/octet-stream", body: await readFile(file) };
}

/**
 * @param {Partial<Host>} [host]
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serveSite({ port = 0, folder = "/", root = DIST, types = TYPES } = {}) {
  const server = createServer((request, response) => {
    load(request.url ?? "/", { port, folder, root, types }).then(
      ({ type, body }) => response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(body),
      () => response.writeHead(404).end("Not found"),
    );
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}${folder}`, close: () => server.close().closeAllConnections() };
}
