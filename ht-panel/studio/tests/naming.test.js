// Naming icons, and what becomes of text that is being typed.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { becomes, bits, click, holdEdits, launch, press, says, withStudio } from "./studio.js";

const browser = await launch();
after(() => browser.close());

/** Icons with these names, on SEG0, SEG1 and so on. */
function layout(...names) {
  const icons = names.map((name, seg) => `icons.${name} = [${seg}, 0]\n`).join("");
  return `format = 1\ncontroller.chip = "ht1621"\n${icons}\n[artwork]\nfile = "glass.svg"\n`;
}

const LAYOUT = layout("bell", "lamp", "key");
const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 40">
  <circle data-seg="0" data-com="0" cx="20" cy="20" r="8"/>
  <circle data-seg="1" data-com="0" cx="50" cy="20" r="8"/>
  <circle data-seg="2" data-com="0" cx="80" cy="20" r="8"/>
</svg>`;
const [BELL, LAMP] = [
  [20, 20],
  [50, 20],
];

const name = (page) => page.inputValue("#icon-name");

/** Starts with the bell in the form, and its name selected. */
const naming = (action, drawing = DRAWING) =>
  withStudio(browser, { "panel.toml": LAYOUT, "glass.svg": drawing }, async (studio) => {
    await studio.page.getByRole("tab", { name: "Name icons" }).click();
    await becomes(async () => (await bits(studio.page, "#glass .lit")).length, 3);
    await click(studio.page, BELL);
    await action(studio);
  });

test("an icon is renamed and labelled after a click on it", () =>
  naming(
    async ({ page, read }) => {
      await page.keyboard.type("low power\n");
      await says(page, "#notice", "Not written: `low power` cannot be the name of an icon.");
      await becomes(() => name(page), "low power");

      await page.getByLabel("Name", { exact: true }).fill("low_power");
      await page.getByLabel("Label").fill('"LOW" <b>');
      await press(page, "Enter");
      const icon = 'low_power = { bits = [0, 0], label = "\\"LOW\\" <b>" }';
      await becomes(read, `${LAYOUT.replace("bell = [0, 0]", icon)}\n[artwork.shapes]\nbell = "low_power"\n`);
      await page.getByRole("button", { name: "Undo" }).click();
      await becomes(read, LAYOUT);
    },
    DRAWING.replace('data-seg="0" data-com="0"', 'id="bell"'),
  ));

test("a typed name is saved when the glass, the grid or the list leads to another icon", () =>
  naming(async ({ page, read }) => {
    await page.keyboard.type("ala");
    await click(page, BELL);
    await press(page, "End", "r", "m");
    await click(page, LAMP);
    await page.keyboard.type("light");
    await page.click('[data-bit="2,0"]');
    await page.keyboard.type("lock");
    await page.selectOption("#icon", { index: 0 });
    await becomes(read, layout("alarm", "light", "lock"));
  }));

test("a name that is refused on the way to another icon is kept, and listed", () =>
  naming(async ({ page, read }) => {
    await page.keyboard.type("key");
    await click(page, LAMP);
    await says(page, "#draft-list span", "bell → key");
    await page.getByRole("button", { name: "Edit" }).click();
    await press(page, "End", "s", "Enter");
    await becomes(read, layout("keys", "lamp", "key"));
    await page.locator("#drafts").waitFor({ state: "hidden" });
  }));

test("typing goes on through saves that label, rename or remove the icon", () =>
  naming(async ({ page, save, read }) => {
    const listed = () => page.locator("#icon option").allTextContents();
    await page.keyboard.type("al");
    save("panel.toml", LAYOUT.replace("[0, 0]", '{ bits = [0, 0], label = "B" }'));
    await becomes(() => page.inputValue("#icon-label"), "B");
    await page.keyboard.type("ar");
    save("panel.toml", layout("ring", "lamp", "key"));
    await becomes(listed, ["ring", "lamp", "key"]);
    await page.keyboard.type("m\n");
    await becomes(read, layout("alarm", "lamp", "key"));

    await page.keyboard.type("light");
    save("panel.toml", layout("alarm"));
    await says(page, "#name-prompt", "The layout no longer has lamp");
    await says(page, "#draft-list span", "lamp → light");
    await page.getByRole("button", { name: "Discard" }).click();
    assert.equal(await name(page), "alarm");
  }));

test("a typed name outlasts a change of tab, and the page asks before it is left", () =>
  naming(async ({ page }) => {
    await page.keyboard.type("alarm");
    await page.click("#try-tab");
    await page.getByRole("tab", { name: "Name icons (not saved)" }).click();
    assert.equal(await name(page), "alarm");
    const asked = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    assert.equal((await asked).type(), "beforeunload");
    await (await asked).dismiss();
    assert.equal(await name(page), "alarm");
  }));

test("a double Enter is no clash, and keys that are ahead of the server go to the next icon", () =>
  naming(async ({ page, read }) => {
    const release = await holdEdits(page);
    await page.keyboard.type("alarm\n\nlock\n");
    release();
    await becomes(read, layout("alarm", "lamp", "lock"));
    await page.locator("#icon option", { hasText: "lock" }).waitFor({ state: "attached" });
    assert.ok(await page.isHidden("#notice"));
    assert.equal(await name(page), "alarm");
  }));

test("Ctrl+Z undoes a rename at once, but typing first", () =>
  naming(async ({ page, read }) => {
    const release = await holdEdits(page);
    await page.keyboard.type("alarm\n");
    await press(page, "Control+z");
    release();
    await says(page, "#notice", "Undone: rename bell to alarm.");
    assert.equal(read(), LAYOUT);

    await page.keyboard.type("light\nx");
    await press(page, "Control+z");
    await becomes(() => name(page), "key");
    await page.keyboard.type("lock\n");
    await becomes(read, layout("bell", "light", "lock"));
  }));

test("Ctrl+Z under Try values leaves the file alone", () =>
  naming(async ({ page, read }) => {
    await page.keyboard.type("alarm\n");
    await becomes(read, layout("alarm", "lamp", "key"));
    await page.click("#try-tab");
    await page.getByRole("button", { name: "alarm" }).click();
    await press(page, "Control+z");
    // Writes take turns, so an undo would be in the file before this rename.
    await page.click("#name-tab");
    await page.selectOption("#icon", "key");
    await page.fill("#icon-name", "lock");
    await press(page, "Enter");
    await becomes(read, layout("alarm", "lamp", "lock"));
  }));
