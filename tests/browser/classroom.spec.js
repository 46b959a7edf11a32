// A teacher's day: own shops in lessons, exercises, embedding, and the classic rules.

import { expect } from "./support/app.js";
import { test } from "./support/visitors.js";

const THREE_BY_THREE = "job,machine,duration\nA,Saw,3\nA,Mill,2\nA,Oven,2\nB,Saw,2\nB,Oven,1\nB,Mill,4\nC,Mill,4\nC,Oven,3\nC,Saw,1";

const frame = (page) => page.getByTestId("lesson-frame");
const caption = (page) => page.getByTestId("lesson-caption");
const link = (page) => page.getByTestId("share-link").inputValue();
const go = (page, name) => page.getByRole("link", { name, exact: true }).click();

async function openOwnShop(app) {
  await app.visit();
  await app.choose("own.csv", THREE_BY_THREE);
  await expect(app.heading("own")).toBeVisible();
}

/** Presses the next step of each of these jobs in turn. */
async function place(page, jobs) {
  for (const job of jobs) await frame(page).getByRole("group", { name: job, exact: true }).getByRole("button").click();
}

test("a lesson shows one's own 3 x 3, and Share passes both on", async ({ app, page, stranger }) => {
  await openOwnShop(app);
  await go(page, "Learn");
  await page.getByLabel("Shop of the lesson").selectOption("Your shop: own");
  for (let step = 0; step < 3; step++) await page.getByRole("button", { name: "Step", exact: true }).click();
  // 9! / 3!^3.
  await expect(caption(page)).toContainText("Trying all 1680 ways");
  await expect(page.locator('[data-figure="Optimum"]')).toHaveText("11");
  await go(page, "Johnson's rule");
  await expect(app.problem).toContainText("own is not a flow shop of two machines, so the example is shown.");
  await go(page, "The shifting bottleneck");
  await expect(frame(page)).toContainText("Oven");

  await app.press("Share");
  const other = await stranger(await link(page));
  await expect(frame(other.page)).toContainText("Oven");
  await expect(caption(other.page)).toHaveText((await caption(page).textContent()) ?? "");
});

test("an exercise goes from the teacher to students and back", async ({ app, page, stranger }) => {
  await openOwnShop(app);
  await go(page, "Learn");
  await go(page, "Set an exercise");
  await expect(page.getByText("a convenience, not an exam")).toBeVisible();
  await page.getByLabel("Aim").selectOption("flow-time");
  await page.getByLabel("Task").fill("Use <b>SPT</b> & say why.");
  const exercise = await link(page);

  const answers = [];
  for (const [name, jobs] of [["<i>First</i>", "AAABBBCCC"], ["Second", "BCBACABCA"]]) {
    const student = (await stranger(exercise)).page;
    await expect(student.getByTestId("exercise-task")).toHaveText("Use <b>SPT</b> & say why.");
    await expect(frame(student).locator(".bar")).toHaveCount(0);
    await place(student, jobs.slice(0, 4));
    await student.reload();
    await place(student, jobs.slice(4));
    await expect(student.getByText(/^Solve$|bound/i).filter({ visible: true })).toHaveCount(0);
    await student.getByLabel("Your name").fill(name);
    answers.push(await link(student));
  }
  const unfinished = answers[1].replace("Second", "Third").replace(/(order=\d,\d)[^&]*/, "$1");
  await page.getByLabel("The students' links").fill(`Here: ${answers[0]}\n<${answers[1]}>\n${unfinished}\n${exercise.slice(0, exercise.indexOf("shop=") + 20)}`);
  const results = page.getByTestId("exercise-results");
  // The jobs end at 7, 12 and 20, and at 9, 11 and 8.
  await expect(results.locator("tbody tr")).toHaveText(["Second28ValidView", "<i>First</i>39ValidView", "Third–Not valid: only 2 of 9 steps are placedView"]);
  await expect(results).toContainText("The link on line 4 is left out");
});

