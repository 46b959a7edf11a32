import { expect, test } from "./support/app.js";

const MARKUP = "<img src=x onerror=alert(1)>";

const CROSSING = "Job,Machine,Duration\nStool,Saw,3\nStool,Drill,2\nShelf,Drill,3\nShelf,Saw,2\n";

const rowsOf = (page, name) =>
  page
    .getByRole("table", { name })
    .locator("tbody tr, tfoot tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join("|")));

const tab = (page, name) => page.getByRole("group", { name: "Picture" }).getByRole("button", { name }).click();

test("each machine's MJS, MOS and MIO score follow the schedule", async ({ app, page }) => {
  await app.visit("view=table");
  await app.choose("crossing.csv", CROSSING);
  await expect.poll(() => rowsOf(page, "Machines")).toEqual(["Saw|1 2|1 2|0", "Drill|2 1|1 2|0", "All machines|0"]);

  await page.locator('tr[data-operation="0"]').click();
  await tab(page, "Graph");
  await app.press("Reverse arc out");
  await tab(page, "Table");
  await expect.poll(() => rowsOf(page, "Machines")).toEqual(["Saw|2 1|2 1|2", "Drill|2 1|1 2|0", "All machines|2"]);
});

test("rows come by machine or by job, and a name stays text", async ({ app, page }) => {
  await app.visit("view=table");
  await app.choose("shop.csv", `Job,Machine,Duration\n${MARKUP},Saw,3\n${MARKUP},Drill,2\nShelf,Mill,1.5\n`);
  await expect(app.makespan).toHaveText("5");
  await expect
    .poll(() => rowsOf(page, "Steps"))
    .toEqual([`Saw|${MARKUP}|1|0|3|3|critical 0`, `Drill|${MARKUP}|2|3|5|2|critical 0`, "Mill|Shelf|1|0|1.5|1.5|3.5"]);
  await app.press("By job");
  await expect.poll(async () => (await rowsOf(page, "Steps")).at(-1)).toBe("Shelf|1|Mill|0|1.5|1.5|3.5");
  await expect(page.locator("main img")).toHaveCount(0);
});

test("one selection holds across the views, and is brought into view", async ({ app, page }) => {
  await app.visit("instance=ta71&view=table");
  await expect(page.getByText("1–100 of 2,000")).toBeVisible();
  await app.press("Last page of steps");
  const row = page.locator("tr[data-operation]").nth(90);
  const operation = await row.getAttribute("data-operation");
  await row.click();

  await tab(page, "Graph");
  await expect(page.locator(".node.picked")).toHaveAttribute("data-operation", operation);
  await tab(page, "Gantt");
  await expect(app.gantt.locator(".picked")).toHaveCount(1);
  await tab(page, "Table");
  const current = page.locator("tr[aria-current]");
  await expect(current).toHaveAttribute("data-operation", operation);
  await expect(current).toBeInViewport();

  await page.getByRole("group", { name: /^Steps/ }).press("Home");
  await expect(page.getByText("1–100 of 2,000")).toBeVisible();
  await expect(current).toBeInViewport();
});
