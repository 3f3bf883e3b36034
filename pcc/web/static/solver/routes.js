// Which route a fit takes, which start wins, and the least q for an error bound.
// See pcc/solver/routes.py and prices.py.

import { argmin, extent, last } from "../arrays.js";
import { blurOf, heightsOf, joinsOf } from "./outline.js";
import { runRounds } from "./paper/rounds.js";
import { CONCAVE, CONVEX } from "./points.js";
import { relax } from "./relax.js";
import { ownBends, tautString } from "./taut.js";

/** @import { Outline } from "./outline.js" */
/** @import { Points } from "./points.js" */

/** @typedef {"auto" | "convex" | "concave"} Start */

/** @type {Record<Start, number[]>} */
export const STARTS = { auto: [CONVEX, CONCAVE], convex: [CONVEX], concave: [CONCAVE] };
const PAPER_Q = 20; // The paper's algorithm takes O(nq). The fast route has the same h and y.

/**
 * The closest fit from this start. A tie within rounding goes to convex.
 * @param {Points} points
 * @param {number} q
 * @param {Start} start
 * @returns {Outline}
 */
export function bestOutline(points, q, start) {
  const [first, second] = STARTS[start];
  let best = outlineFrom(points, q, first);
  const beat = best.h - (points.slack + blurOf(points, best));
  if (second && beat >= points.floor + points.slack / 2) {
    const other = outlineFrom(points, q, second);
    if (other.h + blurOf(points, other) <= beat) best = other;
  }
  return withoutRounding(points, best, q);
}

/**
 * @param {Points} points
 * @param {number} q
 * @param {number} start
 */
function outlineFrom(points, q, start) {
  if (q <= PAPER_Q) return runRounds(points, q, start);
  const string = tautString(points, points.floor + points.slack, start, q % 2 ? -start : start);
  return relax(points, string, q);
}

/**
 * An h that only rounding lifts off the floor is the floor.
 * @param {Points} points
 * @param {Outline} best
 * @param {number} q
 * @returns {Outline}
 */
function withoutRounding(points, best, q) {
  const rounding = points.slack + blurOf(points, best);
  if (points.floor) return best.h <= points.floor + rounding ? { ...best, h: points.floor } : best;
  if (best.h > 4 * rounding) return best; // That is beyond the tube of `ownBends`.
  // A steep stretch has rounding that could pass for real bends elsewhere, so count them.
  const own = ownOutline(points, best.sides[0]);
  return joinsOf(own).length <= q ? own : best;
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
  const inner = ownBends(points.x, points.low, points.slack, points.epsilon);
  const sides = [start, ...inner.sides];
  return { vertices: [0, ...inner.vertices, end], sides: [...sides, last(sides)], h: 0 };
}

/**
 * The taut string in the tube f ± eps, for each way to tie its ends.
 * @param {Points} points
 * @param {number} eps
 * @param {Start} start
 */
function stringsIn(points, eps, start) {
  // No wider than the data, so that nothing overflows; and a shade wider than eps, for ties.
  const [least] = extent(points.low);
  const [, greatest] = extent(points.high);
  const spread = greatest - least;
  const reach = Math.max(Math.min(eps, spread), points.floor) * (1 + 1e-12) + points.slack;
  return STARTS[start].flatMap((first) =>
    [first, -first].map((final) => tautString(points, reach, first, final)),
  );
}

/**
 * The string that changes side least often. No curve in the tube, from this start, has fewer.
 * @param {Points} points
 * @param {number} eps
 * @param {Start} start
 */
export function bestString(points, eps, start) {
  const strings = stringsIn(points, eps, start);
  const changes = strings.map((string) => changesOfSide(points, string));
  return strings[argmin(changes)];
}

/**
 * Those that rounding in x has made do not count.
 * @param {Points} points
 * @param {Outline} string
 */
function changesOfSide(points, string) {
  if (!points.epsilon) return joinsOf(string).length;
  const x = string.vertices.map((j) => points.x[j]);
  const inner = ownBends(x, heightsOf(points, string), points.slack, points.epsilon);
  return joinsOf({ sides: [string.sides[0], ...inner.sides] }).length;
}

/**
 * The least q whose h is within eps.
 * @param {Points} points
 * @param {number} eps
 * @param {Start} start
 */
export function leastQ(points, eps, start) {
  return Math.min(...stringsIn(points, eps, start).map((string) => changesOfSide(points, string)));
}
