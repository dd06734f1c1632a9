// The mode in which the author points out the shape of each segment.

import * as api from "./api.js";
import { Cropping } from "./cropping.js";
import { button, byId, make, parseSvg } from "./dom.js";
import { glass } from "./glass.js";
import { notify } from "./messages.js";
import { ShapePointer } from "./picking.js";

const DOUBLE_MILLISECONDS = 500;

/** @implements {Mode} */
export class Binding {
  edits = true;
  /** @type {Pointer | null} */
  pointer = null;
  #studio;
  #cropping;
  #select = byId("step", HTMLSelectElement);
  #skip = button("skip", () => this.#advance());
  #shapes = new ShapePointer();
  /** @type {Segment[]} */
  #segments = [];
  /** The name of the segment that a click binds, or an empty one. */
  #step = "";
  /** @type {{shape: number | null, time: number}} */
  #clicked = { shape: null, time: 0 };
  /** The last click that is still being written. Each waits for the one before, to know its step. */
  #writing = Promise.resolve();

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    this.#cropping = new Cropping(studio);
    button("bind-digits", () => this.#bindDigits());
    this.#select.addEventListener("change", () => this.#goTo(this.#select.value));
  }

  /** @type {Mode["update"]} */
  update({ artwork }, panel) {
    byId("binder", HTMLElement).hidden = !artwork;
    byId("no-drawing", HTMLElement).hidden = Boolean(artwork);
    this.#cropping.update(artwork);
    const earlier = new Set(this.#unbound);
    this.#shapes.artwork = artwork ?? { shapes: [], unbound: [], cropped: false };
    this.pointer = artwork ? this.#shapes : null;
    this.#segments = panel.drawn;

    const unbound = new Set(this.#unbound);
    const option = (/** @type {Segment} */ { name }) =>
      new Option(unbound.has(name) ? name : `${name} ✓`, name);
    this.#select.replaceChildren(new Option("", ""), ...panel.drawn.map(option));
    const [all, done] = [panel.drawn.length, panel.drawn.length - unbound.size];
    Object.assign(byId("progress", HTMLProgressElement), { max: all, value: done });
    byId("remaining", HTMLElement).textContent = `${done} of ${all} segments have a shape`;

    // A segment that has just lost its shape, as by undo, is the one to ask for.
    const lost = this.#unbound.find((name) => !earlier.has(name));
    const current = panel.drawn.find(({ name }) => name === this.#step)?.name;
    this.#goTo(lost ?? current ?? this.#unbound[0] ?? "");
    this.#studio.show([]).then((shown) => shown && this.pointer && this.#shapes.mark());
  }

  /** @type {Mode["click"]} */
  click(_bits, { shiftKey, timeStamp }) {
    const { picked, pointed } = this.#shapes;
    // The second half of a double click or a double Enter would give the same shape to the next segment.
    const isDouble = this.#clicked.shape === pointed && timeStamp - this.#clicked.time < DOUBLE_MILLISECONDS;
    this.#clicked = { shape: pointed, time: timeStamp };
    if (picked && !isDouble && !this.#cropping.isArmed) {
      this.#writing = this.#writing.then(() => this.#bind(picked, shiftKey));
    }
  }

  /** @type {Mode["activate"]} */
  activate(bit) {
    this.#goTo(glass.bits.owners(bit)[0]?.name ?? this.#step);
  }

  /** @type {Required<Mode>["press"]} */
  press(event) {
    const control = { s: this.#skip, g: this.#shapes.groups }[event.key.toLowerCase()];
    const { entry } = this.#shapes;
    if (entry && (event.key === "Delete" || event.key === "Backspace")) {
      this.#studio.edit({ kind: "unbind", shape: entry });
    } else if (event.key === "Escape" && this.#cropping.isArmed) {
      this.#cropping.stop();
    } else if (control) {
      control.click();
    } else {
      return false;
    }
    return true;
  }

  leave() {
    this.#cropping.stop();
  }

  get #unbound() {
    return this.#shapes.artwork.unbound;
  }

  /**
   * @param {{key: string, owner: string, refusal?: string}} picked
   * @param {boolean} stays
   */
  async #bind({ key, owner, refusal }, stays) {
    const segment = this.#step;
    if (!segment || !(await this.#studio.edit({ kind: "bind", shape: key, segment }))) {
      this.#clicked.shape = null;
      return;
    }
    const notes = [
      owner && `That shape was ${owner}. Undo gives it back.`,
      refusal && `Only that shape was bound, since its group ${refusal}.`,
    ];
    notify(notes.filter(Boolean).join(" "), "warning");
    this.#goTo(segment);
    if (!stays) {
      this.#advance();
    }
  }

  async #bindDigits() {
    const before = this.#unbound.length;
    if (await this.#studio.edit({ kind: "bindDigits" })) {
      const left = this.#unbound.length;
      notify(`Bound ${before - left} of the ${before} segments that had no shape.`, "warning");
      this.#goTo(this.#unbound[0] ?? "");
    }
  }

  /** Goes to the next segment that lacks a shape, and round to the first after the last. */
  #advance() {
    const unbound = this.#unbound;
    const later = this.#segments.slice(this.#segments.findIndex(({ name }) => name === this.#step) + 1);
    this.#goTo(later.find(({ name }) => unbound.includes(name))?.name ?? unbound[0] ?? "");
  }

  /** @param {string} name */
  async #goTo(name) {
    [this.#step, this.#select.value] = [name, name];
    this.#shapes.segment = this.#segments.find((segment) => segment.name === name);
    const bits = glass.bits.of(name);
    const idle = this.#unbound.length > 0 ? "Choose a segment." : "Every segment has a shape.";
    byId("prompt", HTMLElement).replaceChildren(
      ...(name ? ["Click the shape of ", make("code", {}, name)] : [idle]),
    );
    glass.markBits("wanted", bits);

    const lit = bits.map((bit) => /** @type {Setting} */ ({ kind: "bit", name: bit, on: true }));
    const schematic = await api.show({ settings: lit, before: [], schematic: true }).catch(() => null);
    if (schematic && this.#step === name) {
      byId("hint", HTMLElement).replaceChildren(parseSvg(schematic.svg));
    }
  }
}
