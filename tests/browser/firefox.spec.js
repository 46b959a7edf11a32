import { firefox } from "@playwright/test";

import { App, expect, test } from "./support/app.js";

test("Firefox ESR solves ft06, and loads a further view", async ({ site }) => {
  // This channel drives an ordinary Firefox, which `need_firefox` in scripts/lib/tools.sh finds.
  const executablePath = process.env.FIREFOX ?? "/usr/bin/firefox-esr";
  const browser = await firefox.launch({ channel: "moz-firefox", executablePath, args: [] });
  try {
    // Firefox ESR cannot be told to fake these.
    const media = { colorScheme: null, contrast: null, forcedColors: null, reducedMotion: null };
    const page = await browser.newPage({ ...media, serviceWorkers: "allow" });
    const app = new App(page, site.url);
    await app.visit("instance=ft06");
    expect(await page.evaluate(() => navigator.userAgent)).toContain("Firefox/");
    expect(await app.shownMakespan()).toBeGreaterThan(55);
    await app.press("Solve");
    await expect(app.status).toHaveText("Finished: optimal");
    await expect(app.makespan).toHaveText("55");
    await expect(app.bars).toHaveCount(36);
    await app.press("Graph");
    await expect(page.getByTestId("graph")).toBeVisible();
  } finally {
    await browser.close();
  }
});