test("an embedded chart or lesson fills its frame, alone, and touches no storage", async ({ app, page, browser }) => {
  await app.visit("instance=ft06&view=graph");
  const snippets = [];
  for (const view of ["Solve", "Learn"]) {
    await go(page, view);
    await app.press("Share");
    await page.getByText("Embed in slides").click();
    snippets.push(await page.getByTestId("share-embed").inputValue());
    await app.press("Close");
  }
  const course = await browser.newPage();
  await course.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new Error("blocked"); } }));
  await course.route(`${app.url}course.html`, (route) => route.fulfill({ contentType: "text/html", body: snippets.join("") }));
  await course.goto(`${app.url}course.html`);
  const [chart, lesson] = [0, 1].map((place) => course.locator("iframe").nth(place).contentFrame());
  await expect(chart.locator(".node")).toHaveCount(36);
  await lesson.getByRole("button", { name: "Step", exact: true }).click();
  await expect(lesson.getByTestId("lesson-step")).toHaveText("2 of 4");
  await expect(chart.getByRole("button")).toHaveCount(0);
  for (const inner of [chart, lesson]) {
    await expect(inner.getByRole("alert")).toHaveCount(0);
    await expect(inner.getByRole("navigation")).toHaveCount(0);
    expect(await inner.locator("html").evaluate((it) => [it.scrollWidth, it.scrollHeight])).toEqual([960, 540]);
  }
  await course.close();
});

test("an embedded link that is wrong shows why, and no other shop", async ({ app, page }) => {
  await page.goto(`${app.url}#instance=mk01&embed`);
  await expect(app.problem).toContainText("mk01");
  await expect(app.gantt).toHaveCount(0);
});

test("one click sets the rules side by side, and a name shows its schedule", async ({ app, page }) => {
  await app.visit("instance=ft10");
  await app.press("Rules side by side");
  await expect(app.dialog).toContainText("Johnson's rule needs two machines");
  const row = app.dialog.getByRole("row", { name: "Shifting bottleneck" });
  const makespan = await row.locator("mark").first().textContent();
  await row.getByRole("button").click();
  await expect(app.makespan).toHaveText(makespan ?? "");
  await page.reload();
  await expect(app.runs.first()).toContainText("Shifting bottleneck");
});

test("runs are laid over each other in the enlarged plot", async ({ app, page }) => {
  await app.visit("instance=ft10&method=gox&generations=20&run");
  await app.expectFinished();
  await app.method.selectOption("iga");
  await app.press("Solve");
  await expect(app.runs).toHaveCount(3);
  await app.press("Enlarge");
  const plot = page.getByTestId("enlarged-convergence");
  await expect(plot).toContainText("Population mean");
  await app.dialog.getByLabel("1. GOX").check();
  await expect(plot.locator(".median-line")).toHaveCount(2);
});

test("a time limit says that it replaces a paper's generations", async ({ app, page }) => {
  await app.visit("instance=ft06&method=gox");
  await expect(page.getByTestId("own-limit")).toBeHidden();
  await page.getByLabel("Time limit").fill("5");
  await expect(page.getByTestId("own-limit")).toContainText(/replaces this method's own [\d,]+ generations/);
});

test("the Solve view presents, its bars answer the pointer, and the graph fades off the critical path", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await app.visit("instance=ft06&present");
  await expect(app.picker).toBeHidden();
  const bar = await app.bars.last().boundingBox();
  await page.mouse.move(bar.x + bar.width / 2, bar.y + bar.height / 2);
  await expect(page.getByRole("tooltip")).toContainText("J6");
  await app.press("Graph");
  await page.getByLabel("Critical path", { exact: true }).check();
  await page.getByLabel("Fade the rest").check();
  const critical = await page.locator(".node:has(.critical-halo)").count();
  await expect(page.locator(".node.faded")).toHaveCount(36 - critical);
  await page.keyboard.press("Escape");
  await expect(app.picker).toBeVisible();
});

test("the catalogue is searched, and a set that it lacks is pointed to", async ({ app, page }) => {
  await app.visit();
  await app.picker.selectOption({ label: "Search the instances…" });
  await page.getByRole("searchbox").fill("mk01");
  await expect(app.dialog.getByRole("status")).toContainText("recognise");
  await page.getByRole("searchbox").fill("dmu41");
  await page.keyboard.press("Enter");
  await expect(app.heading("dmu41")).toBeVisible();
});
