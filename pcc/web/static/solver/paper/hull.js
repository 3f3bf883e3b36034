// Algorithm 1: the hull of a range of points, and the price of one of its sections.

import { followedBy } from "../points.js";
import { blur } from "../rounded_x.js";

/** @import { Points } from "../points.js" */

/**
 * @typedef {object} Section a stretch of hull between neighbouring vertices, the paper's k and k⁺
 * @property {number} left
 * @property {number} right
 * @property {number} price
 * @property {number} farthest the paper's j*; `left` if no point is off the section
 */

/**
 * How far a point hangs below the chord of two others: positive at a convex bend.
 * They lie `left` and `right` of it, and are `before` and `after` higher.
 * @param {number} left
 * @param {number} right
 * @param {number} before
 * @param {number} after
 */
export function sag(left, right, before, after) {
  return (before * right + after * left) / (left + right);
}

/**
 * The vertices of the lower (convex) or upper (concave) hull of points s to t.
 * @param {number[]} x
 * @param {number[]} f
 * @param {number} s
 * @param {number} t
 * @param {number} side
 * @param {number[]} [removedBy] entry j − s is set to the point whose arrival removed j
 */
export function scanHull(x, f, s, t, side, removedBy) {
  /** @type {number[]} */
  const kept = [];
  for (let k = s; k <= t; k++) {
    while (kept.length >= 2) {
      const i = kept[kept.length - 2];
      const j = kept[kept.length - 1];
      if (side * sag(x[j] - x[i], x[k] - x[j], f[i] - f[j], f[k] - f[j]) > 0) break;
      kept.pop();
      if (removedBy) removedBy[j - s] = k;
    }
    kept.push(k);
  }
  return kept;
}

/**
 * A section's price is half the widest gap from it to the data.
 * @param {Points} points
 * @param {number} left
 * @param {number} right
 * @param {number} side
 * @returns {Section}
 */
export function priceSection(points, left, right, side) {
  const { x } = points;
  const near = followedBy(points, side);
  const far = followedBy(points, -side);
  let widest = 0;
  let farthest = left;
  for (let j = left + 1; j < right; j++) {
    const before = near[left] - far[j];
    const after = near[right] - far[j];
    const gap = -side * sag(x[j] - x[left], x[right] - x[j], before, after);
    if (gap > widest) {
      widest = gap;
      farthest = j;
    }
  }
  let price = widest / 2;
  // Rounding in x alone must not lift h off the floor.
  const rounding = blur(points.epsilon, x[left], x[right], near[right] - near[left]);
  if (price > points.floor && price <= points.floor + rounding) price = points.floor;
  return { left, right, price, farthest: price ? farthest : left };
}
