// A control for each readout, field, set of words, bar, choice and icon.

import { byId, counted, make } from "./dom.js";

/** The entry of a list that makes no call. No name has a space, so none is taken for it. */
const NOT_SET = "not set";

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
   * @param {(name: string, value: string | null) => void} setValue Null takes the setting back.
   * @param {(name: string) => void} switchIcon
   */
  constructor(setValue, switchIcon) {
    this.#setValue = setValue;
    this.#switchIcon = switchIcon;
  }

  /**
   * The focus and the caret stay in their control, so that a save does not interrupt typing.
   * @param {Panel} panel
   * @param {Setting[]} settings
   */
  build({ readouts, fields, words, bars, choices, icons }, settings) {
    const source = JSON.stringify([readouts, fields, words, bars, choices, icons]);
    if (source === this.#source) {
      return;
    }
    this.#source = source;
    const focused = document.activeElement;
    this.#controls.clear();
    this.#icons = new Map(icons.map((icon) => [icon.name, this.#icon(icon)]));
    this.#root.replaceChildren();
    this.#section("Readouts", readouts, ({ placeholder }) => textBox(placeholder));
    this.#section("Fields", fields, ({ digits }) => textBox(counted(digits, "character")));
    this.#section("Words", words, ({ options }) => select(options));
    this.#section("Bars", bars, ({ steps }) => make("input", { type: "range", max: `${steps}` }));
    this.#section("Choices", choices, ({ options }) => select(options, new Option("None", "")));
    if (icons.length > 0) {
      const buttons = make("div", { className: "buttons" }, ...this.#icons.values());
      this.#root.append(make("h2", {}, "Icons"), buttons);
    }
    this.fill(settings);
    const heir = document.getElementById(focused?.id ?? "");
    if (heir !== focused) {
      heir?.focus();
      if (heir instanceof HTMLInputElement && focused instanceof HTMLInputElement && heir.type === "text") {
        heir.setSelectionRange(focused.selectionStart, focused.selectionEnd);
      }
    }
  }

  /**
   * Makes them agree with the settings.
   * @param {Setting[]} settings
   */
  fill(settings) {
    const values = new Map(settings.flatMap((it) => (it.kind === "value" ? [[it.name, it.value]] : [])));
    for (const [name, { input }] of this.#controls) {
      const value = values.get(name) ?? (input.type === "range" ? "0" : unset(input));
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
      const [tone, text] = result ? verdict(result) : ["", ""];
      Object.assign(badge, { className: `badge ${tone}`, textContent: text });
      input.ariaInvalid = String(tone === "error");
    }
    for (const [name, button] of this.#icons) {
      button.ariaPressed = String(isLit(name));
    }
    const leftOut = settings.flatMap((it, index) => {
      const result = shown.results[index];
      const hasBadge = it.kind === "value" && this.#controls.has(it.name);
      if (it.kind === "fill" || hasBadge || !result || verdict(result)[0] !== "error") {
        return [];
      }
      return it.kind === "value" ? `${it.name} = ${it.value}` : `${it.kind} ${it.name}`;
    });
    const textContent = `Left out, since the layout no longer has it: ${leftOut.join(", ")}`;
    Object.assign(byId("left-out", HTMLElement), { textContent, hidden: leftOut.length === 0 });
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
    input.addEventListener("input", () =>
      this.#setValue(name, input.value === unset(input) ? null : input.value),
    );
    this.#controls.set(name, { input, badge });
    const label = make("label", { htmlFor: input.id }, ...breakable(name));
    return make("div", { className: "row" }, label, input, badge);
  }

  /**
   * @param {Labelled} icon
   * @returns {HTMLButtonElement}
   */
  #icon({ name, label }) {
    const title = label?.slice(0, 200) ?? "";
    return make(
      "button",
      { type: "button", id: `icon:${name}`, title, onclick: () => this.#switchIcon(name) },
      ...breakable(name),
    );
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
 * An option goes by its label, and by its name too if another has that label.
 * @param {Labelled[]} options
 * @param {HTMLOptionElement[]} first
 * @returns {HTMLSelectElement}
 */
function select(options, ...first) {
  const labels = options.map(({ name, label }) => label?.trim() || name);
  const listed = options.map(({ name }, index) => {
    const label = labels[index] ?? name;
    return new Option(
      labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${name}: ${label}`,
      name,
    );
  });
  return make("select", {}, new Option(NOT_SET), ...first, ...listed);
}

/**
 * The value of a control that makes no call.
 * @param {Control["input"]} input
 */
function unset(input) {
  return input instanceof HTMLSelectElement ? NOT_SET : "";
}

/**
 * @param {SettingResult} result
 * @returns {[tone: string, text: string]}
 */
function verdict(result) {
  if (result === "overwritten") {
    return ["warning", "Overwritten"];
  }
  if ("error" in result) {
    return ["error", result.error];
  }
  return [result.fit === "Shown" ? "good" : "warning", `Fit::${result.fit}`];
}

/**
 * A name that may be wrapped after each of its words.
 * @param {string} name
 * @returns {(Node | string)[]}
 */
function breakable(name) {
  return name.split(/(?<=_)/).flatMap((word) => [word, make("wbr", {})]);
}
