// Adds up the changes that steps carry. It decides nothing: every verdict is the solver's.

import { argmin, extent, last } from "../arrays.js";
import { ROUNDS, SCANS } from "../tracing/steps.js";

/** @import { Outline } from "../solver/outline.js" */
/** @import { PlayedRun, PlayedStep } from "./run.js" */

/**
 * @typedef {object} State
 * @property {[point: number, side: number][]} vertices in order
 * @property {Map<number, number>} sides by vertex
 * @property {number[]} hull the one in hand
 */

/**
 * How things stand after the step at this place.
 * @param {PlayedStep[]} steps
 * @param {number} place
 * @returns {State}
 */
export function replay(steps, place) {
  /** @type {State["sides"]} */
  const sides = new Map();
  /** @type {number[]} */
  let hull = [];
  for (const step of steps.slice(0, place + 1)) {
    for (const point of step.removed ?? []) sides.delete(point);
    for (const [point, side] of step.added ?? []) sides.set(point, side);
    if (step.hull) {
      hull = [...step.hull];
    } else if (step.level === SCANS && step.triple) {
      if (step.kind === "drop") hull.pop();
      if (step.kind === "keep" || hull.length === 1) hull.push(step.triple[2]);
    } else if (!step.section || step.level === ROUNDS) {
      hull = [];
    }
  }
  const vertices = [...sides].sort((a, b) => a[0] - b[0]);
  return { vertices, sides, hull };
}

/**
 * @param {State} state
 * @param {number} h
 * @returns {Outline}
 */
export function outlineOf({ vertices }, h) {
  return {
    vertices: vertices.map(([point]) => point),
    sides: vertices.map(([, side]) => side),
    h,
  };
}

/**
 * The step that gave a piece its first vertex, or a join the later of its two ends.
 * @param {PlayedRun} run
 * @param {number[]} ends the x of that part's
 */
export function stepThatMade(run, [left, right]) {
  const addedAt = new Map();
  run.steps.forEach((step, place) => {
    for (const [point] of step.added ?? []) addedAt.set(point, place);
  });
  // The run may be on fewer points than the fit, so the part's ends are found by their x.
  const { vertices } = replay(run.steps, run.steps.length - 1);
  const nearest = (/** @type {number} */ x) => {
    const distances = vertices.map(([point]) => Math.abs(run.points.given[point] - x));
    return argmin(distances);
  };
  const part = vertices.slice(nearest(left), nearest(right) + 1);
  const places = part.map(([point]) => addedAt.get(point));
  const [earliest, latest] = extent(places);
  const isJoin = part[0][1] !== last(part)[1];
  return isJoin ? latest : earliest;
}
