// What to do next, in place of the glass of a layout that has only a controller.

import { coordinates } from "./bits.js";
import { byId } from "./dom.js";

/** @param {Panel | null} panel */
export function showNextSteps(panel) {
  // Not every chip has a SEG0.
  const { seg, com } = coordinates(panel?.bits[0] ?? "");
  byId("first-icon", HTMLElement).textContent = `[icons]\nbattery = [${seg}, ${com}]`;
  byId("bare", HTMLElement).hidden = panel?.segments.length !== 0;
}
