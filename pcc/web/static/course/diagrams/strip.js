// A row of boxes under a picture: the scan's list, or the stages of a round.

import { element } from "../../dom.js";

/**
 * @typedef {object} Cell
 * @property {string} text
 * @property {string} [note] it stands under the box
 * @property {"kept" | "dropped" | "waiting" | "current"} state strip.css has the look of each
 */

/** @typedef {{title: string, cells: Cell[]}} Strip */

/** @param {Strip} strip */
export function stripParts({ title, cells }) {
  const items = cells.map(({ text, note = "", state }) =>
    element("li", { "data-state": state }, element("b", {}, text), element("i", {}, note)),
  );
  return [element("span", {}, title), element("ol", {}, ...items)];
}
