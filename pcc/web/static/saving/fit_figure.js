// The Fit page's picture as a figure: the fit over its residuals, on axes of any kind.

import { range } from "../arrays.js";
import { element } from "../dom.js";
import { legendOf } from "../drawing/painter.js";
import { numberTicks } from "../drawing/ticks.js";
import { general } from "../words.js";
import { captionOf, figureOf, qAndH } from "./sheet.js";

/** @import { View } from "../drawing/plot.js" */
/** @import { Scene } from "../drawing/scene.js" */
/** @import { Range, Tick } from "../drawing/ticks.js" */

/**
 * @typedef {object} FitOnScreen on a log axis, corners and ranges are log₁₀ of the values
 * @property {Scene} scene
 * @property {Scene} residuals
 * @property {View} view
 * @property {string} xKind "linear", "log" or "date"
 * @property {string} yKind
 * @property {number} q
 * @property {number} h
 */

const MOST_TICKS = 9;
const RESIDUALS_REACH = 1.25; // × h

/**
 * @param {FitOnScreen} shown
 * @param {string} says
 */
export function fitFigure({ scene, residuals, view, xKind, yKind, q, h }, says) {
  const xTicks = xKind === "log" ? logTicks(view.across) : undefined;
  const yTicks = yKind === "log" ? logTicks(view.up) : numberTicks(view.up, MOST_TICKS);
  const marks = [
    { at: -h, text: "−h" },
    { at: 0, text: "0" },
    { at: h, text: "+h" },
  ];
  // The longest label sets a plot's margin, and the two plots must line up.
  const longest = Math.max(2, ...yTicks.map(({ text }) => text.length));
  const padded = (/** @type {Tick[]} */ ticks) =>
    ticks.map(({ at, text }) => ({ at, text: text.padStart(longest) }));
  const reach = RESIDUALS_REACH * h || 1;
  const shared = { ...view, xTicks, isDate: xKind === "date" };
  const upper = { ...shared, xName: "", yName: view.yName || " ", yTicks: padded(yTicks) };
  /** @type {View} */
  const lower = {
    ...shared,
    up: [-reach, reach],
    yName: "Residual",
    yTicks: padded(marks.filter(({ text }) => h || text === "0")),
  };
  const panels = [
    { view: upper, scene },
    { view: lower, scene: residuals },
  ];
  const legend = element("div", { class: "pcc-legend" }, ...legendOf([scene]));
  return figureOf(panels, legend, captionOf(qAndH({ q, h }), says));
}

/**
 * Powers of ten, with 2 and 5 times each if there is room. Within a decade, round numbers.
 * @param {Range} ends their log₁₀
 * @returns {Tick[]}
 */
function logTicks([least, greatest]) {
  const decades = greatest - least;
  if (decades < 1) {
    const plain = numberTicks([10 ** least, 10 ** greatest], MOST_TICKS);
    return plain.map(({ at, text }) => ({ at: Math.log10(at), text }));
  }
  let places = numberTicks([least, greatest], MOST_TICKS, 1).map(({ at }) => at);
  if (3 * decades <= MOST_TICKS) {
    const powers = range(Math.floor(least), Math.ceil(greatest) + 1);
    places = powers.flatMap((power) => [1, 2, 5].map((factor) => power + Math.log10(factor)));
  }
  const within = places.filter((at) => least <= at && at <= greatest);
  return within.map((at) => ({ at, text: general(10 ** at) }));
}
