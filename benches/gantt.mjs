// The longest main-thread task while ta71 is solved, zoomed and panned. Run it with scripts/benchmark gantt.

import { parseArgs } from "node:util";

import { failOnProblem, openShop, printRow } from "./page.mjs";
import { benchmark } from "./session.mjs";
import { casesOf } from "./sets.mjs";

const USAGE = "usage: scripts/benchmark gantt [--seconds 10] [--workers 2]";
const TARGET_MILLISECONDS = 50;

/**
 * `dur` is in microseconds on the clock, and `tdur` in those of the processor, which a busy machine stretches less.
 * @typedef {{name: string, ph: string, pid: number, tid: number, dur?: number, tdur?: number, args?: {name?: string}}} TraceEvent
 */

function readArguments() {
  const { values } = parseArgs({
    options: { seconds: { type: "string", default: "10" }, workers: { type: "string", default: "2" } },
  });
  const [seconds, workers] = [values.seconds, values.workers].map(Number);
  if (!(seconds > 0) || !Number.isInteger(workers) || workers < 1) throw new Error(USAGE);
  return { seconds, workers };
}

/**
 * Zooms in, pans there and back, passes over the bars, and zooms out.
 * @param {import("./page.mjs").Page} page
 */
async function explore(page) {
  const { mouse } = page;
  const box = await page.getByTestId("gantt").boundingBox();
  if (!box) throw new Error("the chart is not on show");
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 3];
  const fit = page.getByRole("button", { name: "Fit" });
  await mouse.move(x, y);
  for (let turn = 0; turn < 8; turn++) await mouse.wheel(0, -100);
  await fit.and(page.locator("[aria-disabled=false]")).waitFor();
  await mouse.down();
  await mouse.move(x - 300, y - 40, { steps: 15 });
  await mouse.move(x + 300, y + 40, { steps: 15 });
  await mouse.up();
  await mouse.move(x, y, { steps: 10 });
  for (let turn = 0; turn < 8; turn++) await mouse.wheel(0, 100);
}

/**
 * A trace has every task, whereas the page is told only of long ones.
 * @param {TraceEvent[]} events
 */
function mainThreadTasks(events) {
  const threads = events.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = events
    .filter(({ name, ph }) => name === "RunTask" && ph === "X")
    .filter((task) => threads.some(({ pid, tid }) => pid === task.pid && tid === task.tid));
  if (tasks.length === 0) throw new Error("the trace has no task of the main thread");
  return tasks.map(({ dur = 0, tdur = 0 }) => ({ clock: dur / 1000, processor: tdur / 1000 }));
}

await benchmark(readArguments, async (session, { seconds, workers }) => {
  const site = await session.site();
  const [instance] = casesOf("ta71", undefined);
  // With this objective the run goes on after it has met the lower bound.
  const page = await openShop(site, instance, `objective=utilisation&time=3600&workers=${workers}`);
  await site.browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await page.getByRole("button", { name: "Solve" }).click();
  let rounds = 0;
  for (const end = Date.now() + seconds * 1000; Date.now() < end; rounds++) await explore(page);
  const status = await page.getByTestId("status").textContent();
  const tasks = mainThreadTasks(JSON.parse((await site.browser.stopTracing()).toString()).traceEvents);
  await failOnProblem(page);
  if (!status?.startsWith("Running")) throw new Error(`the run did not last: ${status}`);

  console.log(`Chromium ${site.browser.version()}, workers: ${workers}, seconds: ${seconds}`);
  /** @param {"clock" | "processor"} time */
  const longest = (time) => tasks.reduce((most, task) => Math.max(most, task[time]), 0).toFixed(1);
  const over = tasks.filter((task) => task.clock > TARGET_MILLISECONDS).length;
  printRow("instance", "rounds", "tasks", "longest ms", `over ${TARGET_MILLISECONDS} ms`, "max CPU ms");
  printRow(instance.name, rounds, tasks.length, longest("clock"), over, longest("processor"));
  if (over > 0) process.exitCode = 1;
});
