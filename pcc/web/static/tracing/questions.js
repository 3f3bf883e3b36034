// Practice: the steps that a viewer is asked to predict. pcc/web/questions.toml has the words.

import { range } from "../arrays.js";
import { TABLES } from "../tables.js";
import { format, general, listing } from "../words.js";
import { blanksFor, isLeft } from "./narration.js";
import { farthestPoints, firstCorner, roundingBetween } from "./ties.js";

/** @import { Points } from "../solver/points.js" */
/** @import { Fit } from "../solver/solution.js" */
/** @import { Step } from "./steps.js" */

// More points than this cannot be told apart to click on.
const MOST_POINTS = 200;
// Choices that are closer than this share could be one number, rounded in two ways.
const LEAST_APART = 0.002;

/**
 * @typedef {object} Expected
 * @property {string[]} [choices] there are none if the answer is a point
 * @property {string | number} answer what the run did
 * @property {(string | number)[]} [tied] other answers, which are right too
 * @property {string} correction
 */

/** @typedef {Expected & {text: string, tie?: string, hides: string[], chapter: number}} Question */

/**
 * By the place of each one's step. None is asked twice.
 * @param {Step[]} steps
 * @param {Fit} fit
 */
export function questionsOn(steps, fit) {
  const { points, start } = fit;
  /** @type {Map<number, Question>} */
  const found = new Map();
  const subjects = new Set();
  /** @type {Map<number, number>} by vertex */
  const sides = new Map();
  for (const place of range(1, steps.length - 1)) {
    const [before, step, after] = steps.slice(place - 1, place + 2);
    for (const point of step.removed) sides.delete(point);
    for (const [point, side] of step.added) sides.set(point, side);
    const expected = choiceFor(before, step, points) ?? pointFor(step, after, fit, sides);
    const wording = TABLES.questions.question.find(({ kinds }) => kinds.includes(step.kind));
    if (!expected || !wording) continue;
    const blanks = blanksFor(step, before.h, points, start);
    const text = format(wording.text, { ...blanks, next_q_bar: step.q_bar + 2 });
    let subject = text;
    // The same candidate may be found again from another far end.
    if (step.kind === "hull") subject = `${step.side} ${expected.answer}`;
    if (step.kind === "offer" && step.trial_h === before.h) subject = "h′ stays at h";
    if (subjects.has(subject)) continue;
    subjects.add(subject);
    const { tie, hides, chapter } = wording;
    found.set(place, { ...expected, text, tie, hides, chapter });
  }
  return found;
}

/**
 * @param {Step} before
 * @param {Step} step
 * @param {Points} points
 * @returns {Expected | undefined}
 */
function choiceFor(before, { kind, h, trial_h, section, triple, bend = 0 }, points) {
  const isFree = !section || section.price <= roundingBetween(points, section.left, section.right);
  const isTie = triple && Math.abs(bend) <= roundingBetween(points, triple[0], triple[2], trial_h);
  // By the pseudocode a tie drops a point from a hull, and passes a join's test.
  switch (kind) {
    case "keep":
      return verdict("Yes", isTie ? ["No"] : []);
    case "drop":
      return verdict("No");
    case "accept":
    case "holds":
      return verdict("Yes");
    case "refuse":
    case "fails":
      return verdict("No", isTie ? ["Yes"] : []);
    case "offer":
    case "new h":
      return isFree ? undefined : valueOfH(trial_h ?? h, before.h, section.price);
    default:
      return undefined;
  }
}

/**
 * @param {Step} step
 * @param {Step} after
 * @param {Fit} fit
 * @param {Map<number, number>} sides by vertex
 * @returns {Expected | undefined}
 */
function pointFor(step, after, { points, start }, sides) {
  const { kind, hull = [], side = 0 } = step;
  if (points.x.length > MOST_POINTS) return undefined;
  if (kind === "round" && after.kind === "dearest" && after.section) {
    return aPoint(after.section.farthest, farthestPoints(points, sides));
  }
  if (kind !== "hull" || after.kind !== "offer" || !after.triple) return undefined;
  const corner = firstCorner(points, isLeft(step, start) ? hull : hull.toReversed(), side);
  return corner === undefined ? undefined : aPoint(after.triple[1], [corner]);
}

/**
 * @param {string} answer
 * @param {string[]} tied
 */
function verdict(answer, tied = []) {
  const correction = `the answer is ${answer.toLowerCase()}`;
  return { choices: ["Yes", "No"], answer, tied, correction };
}

/**
 * The wrong choices are the usual slips.
 * @param {number} h
 * @param {number} before
 * @param {number} price
 */
function valueOfH(h, before, price) {
  const likely = [h, before, price, 2 * price, before + price, 4 * price, price / 2];
  const isNew = (/** @type {number} */ value, /** @type {number} */ place) =>
    likely.slice(0, place).every((other) => Math.abs(value - other) > LEAST_APART * value);
  const distinct = likely.filter(isNew).slice(0, 4);
  const choices = distinct.map((value) => general(value));
  const [answer] = choices;
  choices.sort((a, b) => Number(a) - Number(b));
  return { choices, answer, correction: `it is ${answer}` };
}

/**
 * @param {number} answer
 * @param {number[]} allowed by the pseudocode
 */
function aPoint(answer, allowed) {
  const tied = allowed.filter((point) => point !== answer);
  const others = tied.map((point) => point + 1);
  const tie = tied.length ? `, which ties with ${listing(others, 4)}` : "";
  return { answer, tied, correction: `it is point ${answer + 1}${tie}` };
}
