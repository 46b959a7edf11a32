// The browser's Back and Forward.

import { expect, test } from "./support/app.js";
import { Table } from "./support/table.js";

const currentView = (page) => page.locator('.views [aria-current="page"]');
const lesson = (page) => page.locator("#lesson-title");
const show = (page, name) => page.getByRole("link", { name, exact: true }).click();

test("Back and Forward move among views and lessons, but not among a lesson's steps", async ({ app, page }) => {
  await app.visit();
  await page.getByRole("button", { name: "Graph", exact: true }).click();
  await show(page, "Data");
  await show(page, "Learn");
  await page.getByRole("button", { name: "Step", exact: true }).click();
  await page.locator('.lesson-list [data-entry="1"]').click();
  await expect(lesson(page)).toHaveText(/^2\. /);
  await show(page, "Compare");

  await page.goBack();
  await expect(lesson(page)).toHaveText(/^2\. /);
  await page.goBack();
  await expect(lesson(page)).toHaveText(/^1\. /);
  await expect(page.getByTestId("lesson-step")).toHaveText(/^2 of/);
  await page.goBack();
  await expect(currentView(page)).toHaveText("Data");
  await expect(page).toHaveURL(app.url);
  await page.goBack();
  await expect(page.getByTestId("graph")).toBeVisible();
  await page.goBack();
  await expect(app.gantt).toBeVisible();
  await page.goForward();
  await page.goForward();
  await expect(currentView(page)).toHaveText("Data");
});

test("Back does not follow a link again, and so keeps its run", async ({ app, page }) => {
  const link = "instance=ft06&generations=2&run";
  await app.visit(link);
  await app.expectFinished();
  await page.getByLabel("Time limit").fill("7");
  await show(page, "Learn");
  await expect(page).toHaveURL(/#view=learn/);
  await page.goBack();
  await expect(page).toHaveURL(`${app.url}#${link}`);
  await expect(page.getByLabel("Time limit")).toHaveValue("7");
  await expect(app.runs).toHaveText([/^1\. /, /^First/]);
});

test("Back keeps the edits to a link's shop, also after a reload", async ({ app, page }) => {
  await app.visit("instance=joinery");
  const table = new Table(page);
  await table.show("Data");
  await table.cell(1, "Duration").click();
  await table.type("500\n");
  await page.reload();
  await expect(table.cell(1, "Duration")).toHaveText("500");
  await page.goBack();
  await expect(page).toHaveURL(app.url);
  expect(await app.shownMakespan()).toBeGreaterThan(500);
});

test("Back to an earlier link opens its shop, in the view that was left", async ({ app, page }) => {
  await app.visit("instance=ft06");
  await show(page, "Data");
  await app.visit("instance=bakery");
  await expect(app.picker).toHaveValue("bakery");
  await page.goBack();
  await expect(app.picker).toHaveValue("ft06");
  await expect(currentView(page)).toHaveText("Data");
  await page.goForward();
  await expect(app.picker).toHaveValue("bakery");
  await expect(currentView(page)).toHaveText("Solve");
});
