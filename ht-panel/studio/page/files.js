// Keeps the page's model in step with the files, and writes the layout.

import * as api from "./api.js";
import { notify, showHealth } from "./messages.js";

const POLL_MILLISECONDS = 120;

export class Files {
  /** @type {PageModel | null} */
  model = null;
  #changed;
  /** Polls and writes take turns, so that an older model never replaces a newer one. */
  #turn = Promise.resolve(true);

  /** @param {(model: PageModel) => void} changed */
  constructor(changed) {
    this.#changed = changed;
  }

  /** @type {Studio["edit"]} */
  edit(edit) {
    return this.#write((revision) => api.edit({ revision, edit }));
  }

  /** @returns {Promise<string | null>} The edit that was undone, in words. */
  async undo() {
    let edit = null;
    const isUndone = await this.#write((revision) => {
      edit = this.model?.undoable;
      return api.history({ revision, action: "undo" });
    });
    return isUndone ? edit : null;
  }

  /** @param {"restore" | "dismiss"} action */
  settleLost(action) {
    return this.#write((revision) => api.history({ revision, action }));
  }

  /** Asks for the model again and again, which is how the page follows each save. */
  async poll() {
    let isConnected = false;
    for (;;) {
      isConnected = await this.#inTurn(async () => {
        const next = await api.model(isConnected ? (this.model?.revision ?? "") : "").catch(() => undefined);
        if (next) {
          this.#adopt(next);
        } else if (next === undefined) {
          showHealth("error", "The studio has stopped");
        }
        return next !== undefined;
      });
      await new Promise((wake) => setTimeout(wake, isConnected ? POLL_MILLISECONDS : 1000));
    }
  }

  /**
   * The revision is read when the turn has come, or a write would clash with the one before it.
   * @param {(revision: string) => Promise<PageModel>} send
   * @returns {Promise<boolean>}
   */
  #write(send) {
    return this.#inTurn(async () => {
      try {
        this.#adopt(await send(this.model?.revision ?? ""));
        notify("");
        return true;
      } catch (failure) {
        const isRefusal = failure instanceof api.ServerError;
        notify(isRefusal ? failure.message : "The studio has stopped, so nothing was written.");
        return false;
      }
    });
  }

  /**
   * @param {() => Promise<boolean>} task
   * @returns {Promise<boolean>}
   */
  #inTurn(task) {
    this.#turn = this.#turn.then(task, task);
    return this.#turn;
  }

  /** @param {PageModel} model */
  #adopt(model) {
    this.model = model;
    this.#changed(model);
  }
}
