// Playwright drives only a Firefox of its own making. Puppeteer drives an ordinary one.

import puppeteer from "puppeteer-core";

import { expect, test } from "./support/app.js";

/** `need_firefox` in scripts/lib/tools.sh finds it. */
const executablePath = process.env.FIREFOX ?? "/usr/bin/firefox-esr";

test("Firefox ESR solves ft06, and loads a further view", async ({ site }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: { width: 1366, height: 768 } });
  try {
    const page = await browser.newPage();
    const text = (id) => page.evaluate((id) => document.querySelector(`[data-testid=${id}]`)?.textContent, id);
    const press = (name) => page.locator(`::-p-xpath(//button[normalize-space()="${name}"])`).click();
    await page.goto(`${site.url}#instance=ft06`);
    expect(await page.evaluate(() => navigator.userAgent)).toContain("Firefox/");
    await expect.poll(async () => Number(await text("makespan"))).toBeGreaterThan(55);
    await press("Solve");
    await expect.poll(() => text("status")).toBe("Finished: optimal");
    expect(await text("makespan")).toBe("55");
    expect(await page.$$("[data-testid=gantt] .bar")).toHaveLength(36);
    await press("Graph");
    await expect.poll(() => text("graph")).toContain("J1 step 1 on M3");
  } finally {
    await browser.close();
  }
});
