// A number's box and its slider. They are pcc's own, since one of Streamlit's would send its old
// value with the next click, and so undo the slider.

import { argmin } from "../arrays.js";
import { element } from "../dom.js";
import { actions } from "./actions.js";

/**
 * @typedef {object} NumberSettings pcc/ui/fitting.py has the same shape
 * @property {string} name in a link
 * @property {string} label
 * @property {string} help
 * @property {number} value
 * @property {number} least
 * @property {number} most
 * @property {boolean} isWhole
 * @property {number[]} stops of the slider. With none, there is only the box.
 */

/** @type {Map<string, NumberControl>} by name, so that a bound can move q */
export const NUMBER_CONTROLS = new Map();

export class NumberControl {
  /** Whether it shows a value that the server has not sent. */
  isAhead = false;

  /** @param {NumberSettings} settings */
  constructor(settings) {
    const { name, label, help, least, most, isWhole } = settings;
    this.settings = settings;
    const limits = { min: least, max: most, step: isWhole ? 1 : "any", required: "" };
    this.box = element("input", { type: "number", id: `pcc-${name}`, ...limits });
    this.range = element("input", { type: "range", min: 0, "aria-label": label });
    const words = element("label", { for: `pcc-${name}`, title: help }, label);
    this.node = element("div", { class: "pcc-number-control" }, words, this.box, this.range);
    this.box.addEventListener("change", () => {
      if (!this.box.reportValidity()) return;
      this.show(this.box.valueAsNumber);
      actions.send(this.changes(this.box.valueAsNumber));
    });
    this.box.addEventListener("blur", () => {
      if (!this.box.validity.valid) this.update(this.settings);
    });
    this.range.addEventListener("input", () => {
      const value = this.settings.stops[this.range.valueAsNumber];
      this.show(value);
      actions.move(this.changes(value));
    });
    NUMBER_CONTROLS.set(name, this);
  }

  /**
   * A q that is set is chosen by hand.
   * @param {number} value
   */
  changes(value) {
    const { name } = this.settings;
    const changes = { [name]: String(value) };
    if (name === "q") changes.choose = "hand";
    return changes;
  }

  /** @param {NumberSettings} settings */
  update(settings) {
    // What is being typed stays, unless the value itself has changed.
    const isTyping = this.box === document.activeElement && !this.isAhead;
    const isSame = settings.value === this.settings.value;
    this.settings = settings;
    this.range.hidden = !settings.stops.length;
    this.range.max = String(settings.stops.length - 1);
    if (!(isTyping && isSame)) this.show(settings.value);
    this.isAhead = false;
  }

  /** @param {number} value */
  show(value) {
    this.isAhead = true;
    if (this.box.valueAsNumber !== value) this.box.value = String(value);
    const distances = this.settings.stops.map((stop) => Math.abs(stop - value));
    this.range.value = String(argmin(distances));
    this.range.setAttribute("aria-valuetext", String(value));
  }
}
