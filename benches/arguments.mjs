// The arguments that the benchmarks of solvers share.

/** @param {object} solvers By name. */
export function runOptions(solvers) {
  return /** @type {const} */ ({
    instances: { type: "string" },
    seconds: { type: "string", default: "10" },
    workers: { type: "string", default: "2" },
    seeds: { type: "string", default: "1" },
    solvers: { type: "string", default: Object.keys(solvers).join() },
  });
}

/**
 * Throws the usage unless there is one set, and the values make sense.
 * @param {{values: Record<"seconds" | "workers" | "seeds" | "solvers", string> & {"first-seed"?: string}, positionals: string[]}} parsed
 * @param {object} known The solvers, by name.
 * @param {string} usage
 */
export function readRuns({ values, positionals }, known, usage) {
  const [seconds, ...counts] = [values.seconds, values.workers, values.seeds, values["first-seed"] ?? "1"].map(Number);
  const [workers, seedCount, firstSeed] = counts;
  const solvers = [...new Set(values.solvers.split(","))];
  const isValid =
    positionals.length === 1 &&
    seconds > 0 &&
    counts.every((count) => Number.isInteger(count) && count > 0) &&
    solvers.every((solver) => Object.hasOwn(known, solver));
  if (!isValid) throw new Error(usage);
  return { seconds, workers, seeds: Array.from({ length: seedCount }, (_, index) => firstSeed + index), solvers };
}
