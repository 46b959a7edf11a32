import { ENDLESS, expect, test } from "./support/app.js";

/** The operations, in the order of their bars. The first schedule has the Saw do the stool first, and ends at 8. */
const [STOOL_1, STOOL_2, SHELF_1, SHELF_2] = [0, 1, 2, 3];
const shop = (stool) => `Job,Step,Machine,Duration
${stool},1,Saw,4
${stool},2,Lathe,4
${stool},2,Mill,6
Shelf,1,Lathe,3
Shelf,2,Saw,3
`;

async function openShop(app, stool = "Stool") {
  await app.visit("time=1&workers=1");
  await app.choose("shop.csv", shop(stool));
  await expect(app.makespan).toHaveText("8");
}

/** A point `share` of the way along an element. */
async function pointOn(element, share = 0.5) {
  const { x, y, width, height } = await element.evaluate((it) => it.getBoundingClientRect().toJSON());
  return [x + share * width, y + height / 2];
}

const onBar = (app, operation, share) => pointOn(app.bars.nth(operation), share);
const stage = (app) => app.page.getByRole("application", { name: "Gantt chart" });
const news = (app) => app.page.getByTestId("move");
const markup = (app) => app.gantt.innerHTML();
const ticks = (app) => app.gantt.locator("text.muted.middle").allTextContents();

/** Leaves the button down. */
async function drag({ page }, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
}

async function keys({ page }, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

async function sawShelfFirst(app) {
  await drag(app, await onBar(app, SHELF_2), await onBar(app, STOOL_1, 0.1));
  await app.page.mouse.up();
  await expect(app.makespan).toHaveText("14");
}

test("the wheel, the keys and the buttons zoom, and empty space pans", async ({ app, page }) => {
  await openShop(app);
  const [whole, wholeTicks] = [await markup(app), await ticks(app)];
  const [x, y] = await onBar(app, STOOL_2, 0);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -200);
  await expect.poll(() => ticks(app)).not.toEqual(wholeTicks);
  expect((await onBar(app, STOOL_2, 0))[0]).toBeCloseTo(x, 0);

  const [, idleRow] = await pointOn(app.gantt.getByText("Mill"));
  await drag(app, [x, idleRow], [x - 60, idleRow]);
  await page.mouse.up();
  expect((await onBar(app, STOOL_2, 0))[0]).toBeCloseTo(x - 60, 0);

  for (const [zoomIn, undo] of [["+", "-"], ["+", "0"]]) {
    await app.press("Fit");
    expect(await markup(app)).toBe(whole);
    await stage(app).press(zoomIn);
    expect(await ticks(app)).not.toEqual(wholeTicks);
    await stage(app).press(undo);
    expect(await markup(app)).toBe(whole);
    await app.press("Zoom in");
    expect(await ticks(app)).not.toEqual(wholeTicks);
  }
});

test("a zoom outlasts a run's updates, and a run's bars cannot be moved", async ({ app }) => {
  await app.visit(ENDLESS);
  await app.press("Zoom in");
  const zoomed = await ticks(app);
  expect(zoomed).not.toContain("0");
  await app.expectWork();
  await app.expectImprovement();
  expect(await ticks(app)).toEqual(zoomed);
  await stage(app).focus();
  await keys(app, "ArrowRight", "Enter");
  await expect(app.page.getByTestId("gantt-said")).toHaveText("Stop the run to move steps.");
  await expect(news(app)).toBeHidden();
});

