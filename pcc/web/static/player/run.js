// A problem, traced for the player: its steps, their questions, and the proof that follows them.

import { extent, last } from "../arrays.js";
import { cornerAt } from "../drawing/fit_scene.js";
import { thinned } from "../drawing/overview.js";
import { dateLabel } from "../drawing/ticks.js";
import { observe, xLabel } from "../solver/points.js";
import { fitPoints } from "../solver/solution.js";
import { TABLES } from "../tables.js";
import { isLeft } from "../tracing/narration.js";
import { questionsOn } from "../tracing/questions.js";
import { MOST_STEPS, recordBriefly } from "../tracing/recorder.js";
import { JOINS, ROUNDS, SCANS } from "../tracing/steps.js";
import { count, sentence } from "../words.js";
import { proofOf } from "./proof.js";

/** @import { View } from "../drawing/plot.js" */
/** @import { Corner } from "../drawing/scene.js" */
/** @import { Range } from "../drawing/ticks.js" */
/** @import { Points } from "../solver/points.js" */
/** @import { Start } from "../solver/routes.js" */
/** @import { Fit, Witness } from "../solver/solution.js" */
/** @import { Question } from "../tracing/questions.js" */
/** @import { Step, StepKind } from "../tracing/steps.js" */

/**
 * @typedef {object} Problem what a player is given. pcc/web/player.py has the same shape.
 * @property {number[]} x
 * @property {number[]} f
 * @property {number} q
 * @property {Start} start
 * @property {number} [finest] level of detail
 * @property {number} [mostSteps] that are recorded, if the viewer has asked for more than usual
 * @property {string} [description] of the data
 * @property {string} [xName]
 * @property {string} [fName]
 * @property {boolean} [isDate] x is in ms since 1970
 * @property {number} [sampledFrom] how many points there were, if these are only some
 * @property {string} [example] its name in a link, if it is one
 * @property {{number: number, title: string, level: number}} [exercise]
 * @property {boolean} [canEdit]
 * @property {boolean} [isEditing]
 * @property {number[] | "proof"} [sought] the x of the ends of a part of the fit, to open where it
 *   was made; or the proof
 */

/**
 * @typedef {Omit<Step, "kind"> & {
 *   kind: StepKind | "proof" | "question",
 *   line?: StepKind,
 *   isLeft?: boolean,
 *   question?: Question,
 *   triples?: Witness[][],
 *   witnesses?: Witness[],
 *   setsH?: boolean,
 * }} PlayedStep `line` is its kind, which stays when Practice disguises it. `witnesses` is the one
 *   of the proof's `triples` that is magnified.
 */

/**
 * @typedef {object} PlayedRun
 * @property {Problem} problem
 * @property {string} title
 * @property {Points} points
 * @property {PlayedStep[]} steps
 * @property {PlayedStep} proof it looks like a step, but is none of the trace's
 * @property {PlayedStep[]} triples the proof again, about each of its triples in turn
 * @property {number} level the finest that was recorded
 * @property {boolean} hasRounds
 * @property {[name: string, place: number][]} closings where each join's last closing begins
 * @property {string} notice why it is not played whole, if it is not
 * @property {View} view
 * @property {Corner[]} outline of the data, for the overview
 */

const MOST_JOINS = 200;
// The most that the axis stretches, above and below the data, to show a whole Π.
const HEADROOM = 0.45;
const MOST_NUMBERED = 30;

/**
 * @param {Problem} problem
 * @returns {PlayedRun}
 */
export function playedRun(problem, finest = problem.finest ?? SCANS) {
  if (!problem.x.length) return blankRun(problem);
  const points = observe(problem);
  const fit = playedFit(points, problem);
  const trace = recordBriefly(fit, finest, problem.mostSteps);
  const questions = questionsOn(trace.steps, fit);
  // A set problem asks the same questions, whichever level is watched.
  const finestAsked = problem.exercise?.level ?? SCANS;
  const steps = trace.steps.map((step, place) => ({
    ...step,
    line: step.kind,
    isLeft: isLeft(step, fit.start),
    question: step.level <= finestAsked ? questions.get(place) : undefined,
  }));
  const label = labeller(points, problem);
  const view = viewOf(problem, fit, trace.steps);
  return {
    problem,
    title: titleOf(problem, points),
    points,
    steps,
    ...proofOf(fit, last(trace.steps), label),
    level: trace.level,
    hasRounds: steps.some(({ kind }) => kind === "split"),
    closings: closingsOf(trace.steps, label),
    notice: noticeOn(problem, fit, trace.level, finest),
    view,
    outline: thinned(problem, view.across),
  };
}

/**
 * A long run stops early, after a round that the whole run has too.
 * @param {Points} points
 * @param {Problem} problem
 */
