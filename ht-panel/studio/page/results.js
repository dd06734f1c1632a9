// The Rust to copy, and the bytes that were sent.

import { button, byId, isPressed, toggle } from "./dom.js";

const rust = byId("rust", HTMLElement);
const copy = button("copy", copyRust);
const startUp = toggle("start-up", () => showResults(last));
/** @type {ShowResponse | null} */
let last = null;

/** @param {ShowResponse | null} shown */
export function showResults(shown) {
  last = shown;
  const wire = isPressed(startUp) ? shown?.startUp : shown?.change;
  byId("wire", HTMLElement).textContent = wire ?? "The backend of a custom chip is in your firmware.";
  rust.textContent = shown?.rust ?? "";
  Object.assign(copy, { textContent: "Copy", disabled: !shown?.rust });
}

/** Where the browser withholds the clipboard, the text is selected for Ctrl+C. */
async function copyRust() {
  try {
    await navigator.clipboard.writeText(last?.rust ?? "");
    copy.textContent = "Copied";
  } catch {
    getSelection()?.selectAllChildren(rust);
  }
}
