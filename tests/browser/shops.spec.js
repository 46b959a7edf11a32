// A shop with routings, people, tools, waits, assembly and progress, as the Solve view shows it.

import { expect } from "./support/app.js";
import { sharedLink, test } from "./support/visitors.js";

const SHOP = "instance=make-to-order&generations=1&workers=1";

const rows = (page) => page.getByRole("group", { name: "Rows" }).getByRole("button");
const picture = (page, name) => page.getByRole("group", { name: "Picture" }).getByRole("button", { name }).click();

test("people have rows, which can be questioned but not dragged", async ({ app, page }) => {
  await app.visit(SHOP);
  await expect(rows(page)).toHaveText(["By machine", "By order", "By person", "By tool"]);
  await app.press("By person");
  await expect(app.gantt).toContainText("Turner 2");
  await expect(app.gantt.locator("path.closed")).toBeAttached();

  const makespan = await app.makespan.textContent();
  await page.getByRole("application", { name: "Gantt chart" }).focus();
  for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await expect(page.getByRole("tooltip")).toContainText(/OperatorTurner 1.*Customer/);
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("gantt-said")).toHaveText("Show the rows by machine to move steps.");
  const box = await app.bars.nth(20).boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 300, box.y + 40, { steps: 3 });
  await expect(page.getByTestId("move")).toBeEmpty();
  await page.mouse.up();
  await expect(app.makespan).toHaveText(makespan);

  await app.visit("instance=ft06");
  await expect(rows(page)).toHaveText(["By machine", "By job"]);
  await expect(rows(page).first()).toHaveAttribute("aria-pressed", "true");
  await expect(app.bars).toHaveCount(36);
});

test("the table and the graph show what a step needs, and a reported step has no pin", async ({ app, page }) => {
  await app.visit(SHOP);
  await picture(page, "Table");
  const table = page.getByRole("table", { name: "Steps" });
  await expect(table.locator("thead")).toContainText(/OperatorToolStatusWait afterComes after.*Customer/);
  await table.getByRole("row").filter({ hasText: "WO-101" }).filter({ hasText: "20 Turn" }).getByText("started").click();
  await picture(page, "Gantt");
  const pin = page.getByRole("button", { name: "Pin", exact: true });
  await expect(pin).toBeDisabled();
  await expect(pin).toHaveAttribute("title", /started/);
  await picture(page, "Table");
  await app.press("By order");
  await table.getByRole("row").filter({ hasText: "WO-109; WO-110" }).getByText("WO-111").click();
  await picture(page, "Graph");
  await expect(page.getByTestId("graph").locator(".assembly").first()).toBeAttached();
  await expect(page.getByTestId("graph")).toContainText("+480");
});

test("a solved schedule keeps its people through a link and a file", async ({ app, page, stranger }) => {
  await app.visit(SHOP);
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await app.expectFinished();
  const solved = await app.operations();
  expect(solved.filter((operation) => "operator" in operation).length).toBeGreaterThan(100);
  expect(await (await stranger(await sharedLink(app))).operations()).toEqual(solved);

  const { name, content } = await app.export("Schedule", "xlsx");
  await app.visit("instance=ft06");
  await app.choose(name, content);
  await app.press("Method and search");
  await expect(app.runs.filter({ hasText: "From a file" })).toHaveAttribute("aria-current", "true");
  expect(await app.operations()).toEqual(solved);
});

test("a step is moved by keys, and one that has started is not", async ({ app, page }) => {
  await app.visit(SHOP);
  const before = await app.operations();
  const type = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.getByRole("application", { name: "Gantt chart" }).focus();
  await type("ArrowRight", "ArrowRight", "Enter", "ArrowRight");
  await expect(page.getByTestId("move")).toContainText("done or started");
  await type("Escape", "ArrowRight", "Enter", "ArrowRight", "Enter");
  await expect(page.getByTestId("move")).toContainText(/^Moved WO-\d+ step 10 on Saw, after/);
  expect(await app.operations()).not.toEqual(before);
});

test("the inside of a run shows such a shop", async ({ app, page }) => {
  await page.goto(`${app.url}#instance=make-to-order&method=gox&view=learn&lesson=inside`);
  await expect(page.locator("svg .started").first()).toBeAttached();
});
