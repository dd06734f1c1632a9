// The mode in which icons get their names and labels.

import { byId, make } from "./dom.js";
import { Drafts } from "./drafts.js";
import { glass } from "./glass.js";

/**
 * The label is as a text box holds it, which is without line ends.
 * @typedef {{name: string, label: string, bits: Bit[]}} Icon
 */

/** @implements {Mode} */
export class Naming {
  edits = true;
  #studio;
  #form = byId("namer", HTMLFormElement);
  #select = byId("icon", HTMLSelectElement);
  #name = byId("icon-name", HTMLInputElement);
  #label = byId("icon-label", HTMLInputElement);
  #drafts = new Drafts();
  /** @type {Icon[]} */
  #icons = [];
  /** The name of the icon in the form. If the layout drops that icon, it stays while it has a draft. */
  #current = "";
  /** The last draft that is still being written. Each waits for the one before, to know its icon's name. */
  #writing = Promise.resolve(true);

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    this.#select.addEventListener("change", () => this.#leaveFor(this.#select.value));
    for (const box of [this.#name, this.#label]) {
      box.addEventListener("input", () => this.#keepTyping());
      box.addEventListener("keydown", (event) => event.key === "Escape" && this.#discard(this.#current));
    }
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#saveAndGoOn();
    });
  }

  /** @type {Mode["update"]} */
  update(_model, panel) {
    const earlier = this.#icons;
    this.#icons = panel.icons.map(({ name, label }) => ({
      name,
      label: label?.replace(/[\r\n]/g, "") ?? "",
      bits: glass.bits.of(name),
    }));
    const newName = (/** @type {string} */ name) => renamed(name, earlier, this.#icons);
    this.#drafts.follow(newName);
    this.#form.hidden = this.#icons.length === 0;
    byId("no-icons", HTMLElement).hidden = this.#icons.length > 0;
    this.#select.replaceChildren(...this.#icons.map(({ name }) => new Option(name)));
    this.#open(newName(this.#current));
    this.#studio.show(this.#icons.map(({ name }) => ({ kind: "icon", name, on: true })));
  }

  /**
   * Goes to the icon with the fewest bits that has all of these.
   * @param {Bit[]} bits
   */
  click(bits) {
    const fitting = this.#icons.filter(
      (icon) => bits.length > 0 && bits.every((it) => icon.bits.includes(it)),
    );
    const icon = fitting.sort((a, b) => a.bits.length - b.bits.length)[0];
    if (icon) {
      this.#leaveFor(icon.name);
      this.#startTyping();
    }
  }

  /** @type {Mode["activate"]} */
  activate(bit) {
    this.click([bit]);
  }

  get #icon() {
    return this.#icons.find(({ name }) => name === this.#current);
  }

  /** @param {string} name */
  #open(name) {
    const isKnown = this.#icons.some((icon) => icon.name === name) || this.#drafts.of(name);
    this.#current = isKnown ? name : (this.#icons[0]?.name ?? "");
    glass.markBits("wanted", this.#icon?.bits ?? []);
    this.#fillForm();
  }

  #fillForm() {
    const [icon, draft] = [this.#icon, this.#drafts.of(this.#current)];
    fill(this.#name, this.#current, draft?.name, draft?.isSent);
    fill(this.#label, icon?.label ?? "", draft?.label, draft?.isSent);
    this.#select.value = this.#current;
    byId("name-prompt", HTMLElement).replaceChildren(
      icon ? "Click an icon on the glass, or name " : "The layout no longer has ",
      make("code", {}, this.#current),
    );
    this.#showDrafts();
  }

  #showDrafts() {
    const edit = (/** @type {string} */ icon) => {
      this.#leaveFor(icon);
      this.#startTyping();
    };
    this.#drafts.show(this.#icon?.name, edit, (icon) => this.#discard(icon));
  }

  #startTyping() {
    this.#name.focus();
    this.#name.select();
  }

  #keepTyping() {
    const [name, label] = [this.#name.value, this.#label.value];
    const isLabelled = label !== (this.#icon?.label ?? "");
    this.#drafts.set(this.#current, name === this.#current ? null : name, isLabelled ? label : null);
    this.#showDrafts();
  }

  /** @param {string} icon */
  #discard(icon) {
    this.#drafts.set(icon, null, null);
    this.#open(this.#current);
  }

  /** @param {string} icon */
  #leaveFor(icon) {
    if (icon !== this.#current) {
      this.#save();
    }
    this.#open(icon);
  }

  /** It goes on without waiting for the answer, so that the next keys are the next icon's. */
  async #saveAndGoOn() {
    const [draft, saved] = [this.#drafts.of(this.#current), this.#save()];
    const index = this.#icons.findIndex(({ name }) => name === this.#current);
    this.#open(this.#icons[(index + 1) % this.#icons.length]?.name ?? "");
    this.#startTyping();
    if (!(await saved) && draft && !this.#drafts.of(this.#current)) {
      this.#open(draft.icon);
      this.#startTyping();
    }
  }

  /**
   * A draft that the server refuses is kept, unless its icon has a later one.
   * @returns {Promise<boolean>}
   */
  async #save() {
    const draft = this.#drafts.of(this.#current);
    if (!draft || draft.isSent) {
      return true;
    }
    draft.isSent = true;
    this.#writing = this.#writing.then(async () => {
      const { icon, name, label } = draft;
      const isSaved = await this.#studio.edit({ kind: "icon", icon, name: name?.trim() ?? icon, label });
      draft.isSent = false;
      if (isSaved || this.#drafts.of(draft.icon) !== draft) {
        this.#drafts.remove(draft);
      }
      this.#fillForm();
      return isSaved;
    });
    return this.#writing;
  }
}

/**
 * An icon's name in a later layout. If it is gone, a new icon with the same bits is taken for it.
 * @param {string} name
 * @param {Icon[]} earlier
 * @param {Icon[]} later
 * @returns {string}
 */
function renamed(name, earlier, later) {
  const find = (/** @type {Icon[]} */ icons, /** @type {string} */ wanted) =>
    icons.find((icon) => icon.name === wanted);
  const isHeir = (/** @type {Icon} */ icon) =>
    !find(earlier, icon.name) && `${icon.bits}` === `${find(earlier, name)?.bits}`;
  return (find(later, name) ?? later.find(isHeir))?.name ?? name;
}

/**
 * The caret stays if the text does. The default value tells Ctrl+Z whether there is typing to undo.
 * @param {HTMLInputElement} box
 * @param {string} saved
 * @param {string | null} [typed]
 * @param {boolean} [isSent]
 */
function fill(box, saved, typed, isSent) {
  const text = typed ?? saved;
  if (box.value !== text) {
    box.value = text;
  }
  box.defaultValue = isSent ? text : saved;
}
