// Breaks a machine in the 150-order plants, and sets a replan beside a fresh solve. Run it with scripts/benchmark.

import { parseArgs } from "node:util";

import { CONDITION_SETS } from "./condition-sets.mjs";
import { printRow } from "./page.mjs";
import { shopwright } from "./programs.mjs";
import { benchmark, scratchFile } from "./session.mjs";

const USAGE = "usage: scripts/benchmark replanning --instances FOLDER [--seconds 10] [--seeds 1]";
/** Tuesday at 10:00, and two hours later. */
const [NOW, MENDED] = [2040, 2160];

/** @typedef {{job: number, step: number, machine: number, start: number}} Operation */

/**
 * The steps on another machine, and the fewest others that must move to restore each machine's order.
 * @param {Operation[]} before
 * @param {Operation[]} after
 */
function changedSteps(before, after) {
  const stayed = after.map((step, place) => ({ ...step, was: before[place] })).filter((step) => step.machine === step.was.machine);
  /** @type {Map<number, number[]>} For each machine, the least former start that ends a run of each length in the former order. */
  const runs = new Map();
  for (const { machine, was } of stayed.sort((a, b) => a.start - b.start)) {
    const ends = runs.get(machine) ?? [];
    ends[ends.filter((start) => start < was.start).length] = was.start;
    runs.set(machine, ends);
  }
  return after.length - [...runs.values()].flat().length;
}

function readArguments() {
  const { values } = parseArgs({
    options: { instances: { type: "string" }, seconds: { type: "string", default: "10" }, seeds: { type: "string", default: "1" } },
  });
  if (!(Number(values.seconds) > 0 && Number(values.seeds) >= 1)) throw new Error(USAGE);
  const plants = CONDITION_SETS.P5(values.instances).filter((plant) => plant.name.includes("-150-"));
  return { plants, seconds: values.seconds, seeds: Number(values.seeds) };
}

await benchmark(readArguments, async (_, { plants, seconds, seeds }) => {
  console.log("Natively. M1 is down for two hours. Each pair of columns gives the delay, and the changed steps.");
  printRow("plant", "seed", "before", "replan", "changed", "fresh", "changed");
  const [plan, replan] = ["plan.json", "replan.json"].map(scratchFile);
  for (const { name, file } of plants) {
    for (let seed = 1; seed <= seeds; seed++) {
      const solve = (/** @type {string[]} */ ...words) => JSON.parse(shopwright("solve", ...words, "--time", seconds, "--seed", `${seed}`, "--json"));
      const before = solve(file, "--objective", "tardiness", "--output", plan);
      const replanned = solve(plan, "--from", plan, "--now", `${NOW}`, "--down", "M1", `${NOW}`, `${MENDED}`, "--output", replan);
      const figures = [replanned, solve(replan, "--objective", "tardiness")].map((after) => [after.tardiness, changedSteps(before.operations, after.operations)]);
      printRow(name, seed, before.tardiness, ...figures.flat());
    }
  }
});
