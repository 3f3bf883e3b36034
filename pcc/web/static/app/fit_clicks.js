// What a click on the Fit page's chart is about: a point, and the piece or the join that is there.

import { argmin, clip, extent } from "../arrays.js";
import { general } from "../words.js";

/** @import { Dot } from "../drawing/fit_picture.js" */
/** @import { Axes, Pixel } from "../drawing/painter.js" */
/** @import { Scene } from "../drawing/scene.js" */

/**
 * @typedef {object} Part a piece or a join. pcc/pictures/fit.py has the same shape.
 * @property {number[]} span the x of its ends
 * @property {string} says
 * @property {boolean} isJoin
 */

const NEAR_A_POINT = 9; // pixels
const NEAR_A_PART = 6; // so that a click still finds a piece of one point

/**
 * The rows that a scene shows, where it shows them.
 * @param {Scene} scene
 */
export function dotsIn(scene) {
  const corners = scene.shapes.flatMap((shape) => shape.corners);
  return /** @type {Dot[]} */ (corners.filter((corner) => "row" in corner));
}

/**
 * The nearest, if that is near enough.
 * @param {Pixel} pixel
 * @param {Dot[]} dots
 * @param {Axes} axes
 */
export function dotAt([across, down], dots, axes) {
  const distances = dots.map((dot) => {
    const [x, y] = axes.pixel(dot);
    return Math.hypot(x - across, y - down);
  });
  const nearest = argmin(distances);
  return distances[nearest] <= NEAR_A_POINT ? dots[nearest] : undefined;
}

/**
 * Pieces and joins take turns from left to right, so x alone decides. A click between a join's
 * ends is on that join. Elsewhere the narrowest near part wins.
 * @param {number} across
 * @param {Part[]} parts
 * @param {Axes} axes
 * @returns {Part | undefined}
 */
export function partAt(across, parts, axes) {
  const isWithin = (/** @type {Part} */ { span }, /** @type {number} */ reach) => {
    const [left, right] = span.map((x) => axes.pixel({ x, y: 0 })[0]);
    return left - reach < across && across < right + reach;
  };
  const near = parts.filter((part) => isWithin(part, NEAR_A_PART));
  const widths = near.map(({ span }) => span[1] - span[0]);
  return near.find((part) => part.isJoin && isWithin(part, -1)) ?? near[argmin(widths)];
}

/**
 * A value, with digits enough to tell it from its neighbours among `count` of them.
 * @param {number} value
 * @param {number[]} others some of those, with their least and greatest
 * @param {number} count
 */
export function distinctly(value, others, count) {
  const [least, greatest] = extent(others);
  const gap = (greatest - least) / count;
  const needed = gap ? 2 + Math.ceil(Math.log10(Math.abs(value) / gap)) : 15;
  return general(value, clip(needed, 6, 16));
}
