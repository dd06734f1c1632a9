// The mode in which values are tried.

import { Controls } from "./controls.js";
import { button } from "./dom.js";
import { glass } from "./glass.js";
import { showResults } from "./results.js";
import { load, store } from "./storage.js";

/** @implements {Mode} */
export class Trying {
  edits = false;
  #studio;
  #controls = new Controls(
    (name, value) => this.#setValue(name, value),
    (name) => this.#switch("icon", [name], glass.bits.of(name)),
  );
  /**
   * In the order in which they were made, which is that of the calls.
   * @type {Setting[]}
   */
  #settings = load("settings") ?? [];
  /** @type {Setting[]} */
  #before = [];
  /** @type {Set<Bit>} */
  #lit = new Set();
  /** @type {Panel | null} */
  #panel = null;

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    button("fill", () => this.#change([{ kind: "fill" }]));
    button("clear", () => this.#change([]));
  }

  /** @type {Mode["update"]} */
  update(_model, panel) {
    this.#panel = panel;
    this.#controls.build(panel, this.#settings);
    this.#show();
  }

  /** @type {Mode["click"]} */
  click(bits) {
    const icon = this.#panel?.icons.find(({ name }) => `${glass.bits.of(name)}` === `${bits}`);
    if (bits.length > 0) {
      this.#switch(icon ? "icon" : "bit", icon ? [icon.name] : bits, bits);
    }
  }

  /** @type {Mode["activate"]} */
  activate(bit) {
    this.#switch("bit", [bit], [bit]);
  }

  /**
   * It replaces whatever else was on the same field.
   * @param {string} name
   * @param {string | null} value
   */
  #setValue(name, value) {
    const onFields = [...(this.#panel?.readouts ?? []), ...(this.#panel?.words ?? [])];
    const fieldOf = (/** @type {string} */ element) =>
      onFields.find((it) => it.name === element)?.field ?? element;
    const others = this.#settings.filter((it) => it.kind !== "value" || fieldOf(it.name) !== fieldOf(name));
    this.#change(value === null ? others : [...others, { kind: "value", name, value }]);
  }

  /**
   * Lights these, or turns them off if they are lit. A second click takes the first one back.
   * @param {"icon" | "bit"} kind
   * @param {string[]} names
   * @param {Bit[]} bits
   */
  #switch(kind, names, bits) {
    const on = !this.#areLit(bits);
    const isSame = (/** @type {Setting} */ it) => it.kind === kind && names.includes(it.name);
    const others = this.#settings.filter((it) => !isSame(it));
    const earlier = this.#settings.find(isSame);
    const takesBack = earlier && "on" in earlier && earlier.on !== on;
    const added = takesBack ? [] : names.map((name) => ({ kind, name, on }));
    this.#change([...others, ...added]);
  }

  /** @param {Bit[]} bits */
  #areLit(bits) {
    return bits.every((bit) => this.#lit.has(bit));
  }

  /** @param {Setting[]} settings */
  #change(settings) {
    [this.#before, this.#settings] = [this.#settings, settings];
    store("settings", settings);
    this.#show();
  }

  async #show() {
    const settings = this.#settings;
    this.#controls.fill(settings);
    const shown = await this.#studio.show(settings, this.#before);
    if (shown) {
      this.#lit = new Set(shown.lit);
      this.#controls.report(settings, shown, (icon) => this.#areLit(glass.bits.of(icon)));
      showResults(shown);
    }
  }
}
