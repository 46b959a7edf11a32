// What the runs of a set come to: each solver's mean gap, and how the solvers compare.

import { printRow } from "./page.mjs";
import { bestOfPapers } from "./papers.mjs";

/** @typedef {import("./solvers.mjs").Run} Run */
/** @typedef {import("./solvers.mjs").Shop} Shop */

const PEER = "cp-sat";
/** A shorter run mostly measures its own start. */
const SHORTEST_TIMED_SECONDS = 1;

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @param {number[]} values */
export const mean = (values) => sum(values) / values.length;
/** @param {string[]} items */
const listed = (items) => items.join(", ") || "none";

/** @param {number[]} values */
export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * In percent, and infinite without a schedule.
 * @param {Run} run
 */
export const gapOf = ({ makespan = Infinity, shop }) => (100 * (makespan - shop.reference)) / shop.reference;

/**
 * Moves a second, if the runs made any.
 * @param {Run[]} runs
 */
export function speedOf(runs) {
  const [moves, seconds] = [sum(runs.map((run) => run.moves ?? 0)), sum(runs.map((run) => run.seconds))];
  return moves > 0 && seconds > 0 ? moves / seconds : undefined;
}

/**
 * @param {Run[]} runs
 * @param {boolean} withPapers
 */
export function printSummary(runs, withPapers) {
  const [solvers, shops] = [[...new Set(runs.map((run) => run.solver))], [...new Set(runs.map((run) => run.shop))]];
  /** @type {(solver: string, shop?: Shop) => Run[]} */
  const runsOf = (solver, shop) => runs.filter((run) => run.solver === solver && (!shop || run.shop === shop));
  /** @type {(solver: string, shop: Shop) => number} */
  const typical = (solver, shop) => median(runsOf(solver, shop).map((run) => run.makespan ?? Infinity));
  /** @param {string} solver */
  const meanGap = (solver) => mean(runsOf(solver).map(gapOf));
  /** @type {(solver: string, rival: (shop: Shop) => number) => string} */
  const worseThan = (solver, rival) => {
    const worse = shops.filter((shop) => typical(solver, shop) > rival(shop));
    return listed(worse.map((shop) => `${shop.name} (${typical(solver, shop)} against ${rival(shop)})`));
  };

  console.log();
  printRow("solver", "runs", "optimal", "mean gap %", "largest %");
  for (const solver of solvers) {
    const own = runsOf(solver);
    const optimal = own.filter((run) => run.ending === "optimal").length;
    printRow(solver, own.length, optimal, meanGap(solver).toFixed(3), Math.max(...own.map(gapOf)).toFixed(2));
  }
  console.log();

  const papers = bestOfPapers();
  for (const solver of solvers.filter((solver) => solver !== PEER)) {
    if (solvers.includes(PEER)) {
      const ratio = meanGap(PEER) > 0 ? (meanGap(solver) / meanGap(PEER)).toFixed(3) : "undefined";
      console.log(`${solver}: mean gap over that of ${PEER}: ${ratio}`);
      console.log(`${solver}: median worse than that of ${PEER}: ${worseThan(solver, (shop) => typical(PEER, shop))}`);
    }
    if (withPapers) {
      const worse = worseThan(solver, (shop) => papers.get(shop.name) ?? Infinity);
      console.log(`${solver}: median worse than the best of the papers' own methods: ${worse}`);
    }
  }

  if (solvers.includes("chromium") && solvers.includes("native")) {
    const ratios = shops.flatMap((shop) => {
      const [wasm, native] = ["chromium", "native"].map((solver) =>
        speedOf(runsOf(solver, shop).filter((run) => run.seconds >= SHORTEST_TIMED_SECONDS)),
      );
      return wasm && native ? [wasm / native] : [];
    });
    const figures = [Math.exp(mean(ratios.map(Math.log))), Math.min(...ratios), Math.max(...ratios)];
    const [middle, least, most] = figures.map((ratio) => ratio.toFixed(2));
    const verdict = ratios.length
      ? `${middle} (geometric mean; from ${least} to ${most}; instances: ${ratios.length})`
      : "no run was long enough";
    console.log(`Moves a second, chromium over native, in runs of ${SHORTEST_TIMED_SECONDS} s or more: ${verdict}`);
  }
}
