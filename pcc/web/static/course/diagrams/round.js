// The diagram that steps through one round, from a convex start.

import { addNames } from "../../drawing/fit_labels.js";
import { addFit, addOutline, cornerAt, PIECES } from "../../drawing/fit_scene.js";
import { between, Scene } from "../../drawing/scene.js";
import { outlineOf, replay } from "../../player/replay.js";
import { CONCAVE, CONVEX } from "../../solver/points.js";
import { fitRows } from "../../solver/solution.js";
import { record } from "../../tracing/recorder.js";
import { JOINS } from "../../tracing/steps.js";
import { ringed } from "./joins.js";
import { addSection } from "./offers.js";
import { namedPoints, say } from "./parts.js";

/** @import { Step, StepKind } from "../../tracing/steps.js" */
/** @import { Diagram } from "./parts.js" */
/** @import { Cell } from "./strip.js" */

/** @type {[kind: StepKind, name: string][]} each is the next step of that kind in the run */
const STAGES = [
  ["dearest", "Find"],
  ["split", "Split"],
  ["new h", "Lower h"],
  ["closed", "Close 1"],
  ["closed", "Close 2"],
  ["round", "Check"],
];

/**
 * Where each stage is in a run. There are none if it has no round.
 * @param {Step[]} steps
 */
function placesOfStages(steps) {
  const places = [];
  for (const [place, { kind }] of steps.entries()) {
    if (kind === STAGES[places.length]?.[0]) places.push(place);
  }
  return places;
}

/**
 * Names the curve's corners, so that it glides from one stage to the next.
 * @param {Scene} scene
 */
function nameCorners(scene) {
  for (const { look, corners } of scene.shapes) {
    if (!PIECES.includes(look)) continue;
    for (const corner of corners) corner.id = String(corner.x);
  }
}

/**
 * The clauses on what a stage has done.
 * @param {Step} step
 * @param {Step} before the stage before it
 * @param {Step[]} steps the whole run
 */
function clausesOn({ kind, h }, before, steps) {
  if (kind === "new h") return [h < before.h ? "falls" : "tied"];
  if (kind === "closed") return ["closed", h > before.h ? "rises" : "stays"];
  if (kind !== "round") return [kind];
  return [steps.some((step) => step.kind === "reopen") ? "reopened" : "sound", "over"];
}

/** @type {Diagram} */
export function round(rows, [number]) {
  const fit = fitRows(rows, 2, "convex");
  const { points } = fit;
  const { steps } = record(fit, JOINS);
  const places = placesOfStages(steps);
  const found = steps[places[0]];
  if (!found?.section) return { scene: addFit(new Scene(), fit), says: say("again", ["convex"]) };
  const stage = number - 1;
  const step = steps[places[stage]];
  const { kind, h, alpha = 0 } = step;
  const outline = outlineOf(replay(steps, places[stage]), h);
  const isClosing = kind === "new h" || kind === "closed";
  const layers = [...PIECES, isClosing ? "parallelograms" : "hulls"];
  const scene = addOutline(new Scene(), points, outline, layers);
  nameCorners(scene);

  const { left, right, farthest } = found.section;
  const peak = cornerAt(points, farthest);
  const outside = ringed(points, outline);
  const rings = outside.map((j) => cornerAt(points, j));
  scene.add("witnesses", rings).label(peak, "j*", kind === "dearest" ? "witness" : "concave");
  if (kind === "dearest") {
    const middle = addSection(scene, points, found.section, CONVEX);
    const along = between(cornerAt(points, left), cornerAt(points, right), 0.5);
    scene.label(along, "costliest section", "witness", { up: -1 });
    scene.label(between(middle ?? peak, peak, 0.3), "gap: 2h", "witness");
    addNames(scene, points, outline, { convex: "the curve" });
  } else if (kind === "split") {
    const piece = cornerAt(points, farthest, CONCAVE, h);
    scene.add("focus", [piece]).label(piece, "new piece", "concave", { up: -1 });
    scene.add("zigzag", [peak, piece]).label(between(peak, piece, 0.7), "lowered by h", "data");
    addNames(scene, points, outline, { joins: "new join" });
  } else if (isClosing) {
    addNames(scene, points, outline, { parallelograms: "Π(h)" });
  }

  const clauses = clausesOn(step, steps[places[stage - 1]], steps);
  const split = { left: left + 1, right: right + 1, peak: farthest + 1, old: found.h };
  const blanks = { ...split, h, join: alpha + 1, outside: namedPoints(outside) };
  const says = say("round", [...clauses, outside.length ? "outside" : ""], blanks);
  /** @type {Cell[]} */
  const cells = STAGES.map(([, text], k) => {
    if (k === stage) return { text, state: "current" };
    return { text, state: k < stage ? "kept" : "waiting" };
  });
  return { scene, says, fit: { q: step.q_bar, h }, strip: { title: "", cells } };
}
