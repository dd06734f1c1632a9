// Values, bits and mistakes. The expected bits are read from layouts/sms1706.toml.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { becomes, bits, launch, place, press, says, shipped, withStudio } from "./studio.js";

const browser = await launch();
after(() => browser.close());

const onMeter = (action, options) => withStudio(browser, shipped("sms1706"), action, options);
const lit = (page) => bits(page, "#glass .lit");
/** The middle stroke of the last digit, in the drawing. */
const LAST_G = [503, 196];

test("a value lights its segments, and gives its Fit, its bytes and its Rust", () =>
  onMeter(async ({ page }) => {
    await page.getByLabel("tariff", { exact: true }).fill("7");
    await becomes(() => lit(page), ["14,1", "14,2", "14,3"]);
    assert.deepEqual(await bits(page, "#grid .lit"), ["14,1", "14,2", "14,3"]);
    await says(page, "#rust", 'display.show_tariff("7")?;');
    // HT16C22 keeps SEG14 in the low half of byte 7.
    await says(page, "#wire", "3F: 07 0E\n");
    await page.getByText("Fit::Shown").waitFor();

    await page.getByLabel("kwh", { exact: true }).fill("1e9");
    await page.getByText("Fit::Overflowed").waitFor();
    await page.getByLabel("kwh", { exact: true }).fill("twelve");
    await page.getByText(/^expected a number/).waitFor();
    await page.getByRole("button", { name: "Clear" }).click();

    await page.getByLabel("phase", { exact: true }).selectOption("l2");
    await page.getByLabel("signal", { exact: true }).fill("1");
    await page.getByRole("button", { name: "battery" }).click();
    await becomes(() => lit(page), ["1,0", "1,2", "38,3"]);
    await page.getByRole("button", { name: "battery" }).click();
    await says(
      page,
      "#rust",
      "display.update(|frame| {\n    frame.set_phase(Some(Phase::L2));\n    frame.set_signal(1);\n})?;",
    );
  }));

test("values survive a reload", () =>
  onMeter(async ({ page }) => {
    await page.getByLabel("tariff", { exact: true }).fill("7");
    await page.getByRole("button", { name: "battery" }).click();
    await becomes(() => lit(page), ["14,1", "14,2", "14,3", "38,3"]);
    await page.reload();
    await becomes(() => lit(page), ["14,1", "14,2", "14,3", "38,3"]);
    assert.equal(await page.getByLabel("tariff", { exact: true }).inputValue(), "7");
  }));

test("a save leaves the caret in a value, and a value that loses its control is named", () =>
  onMeter(async ({ page, save, read }) => {
    await page.getByLabel("kwh", { exact: true }).fill("14");
    await press(page, "ArrowLeft");
    save("panel.toml", read().replace("readouts.hz", "readouts.hertz"));
    await page.getByLabel("hertz").waitFor();
    await page.keyboard.type("23");
    await says(page, "#rust", "display.show_kwh(1234)?;");
    save("panel.toml", read().replace("readouts.kwh", "readouts.energy"));
    await says(page, "#left-out", "Left out, since the layout no longer has it: kwh = 1234");
  }));

test("a choice is set to None, which is not its option `none`", () => {
  const layout =
    "format = 1\ncontroller.chip = 'ht1621'\nchoices.mode.options = { none = [0, 0], on = [0, 1] }";
  return withStudio(browser, { "panel.toml": layout }, async ({ page }) => {
    await page.getByRole("button", { name: "Light all" }).click();
    for (const [label, rust, bitsLit] of [
      ["None", /set_mode\(None\)/, []],
      ["none", /set_mode\(Some\(Mode::None\)\)/, ["0,0"]],
      ["not set", /\{\s+frame.fill\(\);\s+\}/, ["0,0", "0,1"]],
    ]) {
      await page.getByLabel("mode", { exact: true }).last().selectOption({ label });
      await says(page, "#rust", rust);
      assert.deepEqual(await bits(page, "#grid .lit"), bitsLit);
    }
  });
});

test("a view stops saying Shown when a later value overwrites it", () => {
  const views = "[fields]\nleft = { of = 'main', span = [0, 1] }\nright = { of = 'main', span = [2, 3] }\n";
  const files = shipped("sms1706");
  files["panel.toml"] += views;
  return withStudio(browser, files, async ({ page }) => {
    const badges = () => page.locator("#controls .badge:not(:empty)").allTextContents();
    await page.getByLabel("left", { exact: true }).fill("12");
    await page.getByLabel("right", { exact: true }).fill("34");
    await becomes(badges, ["Fit::Shown", "Fit::Shown"]);
    await page.getByLabel("main", { exact: true }).fill("12567890");
    await becomes(badges, ["Fit::Shown", "Fit::Shown", "Overwritten"]);
  });
});

