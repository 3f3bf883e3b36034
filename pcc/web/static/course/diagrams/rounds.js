// The diagrams on rounds, and on a rise of h that spoils a join. All start convex.

import { last, placesWhere, range } from "../../arrays.js";
import { addNames, addWidestGap } from "../../drawing/fit_labels.js";
import { addFit, addOutline, cornerAt, PIECES, parallelogram } from "../../drawing/fit_scene.js";
import { between, Scene } from "../../drawing/scene.js";
import { outlineOf, replay } from "../../player/replay.js";
import { piecesOf } from "../../solver/outline.js";
import { stillBendsRightly } from "../../solver/paper/rounds.js";
import { Run } from "../../solver/paper/run.js";
import { CONVEX, kindOf, observe } from "../../solver/points.js";
import { costliestSection, fitRows } from "../../solver/solution.js";
import { record } from "../../tracing/recorder.js";
import { JOINS } from "../../tracing/steps.js";
import { fixed, general } from "../../words.js";
import { bendSigns, countChanges, say } from "./parts.js";

/** @import { Outline } from "../../solver/outline.js" */
/** @import { Event, Triple } from "../../solver/paper/run.js" */
/** @import { Points, Rows } from "../../solver/points.js" */
/** @import { Step } from "../../tracing/steps.js" */
/** @import { Diagram } from "./parts.js" */

const MOST_RECALLED = 8; // earlier values of h in a sentence
const STAGES = ["new h", "closed", "holds", "fails", "reopen"];

/** @type {Diagram} */
export function rounds(rows, [q]) {
  const fit = fitRows(rows, q, "convex");
  const scene = addFit(new Scene(), fit, [...PIECES, "hulls", "parallelograms"]);
  addWidestGap(scene, fit, "j*: gap 2h");
  const costliest = fit.h && costliestSection(fit);
  if (costliest) {
    const { left, right, side } = costliest;
    const [from, to] = [left, right].map((j) => cornerAt(fit.points, j, side));
    scene.add("section", [from, to]);
    scene.label(between(from, to), "costliest section", "witness", { up: -side });
  }
  const earlier = range(Math.max(q - MOST_RECALLED, 0), q).map((fewer) => {
    const { h } = fitRows(rows, fewer, "convex");
    return `${fixed(h, 2)} at q = ${fewer}`;
  });
  const blanks = { q, h: fit.h, falls: earlier.join(", ") };
  // With the data's own number of sign changes, h is 0.
  const end = Math.max(countChanges(bendSigns(rows)), 8);
  return { scene, fit, says: say("rounds", ["h", q ? "before" : ""], blanks), last: end };
}

/**
 * The main steps of one round, each with the pieces as it leaves them.
 * @param {Rows} rows
 * @returns {{step: Step, outline: Outline}[]}
 */
export function stages(rows) {
  const { steps } = record(fitRows(rows, 2, "convex"), JOINS, STAGES);
  return placesWhere(steps, ({ kind }) => STAGES.includes(kind)).map((place) => {
    const step = steps[place];
    return { step, outline: outlineOf(replay(steps, place), step.h) };
  });
}

/**
 * An end of the first join, and the Π(h) that the join would have without it.
 * @param {Scene} scene
 * @param {Points} points
 * @param {Triple} triple
 * @param {number} h
 */
function addCheck(scene, points, [s, end, t], h) {
  const corners = parallelogram(points, [s, t], CONVEX, h);
  scene.add("trial", corners).add("focus", [cornerAt(points, end)]);
  scene.label(between(corners[1], corners[2]), `Π(h) without point ${end + 1}`, "parallelogram");
}

/**
 * The algorithm's own check of the first join, as it was closed, at a higher h.
 * @param {Points} points
 * @param {Outline} opened
 * @param {Outline} closed
 * @param {number} h
 */
function checkAt(points, opened, closed, h) {
  /** @type {Event[]} */
  const checks = [];
  const run = new Run(points, CONVEX, h, (_, event) => checks.push(event));
  run.pieces = piecesOf(closed).map(({ vertices }) => vertices);
  const [left, right] = piecesOf(opened);
  stillBendsRightly(run, 0, last(left.vertices), right.vertices[0]);
  return checks.at(-1);
}

/** @type {Diagram} */
export function tilt(rows, [rise]) {
  const [opened, closed] = stages(rows);
  if (!closed) return { scene: new Scene(), says: say("again", ["convex"]) };
  const points = observe(rows);
  const check = (/** @type {number} */ by) =>
    checkAt(points, opened.outline, closed.outline, closed.step.h + by);
  const h = closed.step.h + rise;
  const scene = addOutline(new Scene(), points, { ...closed.outline, h });
  const blanks = { before: closed.step.h, h };
  const { kind = "", triple, side = CONVEX } = check(rise) ?? {};
  if (!triple) return { scene, fit: { q: 2, h }, says: say("tilt", ["rise", "unchecked"], blanks) };
  addCheck(scene, points, triple, h);
  const end = { shape: kindOf(side), point: triple[1] + 1 };
  const says = say("tilt", ["rise", kind], { ...blanks, ...end });
  // The slider goes far enough to spoil the join, as some rise always does.
  let enough = 1.1;
  while (check(enough)?.kind === "holds") enough *= 2;
  return { scene, fit: { q: 2, h }, says, last: enough };
}

/** @type {Diagram} */
export function again(rows, [stage]) {
  const found = stages(rows);
  if (!found.length) return { scene: new Scene(), says: say("again", ["convex"]) };
  const { step, outline } = found[Math.min(stage, found.length) - 1];
  const points = observe(rows);
  const layers = step.triple ? PIECES : [...PIECES, "parallelograms"];
  const scene = addOutline(new Scene(), points, outline, layers);
  if (step.triple) addCheck(scene, points, step.triple, step.h);
  else addNames(scene, points, outline, { parallelograms: "Π(h)" });
  // Every other stage's sentence gives h.
  const isBrief = step.kind === "closed" && step.join && step.join[1] - step.join[0] === 1;
  const says = isBrief ? `${step.text} Now h = ${general(step.h)}.` : step.text;
  return { scene, fit: { q: 2, h: step.h }, says, last: found.length };
}
