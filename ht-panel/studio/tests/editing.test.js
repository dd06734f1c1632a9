// Binding shapes and naming icons.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { becomes, bits, launch, place, says, withStudio } from "./studio.js";

const browser = await launch();
after(() => browser.close());

const LAYOUT = `# A half digit and a lamp.
format = 1
controller.chip = "ht1621"
fields.main = { kind = "7seg", digits = [{ b = [0, 0], c = [0, 1] }] }
icons.lamp = [1, 0]   # two dots

[artwork]
file = "glass.svg" # no names
`;

// The stroke `b` has an outline, and a reflection lies over everything.
const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">
  <rect width="100" height="100" fill="#cdc"/>
  <g><rect x="10" y="10" width="10" height="35"/><rect x="10" y="10" width="10" height="35" fill="none" stroke="red"/></g>
  <path d="M10 55h10v35h-10z"/>
  <circle cx="60" cy="30" r="8"/><circle cx="60" cy="70" r="8"/>
  <rect width="100" height="99" fill="white" opacity="0.1"/>
</svg>`;

const [B, C, UPPER, LOWER] = [
  [15, 25],
  [15, 70],
  [60, 30],
  [60, 70],
];
const SHAPES = '\n[artwork.shapes]\n"g@10,10,10,35" = "main.0.b"\n';

const onGlass = (action) => withStudio(browser, { "panel.toml": LAYOUT, "glass.svg": DRAWING }, action);
const asks = (page, segment) => says(page, "#prompt", `Click the shape of ${segment}`);
const click = async (page, point) => page.mouse.click(...(await place(page, ...point)));

test("a drawing with no names is bound by clicking, with undo", () =>
  onGlass(async ({ page, read }) => {
    await page.getByRole("tab", { name: "Bind shapes" }).click();
    await asks(page, "main.0.b");
    await page.mouse.dblclick(...(await place(page, ...B)));
    await asks(page, "main.0.c");
    await click(page, LOWER);
    await asks(page, "lamp");
    await page.keyboard.press("Control+z");
    await asks(page, "main.0.c");
    assert.equal(read(), LAYOUT + SHAPES);

    await click(page, C);
    await asks(page, "lamp");
    await page.keyboard.down("Shift");
    await click(page, UPPER);
    await page.keyboard.up("Shift");
    await becomes(() => bits(page, "#glass .wanted"), ["1,0"]);
    await click(page, LOWER);
    await says(page, "#prompt", "Every segment has a shape.");
    await says(page, "#health", "No mistakes");
    const rest =
      '"path@10,55,10,35" = "main.0.c"\n"circle@52,22,16,16" = "lamp"\n"circle@52,62,16,16" = "lamp"\n';
    assert.equal(read(), LAYOUT + SHAPES + rest);

    await page.getByRole("tab", { name: "Try values" }).click();
    await page.getByRole("textbox", { name: "main", exact: true }).fill("1");
    await becomes(() => bits(page, "#glass .lit"), ["0,0", "0,1"]);
  }));

test("a shape is bound and unbound by keyboard", () =>
  onGlass(async ({ page, read }) => {
    await page.focus("#try-tab");
    await page.keyboard.press("ArrowRight");
    await asks(page, "main.0.b");
    await page.focus("#glass");
    // The first arrow goes to the reflection, in the middle.
    for (const key of ["s", "ArrowLeft", "ArrowLeft", "ArrowDown", "Enter"]) {
      await page.keyboard.press(key);
    }
    await asks(page, "lamp");
    assert.equal(read(), `${LAYOUT}\n[artwork.shapes]\n"path@10,55,10,35" = "main.0.c"\n`);
    await page.keyboard.press("Delete");
    await asks(page, "main.0.c");
    assert.equal(read(), `${LAYOUT}\n[artwork.shapes]\n`);
  }));

test("a click never overwrites what an editor has just saved", () =>
  onGlass(async ({ page, save, read }) => {
    await page.getByRole("tab", { name: "Bind shapes" }).click();
    await asks(page, "main.0.b");
    // The page does not hear of the save in time.
    let held = 0;
    await page.route("**/api/model*", (route) => route.fulfill({ status: 204 }).then(() => held++));
    await becomes(() => held > 0, true);
    const edited = `# Checked against the data sheet.\n${LAYOUT}`;
    save("panel.toml", edited);
    await click(page, B);
    await says(page, "#notice", /saved elsewhere just now, so nothing was written/);
    assert.equal(read(), edited);

    await page.unroute("**/api/model*");
    await says(page, "#message-list", /panel.toml:6:/);
    await click(page, B);
    await asks(page, "main.0.c");
    assert.equal(read(), edited + SHAPES);

    save("panel.toml", `${read()}# Later.\n`);
    await becomes(() => page.isDisabled("#undo"), true);
  }));

test("an icon is renamed and labelled after a click on it", () =>
  onGlass(async ({ page, save, read }) => {
    const layout = LAYOUT.replace("icons.lamp", "icons.bell = [2, 0]\nicons.lamp");
    save("panel.toml", layout);
    save("glass.svg", DRAWING.replace("<circle", '<circle id="lamp"'));
    await page.getByRole("tab", { name: "Name icons" }).click();
    await becomes(() => bits(page, "#glass .lit"), ["1,0"]);
    await click(page, UPPER);
    await page.keyboard.type("low power\n");
    await says(page, "#notice", "Not written: `low power` cannot be the name of an icon.");

    await page.getByLabel("Name", { exact: true }).fill("low_power");
    await page.getByLabel("Label").fill('"LOW" <b>');
    await page.keyboard.press("Enter");
    const icon = 'low_power = { bits = [1, 0], label = "\\"LOW\\" <b>" }';
    await becomes(read, `${layout.replace("lamp = [1, 0]", icon)}\n[artwork.shapes]\nlamp = "low_power"\n`);
    await page.getByRole("button", { name: "Undo" }).click();
    await becomes(read, layout);
  }));
