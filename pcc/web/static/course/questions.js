// Each chapter's question. The solver answers it for the points as the reader has left them.

import { argmax, range } from "../arrays.js";
import { envelope } from "../solver/envelope.js";
import { CONCAVE, observe } from "../solver/points.js";
import { leastQ } from "../solver/routes.js";
import { fitRows, witnessesOf } from "../solver/solution.js";
import { record } from "../tracing/recorder.js";
import { JOINS } from "../tracing/steps.js";
import { fixed, general, listing } from "../words.js";
import { scanTests } from "./diagrams/hulls.js";
import { missedBy } from "./diagrams/joins.js";
import {
  bendSigns,
  countChanges,
  namedPoints,
  say,
  spelt,
  withPointMoved,
} from "./diagrams/parts.js";
import { stages } from "./diagrams/rounds.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Start } from "../solver/routes.js" */
/** @import { Blanks } from "../words.js" */

/** @typedef {{label: string, isRight: boolean, why: string}} Answer */

/**
 * @typedef {object} Question
 * @property {Blanks} blanks for the chapter's wording of it
 * @property {Answer[]} answers
 * @property {number} q with which the player opens these points
 * @property {Start} [start] convex, if it is not given
 */

/**
 * Four whole numbers, among which the right one has no fixed place.
 * @param {number} right
 */
function around(right) {
  const first = Math.max(right - ((right * 7) % 4), 0);
  return range(first, first + 4);
}

/**
 * @param {number} right
 * @param {string} why
 */
function wholeAnswers(right, why) {
  return around(right).map((number) => ({ label: String(number), isRight: number === right, why }));
}

/**
 * @param {number} right
 * @param {number[]} others
 * @param {string} why
 */
