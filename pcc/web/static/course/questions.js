// Each chapter's question. The solver answers it for the points as the student has left them.

import { argmax, placesWhere, range } from "../arrays.js";
import { cornersOf } from "../drawing/scene.js";
import { CONCAVE, observe } from "../solver/points.js";
import { leastQ } from "../solver/routes.js";
import { fitRows, witnessesOf } from "../solver/solution.js";
import { record } from "../tracing/recorder.js";
import { JOINS } from "../tracing/steps.js";
import { fixed, general, listing } from "../words.js";
import { moving, removing, stepping } from "./changes.js";
import { around, decimalAnswers, wholeAnswers } from "./choices.js";
import { scanTests } from "./diagrams/hulls.js";
import { closingH, ringed } from "./diagrams/joins.js";
import { bowlsEnvelope } from "./diagrams/limits.js";
import {
  bendSigns,
  countChanges,
  inWholeUnits,
  namedPoints,
  say,
  spelt,
  withPointMoved,
} from "./diagrams/parts.js";
import { stages } from "./diagrams/rounds.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Start } from "../solver/routes.js" */
/** @import { Blanks } from "../words.js" */
/** @import { Answer } from "./choices.js" */
/** @import { Change } from "./play.js" */

/**
 * @typedef {object} Question
 * @property {Blanks} blanks for the chapter's wording of it
 * @property {Answer[]} answers
 * @property {number} q with which the player opens these points
 * @property {Start} [start] convex, if it is not given
 */

