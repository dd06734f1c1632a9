// The Rust to copy, and the bytes that were sent.

import { button, byId, isPressed, toggle } from "./dom.js";

export class Results {
  #rust = byId("rust", HTMLElement);
  #copy = button("copy", () => this.#copyRust());
  #startUp = toggle("start-up", () => this.#draw());
  /** @type {ShowResponse | null} */
  #shown = null;

  /**
   * @param {ShowResponse} shown
   * @returns {void}
   */
  show(shown) {
    this.#shown = shown;
    this.#draw();
  }

  /** @returns {void} */
  #draw() {
    const wire = isPressed(this.#startUp) ? this.#shown?.startUp : this.#shown?.change;
    byId("wire", HTMLElement).textContent = wire ?? "The backend of a custom chip is in your firmware.";
    this.#rust.textContent = this.#shown?.rust ?? "";
    Object.assign(this.#copy, { textContent: "Copy", disabled: !this.#shown?.rust });
  }

  /**
   * Where the browser withholds the clipboard, the text is selected for Ctrl+C.
   * @returns {Promise<void>}
   */
  async #copyRust() {
    try {
      await navigator.clipboard.writeText(this.#shown?.rust ?? "");
      this.#copy.textContent = "Copied";
    } catch {
      getSelection()?.selectAllChildren(this.#rust);
    }
  }
}