function decimalAnswers(right, others, why) {
  const values = [right, ...others].sort((a, b) => a - b);
  const labels = new Set(values.map((value) => fixed(value, 2)));
  return [...labels].map((label) => ({ label, isRight: label === fixed(right, 2), why }));
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function bends(rows) {
  const signs = bendSigns(rows);
  const point = argmax(signs) + 1;
  const after = bendSigns(withPointMoved(rows, point, 3));
  const answers = wholeAnswers(countChanges(after), say("bends", ["why"], spelt(after)));
  return { blanks: { point: point + 1 }, answers, q: countChanges(signs) };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function band(rows) {
  const fit = fitRows(rows, 0, "convex");
  const point = witnessesOf(fit)[0]?.[1].point ?? Math.floor(rows.x.length / 2);
  const { h } = fitRows(withPointMoved(rows, point, 1), 0, "convex");
  const why = say("band", ["why"], { new: 2 * h, old: 2 * fit.h });
  const others = [0, 0.5, 1, 2].map((rise) => fit.h + rise);
  const blanks = { point: point + 1, h: fixed(fit.h, 2) };
  return { blanks, answers: decimalAnswers(h, others, why), q: 0 };
}

/**
 * @param {Rows} rows
 * @param {number} q
 * @returns {Question}
 */
function witnesses({ x, f }, q) {
  const fit = fitRows({ x, f }, q, "convex");
  const proving = witnessesOf(fit).flatMap((triple) => triple.map(({ point }) => point));
  const others = range(0, x.length).filter((j) => !proving.includes(j));
  const depth = (/** @type {number} */ j) => fit.y[j] - f[j];
  others.sort((a, b) => depth(a) - depth(b));
  const offered = new Set([...proving.slice(0, 1), ...others.slice(0, 2), ...others.slice(-1)]);
  const answers = [...offered]
    .sort((a, b) => a - b)
    .map((j) => {
      const { h } = fitRows({ x: x.toSpliced(j, 1), f: f.toSpliced(j, 1) }, q, "convex");
      const isRight = h < fit.h * (1 - 1e-9);
      const otherwise = h ? "why same" : "why zero";
      const blanks = { point: j + 1, old: fit.h, new: h };
      const why = say("witnesses", [isRight ? "why lower" : otherwise], blanks);
      return { label: `Point ${j + 1}`, isRight, why };
    });
  const helpful = answers.filter(({ isRight }) => isRight).map(({ label }) => label.toLowerCase());
  const blanks = { points: listing(helpful), h: fit.h };
  const why = say("witnesses", [helpful.length ? "why some" : "why none"], blanks);
  answers.push({ label: "None of them", isRight: !helpful.length, why });
  return { blanks: {}, answers, q };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function scan(rows) {
  const end = rows.x.length - 1;
  const tests = scanTests(withPointMoved(rows, end, -3));
  const dropped = tests.filter(({ kind, k }) => kind === "drop" && k === end).map(({ j }) => j);
  const reason = dropped.length ? "why some" : "why none";
  const why = say("scan", [reason], { points: namedPoints(dropped) });
  return { blanks: { point: end + 1 }, answers: wholeAnswers(dropped.length, why), q: 0 };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function join(rows) {
  const fit = fitRows(rows, 1, "convex");
  const step = Number(general(fit.h / 3, 1)) || 0.1;
  /** @type {Answer[]} */
  const answers = [];
  for (const h of range(1, 7).map((k) => k * step)) {
    const missed = missedBy(fit.points, { ...fit.outline, h });
    const isRight = !missed.length && !answers.some((answer) => answer.isRight);
    const ifReached = isRight ? "why least" : "why more";
    const blanks = { h, points: namedPoints(missed) };
    const why = say("join", [missed.length ? "why missed" : ifReached], blanks);
    answers.push({ label: general(h, 3), isRight, why });
  }
  return { blanks: {}, answers, q: 1 };
}

/**
 * The points that the convex piece takes before the concave one has a turn.
 * @param {Rows} rows
 */
function takenInFirstTurn(rows) {
  const { steps } = record(fitRows(rows, 1, "convex"), JOINS);
  const taken = [];
  for (const { kind, side, triple } of steps) {
    if (kind === "hull" && side === CONCAVE) break;
    if (kind === "accept" && triple) taken.push(triple[1]);
  }
  return taken;
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function candidate(rows) {
  const middle = Math.floor((rows.x.length - 1) / 2);
  const point = rows.x.length > 4 ? middle - 1 : middle;
  const taken = takenInFirstTurn(withPointMoved(rows, point, -2));
  const reason = taken.length ? "why some" : "why none";
  const why = say("candidate", [reason], { points: namedPoints(taken) });
  const end = taken.at(-1) ?? 0;
  const answers = around(end).map((s) => ({ label: `Point ${s + 1}`, isRight: s === end, why }));
  return { blanks: { point: point + 1 }, answers, q: 1 };
}

/**
 * @param {number} q an answer
 * @param {number} least the right one
 */
function reasonOn(q, least) {
  if (q < least) return "why far";
  if (q > least) return "why more";
  return q ? "why least" : "why zero";
}

/**
 * @param {Rows} rows
 * @param {Start} start
 * @param {number} share of the h for q = 0 that the bound is
 * @returns {Question}
 */
function leastForBound(rows, start, share) {
  const price = (/** @type {number} */ q) => fitRows(rows, q, start).h;
  const bound = Number(general(price(0) * share, 1)) || 0.1;
  const least = leastQ(observe(rows), bound, start);
  const answers = around(least).map((q) => {
    const why = say("rounds", [reasonOn(q, least)], { q, h: price(q), least });
    return { label: String(q), isRight: q === least, why };
  });
  return { blanks: { bound: general(bound, 6) }, answers, q: least, start };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function again(rows) {
  const triple = witnessesOf(fitRows(rows, 2, "convex")).at(-1);
  const point = triple?.[1].point ?? Math.floor(rows.x.length / 2);
  const steps = stages(withPointMoved(rows, point, -1.5)).map(({ step }) => step);
  const check = steps.findLast(({ kind }) => kind === "holds" || kind === "fails");
  const why = check?.text ?? say("again", ["why unchecked"]);
  const answers = [
    { label: "Not checked", isRight: !check, why },
    { label: "Checked, and kept", isRight: check?.kind === "holds", why },
    { label: "Reopened", isRight: check?.kind === "fails", why },
  ];
  return { blanks: { point: point + 1 }, answers, q: 2 };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function ends(rows) {
  const fit = fitRows(rows, 0, "convex");
  const [{ lower, upper }] = envelope(fit, "convex");
  const why = say("ends", ["why"], { lower, upper, gap: 2 * fit.h });
  const others = [0, fit.h, 2 * fit.h, Math.max(4 * fit.h, 1)];
  return {
    blanks: { h: fixed(fit.h, 2) },
    answers: decimalAnswers(upper - lower, others, why),
    q: 0,
  };
}

/** @type {Record<string, (rows: Rows) => Question>} by the name of the diagram that each is about */
export const QUESTIONS = {
  bends,
  band,
  witnesses: (rows) => witnesses(rows, 0),
  scan,
  join,
  candidate,
  rounds: (rows) => leastForBound(rows, "convex", 0.25),
  proof: (rows) => witnesses(rows, 2),
  again,
  string: (rows) => leastForBound(rows, "auto", 0.3),
  ends,
};
