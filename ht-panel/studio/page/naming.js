// The mode in which icons get their names and labels.

import { byId } from "./dom.js";
import { glass } from "./glass.js";

/** @implements {Mode} */
export class Naming {
  #studio;
  #form = byId("namer", HTMLFormElement);
  #select = byId("icon", HTMLSelectElement);
  #name = byId("icon-name", HTMLInputElement);
  #label = byId("icon-label", HTMLInputElement);
  /** @type {Labelled[]} */
  #icons = [];
  /** The label as its box first held it, which is without line ends. */
  #untouched = "";

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    this.#select.addEventListener("change", () => this.#choose(this.#select.selectedIndex));
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#save();
    });
  }

  /** @type {Mode["update"]} */
  update(_model, { icons }) {
    const [index, old] = [this.#select.selectedIndex, this.#icons[this.#select.selectedIndex]];
    this.#form.hidden = icons.length === 0;
    byId("no-icons", HTMLElement).hidden = icons.length > 0;
    this.#icons = icons;
    this.#select.replaceChildren(...icons.map(({ name }) => new Option(name)));
    const same = icons.findIndex(({ name, label }) => name === old?.name && label === old.label);
    if (same < 0) {
      this.#choose(Math.max(0, Math.min(index, icons.length - 1)));
    } else {
      // What is being typed stays.
      this.#mark(same);
    }
    this.#studio.show(icons.map(({ name }) => ({ kind: "icon", name, on: true })));
  }

  /** @type {Mode["click"]} */
  click(event) {
    this.#chooseByBits(glass.bitsAt(event));
  }

  /** @type {Mode["activate"]} */
  activate(bit) {
    this.#chooseByBits([bit]);
  }

  /**
   * The icon with the fewest bits that has all of these.
   * @param {Bit[]} bits
   */
  #chooseByBits(bits) {
    const own = (/** @type {Labelled} */ { name }) => glass.bits.of(name);
    const fitting = this.#icons.filter(
      (icon) => bits.length > 0 && bits.every((bit) => own(icon).includes(bit)),
    );
    const icon = fitting.sort((a, b) => own(a).length - own(b).length)[0];
    if (icon) {
      this.#choose(this.#icons.indexOf(icon));
      this.#startTyping();
    }
  }

  /** @param {number} index */
  #choose(index) {
    this.#name.value = this.#icons[index]?.name ?? "";
    this.#label.value = this.#icons[index]?.label ?? "";
    this.#untouched = this.#label.value;
    this.#mark(index);
  }

  /** @param {number} index */
  #mark(index) {
    this.#select.selectedIndex = index;
    glass.markBits("wanted", glass.bits.of(this.#select.value));
  }

  #startTyping() {
    this.#name.focus();
    this.#name.select();
  }

  async #save() {
    const [index, icon, name] = [this.#select.selectedIndex, this.#select.value, this.#name.value.trim()];
    const label = this.#label.value === this.#untouched ? null : this.#label.value;
    if (await this.#studio.edit({ kind: "icon", icon, name, label })) {
      this.#choose((index + 1) % this.#icons.length);
      this.#startTyping();
    }
  }
}
