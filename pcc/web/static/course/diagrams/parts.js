// What a diagram gives back, and the parts that several share.

import { pairwise, range, sum } from "../../arrays.js";
import { sag } from "../../solver/paper/hull.js";
import { CONVEX } from "../../solver/points.js";
import { TABLES } from "../../tables.js";
import { count, listing, nounFor, sentence } from "../../words.js";

/** @import { Scene } from "../../drawing/scene.js" */
/** @import { Rows } from "../../solver/points.js" */
/** @import { Blanks } from "../../words.js" */

/**
 * @typedef {object} Figure
 * @property {Scene} scene without the student's points, which the editor adds
 * @property {string} says
 * @property {{q: number, h: number}} [fit] what is drawn, for a saved picture's caption
 * @property {number} [last] the first slider's end, if that depends on the points
 * @property {import("./strip.js").Strip} [strip] it stands under the picture
 * @property {import("../../drawing/plot.js").View} [view] for a diagram with no points to drag
 */

/**
 * @callback Diagram
 * @param {Rows} rows the student's points, with x strictly ascending
 * @param {number[]} values of its sliders
 * @param {Rows} askedAbout the points of the chapter's question
 * @returns {Figure}
 */

/**
 * These of a diagram's clauses in pcc/lesson/text/sentences.toml, with their blanks filled.
 * @param {string} diagram
 * @param {string[]} clauses
 * @param {Blanks} [blanks]
 */
export function say(diagram, clauses, blanks) {
  return sentence(TABLES.sentences[diagram], clauses, blanks);
}

/**
 * Points by their numbers, which count from 1.
 * @param {number[]} points
 */
export function numbers(points) {
  const counted = points.map((j) => j + 1);
  return listing(counted, 12);
}

/**
 * A round end for a slider that must reach this value. It is a whole number of any slider's steps.
 * @param {number} value
 */
export function sliderEnd(value) {
  return Math.ceil(10 * value) / 10;
}

/** @param {number} number */
export function times(number) {
  return { 1: "once", 2: "twice" }[number] ?? `${number} times`;
}

/** @param {number[]} points */
export function namedPoints(points) {
  return `${nounFor(points.length, "point")} ${numbers(points)}`;
}

/**
 * +1 (convex), −1 (concave) or 0 at each inner point.
 * @param {Rows} rows
 */
export function bendSigns({ x, f }) {
  const tiny = 1e-12 * Math.max(...f.map(Math.abs));
  return range(1, x.length - 1).map((j) => {
    const bend = sag(x[j] - x[j - 1], x[j + 1] - x[j], f[j - 1] - f[j], f[j + 1] - f[j]);
    return Math.abs(bend) > tiny ? Math.sign(bend) : 0;
  });
}

/**
 * From a convex start.
 * @param {number[]} signs
 */
export function countChanges(signs) {
  const firm = [CONVEX, ...signs.filter(Boolean)];
  return pairwise(firm).filter(([before, sign]) => sign !== before).length;
}

/**
 * The blanks of a sentence about these signs.
 * @param {number[]} signs
 */
export function spelt(signs) {
  const symbols = signs.map((sign) => "−0+"[sign + 1]).join(" ");
  return { signs: symbols, changes: count(countChanges(signs), "sign change") };
}

/**
 * @param {Rows} rows
 * @param {number} point
 * @param {number} by
 * @returns {Rows}
 */
export function withPointMoved({ x, f }, point, by) {
  return { x, f: f.with(point, f[point] + by) };
}

/**
 * The same shape in whole numbers, if the points are short decimals. A point that is on a line is
 * then exactly on it, where rounding would put 0.3 to one side of the line from 0.1 to 0.5.
 * @param {Rows} rows
 * @returns {Rows}
 */
export function inWholeUnits({ x, f }) {
  const whole = (/** @type {number[]} */ values) => {
    const thousandths = values.map((value) => Math.round(1000 * value));
    const isExact = values.every((value, j) => Math.abs(1000 * value - thousandths[j]) < 1e-10);
    return isExact && thousandths.some(Boolean) ? thousandths : values;
  };
  return { x: whole(x), f: whole(f) };
}

/**
 * The mean of each k neighbours.
 * @param {number[]} values
 * @param {number} k
 */
export function movingAverage(values, k) {
  return range(0, values.length - k + 1).map((first) => sum(values.slice(first, first + k)) / k);
}