test("a layout with only a controller says what to do, and its example works", () =>
  withStudio(
    browser,
    { "panel.toml": "format = 1\ncontroller = { chip = 'ht16c21', duty = '1/8' }\n" },
    async ({ page, save, read }) => {
      await page.getByText("ht-panel import").waitFor();
      save("panel.toml", read() + (await page.textContent("#first-icon")));
      await page.getByRole("button", { name: "battery" }).click();
      await becomes(() => bits(page, "#grid .lit"), ["4,0"]);
      assert.ok(await page.isHidden("#bare"));
    },
  ));

test("a word replaces the value on its field", () =>
  onMeter(async ({ page }) => {
    await page.getByLabel("kwh", { exact: true }).fill("1");
    await page.getByLabel("fault", { exact: true }).selectOption({ label: "Err 5" });
    await says(page, "#rust", "display.show_fault(Fault::Memory)?;");
    assert.equal(await page.getByLabel("kwh", { exact: true }).inputValue(), "");
  }));

test("a segment and its bit in the grid mark each other, and a click lights them", () =>
  onMeter(async ({ page }) => {
    await page.mouse.move(...(await place(page, ...LAST_G)));
    await says(page, "#pointed", "SEG9 COM1 · main digit 7 g");
    assert.deepEqual(await bits(page, "#grid .marked"), ["9,1"]);
    await page.mouse.click(...(await place(page, ...LAST_G)));
    await becomes(() => lit(page), ["9,1"]);

    await page.hover('[data-bit="38,3"]');
    await says(page, "#pointed", "SEG38 COM3 · icon battery");
    assert.deepEqual(await bits(page, "#glass .marked"), ["38,3"]);
    await page.hover('.free[data-bit="43,0"]');
    await says(page, "#pointed", "SEG43 COM0 · free");

    await page.getByRole("button", { name: "Schematic" }).click();
    await becomes(() => bits(page, "#glass .lit > g"), ["9,1"]);
  }));

test("a saved mistake is shown over the last good picture, until it is mended", () =>
  onMeter(async ({ page, save, read }) => {
    const [layout, drawing] = [read(), read("sms1706.svg")];
    await page.getByRole("button", { name: "battery" }).click();
    await becomes(() => lit(page), ["38,3"]);

    save("panel.toml", layout.replace("[38, 3]", "[58, 3]"));
    await says(page, "#message-list", /HT16C22 has no SEG58\s+--> panel.toml:\d+/);
    await says(page, "#health", "1 mistake");
    assert.deepEqual(await lit(page), ["38,3"]);
    save("panel.toml", layout.replace("[38, 3]", "[41, 3]"));
    await becomes(() => lit(page), ["41,3"]);
    await says(page, "#health", "No mistakes");

    save("sms1706.svg", drawing.replace("</defs>", ""));
    await says(page, "#message-list", /invalid XML.*\s+--> sms1706.svg:\d+/);
    assert.deepEqual(await lit(page), ["41,3"]);
    save("sms1706.svg", drawing.replace('id="battery"', 'id="cell"'));
    await says(page, "#message-list", /no shape for `battery`/);
    await says(page, "#health", "1 warning");
    await becomes(() => lit(page), []);

    save("panel.toml", Array.from({ length: 150 }, (_, index) => `key${index} = 0\n`).join("") + layout);
    await says(page, "#health", "100+ mistakes");
  }));

test("labels stay text, and nothing in a drawing runs or loads", () => {
  const markup = "<img src=x onerror=document.title=1>";
  const layout = `format = 1
    name = "${markup}"
    controller.chip = "ht1621"
    icons.lamp = { bits = [0, 0], label = "${markup}" }
    choices.mode.options.on = { bits = [0, 1], label = "${markup}" }
    artwork = { file = "glass.svg", shapes = { "${markup}" = "lamp" } }`;
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="document.title=1">
    <script>document.title=1</script><image href="other.png" width="9" height="9"/>
    <a href="other.html"><rect id="lamp" width="9" height="9" onclick="document.title=1"/></a></svg>`;
  return withStudio(browser, { "panel.toml": layout, "glass.svg": drawing }, async ({ page }) => {
    await page.mouse.click(...(await place(page, 4, 4)));
    await becomes(() => lit(page), ["0,0"]);
    await says(page, "#title", markup);
    assert.equal(await page.locator("img, #glass :is(script, a, image, [onload], [onclick])").count(), 0);
    assert.equal(await page.title(), "panel.toml – ht-panel studio");
  });
});

test("the page follows the system's theme, and has a switch", () =>
  onMeter(
    async ({ page }) => {
      const red = () =>
        page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
      assert.ok((await red()) < 64);
      await page.click("#theme");
      assert.ok((await red()) > 192);
    },
    { colorScheme: "dark" },
  ));
