// Names and labels that have been typed, and that the layout does not have yet.

import { byId, make } from "./dom.js";

/**
 * A `name` or a `label` of null is as the layout has it.
 * @typedef {{icon: string, name: string | null, label: string | null, isSent: boolean}} Draft
 */

export class Drafts {
  /** @type {Draft[]} */
  #drafts = [];

  constructor() {
    addEventListener("beforeunload", (event) => this.#drafts.length > 0 && event.preventDefault());
  }

  /**
   * @param {string} icon
   * @returns {Draft | undefined}
   */
  of(icon) {
    return this.#drafts.findLast((draft) => draft.icon === icon);
  }

  /**
   * One that is on its way to the server stays until the answer comes.
   * @param {string} icon
   * @param {string | null} name
   * @param {string | null} label
   */
  set(icon, name, label) {
    this.#drafts = this.#drafts.filter((draft) => draft.icon !== icon || draft.isSent);
    if (name !== null || label !== null) {
      this.#drafts.push({ icon, name, label, isSent: false });
    }
  }

  /** @param {Draft} draft */
  remove(draft) {
    this.#drafts = this.#drafts.filter((other) => other !== draft);
  }

  /** @param {(icon: string) => string} newName */
  follow(newName) {
    for (const draft of this.#drafts) {
      draft.icon = newName(draft.icon);
    }
  }

  /**
   * Lists those that are not in the form, and marks the tab if there are any at all.
   * @param {string | undefined} inForm
   * @param {(icon: string) => void} open
   * @param {(icon: string) => void} discard
   */
  show(inForm, open, discard) {
    const waiting = this.#drafts.filter((draft) => !draft.isSent);
    const item = (/** @type {Draft} */ { icon, name, label }) =>
      make(
        "li",
        {},
        make("span", {}, `${icon} → ${name ?? icon}${label === null ? "" : ` “${label}”`}`),
        make("button", { type: "button", onclick: () => open(icon) }, "Edit"),
        make("button", { type: "button", onclick: () => discard(icon) }, "Discard"),
      );
    const items = waiting.filter(({ icon }) => icon !== inForm).map(item);
    byId("draft-list", HTMLElement).replaceChildren(...items);
    byId("drafts", HTMLElement).hidden = items.length === 0;
    byId("name-tab", HTMLElement).classList.toggle("unsaved", waiting.length > 0);
  }
}
