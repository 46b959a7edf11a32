// How the page copes with large shops. Run it with scripts/benchmark scale.

import { parseArgs } from "node:util";

import * as user from "./page.mjs";
import { benchmark } from "./session.mjs";
import { casesOf } from "./sets.mjs";
import { GENERATED, generate } from "./shops.mjs";
import { median } from "./summary.mjs";

/** @typedef {import("./page.mjs").Page} Page */

const USAGE =
  "usage: scripts/benchmark scale [--instances FOLDER] [--seconds 30] [--workers 2] [--stops 5] [--only NAME,NAME]";
/** From ScheduleOpt/benchmarks. */
const PLANTS = ["reentrant_bel01", "dct-short-100-10000-1"];
const LATEST_STOP_SECONDS = 3;

function readArguments() {
  const { values } = parseArgs({
    options: {
      instances: { type: "string" },
      seconds: { type: "string", default: "30" },
      workers: { type: "string", default: "2" },
      stops: { type: "string", default: "5" },
      only: { type: "string" },
    },
  });
  const [seconds, workers, stops] = [values.seconds, values.workers, values.stops].map(Number);
  if (!(seconds > 0) || ![workers, stops].every((count) => Number.isInteger(count) && count > 0)) throw new Error(USAGE);
  if (!values.instances && !values.only) console.log(`Left out, for want of --instances: ${PLANTS.join(", ")}`);
  const names = values.only?.split(",") ?? [...(values.instances ? PLANTS : []), ...GENERATED];
  const shops = names.flatMap((name) => (GENERATED.includes(name) ? generate(name) : casesOf(name, values.instances)));
  if (shops.some((shop) => !shop.file)) throw new Error("scale opens files, and no instance of the catalogue");
  return { shops, seconds, workers, stops };
}

/**
 * Seconds from choosing the file to the end of the first frame that has its Gantt chart.
 * @param {Page} page
 * @param {string} file
 */
async function timeOpening(page, file) {
  const watch = await page.evaluateHandle(() => {
    let chosen = 0;
    addEventListener("change", (event) => (chosen = event.timeStamp), true);
    const chart = /** @type {Element} */ (document.querySelector("[data-testid=gantt]"));
    const milliseconds = new Promise((resolve) => {
      const afterFrame = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - chosen)));
      new MutationObserver(afterFrame).observe(chart, { attributeFilter: ["aria-label"] });
    });
    return { milliseconds };
  });
  await user.openFile(page, file);
  return Number(await watch.evaluate(({ milliseconds }) => milliseconds)) / 1000;
}

await benchmark(readArguments, async (session, { shops, seconds, workers, stops }) => {
  const site = await session.site();
  console.log(`Chromium ${site.browser.version()}. Workers: ${workers}. Seconds a run: ${seconds}.`);
  console.log("first s: from choosing the file to its first schedule on screen. gap: to the lower bound, after the run.");
  console.log("MB: the peak wasm memory of the largest worker, over all the runs on that shop.");
  console.log("Stop: from the click to the status Finished; the median and the slowest, of so many tries.");
  const headings = ["operations", "first s", "first gap", "gap %", "seconds", "moves/s", "MB", "Stop ms", "slowest"];
  user.printRow("instance", ...headings, "tries");
  for (const { name, file = "" } of shops) {
    const page = await user.openPage(site, `time=${seconds}&workers=${workers}`);
    const opening = await timeOpening(page, file);
    const first = Number(await page.getByTestId("makespan").textContent());
    const run = await user.solveToEnd(page, seconds + 60);
    const { lower_bound: bound, operations } = await user.exportSchedule(page);
    // A shop that is solved at once is kept going by an objective that has no bound.
    if (run.ending === "optimal") await page.evaluate(`location.hash = "workers=${workers}&objective=utilisation"`);
    const waits = await user.timeStops(page, stops, LATEST_STOP_SECONDS);
    const megabytes = await user.megabytesOfWorkers(page);
    await page.close();

    const gaps = [first, run.makespan].map((makespan) => ((100 * (makespan - bound)) / bound).toFixed(2));
    const effort = [run.seconds.toFixed(1), run.moves && (run.moves / run.seconds).toFixed(0), megabytes.toFixed(0)];
    const stop = [median(waits), Math.max(...waits)].map((wait) => (waits.length ? wait.toFixed(0) : "-"));
    user.printRow(name, operations.length, opening.toFixed(2), ...gaps, ...effort, ...stop, waits.length);
  }
});
