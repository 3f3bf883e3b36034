// A picture is saved by drawing it again out of sight: on white, and at one size whatever the screen.

import { element } from "../dom.js";
import { Plot } from "../drawing/plot.js";
import { general } from "../words.js";
import { flatten } from "./flatten.js";

/** @import { View } from "../drawing/plot.js" */
/** @import { Scene } from "../drawing/scene.js" */

/** @typedef {{view: View, scene: Scene, backdrop?: Scene}} Panel a Plot is one */

/**
 * It is on the page, so that plots have a size, until it is removed.
 * @param {"figure" | "slide" | "thumbnail"} kind saving.css has the size of each
 * @param {Node[]} parts
 */
export function openSheet(kind, ...parts) {
  const attributes = { class: "pcc pcc-sheet", "data-sheet": kind, inert: "" };
  const sheet = element("div", attributes, ...parts);
  document.body.append(sheet);
  return sheet;
}

/**
 * @param {HTMLElement} sheet
 * @param {() => void} draw
 */
export function pictureOf(sheet, draw) {
  try {
    draw();
    return flatten(sheet);
  } finally {
    sheet.remove();
  }
}

/** @param {{q: number, h: number}} fit */
export function qAndH({ q, h }) {
  return `q = ${q}, h = ${general(h)}`;
}

/**
 * @param {string} numbers
 * @param {string} words
 */
export function captionOf(numbers, words) {
  const lines = [element("b", {}, numbers), element("p", {}, words)];
  return element("div", { class: "pcc-caption" }, ...lines);
}

/**
 * Plots, one over another, and what stands under them.
 * @param {Panel[]} panels
 * @param {Node[]} below
 */
export function figureOf(panels, ...below) {
  const plots = panels.map(() => new Plot("Figure"));
  const sheet = openSheet("figure", ...plots.map(({ node }) => node), ...below);
  return pictureOf(sheet, () => {
    for (const [k, { view, scene, backdrop }] of panels.entries()) {
      plots[k].frame(view, backdrop);
      plots[k].show(scene);
    }
  });
}
