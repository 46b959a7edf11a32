// Playwright drives only a Firefox of its own making. Puppeteer drives an ordinary one.

import puppeteer from "puppeteer-core";

import { expect } from "./support/app.js";
import { test } from "./support/host.js";

/** `need_firefox` in scripts/lib/tools.sh finds it. */
const executablePath = process.env.FIREFOX ?? "/usr/bin/firefox-esr";

test("Firefox ESR solves ft06, and loads a further view offline", async ({ host }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: { width: 1366, height: 768 } });
  try {
    const page = await browser.newPage();
    const text = (id) => page.evaluate((id) => document.querySelector(`[data-testid=${id}]`)?.textContent, id);
    const press = (name) => page.locator(`::-p-xpath(//button[normalize-space()="${name}"])`).click();
    await page.goto(`${host.url}#instance=ft06`);
    expect(await page.evaluate(() => navigator.userAgent)).toContain("Firefox/");
    await expect.poll(async () => Number(await text("makespan"))).toBeGreaterThan(55);
    await press("Solve");
    await expect.poll(() => text("status")).toBe("Finished: optimal for makespan");
    expect(await text("makespan")).toBe("55");
    expect(await page.$$("[data-testid=gantt] .bar")).toHaveLength(36);

    const isKept = async (cacheName) => {
      const { active, scope } = await navigator.serviceWorker.ready;
      return active.state === "activated" && Boolean(await caches.match(scope, { cacheName }));
    };
    await expect.poll(() => page.evaluate(isKept, host.build)).toBe(true);
    host.stop();
    await page.goto(`${host.url}?again#instance=ft06&run`);
    await expect.poll(() => text("status")).toBe("Finished: optimal for makespan");
    await press("Graph");
    await expect.poll(() => text("graph")).toContain("J1 step 1 on M3");
  } finally {
    await browser.close();
  }
});
