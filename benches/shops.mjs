// Large generated shops. The same name always gives the same shop.

import { writeFileSync } from "node:fs";

import { scratchFile } from "./session.mjs";

const MACHINES = 100;
const LONGEST_STEP = 99;

/** @typedef {(least: number, most: number) => number} Draw */

/** @returns {Draw} Park and Miller's generator, always from the same seed. */
export function drawing() {
  let state = 1;
  return (least, most) => {
    state = (state * 48271) % 2147483647;
    return least + (state % (most - least + 1));
  };
}

/**
 * Each kind gives one job, as the machines that can do each of its steps.
 * @type {Record<string, (draw: Draw) => number[][]>}
 */
const KINDS = {
  // Every machine once, in a random order.
  rectangular(draw) {
    const left = Array.from({ length: MACHINES }, (_, machine) => machine);
    return Array.from({ length: MACHINES }, () => left.splice(draw(0, left.length - 1), 1));
  },
  // Short jobs that keep to a bay of ten machines, and so come back to them.
  reentrant(draw) {
    const bay = draw(0, MACHINES - 1);
    return Array.from({ length: draw(5, 25) }, () => [(bay + draw(0, 9)) % MACHINES]);
  },
  // Up to five neighbouring machines for each step.
  flexible: (draw) =>
    Array.from({ length: draw(10, 30) }, () => {
      const first = draw(0, MACHINES - 1);
      return Array.from({ length: draw(1, 5) }, (_, offset) => (first + offset) % MACHINES);
    }),
};

export const GENERATED = [
  ...Object.keys(KINDS).flatMap((kind) => [10_000, 30_000, 100_000].map((size) => `${kind}-${size}`)),
  "routings-100000",
  "staffed-100000",
];

const [ROUTINGS, ROUTING_STEPS, WORK_CENTRES] = [500, 5, 25];

/**
 * Orders for 500 products, each with five steps at work centres of four like machines.
 * @param {number} operations
 * @param {boolean} isStaffed Whether steps also have waits, and need one of their work centre's three people.
 */
function ordersAndRoutings(operations, isStaffed) {
  const draw = drawing();
  /** @type {(count: number, row: (index: number) => (string | number)[]) => string[]} */
  const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index).join(","));
  /** @param {number} index */
  const step = (index) => {
    const centre = draw(1, WORK_CENTRES);
    const staffing = isStaffed ? [draw(0, 1) * 60, `Team${centre}`] : ["", ""];
    return [`P${Math.floor(index / ROUTING_STEPS)}`, `Centre${centre}`, draw(5, 30), draw(1, 5), ...staffing];
  };
  return [
    "[routings]\nproduct,machine,setup (min),time per piece (min),wait after (min),operator",
    ...rows(ROUTINGS * ROUTING_STEPS, step),
    "[orders]\njob,product,quantity,customer",
    ...rows(operations / ROUTING_STEPS, (order) => [`W${order}`, `P${draw(0, ROUTINGS - 1)}`, draw(1, 50), `C${draw(1, 99)}`]),
    "[machines]\nmachine,count",
    ...rows(WORK_CENTRES, (centre) => [`Centre${centre + 1}`, MACHINES / WORK_CENTRES]),
    "[operators]\noperator,count",
    ...rows(isStaffed ? WORK_CENTRES : 0, (centre) => [`Team${centre + 1}`, 3]),
  ].join("\n");
}

/**
 * Writes one of `GENERATED` as routings, or in the flexible format, which holds classical shops too.
 * @param {string} name
 * @returns {import("./sets.mjs").Case}
 */
export function generate(name) {
  const [kind, operations] = name.split("-");
  if (!(kind in KINDS)) {
    const file = scratchFile(`${name}.csv`);
    writeFileSync(file, ordersAndRoutings(Number(operations), kind === "staffed"));
    return { name, file };
  }
  const draw = drawing();
  /** @param {number[]} machines */
  const step = (machines) => [machines.length, ...machines.flatMap((machine) => [machine + 1, draw(1, LONGEST_STEP)])];
  const jobs = [];
  for (let left = Number(operations); left > 0; ) {
    const steps = KINDS[kind](draw).slice(0, left);
    jobs.push([steps.length, ...steps.flatMap(step)].join(" "));
    left -= steps.length;
  }
  const file = scratchFile(`${name}.fjs`);
  writeFileSync(file, `${jobs.length} ${MACHINES} 1\n${jobs.join("\n")}\n`);
  return { name, file };
}
