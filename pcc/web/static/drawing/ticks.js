// Round places along an axis, and their labels.

import { clip, range } from "../arrays.js";
import { general } from "../words.js";

/** @typedef {[least: number, greatest: number]} Range */
/** @typedef {{at: number, text: string}} Tick */

const SECOND = 1000;
const DAY = 86_400 * SECOND;
const YEAR = 365.25 * DAY;
const SHORT_STEPS = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200];

/**
 * The least of 1, 2 or 5 times a power of ten that is no less than this.
 * @param {number} size
 */
export function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

/**
 * @param {Range} ends
 * @param {number} step
 */
function multiples([least, greatest], step) {
  const first = Math.ceil(least / step);
  const count = Math.min(Math.floor(greatest / step) - first + 1, 100);
  return range(0, count).map((k) => (first + k) * step + 0);
}

/**
 * @param {Range} ends
 * @param {number} most
 * @returns {Tick[]}
 */
export function numberTicks(ends, most, leastStep = 0) {
  const step = Math.max(roundStep((ends[1] - ends[0]) / most), leastStep);
  const size = Math.max(...ends.map(Math.abs));
  const needed = Math.ceil(Math.log10(size / step)) + 1;
  // Far from 0, as times in seconds are, a power of ten would hide the digits that differ.
  const whole = needed > 4 && size < 1e16 ? Math.floor(Math.log10(size)) + 1 : 0;
  const digits = clip(Math.max(needed, whole), 6, 16);
  return multiples(ends, step).map((at) => ({ at, text: general(at, digits).replace("-", "−") }));
}

/**
 * @param {number} time ms since 1970
 * @param {number} spacing ms to the nearest time that it must be told from
 */
export function dateLabel(time, spacing) {
  const text = new Date(time).toISOString().replace("T", " ");
  if (spacing >= DAY) return text.slice(0, 10);
  if (spacing >= 60 * SECOND) return text.slice(0, 16);
  return text.slice(0, spacing >= SECOND ? 19 : 23);
}

/**
 * @param {Range} ends ms since 1970
 * @param {number} most
 * @returns {Tick[]}
 */
export function dateTicks(ends, most) {
  const size = (ends[1] - ends[0]) / most;
  if (size > YEAR / 2) {
    const years = numberTicks([1970 + ends[0] / YEAR, 1970 + ends[1] / YEAR], most, 1);
    return years.map(({ at, text }) => ({ at: new Date(0).setUTCFullYear(at), text }));
  }
  const step = timeStep(size);
  return multiples(ends, step).map((at) => ({ at, text: dateLabel(at, step) }));
}

/**
 * A round length of time that is no less than this.
 * @param {number} size ms
 */
function timeStep(size) {
  if (size < SECOND) return roundStep(Math.max(size, 1));
  const short = SHORT_STEPS.find((seconds) => seconds * SECOND >= size);
  return short ? short * SECOND : roundStep(size / DAY) * DAY;
}
