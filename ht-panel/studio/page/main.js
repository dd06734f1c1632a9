// Puts the page together.

import * as api from "./api.js";
import { ARROWS } from "./arrows.js";
import { showNextSteps } from "./bare.js";
import { Binding } from "./binding.js";
import { Bits } from "./bits.js";
import { button, byId, isPressed, toggle } from "./dom.js";
import { Files } from "./files.js";
import { glass } from "./glass.js";
import { Grid } from "./grid.js";
import { EditHistory } from "./history.js";
import { showMessages } from "./messages.js";
import { Naming } from "./naming.js";
import { SegmentPointer } from "./pointer.js";
import { Search } from "./search.js";
import { load, store } from "./storage.js";
import { makeTabs } from "./tabs.js";
import { Trying } from "./trying.js";

/** How many pictures have been asked for. */
let pictures = 0;
/** The panel that the grid was built from, as JSON. */
let built = "";

const files = new Files(adopt);
const history = new EditHistory(files);
/** @type {Grid} */
const grid = new Grid(
  (bits) => segments.point(bits),
  (bit) => mode.activate(bit),
);
const segments = new SegmentPointer(grid);
const search = new Search(grid, segments);
const schematic = toggle("schematic", refresh);
/** @type {Studio} */
const studio = { show, edit: (edit) => files.edit(edit) };
const trying = new Trying(studio);
/** @type {Mode} */
let mode = trying;

/** @type {Studio["show"]} */
async function show(settings, before = []) {
  const number = ++pictures;
  const request = { settings, before, schematic: !schematic.hidden && isPressed(schematic) };
  const shown = await api.show(request).catch(() => null);
  if (!shown || number !== pictures) {
    return null;
  }
  glass.draw(shown.svg);
  grid.light(shown.lit);
  return shown;
}

/** @returns {Pointer} */
function pointer() {
  return mode.pointer ?? segments;
}

/** @param {PageModel} model */
function adopt(model) {
  const { panel, file } = model;
  if (panel && JSON.stringify(panel) !== built) {
    built = JSON.stringify(panel);
    glass.bits = new Bits(panel);
    grid.build(panel, glass.bits);
    search.update(panel, glass.bits);
  }
  const chips = panel && panel.chips > 1 ? `${panel.chips} × ${panel.chip}` : panel?.chip;
  document.title = `${file} – ht-panel studio`;
  byId("title", HTMLElement).textContent = panel?.name?.slice(0, 200) ?? file;
  byId("subtitle", HTMLElement).textContent = panel?.name ? `${file} · ${chips}` : (chips ?? "");
  showNextSteps(panel);
  showMessages(model);
  refresh();
}

function refresh() {
  const { model } = files;
  schematic.hidden = !model?.artwork || mode instanceof Binding;
  if (model) {
    history.update(model, mode);
  }
  if (model?.panel) {
    mode.update(model, model.panel);
  }
}

/** @param {Mode} next */
function chooseMode(next) {
  mode.leave?.();
  pointer().follow(null);
  glass.markBits("wanted", []);
  mode = next;
  byId("results", HTMLElement).hidden = mode !== trying;
  refresh();
}

/** @param {KeyboardEvent} event */
function press(event) {
  const { key, target } = event;
  const isInControl = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  if (isInControl || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const arrow = ARROWS.get(key);
  // Elsewhere the arrows scroll.
  if (arrow && target instanceof Element && target.matches("#glass, body, button")) {
    glass.frame.focus();
    pointer().step(arrow);
  } else if ((key === "Enter" || key === " ") && target === glass.frame) {
    mode.click(segments.bits, event);
  } else if (key === "/") {
    search.focus();
  } else if (!mode.press?.(event)) {
    return;
  }
  event.preventDefault();
}

const { style } = document.documentElement;
style.colorScheme = load("theme") ?? "";
button("theme", () => {
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
  store("theme", style.colorScheme);
});
glass.frame.addEventListener("pointermove", (event) => pointer().follow(event));
glass.frame.addEventListener("pointerleave", () => pointer().follow(null));
// Not `click`, which is lost when the picture is replaced between the press and the release.
glass.frame.addEventListener("pointerup", (event) => {
  if (event.button === 0 && !glass.zoom.dragged) {
    pointer().follow(event);
    mode.click(segments.bits, event);
  }
});
addEventListener("keydown", press);
makeTabs(
  [
    ["try", trying],
    ["bind", new Binding(studio)],
    ["name", new Naming(studio)],
  ],
  chooseMode,
);
files.poll();
