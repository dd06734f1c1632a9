// A control for each readout, field, bar, choice and icon.

import { byId, make } from "./dom.js";

/** @typedef {{input: HTMLInputElement | HTMLSelectElement, badge: HTMLElement}} Row */

export class Controls {
  #root = byId("controls", HTMLElement);
  /** @type {Map<string, Row>} */
  #rows = new Map();
  /** @type {Map<string, HTMLButtonElement>} */
  #icons = new Map();
  /** What they were built from. */
  #source = "";
  #setValue;
  #switchIcon;

  /**
   * @param {(name: string, value: string) => void} setValue An empty value takes the setting back.
   * @param {(name: string) => void} switchIcon
   */
  constructor(setValue, switchIcon) {
    this.#setValue = setValue;
    this.#switchIcon = switchIcon;
  }

  /**
   * Leaves them alone, with the focus and the caret, if they are those of this panel.
   * @param {Panel} panel
   * @returns {void}
   */
  build({ readouts, fields, bars, choices, icons }) {
    const source = JSON.stringify([readouts, fields, bars, choices, icons]);
    if (source === this.#source) {
      return;
    }
    this.#source = source;
    this.#rows.clear();
    this.#icons = new Map(icons.map((icon) => [icon.name, this.#icon(icon)]));
    const select = (/** @type {Labelled[]} */ options) =>
      make(
        "select",
        {},
        new Option("none", ""),
        ...options.map((it) => new Option(it.label ?? it.name, it.name)),
      );
    this.#root.replaceChildren(
      ...section(
        "Readouts",
        readouts.map(({ name, hint }) => this.#row(name, textBox(hint))),
      ),
      ...section(
        "Fields",
        fields.map(({ name, digits }) =>
          this.#row(name, textBox(digits === 1 ? "1 character" : `${digits} characters`)),
        ),
      ),
      ...section(
        "Bars",
        bars.map(({ name, steps }) => this.#row(name, make("input", { type: "range", max: `${steps}` }))),
      ),
      ...section(
        "Choices",
        choices.map(({ name, options }) => this.#row(name, select(options))),
      ),
      ...section(
        "Icons",
        icons.length > 0 ? [make("div", { className: "buttons" }, ...this.#icons.values())] : [],
      ),
    );
  }

  /**
   * Makes them agree with the settings.
   * @param {Setting[]} settings
   * @returns {void}
   */
  fill(settings) {
    const values = new Map(settings.flatMap((it) => (it.kind === "value" ? [[it.name, it.value]] : [])));
    for (const [name, { input }] of this.#rows) {
      const value = values.get(name) ?? (input.type === "range" ? "0" : "");
      if (input.value !== value) {
        input.value = value;
      }
    }
  }

  /**
   * Shows the `Fit` of each value, and which icons are lit.
   * @param {Setting[]} settings
   * @param {Shown} shown
   * @param {(icon: string) => boolean} isLit
   * @returns {void}
   */
  report(settings, shown, isLit) {
    for (const [name, { input, badge }] of this.#rows) {
      const outcome = shown.outcomes[settings.findIndex((it) => it.kind === "value" && it.name === name)];
      const [tone, text] = !outcome
        ? ["", ""]
        : "error" in outcome
          ? ["error", outcome.error.replace(/^`.*?`: /, "")]
          : [outcome.fit === "Shown" ? "good" : "warning", `Fit::${outcome.fit}`];
      Object.assign(badge, { className: `badge ${tone}`, textContent: text });
      input.ariaInvalid = String(tone === "error");
    }
    for (const [name, button] of this.#icons) {
      button.ariaPressed = String(isLit(name));
    }
  }

  /**
   * @param {string} name
   * @param {Row["input"]} input
   * @returns {HTMLElement}
   */
  #row(name, input) {
    const badge = make("span", { className: "badge", role: "status" });
    input.id = `control-${name}`;
    input.addEventListener("input", () => this.#setValue(name, input.value));
    this.#rows.set(name, { input, badge });
    return make(
      "div",
      { className: "row" },
      make("label", { htmlFor: input.id, title: name }, name),
      input,
      badge,
    );
  }

  /**
   * @param {Labelled} icon
   * @returns {HTMLButtonElement}
   */
  #icon({ name, label }) {
    const title = label?.slice(0, 200) ?? "";
    return make("button", { type: "button", title, onclick: () => this.#switchIcon(name) }, name);
  }
}

/**
 * @param {string} placeholder
 * @returns {HTMLInputElement}
 */
function textBox(placeholder) {
  return make("input", { placeholder, autocomplete: "off", spellcheck: false });
}

/**
 * @param {string} heading
 * @param {HTMLElement[]} rows
 * @returns {HTMLElement[]}
 */
function section(heading, rows) {
  return rows.length > 0 ? [make("h2", {}, heading), ...rows] : [];
}
