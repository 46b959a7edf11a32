// The programs that the benchmarks start. scripts/benchmark builds or installs each.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { scratchFile } from "./session.mjs";

/** @param {string} path From the root of the project. */
const located = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const SHOPWRIGHT = located("target/release/shopwright");

export const cpSat = () => [process.env.CP_SAT_PYTHON ?? "python3", located("scripts/cp_sat.py")];

/**
 * Waits for the program and returns its output. Throws what it said if it fails.
 * @param {(string | number)[]} command
 */
function run(command) {
  const [program, ...rest] = command.map(String);
  const { error, status, stdout, stderr } = spawnSync(program, rest, { encoding: "utf8", maxBuffer: Infinity });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${error?.message ?? stderr.trim()}`);
  return stdout;
}

/** @param {string[]} words */
export const shopwright = (...words) => run([SHOPWRIGHT, ...words]);

/**
 * The JSON that a solver prints, and its peak resident memory.
 * @param {(string | number)[]} command
 */
export function measured(command) {
  const file = scratchFile("kibibytes");
  const output = run([process.env.GNU_TIME ?? "time", "--format=%M", `--output=${file}`, ...command]);
  return { solution: JSON.parse(output), megabytes: (Number(readFileSync(file, "utf8")) * 1024) / 1e6 };
}

/** @type {Record<string, string>} */
const ROWS = { makespan: "Makespan", tardiness: "Delay \\(tardiness\\)", "late-jobs": "Late orders", "flow-time": "Flow time" };

/**
 * A criterion as the checker finds it, which throws for an infeasible schedule.
 * @param {string} shop
 * @param {string} schedule
 * @param {string} criterion
 */
export const checkedValue = (shop, schedule, criterion) =>
  Number(shopwright("check", shop, schedule).match(new RegExp(`^${ROWS[criterion]} +([\\d.]+)`, "m"))?.[1]);
