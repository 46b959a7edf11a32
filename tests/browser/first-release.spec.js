// What users stored, shared and saved with the first release opens whole. These fixtures are that release's own.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { expect, test } from "./support/app.js";
import { Table } from "./support/table.js";

const path = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
const text = (name) => readFileSync(path(name), "utf8");
const fragment = (link) => link.trim().split("#").at(-1);

const VERSIONS = {
  1: { file: (kind, extension) => `stored/${kind}-v1.${extension}`, links: text("links.txt").trim().split("\n") },
  2: { file: (kind, extension) => `version-2/${kind}.${extension}`, links: [text("version-2/schedule-link.txt")] },
};

const exported = async (app, group) => JSON.parse(String((await app.export(group, "json")).content));
/** A table does not hold its shop's name. */
const contents = ({ time_unit, machines, jobs, planning }) => ({ time_unit, machines, jobs, planning });

async function open(app, name) {
  await app.visit("instance=ft06");
  await app.page.getByTestId("file-input").setInputFiles(path(name));
  await expect(app.howRead).toBeVisible();
}

for (const [version, { file, links }] of Object.entries(VERSIONS)) {
  const released = JSON.parse(text(file("schedule", "json")));

  async function expectSchedule(app) {
    const { shop, operations, makespan } = await exported(app, "Schedule");
    expect(contents(shop)).toEqual(contents(released.shop));
    expect({ operations, makespan }).toEqual({ operations: released.operations, makespan: released.makespan });
  }

  for (const extension of ["json", "csv", "xlsx"]) {
    test(`a shop of version ${version} opens from .${extension}`, async ({ app }) => {
      await open(app, file("shop", extension));
      expect(contents(await exported(app, "Shop"))).toEqual(contents(released.shop));
    });
  }

  for (const extension of ["json", "xlsx"]) {
    test(`a schedule of version ${version} opens from .${extension}`, async ({ app }) => {
      await open(app, file("schedule", extension));
      await expectSchedule(app);
    });
  }

  for (const [number, link] of links.entries()) {
    test(`link ${number + 1} of version ${version} opens`, async ({ app }) => {
      await app.visit(fragment(link));
      // A shop with due dates keeps its list of runs folded away.
      await expect(app.page.getByTestId("runs").locator("button").first()).toContainText("From a link");
      await expectSchedule(app);
    });
  }
}

test("its stored work comes back with the draft, the settings, the run and the linked schedule", async ({ app, page }) => {
  const record = text("storage/version-1.json");
  await page.addInitScript((record) => localStorage.setItem("shopwright.work.1", record), record);
  await app.visit();
  await expect(app.runs).toHaveText([/^1\. .*adjusted10mine · seed 4/, /^From a link/, /^First/]);
  await expect(app.status).toHaveText("Finished: limit reached");
  await expect(app.makespan).toHaveText("10");
  await expect(app.method).toHaveValue("iga");
  await expect(app.convergence).toBeVisible();

  const table = new Table(page);
  await table.show("Data");
  await table.expectRows(JSON.parse(record).draft.rows.trim().replaceAll("\t", "|").split("\n"));
});
