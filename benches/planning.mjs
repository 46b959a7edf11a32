// Solves generated shops with conditions natively and with CP-SAT, one run after another. Run it with scripts/benchmark.

import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";

import { printRow } from "./page.mjs";
import { plannedShops } from "./planned-shops.mjs";
import { checkedValue, cpSat, measured, SHOPWRIGHT, shopwright } from "./programs.mjs";
import { benchmark, scratchFile } from "./session.mjs";

const USAGE = "usage: scripts/benchmark planning [--seconds 10] [--workers 2] [--seed 1] [--first-shop 1]";
const LARGE = 300;

function readArguments() {
  const { values } = parseArgs({
    options: {
      seconds: { type: "string", default: "10" },
      workers: { type: "string", default: "2" },
      seed: { type: "string", default: "1" },
      "first-shop": { type: "string", default: "1" },
    },
  });
  const [seconds, ...counts] = [values.seconds, values.workers, values.seed, values["first-shop"]].map(Number);
  const [workers, seed, firstShop] = counts;
  if (!(seconds > 0) || !counts.every((count) => Number.isInteger(count) && count > 0)) throw new Error(USAGE);
  return { seconds, workers, seed, firstShop };
}

/**
 * The objective as the checker finds it, which throws for an infeasible schedule. Infinite if there is none.
 * @param {string} shop
 * @param {{operations?: object[]}} solution
 * @param {string} objective
 */
function checked(shop, { operations }, objective) {
  if (!operations) return Infinity;
  const file = scratchFile("schedule.json");
  writeFileSync(file, JSON.stringify({ operations }));
  return checkedValue(shop, file, objective);
}

/** @param {number[]} gaps */
function mean(gaps) {
  if (gaps.length === 0) return "no such shop";
  return `${(gaps.reduce((sum, gap) => sum + gap) / gaps.length).toFixed(2)} % over ${gaps.length} shops`;
}

await benchmark(readArguments, async (_, { seconds, workers, seed, firstShop }) => {
  console.log(`Workers: ${workers}. Seconds a run: ${seconds}. gap: how far our value lies above CP-SAT's.`);
  printRow("shop", "operations", "objective", "ours", "CP-SAT", "its ending", "gap %");
  const runs = [];
  for (const { name, objective, operations, shop } of plannedShops(seed).slice(firstShop - 1)) {
    const file = scratchFile("shop.json");
    writeFileSync(file, JSON.stringify(shop));
    const flags = ["--objective", objective, "--seed", seed];
    const own = measured([SHOPWRIGHT, "solve", file, ...flags, "--time", seconds, "--threads", workers, "--json"]).solution;
    // Its breaks are listed one by one, so it needs an end. No good schedule comes near this one.
    const horizon = 2 * JSON.parse(shopwright("solve", file, "--method", "mwkr", "--json")).makespan;
    const peer = measured([...cpSat(), file, ...flags, "--seconds", seconds, "--workers", workers, "--horizon", horizon]).solution;
    const [ours, theirs] = [own, peer].map((solution) => checked(file, solution, objective));
    const isProven = peer.ending === "optimal";
    if (isProven && ours < theirs) throw new Error(`${name}: ${ours} is below CP-SAT's optimum ${theirs}, so the models differ`);
    const gap = ours === theirs ? 0 : (100 * (ours - theirs)) / theirs;
    printRow(name, operations, objective, ours, peer.operations ? theirs : "none", peer.ending, peer.operations ? gap.toFixed(2) : "-");
    runs.push({ gap, isProven, isLarge: operations >= LARGE, isSolved: Boolean(peer.operations) });
  }
  const large = runs.filter((run) => run.isLarge);
  console.log(`Where CP-SAT proves the optimum: ${mean(runs.filter((run) => run.isProven).map((run) => run.gap))}.`);
  console.log(`From ${LARGE} operations on: ${mean(large.filter((run) => run.isSolved).map((run) => run.gap))}.`);
  console.log(`Of those ${large.length}, CP-SAT found no schedule for ${large.filter((run) => !run.isSolved).length}.`);
});
