// Which start wins, and the least q for an error bound. See pcc/solver/routes.py and prices.py.

import { extent, last } from "../arrays.js";
import { joinsOf } from "./outline.js";
import { runRounds } from "./paper/rounds.js";
import { CONCAVE, CONVEX } from "./points.js";
import { ownBends, tautString } from "./taut.js";

/** @import { Outline } from "./outline.js" */
/** @import { Points } from "./points.js" */

/** @typedef {"auto" | "convex" | "concave"} Start */

/** @type {Record<Start, number[]>} */
export const STARTS = { auto: [CONVEX, CONCAVE], convex: [CONVEX], concave: [CONCAVE] };

/**
 * The closest fit from this start. A tie within rounding goes to convex.
 * @param {Points} points
 * @param {number} q
 * @param {Start} start
 * @returns {Outline}
 */
export function bestOutline(points, q, start) {
  const [first, second] = STARTS[start];
  let best = runRounds(points, q, first);
  if (second && best.h - points.slack >= points.floor + points.slack / 2) {
    const other = runRounds(points, q, second);
    if (other.h <= best.h - points.slack) best = other;
  }
  if (best.h > points.floor + points.slack) return best;
  return points.floor ? { ...best, h: points.floor } : ownOutline(points, best.sides[0]);
}

/**
 * Data that has the shape already is its own fit, and its runs of bends are the pieces.
 * @param {Points} points
 * @param {number} start
 * @returns {Outline}
 */
function ownOutline(points, start) {
  const end = points.x.length - 1;
  if (!end) return { vertices: [0], sides: [start], h: 0 };
  const inner = ownBends(points.x, points.low, points.slack);
  const sides = [start, ...inner.sides];
  return { vertices: [0, ...inner.vertices, end], sides: [...sides, last(sides)], h: 0 };
}

/**
 * Of the ways to tie a string's ends in the tube f ± eps, the one that changes side least often.
 * No curve in the tube, from this start, has fewer sign changes.
 * @param {Points} points
 * @param {number} eps
 * @param {Start} start
 */
export function bestString(points, eps, start) {
  // No wider than the data, so that nothing overflows; and a shade wider than eps, for ties.
  const [least] = extent(points.low);
  const [, greatest] = extent(points.high);
  const spread = greatest - least;
  const reach = Math.max(Math.min(eps, spread), points.floor) * (1 + 1e-12) + points.slack;
  const strings = STARTS[start].flatMap((first) =>
    [first, -first].map((final) => tautString(points, reach, first, final)),
  );
  return strings.reduce((best, each) =>
    joinsOf(each).length < joinsOf(best).length ? each : best,
  );
}

/**
 * The least q whose h is within eps.
 * @param {Points} points
 * @param {number} eps
 * @param {Start} start
 */
export function leastQ(points, eps, start) {
  return joinsOf(bestString(points, eps, start)).length;
}
