// The numbers that a question offers, among them the right one.

import { range } from "../arrays.js";
import { fixed } from "../words.js";

/** @import { Change } from "./play.js" */

/**
 * @typedef {object} Answer
 * @property {string} label
 * @property {boolean} isRight
 * @property {string} why
 * @property {Change} change what the diagram plays once it is chosen
 */

const LEAST_APART = 0.1; // two decimal choices. Rounding must not lead a student to the wrong one.

/**
 * Four whole numbers below a limit, among which the right one has no fixed place.
 * @param {number} right
 */
export function around(right, limit = Number.POSITIVE_INFINITY) {
  const first = Math.max(Math.min(right - ((right * 7) % 4), limit - 4), 0);
  return range(first, Math.min(first + 4, limit));
}

/**
 * @param {number} right
 * @param {Pick<Answer, "why" | "change">} shared
 */
export function wholeAnswers(right, shared) {
  return around(right).map((own) => ({ label: String(own), isRight: own === right, ...shared }));
}

/**
 * @param {number} right
 * @param {number[]} others each is left out if it is near an earlier choice
 * @param {Pick<Answer, "why" | "change">} shared
 */
export function decimalAnswers(right, others, shared) {
  const apart = Math.max(LEAST_APART, 1e-3 * right);
  const spares = [2, 4, 6].map((steps) => right + steps * Math.max(apart, right / 4));
  const values = [right];
  for (const value of [...others, ...spares]) {
    if (values.every((taken) => Math.abs(value - taken) >= apart)) values.push(value);
  }
  const offered = values.slice(0, 4).sort((a, b) => a - b);
  return offered.map((value) => ({ label: fixed(value, 2), isRight: value === right, ...shared }));
}
