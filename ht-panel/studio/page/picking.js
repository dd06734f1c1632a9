// Pointing at a drawing's shapes.

import { nearest } from "./arrows.js";
import { isPressed, toggle } from "./dom.js";
import { area, glass, smallest } from "./glass.js";
import { leaves, lineage, pick } from "./groups.js";

/** A shape that is so many times as large as one beside the mouse is that one's background. */
const BACKGROUND = 30;

/** @implements {Pointer} */
export class ShapePointer {
  groups = toggle("groups", () => this.mark());
  /** @type {Artwork} */
  artwork = { shapes: [], unbound: [], cropped: false };
  /**
   * What the shape is wanted for.
   * @type {Segment | undefined}
   */
  segment;
  /**
   * The shape itself, whatever group a click would take for it.
   * @type {number | null}
   */
  pointed = null;

  /** @type {Pointer["follow"]} */
  follow(event) {
    this.pointed = event && this.#shapeAt(event);
    this.mark();
  }

  /** @type {Pointer["step"]} */
  step(arrow) {
    this.pointed = this.#shapeToward(arrow);
    this.mark();
    for (const element of glass.elementsOf(this.pointed)) {
      glass.zoom.reveal(element);
    }
  }

  /** What a click would bind. Its `owner` is what it is bound to, in words, or an empty text. */
  get picked() {
    if (this.pointed === null) {
      return null;
    }
    const { shapes } = this.artwork;
    const { shape, refusal } = pick(this.artwork, this.pointed, this.segment, isPressed(this.groups));
    const bits = lineage(shapes, this.pointed).map((index) => shapes[index]?.bits ?? []);
    const [key, owner] = [shapes[shape]?.key, glass.bits.describe(bits.find((it) => it.length > 0) ?? [])];
    return key ? { shape, key, owner, refusal } : null;
  }

  /** The key of the entry of `shapes` that binds the shape, or else the shape's own. */
  get entry() {
    const line = lineage(this.artwork.shapes, this.pointed).map((index) => this.artwork.shapes[index]);
    return line.find((shape) => shape?.entry)?.entry ?? line[0]?.key;
  }

  mark() {
    const { picked } = this;
    const parts = [
      picked?.key,
      picked?.owner || "not bound",
      picked?.refusal && `its group ${picked.refusal}`,
    ];
    glass.markShape(picked?.shape ?? null);
    glass.describe(picked ? parts.filter(Boolean).join(" · ") : "");
  }

  /**
   * The smallest shape there.
   * @param {MouseEvent} mouse
   * @returns {number | null}
   */
  #shapeAt(mouse) {
    const indexOf = (/** @type {Element} */ element) =>
      Number(element.closest("[data-shape]")?.getAttribute("data-shape"));
    const canBind = (/** @type {Element} */ element) => Boolean(this.artwork.shapes[indexOf(element)]?.key);
    const found = glass.elementsAt(mouse);
    const [exact, near] = [smallest(found.exact.filter(canBind)), smallest(found.near.filter(canBind))];
    const best = exact && near && area(exact) < BACKGROUND * area(near) ? exact : near;
    return best && indexOf(best);
  }

  /**
   * With no shape to start from, it is the last one painted.
   * @param {{x: number, y: number}} arrow
   * @returns {number | null}
   */
  #shapeToward(arrow) {
    const [{ shapes }, from] = [this.artwork, this.pointed];
    if (from === null) {
      return leaves(shapes).at(-1) ?? null;
    }
    const centre = (/** @type {number} */ index) => {
      const [x, y, width, height] = shapes[index]?.bounds ?? [0, 0, 0, 0];
      return { x: x + width / 2, y: y + height / 2 };
    };
    const own = pick(this.artwork, from, this.segment, false).shape;
    const others = leaves(shapes).filter((index) => !lineage(shapes, index).includes(own));
    return nearest(centre(from), arrow, others, centre) ?? from;
  }
}
