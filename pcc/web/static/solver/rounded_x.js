// Rounding in x. The twin of pcc/solver/rounded_x.py, which explains the constants.

import { last, range } from "../arrays.js";

const COARSEST = 0.01;
const ULPS_ISOLATION = 100;
const DRIFT = 1e-12;
const DRIFT_ISOLATION = 1e8;

/**
 * The rounding in x, as a share of each value. It is 0 where x is taken as exact.
 * @param {number[]} x sorted
 */
export function epsilonFor(x) {
  const ulp = Number.EPSILON * Math.max(-x[0], last(x));
  const isCoarse = ulp * x.length > COARSEST * (last(x) - x[0]);
  if (!ulp || isCoarse) return 0;
  const holdsEveryInteger = ulp <= 2;
  return holdsEveryInteger && x.every(Number.isInteger) ? 0 : Number.EPSILON;
}

/**
 * How far rounding in x moves a point off a line that rises so much from xa to xb.
 * @param {number} epsilon
 * @param {number} xa
 * @param {number} xb
 * @param {number} rise
 */
export function blur(epsilon, xa, xb, rise) {
  const share = (epsilon * Math.max(-xa, xb)) / (xb - xa);
  return share * Math.abs(rise);
}

/**
 * The places in sorted x whose value is the next one's, but for rounding.
 * @param {number[]} x
 * @param {number} epsilon
 */
export function repeats(x, epsilon) {
  const drift = epsilon ? DRIFT * Math.max(-x[0], last(x)) : 0;
  const near = range(0, x.length - 1).filter((j) => x[j + 1] - x[j] <= drift);
  const equal = near.filter((j) => x[j + 1] === x[j]);
  const ulps = near.filter((j) => x[j + 1] - x[j] <= 2 * epsilon * Math.abs(x[j]));
  return new Set([
    ...equal,
    ...isolated(x, ulps, ULPS_ISOLATION),
    ...isolated(x, near, DRIFT_ISOLATION),
  ]);
}

/**
 * Of these gaps, the runs that are far narrower than the gaps on both sides.
 * @param {number[]} x
 * @param {number[]} near
 * @param {number} isolation
 */
function isolated(x, near, isolation) {
  if (near.length === x.length - 1) return []; // One run holds all of x, so no gap is beside it.
  const firsts = near.filter((j, place) => near[place - 1] !== j - 1);
  const finals = near.filter((j, place) => near[place + 1] !== j + 1);
  return firsts.flatMap((first, run) => {
    const final = finals[run] + 1;
    const before = x[first] - (x[first - 1] ?? -Infinity);
    const after = (x[final + 1] ?? Infinity) - x[final];
    const isIsolated = (x[final] - x[first]) * isolation <= Math.min(before, after);
    return isIsolated ? range(first, final) : [];
  });
}
