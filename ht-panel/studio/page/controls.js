// A control for each readout, field, set of words, bar, choice and icon.

import { byId, make } from "./dom.js";

/** @typedef {{input: HTMLInputElement | HTMLSelectElement, badge: HTMLElement}} Control */

export class Controls {
  #root = byId("controls", HTMLElement);
  /** @type {Map<string, Control>} */
  #controls = new Map();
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
   */
  build({ readouts, fields, words, bars, choices, icons }) {
    const source = JSON.stringify([readouts, fields, words, bars, choices, icons]);
    if (source === this.#source) {
      return;
    }
    this.#source = source;
    this.#controls.clear();
    this.#icons = new Map(icons.map((icon) => [icon.name, this.#icon(icon)]));
    this.#root.replaceChildren();
    this.#section("Readouts", readouts, ({ placeholder }) => textBox(placeholder));
    this.#section("Fields", fields, ({ digits }) => textBox(`${digits} character${digits === 1 ? "" : "s"}`));
    this.#section("Words", words, ({ options }) => select(options));
    this.#section("Bars", bars, ({ steps }) => make("input", { type: "range", max: `${steps}` }));
    this.#section("Choices", choices, ({ options }) => select(options));
    if (icons.length > 0) {
      const buttons = make("div", { className: "buttons" }, ...this.#icons.values());
      this.#root.append(make("h2", {}, "Icons"), buttons);
    }
  }

  /**
   * Makes them agree with the settings.
   * @param {Setting[]} settings
   */
  fill(settings) {
    const values = new Map(settings.flatMap((it) => (it.kind === "value" ? [[it.name, it.value]] : [])));
    for (const [name, { input }] of this.#controls) {
      const value = values.get(name) ?? (input.type === "range" ? "0" : "");
      if (input.value !== value) {
        input.value = value;
      }
    }
  }

  /**
   * Shows the `Fit` of each value, and which icons are lit.
   * @param {Setting[]} settings
   * @param {ShowResponse} shown
   * @param {(icon: string) => boolean} isLit
   */
  report(settings, shown, isLit) {
    for (const [name, { input, badge }] of this.#controls) {
      const result = shown.results[settings.findIndex((it) => it.kind === "value" && it.name === name)];
      const [tone, text] = !result
        ? ["", ""]
        : "error" in result
          ? ["error", result.error]
          : [result.fit === "Shown" ? "good" : "warning", `Fit::${result.fit}`];
      Object.assign(badge, { className: `badge ${tone}`, textContent: text });
      input.ariaInvalid = String(tone === "error");
    }
    for (const [name, button] of this.#icons) {
      button.ariaPressed = String(isLit(name));
    }
  }

  /**
   * Adds a row for each element, under a heading.
   * @template {{name: string}} T
   * @param {string} heading
   * @param {T[]} elements
   * @param {(element: T) => Control["input"]} makeInput
   */
  #section(heading, elements, makeInput) {
    if (elements.length > 0) {
      this.#root.append(make("h2", {}, heading), ...elements.map((it) => this.#row(it.name, makeInput(it))));
    }
  }

  /**
   * @param {string} name
   * @param {Control["input"]} input
   * @returns {HTMLElement}
   */
  #row(name, input) {
    const badge = make("span", { className: "badge", role: "status" });
    input.id = `control-${name}`;
    input.addEventListener("input", () => this.#setValue(name, input.value));
    this.#controls.set(name, { input, badge });
    const label = make("label", { htmlFor: input.id, title: name }, name);
    return make("div", { className: "row" }, label, input, badge);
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
 * @param {Labelled[]} options
 * @returns {HTMLSelectElement}
 */
function select(options) {
  const listed = options.map(({ name, label }) => new Option(label?.trim() || name, name));
  return make("select", {}, new Option("none", ""), ...listed);
}
