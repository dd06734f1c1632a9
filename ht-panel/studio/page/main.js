// Puts the page together, and keeps it in step with the files.

import * as api from "./api.js";
import { Binding } from "./binding.js";
import { Bits } from "./bits.js";
import { ARROWS, button, byId, isPressed, toggle } from "./dom.js";
import { glass } from "./glass.js";
import { Grid } from "./grid.js";
import { notify, showHealth, showMessages } from "./messages.js";
import { Naming } from "./naming.js";
import { Trying } from "./trying.js";

const POLL_MILLISECONDS = 120;

/** @type {PageModel | null} */
let model = null;
/** How many pictures have been asked for. */
let pictures = 0;
/** Polls and edits take turns, so that an older model never replaces a newer one. */
let turn = Promise.resolve(true);

/** @type {Studio} */
const studio = { show, edit, describe };
const grid = new Grid(point, (bit) => mode.activate(bit));
const trying = new Trying(studio);
/** @type {[string, Mode][]} */
const modes = [
  ["try", trying],
  ["bind", new Binding(studio)],
  ["name", new Naming(studio)],
];
/** @type {Mode} */
let mode = trying;

const schematic = toggle("schematic", refresh);
const undo = button("undo", () => edit({ kind: "undo" }));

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

/** @type {Studio["edit"]} */
function edit(change) {
  const seen = model;
  return inTurn(async () => {
    try {
      // Several undos may be waiting, and each applies to what the one before has left.
      const revision = (change.kind === "undo" ? model : seen)?.revision ?? "";
      adopt(await api.edit({ revision, edit: change }));
      notify("");
      return true;
    } catch (failure) {
      const isRefusal = failure instanceof api.ServerError;
      notify(isRefusal ? failure.message : "The studio has stopped, so nothing was written.");
      return false;
    }
  });
}

/**
 * Marks bits on the glass and in the grid, and names their owners.
 * @param {Bit[]} bits
 */
function point(bits) {
  glass.markBits("marked", bits);
  grid.mark(bits);
  describe(glass.bits.describe(bits));
}

/** @param {MouseEvent | null} event */
function move(event) {
  if (mode.move) {
    mode.move(event);
  } else {
    point(event ? glass.bitsAt(event) : []);
  }
}

/** @type {Studio["describe"]} */
function describe(text) {
  byId("pointed", HTMLElement).textContent = text;
}

/**
 * @param {() => Promise<boolean>} task
 * @returns {Promise<boolean>}
 */
function inTurn(task) {
  turn = turn.then(task, task);
  return turn;
}

/** @param {PageModel} next */
function adopt(next) {
  const { panel, file } = next;
  if (panel && JSON.stringify(panel) !== JSON.stringify(model?.panel)) {
    glass.bits = new Bits(panel);
    grid.build(panel, glass.bits);
  }
  model = next;
  document.title = `${file} – ht-panel studio`;
  byId("title", HTMLElement).textContent = panel?.name?.slice(0, 200) ?? file;
  byId("subtitle", HTMLElement).textContent = panel ? `${file} · ${panel.chip}` : "";
  undo.disabled = !next.canUndo;
  showMessages(next);
  refresh();
}

function refresh() {
  schematic.hidden = !model?.artwork || mode instanceof Binding;
  if (model?.panel) {
    mode.update(model, model.panel);
  }
}

/** @param {number} index */
function chooseMode(index) {
  move(null);
  glass.markBits("wanted", []);
  for (const [place, [id, candidate]] of modes.entries()) {
    const isChosen = place === index;
    const tab = byId(`${id}-tab`, HTMLElement);
    Object.assign(tab, { ariaSelected: String(isChosen), tabIndex: isChosen ? 0 : -1 });
    byId(id, HTMLElement).hidden = !isChosen;
    mode = isChosen ? candidate : mode;
  }
  byId("results", HTMLElement).hidden = mode !== trying;
  refresh();
}

/** @param {KeyboardEvent} event */
function press(event) {
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement) {
    return;
  }
  if (isCommand && !event.shiftKey && event.key === "z") {
    undo.click();
  } else if (!isCommand && !event.altKey && mode.press?.(event)) {
    event.preventDefault();
  }
}

/** Asks for the model again and again, which is how the page follows each save. */
async function poll() {
  let isConnected = false;
  for (;;) {
    isConnected = await inTurn(async () => {
      const next = await api.model(isConnected ? (model?.revision ?? "") : "").catch(() => undefined);
      if (next) {
        adopt(next);
      } else if (next === undefined) {
        showHealth("error", "The studio has stopped");
      }
      return next !== undefined;
    });
    await new Promise((wake) => setTimeout(wake, isConnected ? POLL_MILLISECONDS : 1000));
  }
}

const tabs = modes.map(([id], index) => button(`${id}-tab`, () => chooseMode(index)));
for (const [index, tab] of tabs.entries()) {
  tab.addEventListener("keydown", (event) => {
    const next = tabs.at((index + (ARROWS.get(event.key)?.x ?? 0)) % tabs.length);
    if (next !== tab) {
      next?.focus();
      next?.click();
    }
  });
}
button("theme", () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});
glass.frame.addEventListener("pointermove", (event) => move(event));
glass.frame.addEventListener("pointerleave", () => move(null));
// Not `click`, which is lost when the picture is replaced between the press and the release.
glass.frame.addEventListener(
  "pointerup",
  (event) => event.button === 0 && !glass.zoom.dragged && mode.click(event),
);
addEventListener("keydown", press);
chooseMode(0);
poll();
