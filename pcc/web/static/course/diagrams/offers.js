// The candidates that are offered while one join is closed, for the diagrams that show them.

import { last } from "../../arrays.js";
import { cornerAt } from "../../drawing/fit_scene.js";
import { between, footOf } from "../../drawing/scene.js";
import { runRounds } from "../../solver/paper/rounds.js";
import { CONVEX, observe } from "../../solver/points.js";

/** @import { Corner, Scene } from "../../drawing/scene.js" */
/** @import { Outline } from "../../solver/outline.js" */
/** @import { Section } from "../../solver/paper/hull.js" */
/** @import { Triple } from "../../solver/paper/run.js" */
/** @import { Points, Rows } from "../../solver/points.js" */

/**
 * @typedef {object} Offer
 * @property {Triple} triple s, the candidate and t
 * @property {number} side of the piece whose turn it is
 * @property {Section} section that leads to the candidate
 * @property {number[]} hull that it comes from
 * @property {number} trialH
 * @property {boolean} isTaken
 * @property {Outline} before
 * @property {Outline} after
 */

/**
 * It watches the run itself, since the recorder's sentences would slow a drag.
 * @param {Rows} rows
 * @returns {{points: Points, offers: Offer[]}}
 */
export function offersOf(rows) {
  const points = observe(rows);
  /** @type {Offer[]} */
  const offers = [];
  /** @type {number[]} */
  let hull = [];
  runRounds(points, 1, CONVEX, (run, event) => {
    const { kind, triple, section, side = CONVEX, trial_h: trialH = 0 } = event;
    if (event.hull) hull = event.hull;
    if (!triple || !section) return;
    const now = run.outline();
    if (kind === "offer") {
      offers.push({ triple, side, section, hull, trialH, isTaken: false, before: now, after: now });
    }
    if (kind === "accept") Object.assign(last(offers), { isTaken: true, after: now });
  });
  return { points, offers };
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
