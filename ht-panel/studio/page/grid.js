// The grid of SEG by COM. It is one stop for the Tab key, and other keys move within it.

import { abbreviate } from "./abbreviate.js";
import { ARROWS } from "./arrows.js";
import { coordinates } from "./bits.js";
import { byId, make, moveClass } from "./dom.js";

/** @import { Bits } from "./bits.js" */

/** The characters that fit in a row, and how many of them one cell gets. */
const ROW_ROOM = 40;
const [LEAST_ROOM, MOST_ROOM] = [3, 16];

export class Grid {
  #table = byId("grid", HTMLTableElement);
  #scroller = byId("grid-scroller", HTMLElement);
  /** @type {Map<Bit, HTMLTableCellElement>} */
  #cells = new Map();
  /**
   * The bits of each SEG. A row that lacks a bit lacks its last.
   * @type {Bit[][]}
   */
  #rows = [];
  /** @type {Bit} */
  #tabStop = "";

  /**
   * @param {(bits: Bit[]) => void} point
   * @param {(bit: Bit) => void} activate
   */
  constructor(point, activate) {
    this.#table.role = "grid";
    const bitOf = (/** @type {Event} */ { target }) =>
      target instanceof HTMLElement && target.dataset.bit ? [target.dataset.bit] : [];
    // Not `pointerover`, which also comes when a key scrolls the grid under a mouse at rest.
    this.#table.addEventListener("pointermove", (event) => point(bitOf(event)));
    this.#table.addEventListener("pointerleave", () => point([]));
    this.#table.addEventListener("focusin", (event) => {
      this.#makeTabStop(bitOf(event)[0] ?? "");
      point(bitOf(event));
    });
    this.#table.addEventListener("click", (event) => bitOf(event).forEach(activate));
    this.#table.addEventListener("keydown", (event) => {
      const target = this.#target(event);
      if (target) {
        this.reveal(target);
        this.focus();
      } else if (event.key === "Enter" || event.key === " ") {
        bitOf(event).forEach(activate);
      } else {
        return;
      }
      event.preventDefault();
    });
  }

  /**
   * @param {Panel} panel
   * @param {Bits} bits
   */
  build(panel, bits) {
    const numbers = (/** @type {"seg" | "com"} */ axis) =>
      [...new Set(panel.bits.map((bit) => coordinates(bit)[axis]))].sort((a, b) => a - b);
    const [segs, coms] = [numbers("seg"), numbers("com")];
    const hadFocus = this.#table.contains(document.activeElement);
    const room = Math.max(LEAST_ROOM, Math.min(MOST_ROOM, Math.floor(ROW_ROOM / coms.length)));
    const short = abbreviate(
      panel.drawn.map(({ name }) => name),
      room,
    );
    this.#cells = new Map(panel.bits.map((bit) => [bit, cell(bit, bits, short)]));
    this.#rows = segs.map((seg) => coms.map((com) => `${seg},${com}`).filter((bit) => this.#cells.has(bit)));

    const heads = coms.map((com) => make("th", { scope: "col" }, coms.length > 8 ? `${com}` : `COM${com}`));
    const row = (/** @type {number} */ seg) => {
      const cells = coms.map((com) => this.#cells.get(`${seg},${com}`) ?? make("td", {}));
      return make("tr", {}, make("th", { scope: "row" }, `SEG${seg}`), ...cells);
    };
    const bodies = [...Array(panel.chips).keys()].map((chip) => {
      const own = segs.filter((seg) => bits.onChip(seg).chip === chip);
      const title = `Chip ${chip}: SEG${own[0]} to SEG${own.at(-1)}`;
      const heading = make("tr", {}, make("th", { scope: "rowgroup", colSpan: coms.length + 1 }, title));
      return make("tbody", {}, ...(panel.chips > 1 ? [heading] : []), ...own.map(row));
    });
    this.#table.replaceChildren(make("thead", {}, make("tr", {}, make("th", {}), ...heads)), ...bodies);
    // The fraction keeps a rounding error from wrapping a full line.
    this.#table.style.setProperty("--room", `${room + 0.1}ch`);
    this.#makeTabStop(this.#cells.has(this.#tabStop) ? this.#tabStop : (this.#rows[0]?.[0] ?? ""));
    if (hadFocus) {
      this.focus();
    }

    const used = panel.bits.filter((bit) => bits.owners(bit).length > 0).length;
    byId("usage", HTMLElement).textContent = `${used} of ${panel.bits.length} bits in use`;
  }

  /** @param {Bit[]} bits */
  light(bits) {
    const lit = new Set(bits);
    for (const [bit, cell] of this.#cells) {
      cell.classList.toggle("lit", lit.has(bit));
      cell.ariaSelected = String(lit.has(bit));
    }
  }

  /** @param {Bit[]} bits What is pointed at. */
  mark(bits) {
    const cells = this.#cellsOf(bits);
    moveClass(this.#table, "marked", cells);
    // Scrolling must not take a cell away from under the mouse.
    if (!this.#table.matches(":hover")) {
      cells[0]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }

  /** @param {Bit[]} bits What a search has found. */
  highlight(bits) {
    moveClass(this.#table, "found", this.#cellsOf(bits));
  }

  /**
   * Scrolls to the bit, and makes it the one that gets the focus.
   * @param {Bit} bit
   */
  reveal(bit) {
    this.#makeTabStop(bit);
    this.#cells.get(bit)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  focus() {
    this.#cells.get(this.#tabStop)?.focus();
  }

  /** @param {Bit[]} bits */
  #cellsOf(bits) {
    return bits.flatMap((bit) => this.#cells.get(bit) ?? []);
  }

  /** @param {Bit} stop */
  #makeTabStop(stop) {
    this.#tabStop = stop;
    for (const [bit, cell] of this.#cells) {
      cell.tabIndex = bit === stop ? 0 : -1;
    }
  }

  /**
   * The bit that a key leads to, if it is one that moves.
   * @param {KeyboardEvent} event
   * @returns {Bit | undefined}
   */
  #target({ key, ctrlKey, metaKey }) {
    const rowsInView = (this.#table.rows.length * this.#scroller.clientHeight) / this.#table.offsetHeight;
    // The heading takes a row, and one more stays in view.
    const page = Math.max(1, Math.floor(rowsInView) - 2);
    const far = ctrlKey || metaKey ? Infinity : 0;
    const moves = new Map([
      ...ARROWS,
      ["Home", { x: -Infinity, y: -far }],
      ["End", { x: Infinity, y: far }],
      ["PageUp", { x: 0, y: -page }],
      ["PageDown", { x: 0, y: page }],
    ]);
    const move = moves.get(key);
    const y = this.#rows.findIndex((row) => row.includes(this.#tabStop));
    const x = this.#rows[y]?.indexOf(this.#tabStop) ?? 0;
    return move && clamped(clamped(this.#rows, y + move.y) ?? [], x + move.x);
  }
}

/**
 * @template T
 * @param {T[]} items
 * @param {number} index
 * @returns {T | undefined}
 */
function clamped(items, index) {
  return items[Math.max(0, Math.min(index, items.length - 1))];
}

/**
 * @param {Bit} bit
 * @param {Bits} bits
 * @param {Map<string, string>} short The short form of each name.
 * @returns {HTMLTableCellElement}
 */
function cell(bit, bits, short) {
  const names = bits.owners(bit).map(({ name }) => short.get(name));
  const className = ["free", ""][names.length] ?? "shared";
  const made = make("td", { className, ariaLabel: bits.describe([bit]) }, names.join("\n"));
  made.dataset.bit = bit;
  return made;
}
