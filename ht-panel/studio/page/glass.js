// The picture of the glass, and what is where on it.

import { Bits } from "./bits.js";
import { button, byId, moveClass, parseSvg } from "./dom.js";
import { centre, Zoom } from "./zoom.js";

/** Points around the mouse, in pixels, so that a thin line is easy to hit. */
const AROUND = [-4, 0, 4].flatMap((x) => [-4, 0, 4].map((y) => ({ x, y })));

const STEP = 1.4;

class GlassView {
  frame = byId("glass", HTMLElement);
  zoom = new Zoom(this.frame);
  bits = new Bits(null);
  /** @type {Map<Element, Bit[]>} */
  #segments = new Map();
  /** @type {Map<string, () => Element[]>} */
  #marks = new Map();

  constructor() {
    this.frame.tabIndex = 0;
    const keys = new Map([
      ["+", button("zoom-in", () => this.zoom.by(STEP))],
      ["-", button("zoom-out", () => this.zoom.by(1 / STEP))],
      ["0", button("zoom-all", () => this.zoom.reset())],
    ]);
    button("zoom-segments", () => this.zoom.onto([...this.#segments.keys()]));
    this.frame.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey) {
        keys.get(event.key === "=" ? "+" : event.key)?.click();
      }
    });
  }

  /** @param {string} text */
  draw(text) {
    const svg = parseSvg(text);
    this.zoom.adopt(svg);
    this.frame.replaceChildren(svg);
    this.#segments.clear();
    for (const group of svg.querySelectorAll("g")) {
      const { seg, com } = group.dataset;
      const bits = seg ? [`${seg},${com}`] : this.bits.of(group.getAttribute("inkscape:label") ?? "");
      if (bits.length > 0) {
        this.#segments.set(group, bits);
      }
    }
    for (const [name, find] of this.#marks) {
      moveClass(this.frame, name, find());
    }
  }

  /**
   * Puts a text above the picture, to say what is pointed at.
   * @param {string} text
   */
  describe(text) {
    const pointed = byId("pointed", HTMLElement);
    // A screen reader would repeat it for each move of the mouse.
    if (pointed.textContent !== text) {
      pointed.textContent = text;
    }
  }

  /** Each segment that paints something, with the centre of its first shape in the window. */
  segments() {
    const seen = new Set();
    return [...this.#segments].flatMap(([element, bits]) => {
      const box = element.getBoundingClientRect();
      const isNew = box.width + box.height > 0 && !seen.has(`${bits}`) && seen.add(`${bits}`);
      return isNew ? [{ element, bits, centre: centre(box) }] : [];
    });
  }

  /**
   * Colours the segments that have any of these bits.
   * @param {"marked" | "wanted"} name
   * @param {Bit[]} bits
   */
  markBits(name, bits) {
    const has = (/** @type {[Element, Bit[]]} */ [, own]) => own.some((bit) => bits.includes(bit));
    this.#mark(name, () => [...this.#segments].filter(has).map(([element]) => element));
  }

  /** @param {number | null} shape */
  markShape(shape) {
    this.#mark("picked", () => this.elementsOf(shape));
  }

  /**
   * @param {number | null} shape
   * @returns {Element[]}
   */
  elementsOf(shape) {
    return [...this.frame.querySelectorAll(`[data-shape="${shape}"]`)];
  }

  /**
   * The bits of the segment that an element is part of.
   * @param {Element | null} element
   * @returns {Bit[]}
   */
  bitsOf(element) {
    return element ? (this.#segments.get(element) ?? this.bitsOf(element.parentElement)) : [];
  }

  /**
   * The bits of the segment at the mouse, or else beside it.
   * @param {MouseEvent} mouse
   * @returns {Bit[]}
   */
  bitsAt(mouse) {
    const { exact, near } = this.elementsAt(mouse);
    const isSegment = (/** @type {Element} */ element) => this.bitsOf(element).length > 0;
    return this.bitsOf(smallest(exact.filter(isSegment)) ?? smallest(near.filter(isSegment)));
  }

  /**
   * All that is painted there, also under a reflection or a frame.
   * @param {MouseEvent} mouse
   * @returns {{exact: Element[], near: Element[]}}
   */
  elementsAt(mouse) {
    const at = (/** @type {{x: number, y: number}} */ { x, y }) =>
      document.elementsFromPoint(mouse.x + x, mouse.y + y).filter((element) => element.matches("#glass g *"));
    return { exact: at({ x: 0, y: 0 }), near: AROUND.flatMap(at) };
  }

  /**
   * The mark is kept on later pictures.
   * @param {string} name
   * @param {() => Element[]} find
   */
  #mark(name, find) {
    this.#marks.set(name, find);
    moveClass(this.frame, name, find());
  }
}

export const glass = new GlassView();

/**
 * @param {Element} element
 * @returns {number}
 */
export function area(element) {
  const { width, height } = element.getBoundingClientRect();
  return width * height;
}

/**
 * @param {Element[]} elements
 * @returns {Element | null}
 */
export function smallest(elements) {
  return elements.toSorted((first, second) => area(first) - area(second))[0] ?? null;
}
