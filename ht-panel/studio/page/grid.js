// The grid of SEG by COM. It is one stop for the Tab key, and the arrows move within it.

import { ARROWS, byId, make, moveClass } from "./dom.js";

/** @import { Bits } from "./bits.js" */

/** The width of all the columns together, in pixels, unless that makes them too narrow to hit. */
const WIDTH = 290;
const NARROWEST = 18;

export class Grid {
  #table = byId("grid", HTMLTableElement);
  /** @type {Map<Bit, HTMLTableCellElement>} */
  #cells = new Map();

  /**
   * @param {(bits: Bit[]) => void} point
   * @param {(bit: Bit) => void} activate
   */
  constructor(point, activate) {
    this.#table.role = "grid";
    const bitOf = (/** @type {Event} */ { target }) =>
      target instanceof HTMLElement && target.dataset.bit ? [target.dataset.bit] : [];
    this.#table.addEventListener("pointerover", (event) => point(bitOf(event)));
    this.#table.addEventListener("pointerleave", () => point([]));
    this.#table.addEventListener("focusin", (event) => {
      this.#makeTabStop(bitOf(event)[0]);
      point(bitOf(event));
    });
    this.#table.addEventListener("click", (event) => bitOf(event).forEach(activate));
    this.#table.addEventListener("keydown", (event) => {
      const step = ARROWS.get(event.key);
      if (step && event.target instanceof HTMLTableCellElement) {
        this.#neighbour(event.target, step)?.focus();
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
    const numbers = (/** @type {number} */ place) =>
      [...new Set(panel.bits.map((bit) => Number(bit.split(",")[place])))].sort((a, b) => a - b);
    const [segs, coms] = [numbers(0), numbers(1)];
    const focused = [...this.#cells].find(([, cell]) => cell === document.activeElement)?.[0];
    this.#cells = new Map(panel.bits.map((bit) => [bit, cell(bit, bits, coms.length > 4)]));

    const heads = coms.map((com) => make("th", { scope: "col" }, coms.length > 8 ? `${com}` : `COM${com}`));
    const row = (/** @type {number} */ seg) => {
      const cells = coms.map((com) => this.#cells.get(`${seg},${com}`) ?? make("td", {}));
      return make("tr", {}, make("th", { scope: "row" }, `SEG${seg}`), ...cells);
    };
    const head = make("thead", {}, make("tr", {}, make("th", {}), ...heads));
    this.#table.replaceChildren(head, make("tbody", {}, ...segs.map(row)));
    this.#table.style.setProperty("--cell", `${Math.max(NARROWEST, Math.min(96, WIDTH / coms.length))}px`);
    this.#makeTabStop(panel.bits[0]);
    this.#cells.get(focused ?? "")?.focus();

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

  /** @param {Bit[]} bits */
  mark(bits) {
    const cells = bits.flatMap((bit) => this.#cells.get(bit) ?? []);
    moveClass(this.#table, "marked", cells);
    // Scrolling must not take a cell, or the glass, away from under the pointer.
    if (!this.#table.matches(":hover") && this.#table.getBoundingClientRect().top < innerHeight / 2) {
      cells[0]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }

  /** @param {Bit | undefined} stop */
  #makeTabStop(stop) {
    for (const [bit, cell] of this.#cells) {
      cell.tabIndex = bit === stop ? 0 : -1;
    }
  }

  /**
   * @param {HTMLTableCellElement} cell
   * @param {{x: number, y: number}} step
   * @returns {HTMLTableCellElement | undefined}
   */
  #neighbour(cell, { x, y }) {
    return this.#table.rows[(cell.closest("tr")?.rowIndex ?? 0) + y]?.cells[cell.cellIndex + x];
  }
}

/**
 * @param {Bit} bit
 * @param {Bits} bits
 * @param {boolean} isNarrow Whether there is no room for the name of the field.
 * @returns {HTMLTableCellElement}
 */
function cell(bit, bits, isNarrow) {
  const names = bits.owners(bit).map(({ name }) => (isNarrow ? name.replace(/^[^.]*\.(?=.*\.)/, "") : name));
  const className = ["free", ""][names.length] ?? "shared";
  const made = make("td", { className, ariaLabel: bits.describe([bit]) }, names.join(" + "));
  made.dataset.bit = bit;
  return made;
}
