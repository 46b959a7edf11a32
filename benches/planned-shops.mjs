// Generated shops with due dates, setups, shifts, downtime and pins, in our JSON format.
//
// PyJobShop lets a setup go on through a break, and we do not. So no machine here has both.

const OBJECTIVES = ["tardiness", "makespan", "tardiness", "flow-time", "late-jobs"];
/** Jobs and steps of each. */
const SIZES = [
  ...[[6, 4], [6, 5], [7, 4], [6, 4], [8, 4], [7, 5], [10, 5], [8, 4], [7, 4], [10, 5], [8, 5], [10, 6], [9, 5], [6, 5], [12, 5]],
  ...[[30, 10], [40, 8], [50, 10], [60, 5], [40, 10]],
  ...[[30, 10], [40, 8], [50, 6], [40, 10], [30, 10]],
];
/** The later ones have no setups, with which CP-SAT finds no schedule at that size in a short time. */
const SHOPS_WITH_SETUPS = 20;
const FAMILIES = ["steel", "brass", "aluminium"];

/**
 * @param {number} number From 0.
 * @param {number} seed
 */
function plannedShop(number, seed) {
  let state = 1000 * seed + number + 1;
  /** @type {(low: number, high: number) => number} */
  const between = (low, high) => low + (((state = (state * 48271) % 2147483647) >> 8) % (high - low + 1));
  const [jobCount, size] = SIZES[number];
  const objective = OBJECTIVES[number % OBJECTIVES.length];
  const machines = Array.from({ length: size }, (_, index) => ({ name: `M${index + 1}` }));
  const jobs = Array.from({ length: jobCount }, (_, job) => {
    const route = machines.map((_, machine) => ({ machine, key: between(0, 1e6) })).sort((a, b) => a.key - b.key);
    const steps = route.map(({ machine }) => {
      const eligible = number % 2 && between(0, 2) === 0 ? [machine, (machine + between(1, size - 1)) % size] : [machine];
      return { alternatives: eligible.map((machine) => ({ machine, duration: between(1, 12) })) };
    });
    return { name: `J${job + 1}`, steps };
  });

  const orders = jobs.map(({ name, steps }) => {
    const release = between(0, 2 * jobCount);
    const work = steps.reduce((sum, step) => sum + step.alternatives[0].duration, 0);
    const weight = objective === "tardiness" ? between(1, 4) : 1;
    return { job: name, release, due: release + work + between(0, 7 * jobCount), weight, family: FAMILIES[between(0, 2)] };
  });
  const [changing, resting] = [0, 1].map((rest) => machines.filter((_, index) => index % 2 === rest));
  const setups = changing.filter(() => number < SHOPS_WITH_SETUPS).flatMap(({ name: machine }) => [
    { machine, time: between(2, 3) },
    { machine, from: FAMILIES[0], to: FAMILIES[between(1, 2)], time: 4 },
  ]);
  const shifts = resting.map(({ name: machine }) => ({ machine, days: "Mon-Sat", from: "04:00", to: "22:00" }));
  const downtime = resting.map(({ name: machine }) => {
    const from = between(30, 60);
    return { machine, from, to: from + between(4, 12) };
  });
  const pinned = jobs.findIndex(({ steps }) => steps[1].alternatives[0].machine % 2 === 0);
  const pins = number % 3 || pinned < 0 ? [] : [
    { job: jobs[pinned].name, step: 2, machine: machines[jobs[pinned].steps[1].alternatives[0].machine].name, start: orders[pinned].release + 60 },
  ];
  const planning = { settings: { breaks: number % 4 < 2 ? "pause" : "fit" }, orders, setups, shifts, downtime, pins };
  const name = `planned-${number + 1}`;
  const shop = { format: "shopwright-instance", version: 2, name, time_unit: "h", machines, jobs, planning };
  return { name, objective, operations: jobCount * size, shop };
}

/** @param {number} seed */
export const plannedShops = (seed) => SIZES.map((_, number) => plannedShop(number, seed));
