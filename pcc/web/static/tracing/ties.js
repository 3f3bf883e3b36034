// Where the run made one choice of several that the pseudocode allows, or rounding made it.

import { range } from "../arrays.js";
import { Run } from "../solver/paper/run.js";
import { CONVEX } from "../solver/points.js";
import { blur } from "../solver/rounded_x.js";

/** @import { Points } from "../solver/points.js" */

/**
 * The most that rounding, in f and in x, can add to a gap from the line between two points.
 * @param {Points} points
 * @param {number} a
 * @param {number} c
 */
export function roundingBetween({ x, low, high, slack, epsilon }, a, c, h = 0) {
  const rise = Math.max(high[a], high[c]) - Math.min(low[a], low[c]) + 2 * h;
  return 2 * (slack + blur(epsilon, x[a], x[c], rise));
}

/**
 * The first candidate that is a true corner, and not one that rounding left on a straight stretch.
 * @param {Points} points
 * @param {number[]} outwards a hull's vertices, from the end of the piece that grows
 * @param {number} side
 */
export function firstCorner(points, outwards, side) {
  const run = new Run(points, side, 0);
  const place = range(1, outwards.length - 1).find((k) => {
    const [a, b, c] = [outwards[0], outwards[k], outwards[k + 1]].sort((i, j) => i - j);
    return run.bend([a, b, c], [side, side, side], 0) > roundingBetween(points, a, c);
  });
  return place === undefined ? undefined : outwards[place];
}

/**
 * Every point that is as far from its section as the farthest of all is.
 * @param {Points} points
 * @param {Map<number, number>} sides by vertex
 */
export function farthestPoints(points, sides) {
  const vertices = [...sides].sort(([i], [j]) => i - j);
  const run = new Run(points, CONVEX, 0);
  const gaps = vertices.slice(1).flatMap(([c, side], k) => {
    const [a, sideBefore] = vertices[k];
    if (side !== sideBefore) return []; // A join is no section.
    const rounding = roundingBetween(points, a, c);
    const gapAt = (/** @type {number} */ b) => run.bend([a, b, c], [side, -side, side], 0);
    return range(a + 1, c).map((point) => ({ point, gap: gapAt(point), rounding }));
  });
  const widest = gaps.reduce((one, other) => (other.gap > one.gap ? other : one));
  const isTied = (/** @type {typeof widest} */ { gap, rounding }) =>
    widest.gap - gap <= widest.rounding + rounding;
  return gaps.filter(isTied).map(({ point }) => point);
}
