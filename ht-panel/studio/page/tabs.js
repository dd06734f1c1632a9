// The tabs of the modes. The tab `NAME-tab` shows the element `NAME`.

import { ARROWS } from "./arrows.js";
import { button, byId } from "./dom.js";
import { load, store } from "./storage.js";

/**
 * Calls `chosen` at once, with the mode from before a reload or else the first.
 * @param {[string, Mode][]} modes
 * @param {(mode: Mode) => void} chosen
 */
export function makeTabs(modes, chosen) {
  const tabs = modes.map(([id, mode]) => ({ id, mode, tab: button(`${id}-tab`, () => choose(id)) }));

  /** @param {string} wanted */
  function choose(wanted) {
    store("mode", wanted);
    for (const { id, mode, tab } of tabs) {
      Object.assign(tab, { ariaSelected: String(id === wanted), tabIndex: id === wanted ? 0 : -1 });
      byId(id, HTMLElement).hidden = id !== wanted;
      if (id === wanted) {
        chosen(mode);
      }
    }
  }

  for (const [index, { tab }] of tabs.entries()) {
    tab.addEventListener("keydown", (event) => {
      const next = tabs.at((index + (ARROWS.get(event.key)?.x ?? 0)) % tabs.length)?.tab;
      if (next !== tab) {
        event.preventDefault();
        next?.focus();
        next?.click();
      }
    });
  }
  (tabs.find(({ id }) => id === load("mode")) ?? tabs[0])?.tab.click();
}