test("a tooltip tells of a bar, and a hostile name stays text", async ({ app, page }) => {
  const name = "<img src=x onerror=alert(1)>";
  await openShop(app, name);
  const tooltip = page.getByRole("tooltip");
  await page.mouse.move(...(await onBar(app, SHELF_2)));
  await expect(tooltip.locator("b, dd")).toHaveText(["Shelf", "2 of 2", "Saw", "4", "7", "1"]);
  await page.mouse.move(...(await onBar(app, STOOL_1)));
  await expect(tooltip.locator("b, dd")).toHaveText([name, "1 of 2", "Saw", "0", "4", "0, critical"]);
  await expect(app.gantt).toContainText(name);
  await sawShelfFirst(app);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("a bar or a legend entry lights its job, and a button the critical path", async ({ app, page }) => {
  await openShop(app);
  const lit = () => app.bars.evaluateAll((bars) => bars.flatMap((bar, index) => (bar.matches(".dim") ? [] : [index])));
  await page.mouse.click(...(await onBar(app, SHELF_1)));
  await expect.poll(lit).toEqual([SHELF_1, SHELF_2]);
  await page.mouse.click(...(await pointOn(app.gantt.locator(".name", { hasText: "Stool" }))));
  await expect.poll(lit).toEqual([STOOL_1, STOOL_2]);
  await keys(app, "Escape");
  await expect.poll(lit).toHaveLength(4);
  await app.press("Critical path");
  await expect.poll(lit).toEqual([STOOL_1, STOOL_2]);
  await expect(app.gantt).toContainText(/88 %.*88 %.*idle/);
});

test("a drag shows its makespan first, and can be cancelled, dropped and undone", async ({ app, page }) => {
  await openShop(app);
  const from = await onBar(app, STOOL_2);
  const onMill = [from[0], (await pointOn(app.gantt.getByText("Mill")))[1]];
  await drag(app, from, onMill);
  await expect(news(app)).toHaveText("Moving Stool step 2 on Mill, first. Makespan 10, 2 longer.");
  await expect(app.gantt.locator(".eligible")).toHaveCount(2);
  await expect(app.makespan).toHaveText("8");
  await keys(app, "Escape");
  await page.mouse.up();
  await expect(news(app)).toBeHidden();
  await expect(app.makespan).toHaveText("8");

  await drag(app, from, onMill);
  await page.mouse.up();
  await expect(app.makespan).toHaveText("10");
  await app.press("Undo");
  await expect(app.makespan).toHaveText("8");
  await expect(news(app)).toBeHidden();
});

test("the keyboard moves an operation, and says what it does", async ({ app, page }) => {
  await openShop(app);
  const said = page.getByTestId("gantt-said");
  await stage(app).focus();
  await keys(app, "ArrowRight", "ArrowRight");
  await expect(said).toHaveText("Shelf step 2 on Saw: 4 to 7.");
  await keys(app, "Enter", "ArrowLeft");
  await expect(said).toHaveText("Moving Shelf step 2 on Saw, first. Makespan 14, 6 longer.");
  await expect(page.getByText("Enter drops").filter({ visible: true })).toHaveCount(1);
  await keys(app, "Enter");
  await expect(app.makespan).toHaveText("14");
  await keys(app, "ArrowDown", "ArrowRight", "Enter", "ArrowDown", "Enter");
  await expect(said).toHaveText("Moved Stool step 2 on Mill, first. Makespan 16, 2 longer.");
});

test("a drag into a cycle, or to a machine that cannot do the step, is refused", async ({ app, page }) => {
  await openShop(app);
  await sawShelfFirst(app);
  await drag(app, await onBar(app, SHELF_1), await onBar(app, STOOL_2, 0.9));
  await page.mouse.up();
  await expect(news(app)).toContainText("Not moved.");
  for (const step of ["Stool step 1", "Stool step 2", "Shelf step 1", "Shelf step 2"]) {
    await expect(news(app)).toContainText(step);
  }
  await expect(app.gantt.locator(".cycle-arrow")).toHaveCount(4);

  await drag(app, await onBar(app, SHELF_1), await onBar(app, STOOL_1));
  await page.mouse.up();
  await expect(news(app)).toHaveText(/^Not moved\..*machine/i);
  await expect(app.makespan).toHaveText("14");
});

test("Solve goes on from an edited schedule", async ({ app }) => {
  await openShop(app);
  await sawShelfFirst(app);
  await app.press("Improve this schedule");
  await app.expectFinished();
  await expect(app.makespan).toHaveText("8");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  test("one finger scrolls the page or drags a picked bar, and two zoom", async ({ app, page }) => {
    await openShop(app);
    const device = await page.context().newCDPSession(page);
    /** Each finger goes from one point to another. */
    const swipe = async (...fingers) => {
      for (let step = 0; step <= 8; step++) {
        const at = (from, to) => from + ((to - from) * step) / 8;
        const touchPoints = fingers.map(([from, to]) => ({ x: at(from[0], to[0]), y: at(from[1], to[1]) }));
        await device.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
      }
      await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await stage(app).evaluate((element) => element.scrollIntoView({ block: "center" }));
    const [x, y] = await onBar(app, STOOL_2);
    await page.touchscreen.tap(x, y);
    await expect(page.getByRole("tooltip")).toContainText("Lathe");
    await swipe([[x, y], [x, (await pointOn(app.gantt.getByText("Mill")))[1]]]);
    await expect(app.makespan).toHaveText("10");

    await swipe([[170, y], [120, y]], [[210, y], [260, y]]);
    await expect.poll(() => ticks(app)).not.toContain("0");

    const scrolled = () => page.evaluate(() => window.scrollY);
    const before = await scrolled();
    await swipe([[x, y], [x, y + 120]]);
    await expect.poll(scrolled).toBeLessThan(before);
  });
});

test("another shop opens with all of its chart in view", async ({ app, page }) => {
  await app.visit("instance=ft10");
  const fit = page.getByRole("button", { name: "Fit" });
  await app.press("Zoom in");
  await expect(fit).toHaveAttribute("aria-disabled", "false");
  await app.picker.selectOption("bakery");
  await expect(app.picker).toHaveValue("bakery");
  await expect(fit).toHaveAttribute("aria-disabled", "true");
});
