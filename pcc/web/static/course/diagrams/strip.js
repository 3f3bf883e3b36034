// A row of boxes under a picture: the scan's list, or the stages of a round.

import { element } from "../../dom.js";

/**
 * @typedef {object} Cell
 * @property {string} text
 * @property {string} [note] it stands under the box
 * @property {number} [step] where a click on it puts the first slider
 * @property {"kept" | "dropped" | "waiting" | "current"} state strip.css has the look of each
 */

/** @typedef {{title: string, cells: Cell[]}} Strip */

/**
 * @param {Strip} strip
 * @param {(step: number) => void} goTo is a pointer's shortcut. A keyboard has the slider.
 */
export function stripParts({ title, cells }, goTo) {
  const items = cells.map(({ text, note = "", state, step }) => {
    const box = element("b", {}, text);
    if (step) {
      box.classList.add("pcc-shortcut");
      box.addEventListener("click", () => goTo(step));
    }
    return element("li", { "data-state": state }, box, element("i", {}, note));
  });
  return [element("span", {}, title), element("ol", {}, ...items)];
}
