// A fit, with its inflections and its witnesses. The twin of pcc/solver/solution.py.

import { pairwise, range } from "../arrays.js";
import { blurOf, joinsOf, through } from "./outline.js";
import { priceSection } from "./paper/hull.js";
import { observe } from "./points.js";
import { bestOutline } from "./routes.js";
import { ownBends } from "./taut.js";

/** @import { Outline } from "./outline.js" */
/** @import { Section } from "./paper/hull.js" */
/** @import { Points, Rows } from "./points.js" */
/** @import { Start } from "./routes.js" */

/**
 * @typedef {object} Fit
 * @property {Points} points
 * @property {number} q
 * @property {number} start the first piece's side
 * @property {Outline} outline
 * @property {number} h
 * @property {number[]} y at each point
 */

/** @typedef {{point: number, side: number}} Witness */

/**
 * The curve closest to the rows in the ℓ∞ norm that changes its bend at most q times.
 * @param {Rows} rows
 * @param {number} q
 * @param {Start} [start]
 */
export function fitRows(rows, q, start = "auto") {
  return fitPoints(observe(rows), q, start);
}

/**
 * @param {Points} points
 * @param {number} q
 * @param {Start} start
 * @returns {Fit}
 */
export function fitPoints(points, q, start) {
  const outline = bestOutline(points, q, start);
  const y = outline.h ? through(points, outline) : points.low;
  return { points, q, start: outline.sides[0], outline, h: outline.h, y };
}

/**
 * How often the curve really changes its bend. An end piece of one point has none of its own.
 * @param {Fit} fit
 */
export function countInflections({ points, outline, y }) {
  const x = outline.vertices.map((j) => points.x[j]);
  const heights = outline.vertices.map((j) => y[j]);
  // The heights are moved by h, which has rounding of its own.
  const slack = points.slack + (outline.h ? blurOf(points, outline) : 0);
  return joinsOf(ownBends(x, heights, slack, points.epsilon)).length;
}

/**
 * The section with the highest price in any piece, and the place in `vertices` of its left end.
 * @param {Fit} fit
 * @returns {(Section & {place: number, side: number}) | undefined}
 */
export function costliestSection({ points, outline }) {
  const { vertices, sides } = outline;
  let best;
  for (const place of range(0, vertices.length - 1)) {
    const side = sides[place];
    if (side !== sides[place + 1]) continue;
    const section = priceSection(points, vertices[place], vertices[place + 1], side);
    if (!best || section.price > best.price) best = { ...section, place, side };
  }
  return best;
}

/**
 * q + 1 triples. Split the costliest section as the next round would. Each inner piece then gives
 * one of its own vertices, between the nearest vertex of each neighbouring piece.
 * @param {Fit} fit
 * @returns {Witness[][]}
 */
export function witnessesOf(fit) {
  const section = fit.h > fit.points.floor && costliestSection(fit);
  if (!section) return [];
  const vertices = fit.outline.vertices.toSpliced(section.place + 1, 0, section.farthest);
  const sides = fit.outline.sides.toSpliced(section.place + 1, 0, -section.side);
  return pairwise(joinsOf({ sides })).map(([before, last]) => {
    const after = last + 1;
    const places = [before, Math.floor((before + after) / 2), after];
    return places.map((place) => ({ point: vertices[place], side: sides[place] }));
  });
}
