// The keys on the glass and in the grid, the search, and the chips of a chain.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { becomes, bits, launch, press, says, shipped, withStudio } from "./studio.js";

const browser = await launch();
after(() => browser.close());

const focused = (page) => page.evaluate(() => document.activeElement.dataset.bit);

test("the arrows point at segments on every tab, and Enter is a click", () => {
  const layout = `format = 1
    controller.chip = "ht1621"
    icons.west = { bits = [0, 0], label = "W", at = [0, 0] }
    icons.east = { bits = [1, 0], label = "E", at = [6, 0] }
    icons.south = { bits = [2, 0], label = "S", at = [6, 4] }`;
  return withStudio(browser, { "panel.toml": layout }, async ({ page }) => {
    for (const tab of ["bind", "try", "name"]) {
      await page.click(`#${tab}-tab`);
      await becomes(async () => (await bits(page, "#grid .lit")).length, tab === "name" ? 3 : 0);
      await page.locator("#glass svg").first().waitFor();
      for (const [key, bit, owner] of [
        ["ArrowDown", "0,0", "west"],
        ["ArrowRight", "1,0", "east"],
        ["ArrowRight", "1,0", "east"],
        ["ArrowDown", "2,0", "south"],
      ]) {
        await press(page, key);
        await says(page, "#pointed", new RegExp(`icon ${owner}$`));
        assert.deepEqual(await bits(page, "#glass .marked, #grid .marked"), [bit, bit]);
      }
      await press(page, "Enter");
      if (tab === "try") {
        await says(page, "#rust", "display.show_icon(Icon::South, true)?;");
      }
    }
    assert.equal(await page.inputValue("#icon-name:focus"), "south");
  });
});

test("the grid works by keyboard, and shows which bits are shared", () =>
  withStudio(browser, shipped("cnkd0302"), async ({ page }) => {
    assert.deepEqual(await bits(page, "#grid .shared"), ["7,0"]);
    await page.focus("#search");
    await press(page, "Tab", "ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "Enter");
    await says(page, "#pointed", "SEG2 COM2 · icon snowflake");
    await becomes(() => bits(page, "#glass .lit"), ["15,1", "2,2"]);
  }));

test("Home, End and the page keys move in the grid, also from chip to chip", () =>
  withStudio(browser, shipped("instruments/ifei"), async ({ page }) => {
    await page.focus('[data-bit="31,3"]');
    for (const [key, bit] of [
      ["ArrowDown", "32,3"],
      ["End", "32,7"],
      ["Home", "32,0"],
      ["Control+End", "63,7"],
      ["PageDown", "63,7"],
      ["Control+Home", "0,0"],
    ]) {
      await press(page, key);
      assert.equal(await focused(page), bit, key);
    }
    // The window has room for more than 20 of the 64 rows.
    await press(page, "PageDown");
    assert.match(await focused(page), /^[234]\d,0$/);
    await press(page, "PageUp");
    assert.equal(await focused(page), "0,0");
  }));

test("the search finds bits by name, by owner and by number", () =>
  withStudio(browser, shipped("sms1706"), async ({ page }) => {
    for (const [text, found] of [
      ["main.7.g", ["9,1"]],
      ["seg1 com2", ["1,2"]],
      ["code digit 3 dp", ["24,0"]],
      ["4,0", ["4,0"]],
      ["(", []],
      ["ICON lock", ["40,1", "40,2"]],
    ]) {
      await page.focus("#glass");
      await press(page, "/");
      await page.keyboard.type(text);
      await says(page, "#found", `${found.length} found`);
      assert.deepEqual(await bits(page, "#grid .found"), found);
    }
    await says(page, "#pointed", "SEG40 COM1 · icon lock2");
    await press(page, "Enter");
    assert.deepEqual(await bits(page, "#glass .marked"), ["40,2"]);
    await press(page, "ArrowDown", "Enter");
    await becomes(() => bits(page, "#glass .lit"), ["40,2"]);
  }));

test("a chain shows its chips", () =>
  withStudio(browser, shipped("instruments/ifei"), async ({ page }) => {
    await says(page, "#subtitle", "panel.toml · 2 × ht1622");
    // HT1622 has 32 SEGs.
    const headings = await page.locator('#grid [scope="rowgroup"]').allTextContents();
    assert.deepEqual(headings, ["Chip 0: SEG0 to SEG31", "Chip 1: SEG32 to SEG63"]);
    await page.hover('[data-bit="36,1"]');
    await says(page, "#pointed", /^SEG36 COM1 \(chip 1 SEG4\) · /);
  }));
