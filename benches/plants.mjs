// Generated plants with due dates and setups, as CSV. The same name always gives the same plant.

import { drawing } from "./shops.mjs";

const MACHINES_BY_CENTRE = [1, 2, 3, 2, 1, 3, 2, 2];
const SHIFTS = ["Mon-Fri,06:00,22:00", "Mon-Sat,06:00,22:00", "Mon-Fri,07:00,19:00", "Mon-Sun,00:00,20:00"];
const FAMILIES = 5;
const STEPS = 6;
/** The minutes between two releases at which the machines are about full. */
const FULL_INTERVAL = 95;

/**
 * @param {string} name Features with a `-` between them, then the number of orders: `people-waits-heavy-150`.
 * The features are `calendars`, `people`, `assembly`, `waits`, `fit` and `heavy`. Any other word only names the plant.
 */
export function plant(name) {
  const [words, draw] = [name.split("-"), drawing()];
  const [orders, has] = [Number(words.at(-1)), (/** @type {string} */ feature) => words.includes(feature)];
  [...name].forEach(() => draw(0, 1));
  const centres = MACHINES_BY_CENTRE.map((count, centre) => ({ count, centre: `C${centre + 1}` }));
  const steps = [];
  for (let order = 0; order < orders; order++) {
    const release = Math.round(Math.max(0, order - 20) * FULL_INTERVAL * (has("heavy") ? 0.8 : 1.15));
    const terms = [release, release + draw(3000, 9000), [1, 1, 2, 4][draw(0, 3)], `F${draw(1, FAMILIES)}`];
    for (let step = 1; step <= STEPS; step++) {
      const number = draw(0, centres.length - 1);
      const { count, centre } = centres[number];
      const wait = has("waits") && draw(0, 3) === 0 ? draw(1, 8) * 60 : "";
      const after = has("assembly") && order % 5 === 4 && step === 3 ? `J${order - 1}; J${order - 2}` : "";
      const operator = has("people") && number < 6 ? `Team${number % 2}` : "";
      steps.push([`J${order}`, step, centre, 5 * count * draw(2, 18), ...terms, wait, after, operator].join());
    }
  }
  const pairs = Array.from({ length: FAMILIES ** 2 }, (_, pair) => [Math.floor(pair / FAMILIES) + 1, (pair % FAMILIES) + 1]);
  const shifts = has("calendars") ? centres.map(({ centre }, number) => `${centre},${SHIFTS[number % 4]},`) : [`,${SHIFTS[0]},`];
  const teams = has("people") ? ["Team0", "Team1"] : [];
  return [
    "job,step,machine,duration (min),release,due,weight,family,wait after (min),after,operator",
    ...steps,
    "[machines]\nmachine,count",
    ...centres.map(({ centre, count }) => `${centre},${count}`),
    "[operators]\noperator,count",
    ...teams.map((team) => `${team},5`),
    "[setups]\nfrom,to,time",
    ...pairs.filter(([from, to]) => from !== to).map(([from, to]) => `F${from},F${to},${5 * draw(2, 8)}`),
    "[shifts]\nmachine,days,from,to,operator",
    ...shifts,
    ...(has("calendars") ? teams.slice(1) : []).map((team) => `,Mon-Fri,06:00,20:00,${team}`),
    `[settings]\nbreaks\n${has("fit") ? "fit" : "pause"}\n`,
  ].join("\n");
}
