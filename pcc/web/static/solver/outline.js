// What a fit comes to: the vertices, the side of each, and h. The twin of pcc/solver/outline.py.

import { last, range } from "../arrays.js";
import { followedBy } from "./points.js";
import { blur } from "./rounded_x.js";

/** @import { Points } from "./points.js" */

/**
 * @typedef {object} Outline a run of vertices on one side is a piece, and a change of side a join
 * @property {number[]} vertices
 * @property {number[]} sides
 * @property {number} h
 */

/** @typedef {{side: number, vertices: number[]}} Piece */

/**
 * The place in `vertices` of each join's s. Its t comes next.
 * @param {{sides: number[]}} outline
 */
export function joinsOf({ sides }) {
  return range(0, sides.length - 1).filter((place) => sides[place] !== sides[place + 1]);
}

/** @param {{vertices: number[], sides: number[]}} outline */
export function piecesOf({ vertices, sides }) {
  /** @type {Piece[]} */
  const pieces = [];
  for (const [place, side] of sides.entries()) {
    if (side !== sides[place - 1]) pieces.push({ side, vertices: [] });
    last(pieces).vertices.push(vertices[place]);
  }
  return pieces;
}

/**
 * The fit at the vertices: convex pieces raised by h, and concave pieces lowered.
 * @param {Points} points
 * @param {Outline} outline
 */
export function heightsOf(points, { vertices, sides, h }) {
  return vertices.map((j, place) => followedBy(points, sides[place])[j] + sides[place] * h);
}

/**
 * How far rounding in x may move h. Only a section that passes other points can set h.
 * @param {Points} points
 * @param {Outline} outline
 */
export function blurOf(points, { vertices, sides }) {
  const { x, epsilon } = points;
  let most = 0;
  for (const place of range(0, vertices.length - 1)) {
    const a = vertices[place];
    const b = vertices[place + 1];
    if (sides[place] !== sides[place + 1] || b - a <= 1) continue;
    const f = followedBy(points, sides[place]);
    most = Math.max(most, blur(epsilon, x[a], x[b], f[b] - f[a]));
  }
  return most;
}

/**
 * The polygon through the raised and lowered vertices, at every point.
 * @param {Points} points
 * @param {Outline} outline
 */
export function through(points, outline) {
  const { x } = points;
  const { vertices } = outline;
  const heights = heightsOf(points, outline);
  const y = [];
  for (const place of range(0, vertices.length - 1)) {
    const a = vertices[place];
    const b = vertices[place + 1];
    const rise = heights[place + 1] - heights[place];
    for (let j = a; j < b; j++) {
      const share = (x[j] - x[a]) / (x[b] - x[a]);
      y.push(heights[place] + rise * share);
    }
  }
  y.push(last(heights));
  return y;
}
