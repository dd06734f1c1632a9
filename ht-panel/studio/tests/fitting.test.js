// The page in a narrow window, and with long names.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, says, shipped, withStudio } from "./studio.js";

const browser = await launch();
after(() => browser.close());

const HALF = { viewport: { width: 640, height: 700 } };

const NAMES = ["north", "south"].flatMap((side) =>
  ["left", "right"].flatMap((hand) =>
    [1, 2].map((end) => `outdoor_${side}_temperature_of_the_${hand}_sensor_${end}`),
  ),
);
const LONG = `format = 1
controller.chip = "ht1622"
${NAMES.map((name, index) => `icons.${name} = [0, ${index}]\nbars.bar_${name}.steps = [[1, ${index}]]`).join("\n")}
`;

/** The parts that leave the window or lie on each other, and the elements that cut their text off. */
function faults(page) {
  return page.evaluate(() => {
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility());
    const name = (element) => element.id || element.textContent.slice(0, 40);
    const parts = shown("header > *, #lost, #tools, .bar > *, #glass, #messages, #results section, #bits");
    const boxes = parts.map((part) => part.getBoundingClientRect());
    const meet = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    const isMisplaced = (box) =>
      box.right > innerWidth + 1 ||
      box.bottom > innerHeight + 1 ||
      boxes.some((other) => other !== box && meet(box, other));
    const cut = shown("#tools, #bits, #grid-scroller, h1, label, button, #pointed, #grid td").filter(
      (element) => element.scrollWidth > element.clientWidth + 1,
    );
    return [...parts.filter((_, index) => isMisplaced(boxes[index])), ...cut].map(name);
  });
}

for (const [what, files] of [
  ["a drawing", shipped("sms1706")],
  ["a large layout", shipped("instruments/ifei")],
  ["long names", { "panel.toml": LONG }],
]) {
  test(`at half a laptop's width, with ${what}, all fits and the glass stays in view`, () =>
    withStudio(
      browser,
      files,
      async ({ page, save, read }) => {
        await page.locator("#controls input").last().fill("1");
        await says(page, "#rust", /show_/);
        const { y, height } = await page.locator("#glass").boundingBox();
        assert.ok(y >= 0 && height >= 180 && y + height < 700, `${y} ${height}`);
        for (const tab of ["name", "bind", "try"]) {
          await page.click(`#${tab}-tab`);
          assert.deepEqual(await faults(page), [], tab);
        }
        save("panel.toml", `one = 1\ntwo = 2\n${read()}`);
        await says(page, "#health", "2 mistakes");
        assert.deepEqual(await faults(page), []);
      },
      HALF,
    ));
}

test("long names differ in the grid, and are whole in the lists", () =>
  withStudio(browser, { "panel.toml": LONG }, async ({ page }) => {
    const cells = await page.locator("#grid td:not(:empty)").allTextContents();
    assert.equal(new Set(cells).size, 2 * NAMES.length);
    assert.deepEqual(await page.locator("#controls button").allTextContents(), NAMES);
    await page.hover('[data-bit="0,7"]');
    await says(page, "#pointed", `SEG0 COM7 · icon ${NAMES[7]}`);
    assert.deepEqual(await faults(page), []);
  }));

test("a short form keeps the characters in which names differ", () =>
  withStudio(browser, { "panel.toml": LONG }, async ({ page }) => {
    const short = (names, room) =>
      page.evaluate(
        async ([names, room]) => [...(await import("./abbreviate.js")).abbreviate(names, room).values()],
        [names, room],
      );
    assert.deepEqual(await short(["battery_level_1", "battery_level_2"], 10), ["batte…el_1", "batte…el_2"]);
    assert.deepEqual(await short(["tank_a_level.0", "tank_b_level.0"], 5), ["t…a…l\n.0", "t…b…l\n.0"]);
    const runs = [12, 13, 14].map((length) => "a".repeat(length));
    assert.equal(new Set(await short(runs, 10)).size, 3);
  }));
