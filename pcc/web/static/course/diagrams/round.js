// The diagram that steps through one round, from a convex start.

import { addNames } from "../../drawing/fit_labels.js";
import { addOutline, cornerAt, PIECES } from "../../drawing/fit_scene.js";
import { between, Scene } from "../../drawing/scene.js";
import { runRounds } from "../../solver/paper/rounds.js";
import { CONCAVE, CONVEX, observe } from "../../solver/points.js";
import { ringed } from "./joins.js";
import { addSection } from "./offers.js";
import { namedPoints, say } from "./parts.js";

/** @import { Outline } from "../../solver/outline.js" */
/** @import { Event, EventKind } from "../../solver/paper/run.js" */
/** @import { Points } from "../../solver/points.js" */
/** @import { Diagram } from "./parts.js" */
/** @import { Cell } from "./strip.js" */

/** @type {[kind: EventKind, name: string][]} each is the next event of that kind in the run */
const STAGES = [
  ["dearest", "Find"],
  ["split", "Split"],
  ["new h", "Lower h"],
  ["closed", "Close 1"],
  ["closed", "Close 2"],
  ["round", "Check"],
];

/**
 * Each stage, with the pieces as it leaves them. Convex data has no round, and so no stages.
 * @param {Points} points
 */
function watchRound(points) {
  /** @type {(Event & {outline: Outline})[]} */
  const stages = [];
  let isReopened = false;
  const final = runRounds(points, 2, CONVEX, (run, event) => {
    if (event.kind === "reopen") isReopened = true;
    if (event.kind === STAGES[stages.length]?.[0])
      stages.push({ ...event, outline: run.outline() });
  });
  return { stages, isReopened, final };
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
 * @param {EventKind} kind
 * @param {number} rise of h, in that stage
 * @param {boolean} isReopened
 */
function clausesOn(kind, rise, isReopened) {
  if (kind === "new h") return [rise < 0 ? "falls" : "tied"];
  if (kind === "closed") return ["closed", rise > 0 ? "rises" : "stays"];
  if (kind === "round") return [isReopened ? "reopened" : "sound", "over"];
  return [kind];
}

/** @type {Diagram} */
export function round(rows, [number]) {
  const points = observe(rows);
  const { stages, isReopened, final } = watchRound(points);
  const [found] = stages;
  if (!found?.section) {
    return { scene: addOutline(new Scene(), points, final), says: say("again", ["convex"]) };
  }
  const stage = number - 1;
  const { kind, outline, alpha = 0 } = stages[stage];
  const { h } = outline;
  const isClosing = kind !== "dearest" && kind !== "round";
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
    addNames(scene, points, outline, { joins: "new join", parallelograms: "Π(h)" });
  } else if (isClosing) {
    addNames(scene, points, outline, { parallelograms: "Π(h)" });
  }

  const before = stages[stage - 1] ?? found;
  const clauses = clausesOn(kind, h - before.outline.h, isReopened);
  const split = { left: left + 1, right: right + 1, peak: farthest + 1, old: found.outline.h };
  const blanks = { ...split, h, join: alpha + 1, outside: namedPoints(outside) };
  const says = say("round", [...clauses, outside.length ? "outside" : ""], blanks);
  /** @type {Cell[]} */
  const cells = STAGES.map(([, text], k) => {
    if (k === stage) return { text, state: "current" };
    return { text, state: k < stage ? "kept" : "waiting", step: k + 1 };
  });
  return { scene, says, fit: { q: stage ? 2 : 0, h }, strip: { title: "", cells } };
}
