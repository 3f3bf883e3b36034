// The candidates that are offered while one join is closed, for the diagrams that show them.

import { placesWhere } from "../../arrays.js";
import { cornerAt } from "../../drawing/fit_scene.js";
import { between, footOf } from "../../drawing/scene.js";
import { replay } from "../../player/replay.js";
import { CONVEX } from "../../solver/points.js";
import { fitRows } from "../../solver/solution.js";
import { record } from "../../tracing/recorder.js";
import { JOINS } from "../../tracing/steps.js";

/** @import { Corner, Scene } from "../../drawing/scene.js" */
/** @import { State } from "../../player/replay.js" */
/** @import { Section } from "../../solver/paper/hull.js" */
/** @import { Triple } from "../../solver/paper/run.js" */
/** @import { Points, Rows } from "../../solver/points.js" */

/**
 * @typedef {object} Offer
 * @property {Triple} triple s, the candidate and t
 * @property {number} side of the piece whose turn it is
 * @property {Section} section that leads to the candidate
 * @property {number} h
 * @property {number} trialH
 * @property {boolean} isTaken
 * @property {State} before
 * @property {State} after
 */

/**
 * @param {Rows} rows
 * @returns {{points: Points, offers: Offer[]}}
 */
export function offersOf(rows) {
  const fit = fitRows(rows, 1, "convex");
  const { steps } = record(fit, JOINS);
  const offers = placesWhere(steps, ({ kind }) => kind === "offer").flatMap((place) => {
    const { triple, section, side = CONVEX, h, trial_h: trialH = h } = steps[place];
    if (!triple || !section) return [];
    const isTaken = steps[place + 1].kind === "accept";
    const before = replay(steps, place);
    const after = replay(steps, place + 1);
    return { triple, side, section, h, trialH, isTaken, before, after };
  });
  return { points: fit.points, offers };
}

/**
 * A section and its widest gap. Returns the middle of that gap, if there is one.
 * @param {Scene} scene
 * @param {Points} points
 * @param {Section} section
 * @param {number} side
 * @returns {Corner | undefined}
 */
export function addSection(scene, points, { left, right, price, farthest }, side) {
  const [from, to, far] = [left, right, farthest].map((j) => cornerAt(points, j, side));
  if (!price) {
    scene.add("section", [from, to]);
    return undefined;
  }
  scene.measure("section", from, to, far);
  return between(footOf(from, to, far), far);
}
