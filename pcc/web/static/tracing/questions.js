// Practice: the steps that a viewer is asked to predict. pcc/web/questions.toml has the words.

import { range } from "../arrays.js";
import { TABLES } from "../tables.js";
import { format, general } from "../words.js";
import { blanksFor } from "./narration.js";

/** @import { Fit } from "../solver/solution.js" */
/** @import { Step } from "./steps.js" */

// More points than this cannot be told apart to click on.
const MOST_POINTS = 200;

/**
 * @typedef {object} Expected
 * @property {string[]} [choices] there are none if the answer is a point
 * @property {string | number} answer
 * @property {string} correction
 */

/** @typedef {Expected & {text: string, hides: string[], chapter: number}} Question */

/**
 * By the place of each one's step. None is asked twice.
 * @param {Step[]} steps
 * @param {Fit} fit
 */
export function questionsOn(steps, { points, start }) {
  /** @type {Map<number, Question>} */
  const found = new Map();
  const subjects = new Set();
  for (const place of range(1, steps.length - 1)) {
    const [before, step, after] = steps.slice(place - 1, place + 2);
    const expected = answerTo(before, step, after);
    const wording = TABLES.questions.question.find(({ kinds }) => kinds.includes(step.kind));
    if (!expected || !wording) continue;
    if (!expected.choices && points.x.length > MOST_POINTS) continue;
    const blanks = blanksFor(step, before.h, points, start);
    const text = format(wording.text, { ...blanks, next_q_bar: step.q_bar + 2 });
    let subject = text;
    // The same candidate may be found again from another far end.
    if (step.kind === "hull") subject = `${step.side} ${expected.answer}`;
    if (step.kind === "offer" && step.trial_h === before.h) subject = "h′ stays at h";
    if (subjects.has(subject)) continue;
    subjects.add(subject);
    found.set(place, { ...expected, text, hides: wording.hides, chapter: wording.chapter });
  }
  return found;
}

/**
 * @param {Step} before
 * @param {Step} step
 * @param {Step} after
 * @returns {Expected | undefined}
 */
function answerTo(before, step, after) {
  const price = step.section?.price;
  switch (step.kind) {
    case "keep":
    case "accept":
    case "holds":
      return verdict("Yes");
    case "drop":
    case "refuse":
    case "fails":
      return verdict("No");
    case "offer":
      return price ? valueOfH(Math.max(before.h, price), before.h, price) : undefined;
    case "new h":
      return price ? valueOfH(step.h, before.h, price) : undefined;
    case "round":
      return after.kind === "dearest" && after.section ? aPoint(after.section.farthest) : undefined;
    case "hull":
      return after.kind === "offer" && after.triple ? aPoint(after.triple[1]) : undefined;
    default:
      return undefined;
  }
}

/** @param {string} answer */
function verdict(answer) {
  return { choices: ["Yes", "No"], answer, correction: `the answer is ${answer.toLowerCase()}` };
}

/**
 * The wrong choices are the usual slips.
 * @param {number} h
 * @param {number} before
 * @param {number} price
 */
function valueOfH(h, before, price) {
  const likely = [h, before, price, 2 * price, before + price, 4 * price, price / 2];
  const choices = [...new Set(likely.map((value) => general(value)))].slice(0, 4);
  const [answer] = choices;
  choices.sort((a, b) => Number(a) - Number(b));
  return { choices, answer, correction: `it is ${answer}` };
}

/** @param {number} point */
function aPoint(point) {
  return { answer: point, correction: `it is point ${point + 1}` };
}
