// Pointing at segments, which marks them on the glass and in the grid.

import { nearest } from "./arrows.js";
import { glass } from "./glass.js";

/** @import { Grid } from "./grid.js" */

/** @implements {Pointer} */
export class SegmentPointer {
  #grid;
  /** @type {Bit[]} */
  bits = [];

  /** @param {Grid} grid */
  constructor(grid) {
    this.#grid = grid;
  }

  /** @param {Bit[]} bits */
  point(bits) {
    this.bits = bits;
    glass.markBits("marked", bits);
    glass.describe(glass.bits.describe(bits));
    this.#grid.mark(bits);
  }

  /** @type {Pointer["follow"]} */
  follow(event) {
    this.point(event ? glass.bitsAt(event) : []);
  }

  /** @type {Pointer["step"]} */
  step(arrow) {
    const segments = glass.segments();
    const from =
      segments.find(({ bits }) => `${bits}` === `${this.bits}`) ??
      segments.find(({ bits }) => bits.some((bit) => this.bits.includes(bit)));
    const to = from
      ? nearest(from.centre, arrow, segments, ({ centre }) => centre)
      : segments.sort((a, b) => a.centre.x + a.centre.y - b.centre.x - b.centre.y)[0];
    if (to) {
      this.point(to.bits);
      glass.zoom.reveal(to.element);
    }
  }
}
