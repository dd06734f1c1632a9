// A panel's segments, by bit and by name.

export class Bits {
  /** @type {Map<Bit, Segment[]>} */
  #owners = new Map();
  /** @type {Map<string, Segment>} */
  #named;

  /** @param {Panel | null} panel */
  constructor(panel) {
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
   * @param {string} name
   * @returns {Bit[]}
   */
  of(name) {
    return this.#named.get(name)?.bits ?? [];
  }

  /**
   * Such as `SEG4 COM0 · main digit 4 a`.
   * @param {Bit[]} bits
   * @returns {string}
   */
  describe(bits) {
    const owners = new Set(bits.flatMap((bit) => this.owners(bit)).map((segment) => segment.owner));
    const places = bits.map((bit) => `SEG${bit.replace(",", " COM")}`).join(", ");
    return places && `${places} · ${[...owners].join(" + ") || "free"}`;
  }
}
