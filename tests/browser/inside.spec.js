import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

import { expect, test } from "./support/app.js";

const PROGRAM = fileURLToPath(new URL("../../target/release/shopwright", import.meta.url));

test("a run advances one generation at a time, and each individual shows its schedule", async ({ app, page }) => {
  const figure = (label) => page.locator(`[data-figure="${label}"]`);
  await page.goto(`${app.url}#instance=ft10&method=gox&view=learn&lesson=inside`);
  await expect(figure("Generation")).toHaveText("0");
  for (const generation of ["1", "2", "3"]) {
    await (generation === "2" ? page.keyboard.press("ArrowRight") : app.press("Next generation"));
    await expect(figure("Generation")).toHaveText(generation);
  }
  const flags = ["solve", "ft10", "--method", "gox", "--generations", "3", "--json"];
  const { makespan } = JSON.parse(execFileSync(PROGRAM, flags, { encoding: "utf8", stdio: "pipe" }));
  await expect(figure("Best so far")).toHaveText(String(makespan));
  const schedule = page.getByTestId("individual");
  await expect(schedule).toContainText(`Makespan ${makespan}`);

  const map = page.locator(".population");
  const { width, height } = await map.boundingBox();
  await map.click({ position: { x: width / 2, y: height - 3 } });
  await expect(figure("Individual shown")).toHaveText("25 of 25");
  await expect(schedule).not.toContainText(`Makespan ${makespan}`);

  await page.locator(".inside").getByLabel("Method").selectOption("hybrid");
  await expect(figure("Individual shown")).toHaveText("1 of 1");
});
