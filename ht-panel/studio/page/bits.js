// A panel's segments, by bit and by name.

export class Bits {
  /** @type {Map<Bit, Segment[]>} */
  #owners = new Map();
  /** @type {Map<string, Segment>} */
  #named;
  #panel;

  /** @param {Panel | null} panel */
  constructor(panel) {
    this.#panel = panel;
    this.#named = new Map(panel?.segments.map((segment) => [segment.name, segment]));
    for (const segment of panel?.drawn ?? []) {
      for (const bit of segment.bits) {
        this.#owners.set(bit, [...this.owners(bit), segment]);
      }
    }
  }

  /**
   * @param {Bit} bit
   * @returns {Segment[]}
   */
  owners(bit) {
    return this.#owners.get(bit) ?? [];
  }

  /**
   * The chip that drives a SEG, and that chip's own number for it.
   * @param {number} seg
   */
  onChip(seg) {
    const each = this.#panel?.segsPerChip ?? Infinity;
    return { chip: Math.floor(seg / each), seg: seg % each };
  }

  /**
   * @param {string} name
   * @returns {Bit[]}
   */
  of(name) {
    return this.#named.get(name)?.bits ?? [];
  }

  /**
   * Such as `SEG4 COM0 · main digit 4 a`, or `SEG36 COM0 (chip 1 SEG4) · icon bell`.
   * @param {Bit[]} bits
   * @returns {string}
   */
  describe(bits) {
    const owners = new Set(bits.flatMap((bit) => this.owners(bit)).map((segment) => segment.owner));
    const places = bits.map((bit) => this.#place(bit)).join(", ");
    return places && `${places} · ${[...owners].join(" + ") || "free"}`;
  }

  /** @param {Bit} bit */
  #place(bit) {
    const { seg, com } = coordinates(bit);
    const own = this.onChip(seg);
    return `SEG${seg} COM${com}${this.#panel?.chips === 1 ? "" : ` (chip ${own.chip} SEG${own.seg})`}`;
  }
}

/** @param {Bit} bit */
export function coordinates(bit) {
  const [seg = 0, com = 0] = bit.split(",").map(Number);
  return { seg, com };
}