const FINEST_H = 0.05; // The slider of h stops at each multiple of this.
const TIE = 1e-9; // Two sizes that differ by less than this share are equal.

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function bends(rows) {
  const signs = bendSigns(rows);
  const point = argmax(signs) + 1;
  const change = moving(rows, point, 3);
  const after = bendSigns(change.rows);
  const why = say("bends", ["why"], spelt(after));
  const answers = wholeAnswers(countChanges(after), { why, change });
  return { blanks: { point: point + 1 }, answers, q: countChanges(signs) };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function band(rows) {
  const fit = fitRows(rows, 0, "convex");
  const point = witnessesOf(fit)[0]?.[1].point ?? Math.floor(rows.x.length / 2);
  const change = { ...moving(rows, point, 1), slideTo: 0.5 };
  const { h } = fitRows(change.rows, 0, "convex");
  const why = say("band", ["why"], { new: 2 * h, old: 2 * fit.h });
  const others = [0, 0.5, 1, 2].map((rise) => fit.h + rise);
  const blanks = { point: point + 1, h: fixed(fit.h, 2) };
  return { blanks, answers: decimalAnswers(h, others, { why, change }), q: 0 };
}

/**
 * @param {Rows} rows
 * @param {number} q
 * @param {number[]} sliders with which the diagram shows this q
 * @returns {Question}
 */
function witnesses({ x, f }, q, sliders) {
  const fit = fitRows({ x, f }, q, "convex");
  const proving = witnessesOf(fit).flatMap((triple) => triple.map(({ point }) => point));
  const others = range(0, x.length).filter((j) => !proving.includes(j));
  const depth = (/** @type {number} */ j) => fit.y[j] - f[j];
  others.sort((a, b) => depth(a) - depth(b));
  const offered = new Set([...proving.slice(0, 1), ...others.slice(0, 2), ...others.slice(-1)]);
  const answers = [...offered]
    .sort((a, b) => a - b)
    .map((j) => {
      const change = removing({ x, f }, j, sliders);
      const { h } = fitRows(change.rows, q, "convex");
      const isRight = h < fit.h * (1 - TIE);
      const otherwise = h ? "why same" : "why zero";
      const blanks = { point: j + 1, old: fit.h, new: h };
      change.says = say("play", ["h after"], blanks);
      const why = say("witnesses", [isRight ? "why lower" : otherwise], blanks);
      return { label: `Point ${j + 1}`, isRight, why, change };
    });
  const helpful = answers.filter(({ isRight }) => isRight).map(({ label }) => label.toLowerCase());
  const blanks = { points: listing(helpful), h: fit.h };
  const why = say("witnesses", [helpful.length ? "why some" : "why none"], blanks);
  const { change } = answers.find(({ isRight }) => isRight) ?? answers[0];
  answers.push({ label: "None of them", isRight: !helpful.length, why, change });
  return { blanks: {}, answers, q };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function scan(rows) {
  const end = rows.x.length - 1;
  const change = moving(rows, end, -3);
  const tests = scanTests(change.rows);
  change.steps = stepping([...placesWhere(tests, ({ k }) => k === end), tests.length]);
  const dropped = tests.filter(({ kind, k }) => kind === "drop" && k === end).map(({ j }) => j);
  const reason = dropped.length ? "why some" : "why none";
  const why = say("scan", [reason], { points: namedPoints(dropped) });
  const answers = wholeAnswers(dropped.length, { why, change });
  return { blanks: { point: end + 1 }, answers, q: 0 };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function join(rows) {
  const fit = fitRows(rows, 1, "convex");
  const rough = Number(general(closingH(fit) / 3, 1));
  const step = rough < 2 * FINEST_H ? FINEST_H : rough;
  /** @type {Answer[]} */
  const answers = [];
  for (const h of range(1, 7).map((k) => Number(general(k * step, 3)))) {
    const missed = ringed(fit.points, { ...fit.outline, h });
    const isRight = !missed.length && !answers.some((answer) => answer.isRight);
    const ifReached = isRight ? "why least" : "why more";
    const blanks = { h, points: namedPoints(missed) };
    const why = say("join", [missed.length ? "why missed" : ifReached], blanks);
    const change = { rows, slideTo: h, caption: say("play", ["h"], { h }) };
    answers.push({ label: general(h, 3), isRight, why, change });
  }
  return { blanks: {}, answers, q: 1 };
}

/**
 * The usual point to move, or another if the answer would then turn on a tie.
 * @param {Rows} rows
 * @param {number} usual
 * @param {number} by
 * @param {(moved: Rows) => boolean} isFair
 */
function fairPoint(rows, usual, by, isFair) {
  return [usual, ...rows.x.keys()].find((j) => isFair(withPointMoved(rows, j, by))) ?? usual;
}

/**
 * Rounding can leave a point on a hull that should drop it, and the diagram would show that.
 * @param {Rows} rows
 * @param {(rows: Rows) => unknown} outcome
 */
function survivesRounding(rows, outcome) {
  return JSON.stringify(outcome(rows)) === JSON.stringify(outcome(inWholeUnits(rows)));
}

/**
 * The convex piece's tests before the concave one has a turn.
 * @param {Rows} rows
 */
function firstTurn(rows) {
  const { steps } = record(fitRows(rows, 1, "convex"), JOINS);
  const tests = [];
  for (const { kind, side, triple } of steps) {
    if (kind === "hull" && side === CONCAVE) break;
    const isTaken = kind === "accept";
    if (triple && (isTaken || kind === "refuse")) tests.push({ point: triple[1], isTaken });
  }
  return tests;
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function candidate(rows) {
  const middle = Math.floor((rows.x.length - 1) / 2);
  const usual = rows.x.length > 4 ? middle - 1 : middle;
  const point = fairPoint(rows, usual, -2, (moved) => survivesRounding(moved, firstTurn));
  const change = moving(rows, point, -2);
  const tests = firstTurn(change.rows);
  change.steps = stepping([...tests.keys()]);
  const taken = tests.filter(({ isTaken }) => isTaken).map((test) => test.point);
  const reason = taken.length ? "why some" : "why none";
  const why = say("candidate", [reason], { points: namedPoints(taken) });
  const end = taken.at(-1) ?? 0;
  const answers = around(end, rows.x.length).map((s) => {
    return { label: `Point ${s + 1}`, isRight: s === end, why, change };
  });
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
 * @param {(q: number, bound: number) => Change} changeFor an answer
 * @returns {Question}
 */
function leastForBound(rows, start, share, changeFor) {
  const price = (/** @type {number} */ q) => fitRows(rows, q, start).h;
  const bound = Number(general(price(0) * share, 1)) || 0.1;
  const least = leastQ(observe(rows), bound, start);
  const answers = around(least).map((q) => {
    const why = say("rounds", [reasonOn(q, least)], { q, h: price(q), least });
    return { label: String(q), isRight: q === least, why, change: changeFor(q, bound) };
  });
  return { blanks: { bound: general(bound, 6) }, answers, q: least, start };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function rounds(rows) {
  return leastForBound(rows, "convex", 0.25, (q) => {
    return { rows, steps: [[q]], caption: say("play", ["q"], { q }) };
  });
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function string(rows) {
  return leastForBound(rows, "auto", 0.3, (_, eps) => {
    return { rows, slideTo: eps, caption: say("play", ["eps"], { eps }) };
  });
}

/**
 * Whether a round could split the lower hull at either of two points.
 * @param {Rows} rows
 */
function hasTiedSplit(rows) {
  const { h, y } = fitRows(rows, 0, "convex");
  return h > 0 && y.filter((own, j) => rows.f[j] - own > h * (1 - TIE)).length > 1;
}

/**
 * The last check of join 1, if h rises after it is closed. A rise by rounding alone is none.
 * @param {Rows} rows
 */
function lastCheck(rows) {
  const steps = stages(rows).map(({ step }) => step);
  const [first, second] = steps.filter(({ kind }) => kind === "closed");
  if (!second || second.h <= first.h * (1 + TIE)) return undefined;
  return steps.findLast(({ kind }) => kind === "holds" || kind === "fails");
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function again(rows) {
  const triple = witnessesOf(fitRows(rows, 2, "convex")).at(-1);
  const usual = triple?.[1].point ?? Math.floor(rows.x.length / 2);
  const isFair = (/** @type {Rows} */ moved) =>
    !hasTiedSplit(moved) && survivesRounding(moved, (own) => lastCheck(own)?.kind);
  const point = fairPoint(rows, usual, -1.5, isFair);
  const change = moving(rows, point, -1.5);
  change.steps = stepping(placesWhere(stages(change.rows), ({ step }) => step.kind !== "new h"));
  const check = lastCheck(change.rows);
  const why = check?.text ?? say("again", ["why unchecked"]);
  const answers = [
    { label: "Not checked", isRight: !check, why, change },
    { label: "Checked, and kept", isRight: check?.kind === "holds", why, change },
    { label: "Reopened", isRight: check?.kind === "fails", why, change },
  ];
  return { blanks: { point: point + 1 }, answers, q: 2 };
}

/**
 * @param {Rows} rows
 * @returns {Question}
 */
function ends(rows) {
  const fit = fitRows(rows, 0, "convex");
  const [{ lower, upper }] = bowlsEnvelope(rows, fit);
  const why = say("ends", ["why"], { lower, upper, gap: 2 * fit.h });
  const reach = cornersOf([rows.x[0], rows.x[0]], [lower, upper]);
  /** @type {Change} */
  const change = {
    rows,
    caption: say("play", ["apart"]),
    mark: (scene) => {
      scene.add("bar", reach).label(reach[1], `highest: ${fixed(upper, 2)}`, "ink");
      scene.label(reach[0], `lowest: ${fixed(lower, 2)}`, "ink", { up: -1 });
    },
  };
  const others = [0, fit.h, 2 * fit.h, Math.max(4 * fit.h, 1)];
  const answers = decimalAnswers(Math.max(upper - lower, 0), others, { why, change });
  return { blanks: { h: fixed(fit.h, 2) }, answers, q: 0 };
}

/** @type {Record<string, (rows: Rows) => Question>} by the name of the diagram that each is about */
export const QUESTIONS = {
  bends,
  band,
  witnesses: (rows) => witnesses(rows, 0, []),
  scan,
  join,
  candidate,
  rounds,
  proof: (rows) => witnesses(rows, 2, [1, 2]),
  again,
  string,
  ends,
};