function playedFit(points, { q, start }) {
  const isLong = q > MOST_JOINS && points.x.length > MOST_JOINS;
  const fit = fitPoints(points, isLong ? MOST_JOINS - (q % 2) : q, start);
  // If nothing can be closer by then, the whole run ends there too.
  return fit.h > points.floor + points.slack ? fit : { ...fit, q };
}

/**
 * Why the run is not played whole, if it is not.
 * @param {Problem} problem
 * @param {Fit} fit the one that is played
 * @param {number} level the finest that was recorded
 * @param {number} finest the finest that was wanted
 */
export function noticeOn({ q, sampledFrom, mostSteps = MOST_STEPS }, fit, level, finest) {
  const notices = [];
  if (fit.q < q) notices.push("rounds");
  if (sampledFrom) notices.push("sample");
  if (level < finest) notices.push(level === JOINS ? "scans" : "joins");
  const sizes = { q: fit.q, n: fit.points.x.length, whole: sampledFrom, steps: mostSteps };
  return sentence(TABLES.player.notices, notices, sizes);
}

/**
 * @param {Problem} problem
 * @returns {PlayedRun}
 */
function blankRun(problem) {
  const text = "Click on the chart to add points.";
  /** @type {PlayedStep} */
  const step = { kind: "data", level: ROUNDS, h: 0, q_bar: 0, text, removed: [], added: [] };
  const points = { given: [], x: [], low: [], high: [], floor: 0, slack: 0, epsilon: 0 };
  /** @type {View} */
  const view = { across: [0, 1], up: [0, 1] };
  return {
    problem,
    title: "A blank chart",
    points,
    steps: [step],
    proof: step,
    triples: [],
    level: SCANS,
    hasRounds: false,
    closings: [],
    notice: "",
    view,
    outline: [],
  };
}

/**
 * @param {Problem} problem
 * @param {Points} points
 */
function titleOf({ exercise, description, q }, points) {
  if (exercise) return exercise.title;
  const data = description || count(points.x.length, "point");
  return `Fitting ${data}, q = ${q}`;
}

/**
 * @param {Points} points
 * @param {Problem} problem
 * @returns {(point: number) => string}
 */
function labeller(points, { isDate }) {
  const spacing = (last(points.given) - points.given[0]) / Math.max(points.x.length - 1, 1);
  return (j) => (isDate ? dateLabel(points.given[j], spacing) : xLabel(points, j));
}

/**
 * @param {Step[]} steps
 * @param {(point: number) => string} label
 * @returns {PlayedRun["closings"]}
 */
function closingsOf(steps, label) {
  /** @type {PlayedRun["closings"]} */
  const closings = [];
  let begun = 0;
  for (const [place, { kind, alpha = 0, join = [] }] of steps.entries()) {
    if (["first join", "close", "reopen"].includes(kind)) begun = place;
    if (kind !== "closed") continue;
    closings[alpha] = [`Join ${alpha + 1}: x = ${join.map(label).join(" to ")}`, begun];
  }
  return closings;
}

/**
 * One view for the whole run, so that the axes hold still.
 * @param {Problem} problem
 * @param {Fit} fit
 * @param {Step[]} steps
 * @returns {View}
 */
function viewOf({ xName = "x", fName = "f", isDate }, fit, steps) {
  const x = fit.points.given;
  const margin = (last(x) - x[0]) * 0.04 || Math.max(1, Math.abs(x[0]) / 1e6);
  const isNumbered = x.length <= MOST_NUMBERED && x.every((value, j) => value === j + 1);
  return {
    across: [x[0] - margin, last(x) + margin],
    up: heightOf(fit, steps),
    xName: isNumbered ? "x, the point's number" : xName,
    yName: fName,
    isDate,
    isNumbered,
  };
}

/**
 * @param {Fit} fit
 * @param {Step[]} steps
 * @returns {Range}
 */
function heightOf({ points, start }, steps) {
  const [least, greatest] = extent([...points.low, ...points.high]);
  const span = greatest - least || Math.abs(greatest) || 1;
  const reached = [least - 0.13 * span, greatest + 0.13 * span];
  for (const { join, alpha = 0, h, trial_h = h } of steps) {
    if (!join) continue;
    const side = alpha % 2 ? -start : start;
    reached.push(cornerAt(points, join[0], side, 2 * trial_h).y);
    reached.push(cornerAt(points, join[1], -side, 2 * trial_h).y);
  }
  const [lowest, highest] = extent(reached);
  return [
    Math.max(lowest, least - HEADROOM * span) - 0.08 * span,
    Math.min(highest, greatest + HEADROOM * span) + 0.08 * span,
  ];
}
