// Keeps one whole build for use offline. docs/hosting.md describes how releases follow each other.

/** @typedef {{folder: string, policy: string, files: Record<string, string>}} Build Each file has its hash. */

/** @type {Build} The release build fills this in, so a new release is a new service worker. */
const BUILD = { folder: "", policy: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SITE = worker.registration.scope;
/** A cache, and the lock that tabs hold on it, are named by the address of their build's folder. */
const CACHE = SITE + BUILD.folder;
const BUILD_FOLDER = /^build-[0-9a-f]+\//;
/** A connection that is slower than this is as good as none. */
const PATIENCE_MILLISECONDS = 3000;

/** @param {string} address */
const isOfABuild = (address) => address.startsWith(SITE) && BUILD_FOLDER.test(address.slice(SITE.length));

/**
 * A worker takes its policy from its script's headers, which a static host does not send.
 * @param {Response} response
 */
async function withPolicy(response) {
  const headers = { "Content-Type": response.headers.get("Content-Type") ?? "", "Content-Security-Policy": BUILD.policy };
  return new Response(await response.blob(), { headers });
}

/** Fails, and leaves the last build in use, unless the host has all of this one. */
async function keepBuild() {
  const download = async (/** @type {string} */ path, /** @type {RequestInit} */ options) => {
    const response = await fetch(SITE + path, options);
    if (!response.ok) throw new Error(`the server answered ${response.status} for ${response.url}`);
    return { address: SITE + path, response: await withPolicy(response) };
  };
  // The page has no hash, since some hosts add to it.
  const page = await download("", { cache: "no-cache" });
  if (!(await page.response.clone().text()).includes(BUILD.folder)) throw new Error("the page is of another build");
  const files = await Promise.all(
    Object.entries(BUILD.files).map(([path, integrity]) =>
      download(path, { integrity, cache: path.startsWith(BUILD.folder) ? "default" : "no-cache" }),
    ),
  );
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(({ address, response }) => cache.put(address, response)));
  // Last, so that a cache with a page is whole.
  await cache.put(page.address, page.response);
}

/** The user or the browser may have deleted the cache, or a part of it. */
async function refill() {
  const paths = ["", ...Object.keys(BUILD.files)];
  const kept = await Promise.all(paths.map((path) => caches.match(SITE + path, { cacheName: CACHE })));
  // Without a connection, the next visit tries again.
  if (!kept.every(Boolean)) await keepBuild().catch((error) => console.warn(`Shopwright may not work offline: ${error}`));
}

/** A browser may keep the next service worker waiting for minutes. Its page is the one to show meanwhile. */
async function keptPage() {
  const latest = worker.registration.waiting && (await caches.keys()).findLast(isOfABuild);
  const next = latest ? await caches.match(SITE, { cacheName: latest }) : undefined;
  return next ?? caches.match(SITE, { cacheName: CACHE });
}

/** Drops the builds that no open tab is running. */
async function dropOldBuilds() {
  const names = await caches.keys();
  const locks = (await navigator.locks?.query())?.held ?? [];
  // A build that is coming in has a cache already.
  if (worker.registration.installing || worker.registration.waiting) return;
  const unused = names.filter((name) => isOfABuild(name) && name !== CACHE && !locks.some((lock) => lock.name === name));
  await Promise.all(unused.map((name) => caches.delete(name)));
}

/**
 * The host's page comes first, so that a link from a new release never meets an old page.
 * @param {Request} request
 */
async function page(request) {
  const fresh = fetch(request, { cache: "no-cache" });
  /** @type {Promise<undefined>} */
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const answer = await Promise.race([fresh.catch(() => undefined), patience]);
  if (answer && answer.status < 400) return answer;
  return (await keptPage()) ?? fresh;
}

/** @param {Request} request */
async function file(request) {
  // Any cache will do for a build's file, whose address no other build has.
  const cacheName = isOfABuild(request.url) ? undefined : CACHE;
  return (await caches.match(request.url, { cacheName, ignoreSearch: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keepBuild().then(() => worker.skipWaiting())));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim().then(dropOldBuilds)));
worker.addEventListener("message", (event) => event.data === "refill" && event.waitUntil(refill()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.split(/[?#]/)[0];
  // The folder may hold other pages, which are none of our business.
  if (request.method !== "GET" || !address.startsWith(SITE)) return;
  const path = address.slice(SITE.length);
  if (path === "" || path === "index.html") {
    event.respondWith(page(request));
    event.waitUntil(dropOldBuilds());
  } else if (isOfABuild(address) || Object.hasOwn(BUILD.files, path)) {
    event.respondWith(file(request));
  }
});
