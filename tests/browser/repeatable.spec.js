// A seed gives one schedule, natively and in wasm, however the work is sliced.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { plant } from "../../benches/plants.mjs";
import { expect, test } from "./support/app.js";

const CLI = fileURLToPath(new URL("../../target/release/shopwright", import.meta.url));
// Above 2^53, where a JavaScript number would lose digits.
const SEED = "18446744073709551557";
const GENERATIONS = "40";

function solveNatively(instance, settings = { generations: GENERATIONS }) {
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const options = [...flags, "--seed", SEED, "--threads", "1", "--json"];
  return JSON.parse(execFileSync(CLI, ["solve", instance, ...options], { stdio: "pipe" })).operations;
}

async function expectSameInPage(app, native, ending = "Finished: limit reached") {
  await app.press("Solve");
  // Ending at the limit shows that the whole search was compared, not an early lucky find.
  await expect(app.status).toHaveText(ending, { timeout: 90_000 });
  expect(await app.operations()).toEqual(native);
}

/** 20 jobs of 6 steps on 8 machines, with two machines for each step. */
function flexibleShop() {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const step = () => {
    const machine = below(8);
    return `2 ${machine + 1} ${5 + below(40)} ${((machine + 1 + below(7)) % 8) + 1} ${5 + below(40)}`;
  };
  const job = () => `6 ${Array.from({ length: 6 }, step).join(" ")}`;
  return `20 8 2\n${Array.from({ length: 20 }, job).join("\n")}\n`;
}

test("a classical shop gets the command line's schedule", async ({ app }) => {
  await app.visit(`instance=la29&seed=${SEED}&generations=${GENERATIONS}&workers=1`);
  await expectSameInPage(app, solveNatively("la29"));
});

test("a proof takes the command line's path", async ({ app }) => {
  await app.visit(`instance=la19&seed=${SEED}&generations=5000&workers=1`);
  await expectSameInPage(app, solveNatively("la19", { generations: 5000 }), "Finished: optimal for makespan");
});

test("a flexible shop gets the command line's schedule", async ({ app, page }, testInfo) => {
  const file = testInfo.outputPath("flexible.fjs");
  writeFileSync(file, flexibleShop());
  await app.visit(`seed=${SEED}&generations=${GENERATIONS}&workers=1`);
  await page.getByTestId("file-input").setInputFiles(file);
  await expect(app.heading("flexible")).toBeVisible();
  await expectSameInPage(app, solveNatively(file));
});

test("the papers' methods get the command line's schedule", async ({ app, page }, testInfo) => {
  const file = testInfo.outputPath("flexible.fjs");
  writeFileSync(file, flexibleShop());
  const cases = [
    ["ft10", { method: "gifa-mxlsga", generations: 2 }],
    ["abz5", { method: "mio-fitness", generations: 30 }],
    ["la21", { method: "iga", evaluations: 5000 }],
    [file, { method: "gails", generations: 20 }],
  ];
  for (const [instance, settings] of cases) {
    await app.visit(`instance=${instance === file ? "ft06" : instance}&seed=${SEED}&${new URLSearchParams(settings)}`);
    await expect(app.method).toHaveValue(settings.method);
    if (instance === file) {
      await page.getByTestId("file-input").setInputFiles(file);
      await expect(app.heading("flexible")).toBeVisible();
    }
    // GAILS ends by its own rule, in the local search after its last generation.
    await expectSameInPage(app, solveNatively(instance, settings), settings.method === "gails" ? "Finished" : undefined);
  }
});

test("shops with conditions get the command line's schedule", async ({ app, page }, testInfo) => {
  const file = testInfo.outputPath("plant.csv");
  writeFileSync(file, plant("calendars-people-assembly-waits-heavy-70"));
  const settings = { objective: "tardiness", generations: 3 };
  await app.visit(`seed=${SEED}&workers=1&${new URLSearchParams(settings)}`);
  await page.getByTestId("file-input").setInputFiles(file);
  await expect(app.heading("plant")).toBeVisible();
  await expectSameInPage(app, solveNatively(file, settings));

  // A textbook shop, whose objective alone calls for the other worker.
  await app.visit(`instance=ft10&seed=${SEED}&workers=1&objective=flow-time&generations=5`);
  await expect(app.heading("ft10")).toBeVisible();
  await expectSameInPage(app, solveNatively("ft10", { objective: "flow-time", generations: 5 }));
});
