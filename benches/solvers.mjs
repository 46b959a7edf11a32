// Solves a set in Chromium, natively and with CP-SAT, one run after another. Run it with scripts/benchmark.

import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";

import { readRuns, runOptions } from "./arguments.mjs";
import { exportSchedule, megabytesOfWorkers, openShop, printRow, solveToEnd } from "./page.mjs";
import { cpSat, measured, SHOPWRIGHT, shopwright } from "./programs.mjs";
import { benchmark, scratchFile } from "./session.mjs";
import { casesOf } from "./sets.mjs";
import { gapOf, printSummary, speedOf } from "./summary.mjs";

const USAGE = `usage: scripts/benchmark SET [--instances FOLDER] [--seconds 10] [--workers 2] [--seeds 1]
       [--first-seed 1] [--solvers chromium,native,cp-sat]`;

/**
 * An instance, and what its gaps are measured to: its best known makespan, or else a lower bound.
 * @typedef {import("./sets.mjs").Case & {reference: number, isKnown: boolean}} Shop
 */
/** @typedef {{shop: Shop, seed: number, seconds: number, workers: number}} Task */
/**
 * `solution` has the fields of `shopwright solve --json`. It has no makespan if no schedule was found.
 * @typedef {object} Outcome
 * @property {{makespan?: number, lower_bound: number, ending: string, seconds: number, moves?: number}} solution
 * @property {number} megabytes
 */
/** @typedef {Outcome["solution"] & {shop: Shop, solver: string}} Run */

/** @param {import("./sets.mjs").Case} instance */
const argumentOf = ({ name, file }) => file ?? name;

/** @type {Record<string, (task: Task, session: import("./session.mjs").Session) => Promise<Outcome>>} */
const SOLVERS = {
  async chromium({ shop, seed, seconds, workers }, session) {
    const page = await openShop(await session.site(), shop, `time=${seconds}&workers=${workers}&seed=${seed}`);
    const run = await solveToEnd(page, seconds + 60);
    const megabytes = await megabytesOfWorkers(page);
    const solution = { ...(await exportSchedule(page)), ...run };
    await page.close();
    return { solution, megabytes };
  },

  async native({ shop, seed, seconds, workers }) {
    const flags = ["--time", seconds, "--threads", workers, "--seed", seed, "--json"];
    return measured([SHOPWRIGHT, "solve", argumentOf(shop), ...flags]);
  },

  async "cp-sat"({ shop, seed, seconds, workers }) {
    const file = scratchFile("shop.json");
    shopwright("convert", argumentOf(shop), "--output", file);
    return measured([...cpSat(), file, "--seconds", seconds, "--workers", workers, "--seed", seed]);
  },
};

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { ...runOptions(SOLVERS), "first-seed": { type: "string", default: "1" } },
  });
  const runs = readRuns({ values, positionals }, SOLVERS, USAGE);
  const shops = casesOf(positionals[0], values.instances).map((instance) => {
    const { best_known, lower_bound } = JSON.parse(shopwright("info", argumentOf(instance), "--json"));
    return { ...instance, reference: best_known ?? lower_bound, isKnown: best_known !== null };
  });
  return { shops, ...runs, withPapers: positionals[0].split(",").includes("C58") };
}

/**
 * Throws unless the schedule is feasible and has the makespan that it claims.
 * @param {Shop} shop
 * @param {Outcome["solution"]} solution
 */
function check(shop, solution) {
  if (solution.makespan === undefined) return;
  const file = scratchFile("schedule.json");
  writeFileSync(file, JSON.stringify(solution));
  shopwright("check", argumentOf(shop), file);
  const shortest = Math.min(solution.makespan, shop.isKnown ? shop.reference : Infinity);
  if (solution.lower_bound > shortest) {
    throw new Error(`${shop.name} has a schedule of ${shortest}, below the lower bound ${solution.lower_bound}`);
  }
}

await benchmark(readArguments, async (session, { shops, seconds, workers, seeds, solvers, withPapers }) => {
  if (solvers.includes("chromium")) console.log(`Chromium ${(await session.site()).browser.version()}`);
  console.log(`Workers: ${workers}. Seconds a run: ${seconds}. Moves are those of all workers together.`);
  console.log("MB: in Chromium the peak wasm memory of the largest worker; otherwise the peak RSS of the process.");
  if (shops.some((shop) => !shop.isKnown)) {
    console.log("* No best known makespan: the gap is to the lower bound of `shopwright info`.");
  }
  const headings = ["seed", "solver", "makespan", "best known", "gap %", "bound", "ending", "seconds", "moves/s", "MB"];
  printRow("instance", ...headings);
  /** @type {Run[]} */
  const runs = [];
  for (const shop of shops) {
    for (const seed of seeds) {
      for (const solver of solvers) {
        const { solution, megabytes } = await SOLVERS[solver]({ shop, seed, seconds, workers }, session);
        check(shop, solution);
        const { makespan, lower_bound, ending, moves } = solution;
        const run = { shop, solver, makespan, lower_bound, ending, moves, seconds: solution.seconds };
        const quality = [makespan ?? "none", shop.reference + (shop.isKnown ? "" : "*"), gapOf(run).toFixed(2)];
        const effort = [run.seconds.toFixed(1), speedOf([run])?.toFixed(0) ?? "-", megabytes.toFixed(1)];
        printRow(shop.name, seed, solver, ...quality, lower_bound, ending, ...effort);
        runs.push(run);
      }
    }
  }
  printSummary(runs, withPapers);
});
