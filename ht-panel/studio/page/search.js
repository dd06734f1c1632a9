// Finds bits in the grid by their names, their owners or their SEG and COM.

import { byId } from "./dom.js";

/** @import { Bits } from "./bits.js" */
/** @import { Grid } from "./grid.js" */
/** @import { SegmentPointer } from "./pointer.js" */

export class Search {
  #box = byId("search", HTMLInputElement);
  #grid;
  #pointer;
  /** @type {{bit: Bit, text: string}[]} */
  #index = [];
  /** @type {Bit[]} */
  #found = [];
  #current = 0;

  /**
   * @param {Grid} grid
   * @param {SegmentPointer} pointer
   */
  constructor(grid, pointer) {
    this.#grid = grid;
    this.#pointer = pointer;
    this.#box.addEventListener("input", () => {
      this.#find();
      this.#go(0);
    });
    this.#box.addEventListener("keydown", (event) => {
      if (event.key === "Enter") {
        this.#go(this.#current + (event.shiftKey ? this.#found.length - 1 : 1));
      } else if (event.key === "ArrowDown") {
        event.preventDefault();
        grid.focus();
      }
    });
  }

  /**
   * @param {Panel} panel
   * @param {Bits} bits
   */
  update(panel, bits) {
    const words = (/** @type {Bit} */ bit) =>
      [bit, bits.describe([bit]), ...bits.owners(bit).map(({ name }) => name)].join(" ");
    this.#index = panel.bits.map((bit) => ({ bit, text: searchable(words(bit)) }));
    this.#find();
  }

  focus() {
    this.#box.focus();
    this.#box.select();
  }

  #find() {
    const words = searchable(this.#box.value).match(/\S+/g);
    const matching = this.#index.filter(({ text }) => words?.every((word) => text.includes(word)));
    this.#found = matching.map(({ bit }) => bit);
    this.#grid.highlight(this.#found);
    byId("found", HTMLElement).textContent = words ? `${matching.length} found` : "";
  }

  /** @param {number} index */
  #go(index) {
    this.#current = index % this.#found.length;
    const bit = this.#found[this.#current];
    this.#pointer.point(bit ? [bit] : []);
    if (bit) {
      this.#grid.reveal(bit);
    }
  }
}

/**
 * A number is whole and belongs to the word before it, so that `seg1` does not find SEG12, nor
 * `digit 2` COM2.
 * @param {string} text
 */
function searchable(text) {
  return text.toLowerCase().replace(/[\s.]*(\d+)/g, "<$1>");
}
