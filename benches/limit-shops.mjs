// Large shops with long tables of setups, downtime or shifts. The same name always gives the same shop.

import { writeFileSync } from "node:fs";

import { scratchFile } from "./session.mjs";
import { drawing } from "./shops.mjs";

/** @typedef {import("./shops.mjs").Draw} Draw */

const MACHINES = Array.from({ length: 100 }, (_, index) => `M${index + 1}`);
const STEPS_PER_JOB = 20;
const ROWS = 10_000;
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/**
 * @template T
 * @param {number} length
 * @param {(index: number) => T} item
 */
const list = (length, item) => Array.from({ length }, (_, index) => item(index));

/** @type {(draw: Draw, families: number) => object[]} */
const matrix = (draw, families) =>
  list(families ** 2, (index) => {
    const [from, to] = [Math.floor(index / families), index % families];
    return { from: `F${from}`, to: `F${to}`, time: from === to ? 0 : draw(1, 40) };
  });

/**
 * Most stretches between two stops are too short for a step.
 * @type {(draw: Draw, rows: number, machine?: string) => object[]}
 */
function stops(draw, rows, machine) {
  const scale = Math.ceil(Math.sqrt(ROWS / rows));
  let to = 0;
  return list(rows, () => {
    const from = to + scale * (draw(0, 49) ? draw(1, 15) : draw(100, 300));
    to = from + draw(1, 3);
    return { machine, from, to };
  });
}

/**
 * A long shift each day, in which every step fits, and short ones all over the week.
 * @type {(draw: Draw, rows: number, machine?: string) => object[]}
 */
function shifts(draw, rows, machine) {
  const clock = (/** @type {number} */ minutes) => new Date(minutes * 60_000).toISOString().slice(11, 16);
  const short = list(rows - 1, () => {
    const from = draw(0, 1439);
    return { machine, days: DAYS[draw(0, 6)], from: clock(from), to: clock(from + ROWS / rows) };
  });
  return [{ machine, days: "Mon-Sun", from: "06:00", to: "10:00" }, ...short];
}

/** @type {(table: typeof stops, draw: Draw, rows: number) => object[]} */
const forEachMachine = (table, draw, rows) => MACHINES.flatMap((machine) => table(draw, rows / MACHINES.length, machine));

/** @type {Record<string, (draw: Draw) => object>} */
const TABLES = {
  setups100: (draw) => ({ setups: matrix(draw, 100) }),
  setups120: (draw) => ({ setups: matrix(draw, 120) }),
  downtime: (draw) => ({ downtime: stops(draw, ROWS) }),
  owndowntime: (draw) => ({ downtime: forEachMachine(stops, draw, ROWS) }),
  shifts: (draw) => ({ shifts: shifts(draw, ROWS) }),
  ownshifts: (draw) => ({ shifts: forEachMachine(shifts, draw, ROWS) }),
  mixed: (draw) => ({
    setups: matrix(draw, 100),
    downtime: [...stops(draw, ROWS / 2), ...forEachMachine(stops, draw, ROWS / 2)],
  }),
};

const KINDS = Object.keys(TABLES).flatMap((kind) => (/setups|mixed/.test(kind) ? [kind] : [kind, `${kind}-fit`]));

/** Such as `owndowntime-fit-10000`, in which each machine has its own rows and no step may pause. */
export const LIMIT_SHOPS = [10_000, 100_000].flatMap((operations) => KINDS.map((kind) => `${kind}-${operations}`));

/**
 * Writes one of `LIMIT_SHOPS` as JSON.
 * @param {string} name
 */
export function generateLimitShop(name) {
  const [parts, draw] = [name.split("-"), drawing()];
  const step = () => ({ alternatives: [{ machine: draw(0, MACHINES.length - 1), duration: draw(1, 99) }] });
  const jobs = list(Number(parts.at(-1)) / STEPS_PER_JOB, (job) => ({ name: `J${job + 1}`, steps: list(STEPS_PER_JOB, step) }));
  const families = parts[0] === "setups120" ? 120 : 100;
  const planning = {
    settings: { start: "2027-03-08 00:00", breaks: parts.includes("fit") ? "fit" : "pause" },
    orders: jobs.map((job, index) => ({ job: job.name, family: `F${index % families}` })),
    ...TABLES[parts[0]](draw),
  };
  const machines = MACHINES.map((name) => ({ name }));
  const file = scratchFile(`${name}.json`);
  writeFileSync(file, JSON.stringify({ format: "shopwright-instance", version: 2, name, time_unit: "min", machines, jobs, planning }));
  return { name, file };
}
