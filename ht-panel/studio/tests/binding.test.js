// Binding shapes.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { becomes, bits, click, holdEdits, launch, place, press, says, withStudio } from "./studio.js";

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

test("a double Enter binds one segment, and quick clicks do not clash with each other", () =>
  onGlass(async ({ page, read }) => {
    await page.click("#bind-tab");
    await asks(page, "main.0.b");
    const release = await holdEdits(page);
    await page.mouse.move(...(await place(page, ...B)));
    await page.focus("#glass");
    // Two events from one script, so that a slow machine cannot part them.
    await page.locator("#glass").evaluate((glass) => {
      const enter = () => new KeyboardEvent("keydown", { key: "Enter", bubbles: true });
      for (const event of [enter(), enter()]) {
        glass.dispatchEvent(event);
      }
    });
    await click(page, C);
    release();
    await asks(page, "lamp");
    assert.equal(read(), `${LAYOUT}${SHAPES}"path@10,55,10,35" = "main.0.c"\n`);
    assert.ok(await page.isHidden("#notice"));
  }));

test("edits that an editor's older buffer undoes are offered back", () =>
  onGlass(async ({ page, save, read }) => {
    await page.click("#bind-tab");
    await asks(page, "main.0.b");
    await click(page, B);
    await asks(page, "main.0.c");
    save("panel.toml", `# Mine.\n${LAYOUT}`);
    await asks(page, "main.0.b");
    await says(page, "#lost", /undid 1 edit made here.*bind g@10,10,10,35 to main.0.b/s);
    await page.reload();
    await page.getByRole("button", { name: "Restore" }).click();
    await becomes(read, `# Mine.\n${LAYOUT}${SHAPES}`);
    await page.locator("#lost").waitFor({ state: "hidden" });

    save("panel.toml", LAYOUT);
    await page.getByRole("button", { name: "Dismiss" }).click();
    await page.locator("#lost").waitFor({ state: "hidden" });
    assert.equal(read(), LAYOUT);
  }));

/** Squares in a row from (x, y), each 2 wide and with an id that starts with `name`. */
function squares(name, count, x, y) {
  const square = (_, index) =>
    `<rect id="${name}${index}" x="${x + 3 * index}" y="${y}" width="2" height="2"/>`;
  return Array.from({ length: count }, square).join("");
}

const GROUP = (count) => `<g id="group">${squares("s", count, 10, 10)}</g>`;
const REST = squares("rest", 20, 10, 90);
const WIDE = '<rect x="95" y="95" width="2" height="2"/>';
const BACKDROP = '<rect id="s0" width="100" height="100" fill="#cdc"/>';

for (const [what, content, segment, key, refusal] of [
  ["a word", GROUP(7) + REST, "lamp", "group"],
  ["a digit, for a stroke", GROUP(7) + REST, "main.0.b", "s0", "has 7 shapes"],
  ["a display on a busy sheet", GROUP(16) + REST, "lamp", "s0", "has 16 shapes"],
  ["a small glass", GROUP(3) + WIDE, "lamp", "s0", "is most of the drawing"],
  ["a wide layer", GROUP(2).replace("</g>", `${WIDE}</g>`) + REST, "lamp", "s0", "is most of the drawing"],
  ["another segment", GROUP(3).replace("s2", "main.0.c") + REST, "lamp", "s0", "holds another segment"],
]) {
  test(`whole groups: ${what} is ${refusal ? "not taken" : "taken"}`, () =>
    bindAt(content, segment, true, async ({ page, read }) => {
      await becomes(read, `${LAYOUT}\n[artwork.shapes]\n${key} = "${segment}"\n`);
      await says(page, "#notice", refusal ? `Only that shape was bound, since its group ${refusal}.` : "");
    }));
}

test("a click on a backdrop does not take the layer that it fills", () =>
  bindAt(`<g id="layer">${BACKDROP}${REST}</g>`, "lamp", false, ({ read }) =>
    becomes(read, `${LAYOUT}\n[artwork.shapes]\ns0 = "lamp"\n`),
  ));

/** Clicks at (11, 11) for `segment`, in a drawing of `content`. */
function bindAt(content, segment, takesGroups, check) {
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${content}</svg>`;
  return withStudio(browser, { "panel.toml": LAYOUT, "glass.svg": drawing }, async (studio) => {
    await studio.page.click("#bind-tab");
    await press(studio.page, ...(takesGroups ? ["g"] : []));
    await studio.page.selectOption("#step", segment);
    await click(studio.page, [11, 11]);
    await check(studio);
  });
}

const DIGIT = `format = 1
controller.chip = "ht1622"
fields.main = { kind = "7seg", digits = [{ a = [0, 0], b = [0, 1], c = [0, 2], d = [0, 3], e = [0, 4], f = [0, 5], g = [0, 6] }] }
icons.rain = [1, 0]

[artwork]
file = "glass.svg"
`;

// The glass twice. Its digit is one path, and so is its icon of two drops.
const GLASS = `<path d="M14 10h22v4h-22zM36 14h4v24h-4zM36 42h4v24h-4zM14 66h22v4h-22zM10 42h4v24h-4zM10 14h4v24h-4zM14 38h22v4h-22z"/>
  <path d="M60 20h8v8h-8zM72 30h8v8h-8z"/>`;
const SHEET = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 200">${GLASS}<g transform="translate(0 100)">${GLASS}</g></svg>`;

test("a drag crops a sheet, and a button binds its digits", () =>
  withStudio(browser, { "panel.toml": DIGIT, "glass.svg": SHEET }, async ({ page, read }) => {
    const use = (name) => page.getByRole("button", { name, exact: true }).click();
    await page.getByRole("tab", { name: "Bind shapes" }).click();
    await use("Bind digits");
    await says(page, "#notice", /Nothing was bound: `main` is left, since it fits 2 places/);

    await use("Crop");
    await page.mouse.move(...(await place(page, 100, 180)));
    await page.mouse.down();
    await page.mouse.move(...(await place(page, 2, 100)), { steps: 3 });
    await page.mouse.up();
    await becomes(read, /\ncrop = \[[12]\.\d, (99|100)\.\d, 9[78]\.\d, (79|80)\.\d\]\n$/);

    await use("Bind digits");
    await asks(page, "rain");
    assert.match(read(), /"part@14,110,22,4" = "main.0.a"\n"part@36,114,4,24" = "main.0.b"/);
    await click(page, [64, 124]);
    await says(page, "#prompt", "Every segment has a shape.");
    assert.match(read(), /"path@60,120,20,18" = "rain"\n$/);

    await use("Whole drawing");
    await becomes(() => read().includes("crop"), false);
  }));
