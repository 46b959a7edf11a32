// Whether runs keep their time limit and answer Stop on large shops with conditions. Run it with scripts/benchmark limits.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";

import { generateLimitShop, LIMIT_SHOPS } from "./limit-shops.mjs";
import * as user from "./page.mjs";
import { SHOPWRIGHT, shopwright } from "./programs.mjs";
import { benchmark } from "./session.mjs";

const USAGE = "usage: scripts/benchmark limits [--solvers native,chromium] [--seconds 1] [--workers 2] [--only NAME,NAME]";
const TARGET_MILLISECONDS = 500;
/** Every method runs on this shop, and only the default one on the others. */
const SHOP_FOR_ALL_METHODS = "mixed-100000";
/** Some papers' own populations are refused at that size. */
const POPULATION = "population=100";
/** Long enough for the page to save a shop that it has opened. */
const SETTLING_MILLISECONDS = 600;

/** @typedef {ReturnType<typeof readArguments>} Options */

function readArguments() {
  const { values } = parseArgs({
    options: {
      solvers: { type: "string", default: "native,chromium" },
      seconds: { type: "string", default: "1" },
      workers: { type: "string", default: "2" },
      only: { type: "string" },
    },
  });
  const [seconds, workers, solvers] = [Number(values.seconds), Number(values.workers), values.solvers.split(",")];
  const knowsSolvers = solvers.every((solver) => ["native", "chromium"].includes(solver));
  if (!(seconds > 0) || !Number.isInteger(workers) || workers < 1 || !knowsSolvers) throw new Error(USAGE);
  const names = values.only?.split(",") ?? LIMIT_SHOPS;
  if (names.some((name) => !LIMIT_SHOPS.includes(name))) throw new Error(`the shops are ${LIMIT_SHOPS.join(", ")}`);
  return { shops: names.map(generateLimitShop), solvers, seconds, workers };
}

/**
 * Milliseconds from the end of reading, or from Ctrl-C if there is one, until `solve` has printed its table and ended.
 * @param {string[]} words
 * @param {number} [interruptAfter] In seconds from the end of reading.
 */
async function timeSolve(words, interruptAfter) {
  const child = spawn(SHOPWRIGHT, ["solve", ...words], { stdio: ["ignore", "ignore", "pipe"] });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const ended = once(child, "close").then(([status]) => ({ status, at: performance.now() }));
  // Its first note says how the file was read.
  await Promise.race([once(child.stderr, "data"), ended]);
  if (interruptAfter !== undefined) await sleep(1000 * interruptAfter);
  const began = performance.now();
  if (interruptAfter !== undefined) child.kill("SIGINT");
  const { status, at } = await ended;
  if (status !== 0) throw new Error(`solve ${words.join(" ")} failed: ${errors.trim()}`);
  return Math.max(at - began, 0);
}

/**
 * @param {string} name
 * @param {string[]} words
 * @param {number} seconds
 */
async function nativeRow(name, words, seconds) {
  const over = (await timeSolve([...words, "--time", String(seconds)])) - 1000 * seconds;
  // The worst moment is the first, since there is no schedule yet.
  const waits = [];
  for (const after of [0.02, seconds / 2]) waits.push(await timeSolve([...words, "--time", "3600"], after));
  user.printRow(name, ...[over, ...waits].map((figure) => figure.toFixed(0)));
  return [over, ...waits];
}

/** @param {Options} options */
async function natively({ shops, seconds, workers }) {
  console.log("Natively, in ms. over: from the limit to the program's end, reading aside; below zero if it ends sooner.");
  console.log("Ctrl-C: from the signal to the program's end, when it comes just after reading, and halfway to the limit.");
  user.printRow("shop or method", "over", "Ctrl-C", "later");
  const figures = [];
  for (const { name, file } of shops) figures.push(...(await nativeRow(name, [file, "--threads", String(workers)], seconds)));
  for (const { file } of shops.filter(({ name }) => name === SHOP_FOR_ALL_METHODS)) {
    for (const method of shopwright("methods").match(/^\S+/gm)?.slice(1) ?? []) {
      const population = shopwright("methods", method).includes("--set population=") ? ["--set", POPULATION] : [];
      figures.push(...(await nativeRow(method, [file, "--method", method, ...population], seconds / 2)));
    }
  }
  return figures;
}

/**
 * Returns a function that gives the longest task since it was last called. Chromium tells of those over 50 ms.
 * @param {import("./page.mjs").Page} page
 */
async function watchTasks(page) {
  const lengths = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const lengths = [];
    new PerformanceObserver((tasks) => lengths.push(...tasks.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    return lengths;
  });
  return async () => {
    await sleep(SETTLING_MILLISECONDS);
    const longest = Math.max(0, ...(await lengths.evaluate((lengths) => lengths.splice(0))));
    return longest ? longest.toFixed(0) : "< 50";
  };
}

/**
 * @param {import("./session.mjs").Site} site
 * @param {Options} options
 */
async function inChromium(site, { shops, seconds, workers }) {
  console.log(`Chromium ${site.browser.version()}, in ms. over: from the click on Solve to Finished, less the limit.`);
  console.log("Stop: from the click to Finished. Then the main thread's longest task, in opening the shop and afterwards.");
  user.printRow("shop", "over", "Stop", "opening", "solving");
  const figures = [];
  for (const { name, file } of shops) {
    const page = await user.openPage(site, `time=${seconds}&workers=${workers}`);
    const longestTask = await watchTasks(page);
    await user.openFile(page, file);
    const [opening, inPage] = [await longestTask(), await user.watchPage(page)];
    await user.solveToEnd(page, seconds + 60);
    const { click, status } = await inPage.jsonValue();
    const [over, waits] = [status - click - 1000 * seconds, await user.timeStops(page, 1, seconds / 2)];
    if (waits.length === 0) throw new Error(`the run on ${name} ended before Stop`);
    user.printRow(name, over.toFixed(0), waits[0].toFixed(0), opening, await longestTask());
    figures.push(over, ...waits);
    await page.close();
  }
  return figures;
}

await benchmark(readArguments, async (session, options) => {
  console.log(`Workers: ${options.workers}. Seconds a run: ${options.seconds}, and half as long for the other methods.`);
  for (const solver of options.solvers) {
    const worst = Math.max(...(await (solver === "native" ? natively(options) : inChromium(await session.site(), options))));
    console.log(`The worst is ${worst.toFixed(0)} ms, and the target ${TARGET_MILLISECONDS}.\n`);
    if (worst > TARGET_MILLISECONDS) process.exitCode = 1;
  }
});
