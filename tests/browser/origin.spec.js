// Every test fails on a request that leaves the site. These show that the browser would refuse one.

import { once } from "node:events";
import { createServer } from "node:http";

import { expect } from "./support/app.js";
import { test as base } from "./support/host.js";

const test = base.extend({
  /** Another origin on this computer, which answers anyone. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  elsewhere: async ({}, use) => {
    const requests = [];
    const server = createServer((request, response) => {
      requests.push(request.url);
      response.writeHead(200, { "Access-Control-Allow-Origin": "*" }).end();
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use({ url: `http://127.0.0.1:${server.address().port}/`, requests });
    server.close().closeAllConnections();
  },
});

const tryToFetch = (url) => fetch(url).then(() => "fetched", () => "refused");

test("a tour of every view asks for nothing but the site's own files", async ({ host, openTab, context }) => {
  const requested = [];
  context.on("request", (request) => requested.push(request.url()));
  const app = await openTab("instance=ft06&generations=5&run");
  await app.expectFinished();
  await app.export("Schedule", "xlsx");
  for (const [view, sign] of [["Data", "cell"], ["Learn", "lesson-caption"], ["Compare", "study-instances"]]) {
    await app.page.getByRole("link", { name: view, exact: true }).click();
    await expect(app.page.getByTestId(sign)).toBeAttached();
  }
  expect(requested).toContain(`${host.build}worker_bg.wasm`);
  expect(requested.filter((url) => !url.startsWith(host.url))).toEqual([]);
});

test("the policy refuses other origins and inline scripts", async ({ page, host, elsewhere }) => {
  await page.goto(host.url);
  await page.getByTestId("status").waitFor();
  await page.evaluate((url) => {
    window.refused = new Set();
    addEventListener("securitypolicyviolation", (event) => window.refused.add(event.effectiveDirective));
    const add = (tag, properties) => document.body.append(Object.assign(document.createElement(tag), properties));
    add("img", { src: url });
    add("script", { src: url });
    add("link", { rel: "stylesheet", href: url });
    add("div", { innerHTML: '<img src="data:," onerror="window.hasRun = true">' });
  }, elsewhere.url);
  expect(await page.evaluate(tryToFetch, elsewhere.url)).toBe("refused");
  await expect
    .poll(() => page.evaluate(() => [...window.refused].sort()))
    .toEqual(["connect-src", "img-src", "script-src-attr", "script-src-elem", "style-src-elem"]);
  expect(await page.evaluate(() => window.hasRun)).toBeUndefined();
  expect(elsewhere.requests).toEqual([]);
});

test("the policy binds a solver too, once the service worker serves it", async ({ page, host, elsewhere }) => {
  await page.goto(`${host.url}#instance=ft06&generations=1`);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
  await page.getByRole("button", { name: "Solve" }).click();
  await expect(page.getByTestId("status")).toHaveText(/^Finished/);
  expect(await page.workers()[0].evaluate(tryToFetch, elsewhere.url)).toBe("refused");
  expect(elsewhere.requests).toEqual([]);
});
