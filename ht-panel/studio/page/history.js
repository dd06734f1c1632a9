// Undo, and the offer to restore the edits that an editor's save has taken back.

import { button, byId, counted, make } from "./dom.js";
import { notify } from "./messages.js";

/** @import { Files } from "./files.js" */

export class EditHistory {
  #files;
  #undo = button("undo", () => this.#takeBack());

  /** @param {Files} files */
  constructor(files) {
    this.#files = files;
    button("restore", () => files.settleLost("restore"));
    button("dismiss", () => files.settleLost("dismiss"));
    addEventListener("keydown", (event) => {
      const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
      if (isUndo && !this.#undo.hidden && !hasTyping(event.target)) {
        event.preventDefault();
        // The button is still disabled while the first edit is on its way.
        this.#takeBack();
      }
    });
  }

  /**
   * @param {PageModel} model
   * @param {Mode} mode
   */
  update({ undoable, lost }, mode) {
    const title = undoable ? `Undo: ${undoable} (Ctrl+Z)` : "";
    Object.assign(this.#undo, { hidden: !mode.edits, disabled: !undoable, title });
    byId("lost", HTMLElement).hidden = lost.length === 0;
    byId("lost-count", HTMLElement).textContent = counted(lost.length, "edit");
    byId("lost-list", HTMLElement).replaceChildren(...lost.map((edit) => make("li", {}, edit)));
  }

  async #takeBack() {
    const edit = await this.#files.undo();
    if (edit) {
      notify(`Undone: ${edit}.`, "good");
    }
  }
}

/**
 * Whether Ctrl+Z there is for the text. A box's default value is what the layout has.
 * @param {EventTarget | null} target
 */
function hasTyping(target) {
  return (
    target instanceof HTMLInputElement && (target.type === "search" || target.value !== target.defaultValue)
  );
}
