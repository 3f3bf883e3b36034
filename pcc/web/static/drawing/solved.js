// What was solved: all that a fit's picture is made from. Python sends it for the Fit page at rest,
// and `solvedOf` gives it for a fit that the browser has found.

import { argmax, argmin, placesWhere, range } from "../arrays.js";
import { joinsOf } from "../solver/outline.js";
import { costliestSection, witnessesOf } from "../solver/solution.js";
import { TABLES } from "../tables.js";

/** @import { Outline } from "../solver/outline.js" */
/** @import { Places, Rows } from "../solver/points.js" */
/** @import { Fit, Witness } from "../solver/solution.js" */

/** @typedef {{x: number[], f: number[], rows: number[]}} NumberedRows with their places in the data */

/**
 * @typedef {object} InView how many there are in the range of x that is shown, before any thinning
 * @property {number} points
 * @property {number} vertices
 * @property {number} joins
 */

/**
 * @typedef {object} Solved on the scales of the axes. pcc/pictures/solved.py has the same shape.
 * @property {Places} points perhaps only some of them. Other fields number them as they are here.
 * @property {Outline} outline
 * @property {number[]} y the curve at each point: the smoothest, if that is shown
 * @property {NumberedRows} kept in order of x
 * @property {NumberedRows} leftOut
 * @property {Rows} residuals f − y
 * @property {Witness[][]} witnesses
 * @property {number | null} setter a point that sets h, unless that is 0
 * @property {number} size how many points were fitted
 * @property {InView} inView
 * @property {Record<string, Rows>} lines other curves, by their looks
 */

const LIMITS = TABLES.style.limits;
const STRIPS = 375; // few enough to follow a hand

/**
 * @param {NumberedRows} all
 * @param {number[]} places
 * @returns {NumberedRows}
 */
function picked({ x, f, rows }, places) {
  const of = (/** @type {number[]} */ values) => places.map((place) => values[place]);
  return { x: of(x), f: of(f), rows: of(rows) };
}

/**
 * Of too many, those in view; of too many still, the lowest and highest of each few.
 * @param {NumberedRows} all in order of x
 * @param {(x: number) => boolean} isInView
 */
function thinned(all, isInView, most = LIMITS.most_dots) {
  if (all.x.length <= most) return all;
  const order = placesWhere(all.x, isInView);
  if (order.length <= most) return picked(all, order);
  const size = Math.ceil(order.length / STRIPS);
  const extremes = [];
  for (let first = 0; first < order.length; first += size) {
    const strip = order.slice(first, first + size);
    const heights = strip.map((place) => all.f[place]);
    const pair = [strip[argmin(heights)], strip[argmax(heights)]];
    extremes.push(Math.min(...pair), Math.max(...pair));
  }
  return picked(all, extremes);
}

/**
 * A crowded curve is drawn as one line, which needs only its extremes.
 * @param {Fit} fit
 * @param {(x: number) => boolean} isInView
 * @returns {Outline}
 */
function thinnedOutline({ points, outline, y }, isInView) {
  const { vertices, sides, h } = outline;
  const x = vertices.map((j) => points.given[j]);
  const f = vertices.map((j) => y[j]);
  const { rows: places } = thinned({ x, f, rows: range(0, x.length) }, isInView, 2 * STRIPS);
  return { vertices: places.map((k) => vertices[k]), sides: places.map((k) => sides[k]), h };
}

/** @param {Fit} fit */
function setterOf(fit) {
  const { low, high, floor } = fit.points;
  if (!fit.h) return null;
  if (fit.h <= floor) return argmax(high.map((value, j) => value - low[j]));
  return costliestSection(fit)?.farthest ?? null;
}

/**
 * @param {Fit} fit
 * @param {Rows & {rows?: number[]}} kept the rows that were fitted
 * @param {Partial<Pick<Solved, "leftOut" | "lines">> & {across?: number[]}} [others]
 * @returns {Solved}
 */
export function solvedOf(fit, kept, { leftOut, lines = {}, across = [-Infinity, Infinity] } = {}) {
  const { points, outline, y } = fit;
  const isInView = (/** @type {number} */ x) => across[0] <= x && x <= across[1];
  const isSeen = (/** @type {number} */ j) => isInView(points.given[j]);
  const all = range(0, kept.x.length);
  const order = all.toSorted((a, b) => kept.x[a] - kept.x[b]);
  const sorted = picked({ rows: all, ...kept }, order);
  let point = 0;
  const residuals = sorted.x.map((x, k) => {
    while (points.given[point + 1] <= x) point++;
    return sorted.f[k] - y[point];
  });
  const joins = joinsOf(outline).filter((place) => isSeen(outline.vertices[place])).length;
  return {
    points,
    outline: joins > LIMITS.most_joins ? thinnedOutline(fit, isInView) : outline,
    y,
    kept: thinned(sorted, isInView),
    residuals: thinned({ ...sorted, f: residuals }, isInView),
    leftOut: leftOut ?? { x: [], f: [], rows: [] },
    // Found only if their layer is on.
    get witnesses() {
      return witnessesOf(fit);
    },
    setter: setterOf(fit),
    size: y.length,
    inView: {
      points: placesWhere(points.given, isInView).length,
      vertices: outline.vertices.filter(isSeen).length,
      joins,
    },
    lines,
  };
}
