// How soon every method obeys Pause and Stop on ta71, and how long gails takes at its paper's settings.
// Run it with scripts/benchmark methods.

import { loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";

import { failOnProblem, openShop, press, printRow, solveToEnd, watchPage } from "./page.mjs";
import { benchmark } from "./session.mjs";
import { casesOf } from "./sets.mjs";

/** @typedef {import("./page.mjs").Page} Page */
/** @typedef {import("./page.mjs").Site} Site */
/** @typedef {import("./sets.mjs").Case} Case */

const USAGE = "usage: scripts/benchmark methods --instances FOLDER [--only ID,ID] [--pauses 3] [--seconds 0.4]";

/**
 * Left alone, these end on ta71 before they can be paused: one meets the lower bound, the other loses patience.
 * @type {Record<string, string>}
 */
const KEEP_GOING = {
  hybrid: "&objective=utilisation",
  ils: "&set.ils-patience=100000000",
};

function readArguments() {
  const { values } = parseArgs({
    options: {
      instances: { type: "string" },
      only: { type: "string" },
      pauses: { type: "string", default: "3" },
      // Of work before each click. More reaches the later phases of a slow generation.
      seconds: { type: "string", default: "0.4" },
    },
  });
  const [pauses, seconds] = [values.pauses, values.seconds].map(Number);
  if (!Number.isInteger(pauses) || pauses < 1 || !(seconds > 0)) throw new Error(USAGE);
  const [large, flexible] = casesOf("ta71,rdata-la40", values.instances);
  return { large, flexible, only: values.only?.split(","), pauses, seconds };
}

/**
 * Notes in a worker when it last took Pause, and when it last reported, which it does at the latest on taking it.
 * @param {ReturnType<Page["workers"]>[number]} worker
 */
function watchWorker(worker) {
  return worker.evaluateHandle(() => {
    const times = { pause: 0, report: 0 };
    const now = () => performance.timeOrigin + performance.now();
    // In postcard's encoding, a command with no contents is its place in `Command`.
    const isPause = (/** @type {Uint8Array} */ bytes) => bytes.length === 1 && bytes[0] === 1;
    addEventListener("message", ({ data }) => isPause(data) && (times.pause = now()));
    const post = self.postMessage.bind(self);
    self.postMessage = (/** @type {unknown} */ message) => {
      times.report = now();
      post(message);
    };
    return times;
  });
}

/**
 * In milliseconds: the slowest Pause, and Stop. Nothing if the method is done before it can be paused.
 * @param {Page} page
 * @param {{pauses: number, seconds: number}} options
 */
async function timeControls(page, { pauses, seconds }) {
  const status = page.getByTestId("status");
  const inPage = await watchPage(page);
  await press(page, "Solve");
  await page.getByTestId("convergence").locator(".latest").waitFor();
  await sleep(seconds * 1000);
  await failOnProblem(page);
  if ((await status.textContent()) !== "Running") return undefined;

  const inWorkers = await Promise.all(page.workers().map(watchWorker));
  let pause = 0;
  for (let round = 0; round < pauses; round++) {
    await press(page, "Pause");
    const { click } = await inPage.jsonValue();
    for (const inWorker of inWorkers) {
      // A worker is at rest once it has taken Pause and then been silent for several slices.
      let rest;
      for (let tries = 0; rest === undefined; tries++) {
        if (tries === 100) throw new Error("a worker went on working after Pause");
        const before = await inWorker.jsonValue();
        await sleep(300);
        const after = await inWorker.jsonValue();
        if (before.pause > click && after.report === before.report) rest = Math.max(after.pause, after.report);
      }
      pause = Math.max(pause, rest - click);
    }
    await press(page, "Resume");
    await sleep(seconds * 1000);
  }
  await press(page, "Stop");
  await status.filter({ hasText: "Finished: stopped" }).waitFor();
  const times = await inPage.jsonValue();
  return { pause, stop: times.status - times.click };
}

/**
 * @param {Site} site
 * @param {Case} instance
 */
async function timeGails(site, instance) {
  const page = await openShop(site, instance, "method=gails");
  const inPage = await watchPage(page);
  const { makespan } = await solveToEnd(page, 600);
  const { click, status } = await inPage.jsonValue();
  const seconds = ((status - click) / 1000).toFixed(2);
  console.log(`gails on ${instance.name}, from Solve to Finished: ${seconds} s (target 5 s), makespan ${makespan}`);
  await page.close();
}

await benchmark(readArguments, async (session, options) => {
  const site = await session.site();
  console.log(`Chromium ${site.browser.version()}, ${options.large.name}; target 200 ms`);
  const page = await openShop(site, options.large, "time=3600");
  const list = page.getByLabel("Method", { exact: true });
  const listed = await list.locator("option").evaluateAll((all) => all.map((it) => it.getAttribute("value") ?? ""));
  await page.close();

  printRow("method", "pause ms", "stop ms", "load");
  for (const method of options.only ?? listed) {
    const page = await openShop(site, options.large, `method=${method}&time=3600${KEEP_GOING[method] ?? ""}`);
    const times = await timeControls(page, options);
    await page.close();
    if (times) printRow(method, times.pause.toFixed(0), times.stop.toFixed(0), loadavg()[0].toFixed(1));
    else printRow(method, "  done before the first click");
  }
  await timeGails(site, options.flexible);
  console.log(`Load average: ${loadavg()[0].toFixed(1)}`);
});
