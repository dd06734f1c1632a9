// Choosing the part of a drawing that is the glass.

import { button, byId, isPressed, toggle } from "./dom.js";
import { glass } from "./glass.js";
import { notify } from "./messages.js";

export class Cropping {
  #studio;
  #crop = toggle("crop", () => this.#arm());
  #whole = button("uncrop", () => this.#studio.edit({ kind: "crop", area: null }));
  #box = byId("crop-box", HTMLElement);

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
  }

  /** Whether the next drag crops, so that a click must not bind. */
  get isArmed() {
    return isPressed(this.#crop);
  }

  /** @param {Artwork | null | undefined} artwork */
  update(artwork) {
    this.#whole.hidden = !artwork?.cropped;
  }

  stop() {
    this.#crop.ariaPressed = "false";
    this.#arm();
  }

  #arm() {
    this.#box.hidden = true;
    glass.zoom.selector = this.isArmed ? this : null;
    if (this.isArmed) {
      notify("Drag a box around the glass. Escape gives it up.", "warning");
    }
  }

  /** @type {Selector["stretch"]} */
  stretch({ x, y, width, height }) {
    Object.assign(this.#box.style, {
      left: `${x}px`,
      top: `${y}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
    this.#box.hidden = false;
  }

  /** @type {Selector["select"]} */
  select({ x, y, width, height }) {
    this.stop();
    this.#studio.edit({ kind: "crop", area: [x, y, width, height] });
  }
}
