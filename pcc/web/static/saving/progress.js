// How far a long piece of saving has got, with a way to end it.

import { button, element, showInFront } from "../dom.js";

export class Progress {
  words = element("span");
  isCancelled = false;
  /** Whether to end now, and keep what has been made. */
  isStopped = false;

  /**
   * @param {string} doing
   * @param {number} total of steps
   * @param {HTMLElement} opener it has the focus before and after
   */
  constructor(doing, total, opener) {
    if (document.querySelector(".pcc-progress")) throw new Error("Another run is being saved.");
    this.doing = doing;
    this.opener = opener;
    this.bar = element("progress", { max: total, value: 0, "aria-label": doing });
    const stop = button("Stop and save", () => {
      this.isStopped = true;
    });
    const cancel = button("Cancel", () => {
      this.isStopped = true;
      this.isCancelled = true;
    });
    const row = element("div", { class: "pcc-bar" }, this.words, this.bar, stop, cancel);
    const attributes = { class: "pcc pcc-progress", role: "dialog" };
    this.node = element("div", { ...attributes, "aria-label": doing }, row);
    showInFront(this.node);
    stop.focus();
  }

  /** @param {number} place of the step in hand, from 0 */
  show(place) {
    this.bar.value = place;
    this.words.textContent = `${this.doing}: ${place + 1} of ${this.bar.max}`;
  }

  close() {
    if (this.node.matches(":focus-within")) this.opener.focus({ preventScroll: true });
    this.node.remove();
  }
}
