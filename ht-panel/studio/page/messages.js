// The layout's mistakes and warnings, and the studio's own refusals.

import { byId, make } from "./dom.js";

const NOTICE_MILLISECONDS = 8000;

const box = byId("messages", HTMLDetailsElement);
const notice = byId("notice", HTMLElement);
let noticeTimer = 0;

/**
 * @param {"good" | "warning" | "error"} tone
 * @param {string} textContent
 */
export function showHealth(tone, textContent) {
  Object.assign(byId("health", HTMLElement), { className: `badge ${tone}`, textContent });
}

/**
 * Mistakes unfold by themselves. Warnings do not, since a new drawing has one for each digit.
 * @param {PageModel} model
 */
export function showMessages({ messages, hasErrors, panel }) {
  const tone = hasErrors ? "error" : "warning";
  const count = messages.filter((message) => message.severity === tone).length;
  const isCut = messages.some((message) => message.severity === "note");
  const summary = `${count}${isCut ? "+" : ""} ${hasErrors ? "mistake" : "warning"}${count === 1 ? "" : "s"}`;
  if (hasErrors || box.className !== tone) {
    box.open = hasErrors;
  }
  Object.assign(box, { className: tone, hidden: count === 0 });
  byId("message-count", HTMLElement).textContent =
    hasErrors && panel ? `${summary}. The picture is the last good one.` : summary;
  const sorted = messages.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  byId("message-list", HTMLElement).replaceChildren(...sorted.map(({ text }) => make("pre", {}, text)));
  showHealth(count > 0 ? tone : "good", count > 0 ? summary : "No mistakes");
}

/**
 * @param {string} text An empty one takes the last away.
 * @param {"good" | "warning" | "error"} [tone]
 */
export function notify(text, tone = "error") {
  Object.assign(notice, { className: tone, textContent: text, hidden: text === "" });
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => Object.assign(notice, { hidden: true }), NOTICE_MILLISECONDS);
}
