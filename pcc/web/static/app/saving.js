// A file is made from what is on screen. So a click that saves is sent as an action, behind whatever
// was typed or moved before it, and the file is made only once the server has answered that action.

import { attempt, download } from "../saving/files.js";
import { actions } from "./actions.js";

const DOWNLOAD = /st-key-(download_\w+)/; // the key that pcc/ui/tables.py gives its buttons
const REFUSED_BOX = 'input[aria-invalid="true"], .pcc-number-control input:invalid';
export const PASTE_BOX = '[class*="st-key-Paste"] textarea';
const ERROR = '[data-testid="stAlertContentError"]';
const RUN_STATE = "data-test-script-state";
const TICK = 30; // ms
// With no rerun after so many ms, typed text has changed nothing. A table takes longer to read.
const RERUN_TIME = { input: 1500, textarea: 10_000 };

const REFUSED = "A value was refused. Correct it, and try again.";
export const GONE = "The page has changed, and no longer has that. Try again.";

/** @typedef {{hasRefusedBox: boolean, errors: (string | null)[]}} Faults */

const tick = () => new Promise((resolve) => setTimeout(resolve, TICK));
const isIdle = () => document.querySelector(`[${RUN_STATE}="notRunning"]`);

/** @param {() => unknown} condition */
export async function until(condition) {
  while (!condition()) await tick();
}

/** @returns {Faults} */
function faultsShown() {
  return {
    hasRefusedBox: Boolean(document.querySelector(REFUSED_BOX)),
    errors: [...document.querySelectorAll(ERROR)].map((node) => node.textContent),
  };
}

/** @param {Faults} before the press. An error that the visitor had seen stops nothing. */
function requireNoRefusal(before) {
  const now = faultsShown();
  const hasNewError = now.errors.some((error) => !before.errors.includes(error));
  if (before.hasRefusedBox || now.hasRefusedBox || hasNewError) throw new Error(REFUSED);
}

class Saving {
  /** The messenger sets it, from MessengerContent in pcc/ui/component.py. */
  visit = { files: "", isPasteRefused: false };
  /** As they were before the press, which takes the focus from a box, and so may reset it. */
  faultsBefore = faultsShown();
  /** The ms to wait for a rerun. It is 0 unless a box has been typed in since the last began. */
  patience = 0;

  constructor() {
    const note = () => {
      this.faultsBefore = faultsShown();
    };
    addEventListener("pointerdown", note, true);
    addEventListener("keydown", note, true);
    addEventListener("input", ({ target }) => {
      if (!(target instanceof Element) || target.closest(".pcc")) return;
      this.patience = target.matches("textarea") ? RERUN_TIME.textarea : RERUN_TIME.input;
    });
    new MutationObserver(() => {
      if (!isIdle()) this.patience = 0;
    }).observe(document.body, { subtree: true, attributeFilter: [RUN_STATE] });
    addEventListener("click", (event) => this.catchDownload(event), true);
  }

  /** @param {MouseEvent} event */
  catchDownload(event) {
    const button = event.target instanceof Element ? event.target.closest("button") : null;
    const key = button?.closest('[class*="st-key-download_"]')?.className.match(DOWNLOAD)?.[1];
    if (!button || !key) return;
    event.stopPropagation();
    attempt(button, () => this.order(key));
  }

  /** @param {string} key under which the page offers a file that the server makes */
  async order(key) {
    const number = await this.catchUp(key);
    const response = await fetch(`${this.visit.files}/${number}`, { method: "POST" });
    if (response.status === 404) throw new Error(GONE);
    if (!response.ok) throw new Error(await response.text());
    const name = decodeURIComponent(response.headers.get("File-Name") ?? "");
    download(name, await response.blob());
  }

  /**
   * Ends when the page includes all that the visitor has done, and throws if any was refused.
   * @param {string} [key] of a file to order
   */
  async catchUp(key) {
    const before = this.faultsBefore;
    // A box sends its text when it loses the focus, which a tap on a button does not always take.
    const box = document.querySelector("input:focus, textarea:focus");
    if (box instanceof HTMLElement) box.blur();
    await tick();
    requireNoRefusal(before);
    // A new rerun would overtake the one that is still reading that text, which would be lost.
    const start = Date.now();
    await until(() => isIdle() && Date.now() >= start + this.patience);
    this.patience = 0;
    requireNoRefusal(before);
    const number = actions.ask(key);
    await until(() => actions.answered >= number && isIdle());
    requireNoRefusal(before);
    if (this.visit.isPasteRefused && document.querySelector(PASTE_BOX)) throw new Error(REFUSED);
    return number;
  }
}

export const saving = new Saving();
