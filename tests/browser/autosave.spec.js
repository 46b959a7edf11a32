import { readFile } from "node:fs/promises";

import { ENDLESS, FLEXIBLE_SHOP, expect } from "./support/app.js";
import { Table } from "./support/table.js";
import { sharedLink, test } from "./support/visitors.js";

const FIXTURE = new URL("../fixtures/storage/version-1.json", import.meta.url);

const records = (app) => app.page.evaluate(() => Object.fromEntries(Object.entries(localStorage)));
const expectSaved = (app, text) => expect.poll(async () => Object.values(await records(app)).join()).toContain(text);
const recent = (app) => app.picker.locator('optgroup[label="Recent shops"] option[value^="saved:"]');
const reopen = async (app, name) => app.picker.selectOption(await recent(app).filter({ hasText: name }).getAttribute("value"));

/** Types into the first row, and leaves the Data view on show. */
async function edit(app, column, text) {
  const table = new Table(app.page);
  await table.show("Data");
  await table.cell(1, column).click();
  await table.type(`${text}\n`);
}

async function expectCell(app, column, text) {
  const table = new Table(app.page);
  await table.show("Data");
  await expect(table.cell(1, column)).toHaveText(text);
}

async function openOwnShop(app) {
  await app.visit();
  await app.choose("mine.fjs", FLEXIBLE_SHOP);
  await expect(app.howRead).toBeVisible();
}

test("runs of two shops, their plots, a faulty draft and the form survive a reload", async ({ app, page }) => {
  await app.visit("instance=ft06&method=iga&generations=2&run");
  await app.expectFinished();
  await app.visit("instance=ft10&method=iga&seed=4&generations=5&set.population=20&run");
  await expect(app.runs).toHaveCount(3);
  const shown = () => Promise.all([app.runs.allTextContents(), app.status.textContent(), app.convergence.textContent(), sharedLink(app)]);
  const before = await shown();
  await page.reload();
  await expect(app.runs).toHaveCount(3);
  expect(await shown()).toEqual(before);

  await page.getByText("Settings", { exact: true }).click();
  await page.getByLabel("Seed", { exact: true }).fill("soon");
  await edit(app, "Duration", "long");
  await page.reload();
  await expect(new Table(page).cell(1, "Duration")).toHaveText("long");
  await new Table(page).show("Solve");
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("soon");
  await expect(app.runs.first().getByText("Out of date")).toBeVisible();
});

test("a run under way comes back as stopped, and the next takes the next number", async ({ app, page }) => {
  await app.visit(ENDLESS);
  await app.expectImprovement();
  const best = await app.shownMakespan();
  await page.reload();
  await expect(app.status).toHaveText("Finished: stopped");
  expect(await app.shownMakespan()).toBeLessThanOrEqual(best);
  await app.press("Solve");
  await app.expectWork();
  await app.press("Stop");
  await expect(app.runs).toHaveText([/^2\. /, /^1\. /, /^First/]);
});

test("two tabs on one shop each keep their work, and a new tab takes the latest", async ({ app, newTab }) => {
  await openOwnShop(app);
  await edit(app, "Duration", "111");
  await expectSaved(app, "\\t111");
  const second = await newTab();
  await expectCell(second, "Duration", "111");
  await edit(second, "Duration", "222");
  await expectSaved(second, "\\t222");

  for (const [tab, text] of [[app, "111"], [second, "222"]]) {
    await tab.page.reload();
    await expectCell(tab, "Duration", text);
  }
  const third = await newTab();
  await expectCell(third, "Duration", "222");
  await reopen(third, "mine");
  await expectCell(third, "Duration", "111");
});

test("a link overwrites nothing, and what is done on its page survives a reload", async ({ app, newTab }) => {
  await openOwnShop(app);
  const link = await sharedLink(app);
  await edit(app, "Duration", "111");
  await expectSaved(app, "\\t111");
  await app.page.close();

  const other = await newTab(link.split("#")[1]);
  const before = await records(other);
  await other.press("Solve");
  await other.expectFinished();
  await other.page.reload();
  await expect(other.runs).toHaveText([/^1\. /, /^From a link/, /^First/]);
  expect(await records(other)).toMatchObject(before);
  await reopen(other, "mine");
  await expectCell(other, "Duration", "111");
});

test("a recent shop can be forgotten, and brought back while the dialog is open", async ({ app, page }) => {
  await openOwnShop(app);
  await app.picker.selectOption("bakery");
  await expect(recent(app)).toHaveText([/^mine · 3 × 3/]);
  await app.picker.selectOption({ label: "Forget shops…" });
  for (const [button, count] of [["Forget mine", 0], ["Bring back mine", 1], ["Forget mine", 0]]) {
    await app.press(button);
    await expect(recent(app)).toHaveCount(count);
  }
  await page.reload();
  await expect(app.picker).toHaveValue("bakery");
  expect(Object.values(await records(app)).join()).not.toContain("mine");
});

test("full storage is said aloud, keeps what it had, and is used again once there is room", async ({ app, page }) => {
  await openOwnShop(app);
  await expectSaved(app, "mine");
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", (localStorage.getItem("filler") ?? "") + "x".repeat(size));
      } catch {
        // A smaller piece may fit.
      }
    }
  });
  await edit(app, "Duration", "111");
  await expect(app.problem).toContainText('"mine" is not being saved: this browser\'s storage is full');
  await page.evaluate(() => localStorage.removeItem("filler"));
  await expectSaved(app, "mine");
  await edit(app, "Duration", "222");
  await expectSaved(app, "\\t222");
  await expect(app.problem).toHaveCount(0);
});

test("blocked storage is said aloud, and the page works", async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  await app.visit("instance=ft06&time=0.2&run");
  await app.expectFinished();
  await expect(app.problem).toContainText("not being saved: this browser blocks");
});

for (const [fault, spoil] of Object.entries({
  "a newer version": (text) => text.replace(/"version": ?1/, '"version":3'),
  "it is damaged.": (text) => text.slice(0, 100),
  "it is damaged (": (text) => text.replace(/(s=1\.[\w-]{10})[\w-]+/, "$1"),
})) {
  test(`a record is left untouched with the note "${fault}"`, async ({ app, page, newTab }) => {
    const text = spoil(await readFile(FIXTURE, "utf8"));
    await app.visit();
    await page.evaluate((text) => localStorage.setItem("shopwright.work.1", text), text);
    const other = await newTab();
    await expect(other.problem).toContainText(fault);
    await edit(other, "Duration", "333");
    await expectSaved(other, "\\t333");
    expect((await records(other))["shopwright.work.1"]).toEqual(text);
  });
}

test("the browser is asked to keep the storage once it holds a shop of the user's own", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.requests = 0;
    navigator.storage.persist = async () => ++window.requests > 0;
  });
  const requests = () => page.evaluate(() => window.requests);
  await app.visit("instance=ft06&generations=1&run");
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(1);
  expect(await requests()).toBe(0);
  await app.choose("mine.txt", "1 1\n0 3");
  await expect.poll(requests).toBe(1);
});
