// The mode in which the author points out the shape of each segment.

import * as api from "./api.js";
import { ARROWS, button, byId, isPressed, make, parseSvg, toggle } from "./dom.js";
import { glass } from "./glass.js";
import { notify } from "./messages.js";
import { lineage, shapeAt, shapeToward, unit } from "./picking.js";

const DOUBLE_MILLISECONDS = 500;

/** @implements {Mode} */
export class Binding {
  #studio;
  #select = byId("step", HTMLSelectElement);
  #skip = button("skip", () => this.#advance());
  #groups = toggle("groups", () => this.#point(this.#pointed));
  /** @type {Artwork} */
  #artwork = { shapes: [], unbound: [] };
  /** @type {Segment[]} */
  #segments = [];
  /** The name of the segment that a click binds, or an empty one. */
  #step = "";
  /** @type {number | null} */
  #pointed = null;
  /** @type {{shape: number | null, time: number}} */
  #clicked = { shape: null, time: 0 };
  /** The last click that is still being written. Each waits for the one before, to know its step. */
  #writing = Promise.resolve();

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    this.#select.addEventListener("change", () => this.#goTo(this.#select.value));
  }

  /** @type {Mode["update"]} */
  update({ artwork }, panel) {
    byId("binder", HTMLElement).hidden = !artwork;
    byId("no-drawing", HTMLElement).hidden = Boolean(artwork);
    const earlier = new Set(this.#artwork.unbound);
    this.#artwork = artwork ?? { shapes: [], unbound: [] };
    this.#segments = panel.drawn;

    const unbound = new Set(this.#artwork.unbound);
    const option = (/** @type {Segment} */ { name }) =>
      new Option(unbound.has(name) ? name : `${name} ✓`, name);
    this.#select.replaceChildren(new Option("", ""), ...panel.drawn.map(option));
    const [all, done] = [panel.drawn.length, panel.drawn.length - unbound.size];
    Object.assign(byId("progress", HTMLProgressElement), { max: all, value: done });
    byId("remaining", HTMLElement).textContent = `${done} of ${all} segments have a shape`;

    // A segment that has just lost its shape, as by undo, is the one to ask for.
    const lost = this.#artwork.unbound.find((name) => !earlier.has(name));
    const current = panel.drawn.find(({ name }) => name === this.#step)?.name;
    this.#goTo(lost ?? current ?? this.#artwork.unbound[0] ?? "");
    this.#studio.show([]).then((shown) => shown && this.#point(this.#pointed));
  }

  /** @type {Required<Mode>["move"]} */
  move(event) {
    this.#point(event && shapeAt(this.#artwork.shapes, event));
  }

  /** @type {Mode["click"]} */
  click(event) {
    this.move(event);
    // The second half of a double click would give the same shape to the next segment.
    const isDouble =
      this.#clicked.shape === this.#picked && event.timeStamp - this.#clicked.time < DOUBLE_MILLISECONDS;
    this.#clicked = { shape: this.#picked, time: event.timeStamp };
    if (!isDouble) {
      this.#bind(event.shiftKey);
    }
  }

  /** @type {Mode["activate"]} */
  activate(bit) {
    this.#goTo(glass.bits.owners(bit)[0]?.name ?? this.#step);
  }

  /** @type {Required<Mode>["press"]} */
  press(event) {
    const [step, isOnGlass] = [ARROWS.get(event.key), event.target === glass.frame];
    const control = { s: this.#skip, g: this.#groups }[event.key];
    if (step && isOnGlass) {
      this.#point(shapeToward(this.#artwork.shapes, this.#pointed, step));
      for (const element of glass.elementsOf(this.#pointed)) {
        glass.zoom.reveal(element);
      }
    } else if (event.key === "Enter" && isOnGlass) {
      this.#bind(event.shiftKey);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      this.#unbind();
    } else if (control) {
      control.click();
    } else {
      return false;
    }
    return true;
  }

  /** @returns {number | null} */
  get #picked() {
    return this.#pointed === null ? null : unit(this.#artwork.shapes, this.#pointed, isPressed(this.#groups));
  }

  /** @param {number | null} shape */
  #point(shape) {
    this.#pointed = shape;
    const key = this.#artwork.shapes[this.#picked ?? -1]?.key;
    const owner = this.#ownerOf(shape);
    glass.markShape(this.#picked);
    this.#studio.describe(key ? `${key} · ${owner || "not bound"}` : "");
  }

  /**
   * What a shape is bound to, in words, or an empty text.
   * @param {number | null} shape
   * @returns {string}
   */
  #ownerOf(shape) {
    return glass.bits.describe(glass.bitsOf(glass.elementsOf(shape)[0] ?? null));
  }

  /** @param {boolean} stays */
  #bind(stays) {
    const shape = this.#picked;
    const owner = this.#ownerOf(shape);
    this.#writing = this.#writing.then(async () => {
      const segment = this.#step;
      if (shape !== null && segment && (await this.#studio.edit({ kind: "bind", shape, segment }))) {
        notify(owner && `That shape was ${owner}. Undo gives it back.`);
        this.#goTo(segment);
        if (!stays) {
          this.#advance();
        }
      } else {
        this.#clicked.shape = null;
      }
    });
  }

  #unbind() {
    const { shapes } = this.#artwork;
    const shape = lineage(shapes, this.#pointed).find((index) => shapes[index]?.isListed) ?? this.#pointed;
    if (shape !== null) {
      this.#studio.edit({ kind: "unbind", shape });
    }
  }

  /** Goes to the next segment that lacks a shape, and round to the first after the last. */
  #advance() {
    const { unbound } = this.#artwork;
    const later = this.#segments.slice(this.#segments.findIndex(({ name }) => name === this.#step) + 1);
    this.#goTo(later.find(({ name }) => unbound.includes(name))?.name ?? unbound[0] ?? "");
  }

  /** @param {string} name */
  async #goTo(name) {
    [this.#step, this.#select.value] = [name, name];
    const bits = glass.bits.of(name);
    const idle = this.#artwork.unbound.length > 0 ? "Choose a segment." : "Every segment has a shape.";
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
