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
 * @property {Scene} scene without the reader's points, which the editor adds
 * @property {string} says
 * @property {{q: number, h: number}} [fit] what is drawn, for a saved picture's caption
 * @property {number} [last] the first slider's end, if it counts steps
 * @property {import("../../drawing/plot.js").View} [view] for a diagram with no points to drag
 */

/**
 * @callback Diagram
 * @param {Rows} rows the reader's points, with x strictly ascending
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
 * The mean of each k neighbours.
 * @param {number[]} values
 * @param {number} k
 */
export function movingAverage(values, k) {
  return range(0, values.length - k + 1).map((first) => sum(values.slice(first, first + k)) / k);
}
