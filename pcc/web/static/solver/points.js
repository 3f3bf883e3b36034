// The solver's input: rows, sorted into distinct points. The twin of pcc/solver/points.py.

import { clip, extent, last, range } from "../arrays.js";
import { general } from "../words.js";
import { epsilonFor, repeats } from "./rounded_x.js";

// A side is +1 or −1. Convex pieces are raised by h, and concave pieces lowered.
export const CONVEX = 1;
export const CONCAVE = -1;

/** @typedef {{x: number[], f: number[]}} Rows finite values, in any order */

/**
 * @typedef {object} Points strictly ascending x, with the least and the greatest f at each
 * @property {number[]} given the x of the rows
 * @property {number[]} x the same, scaled so that nothing overflows
 * @property {number[]} low
 * @property {number[]} high
 * @property {number} floor half the widest spread at one x: no curve can be closer
 * @property {number} slack differences in f below this are rounding
 * @property {number} epsilon each x may be off by this share of itself
 */

/** @typedef {{given: number[], low: number[], high: number[]}} Places all of them that is drawn */

/** @param {number} side */
export function kindOf(side) {
  return side === CONVEX ? "convex" : "concave";
}

/**
 * The values whose hull a piece of this side follows.
 * @param {Places} points
 * @param {number} side
 */
export function followedBy(points, side) {
  return side === CONVEX ? points.low : points.high;
}

/**
 * @param {Rows} rows there must be one
 * @returns {Points}
 */
export function observe({ x, f }) {
  /** @type {number[]} */
  const given = [];
  /** @type {number[]} */
  const low = [];
  /** @type {number[]} */
  const high = [];
  const order = range(0, x.length).sort((a, b) => x[a] - x[b]);
  const ascending = order.map((row) => x[row]);
  const epsilon = epsilonFor(ascending);
  const repeated = repeats(ascending, epsilon);
  for (const [rank, row] of order.entries()) {
    const place = given.length - 1;
    if (repeated.has(rank - 1)) {
      low[place] = Math.min(low[place], f[row]);
      high[place] = Math.max(high[place], f[row]);
    } else {
      given.push(x[row]);
      low.push(f[row]);
      high.push(f[row]);
    }
  }
  given[given.length - 1] = last(ascending); // So no row lies beyond the points by rounding.
  const slack = slackFor(...extent(f));
  const [, widestSpread] = extent(high.map((value, j) => value - low[j]));
  const floor = widestSpread / 2;
  const scale = scaleFor(last(given) - given[0]);
  const scaled = given.map((value) => value * scale);
  return { given, x: scaled, low, high, floor: floor > slack ? floor : 0, slack, epsilon };
}

/**
 * The solver multiplies differences of x and f. A power of two keeps that in range, exactly.
 * @param {number} width of the range of x
 */
function scaleFor(width) {
  const exponent = width ? binaryExponent(width) + 1 : 0;
  return Math.abs(exponent) > 50 ? 2 ** Math.min(-exponent, 1000) : 1;
}

/**
 * The rounding in values of this size, and in arithmetic on their differences.
 * @param {number} least
 * @param {number} greatest
 */
function slackFor(least, greatest) {
  const size = Math.max(-least, greatest);
  const ulp = size
    ? Math.max(2 ** (binaryExponent(size) - 52), Number.MIN_VALUE)
    : Number.MIN_VALUE;
  return 2 * ulp + 4 * Number.EPSILON * (greatest - least);
}

/**
 * The e for which 2^e ≤ value < 2^(e + 1).
 * @param {number} value above 0
 */
function binaryExponent(value) {
  const near = Math.round(Math.log2(value));
  return 2 ** near > value ? near - 1 : near;
}

/**
 * A point's x, with digits enough to tell neighbours apart.
 * @param {Points} points
 * @param {number} j
 */
export function xLabel({ given }, j) {
  const size = Math.max(Math.abs(given[0]), Math.abs(last(given)));
  const gap = (last(given) - given[0]) / given.length;
  const needed = 2 + Math.ceil(Math.log10(size / gap));
  const digits = gap ? clip(needed, 4, 17) : 6;
  const isZeroButForRounding = Math.abs(given[j]) <= gap * 1e-9;
  return general(isZeroButForRounding ? 0 : given[j], digits);
}
