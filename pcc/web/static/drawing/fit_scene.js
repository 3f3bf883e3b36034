// The parts of a fit as shapes: its pieces, joins, parallelograms and witnesses.

import { last, pairwise, range } from "../arrays.js";
import { piecesOf } from "../solver/outline.js";
import { CONVEX, followedBy, kindOf } from "../solver/points.js";
import { witnessesOf } from "../solver/solution.js";
import { cornersOf } from "./scene.js";

/** @import { Edges } from "../solver/envelope.js" */
/** @import { Outline } from "../solver/outline.js" */
/** @import { Places, Rows } from "../solver/points.js" */
/** @import { Fit, Witness } from "../solver/solution.js" */
/** @import { Corner, Scene } from "./scene.js" */

export const PIECES = ["convex", "concave", "joins"];
const MOST_NUMBERED = 30;

/**
 * A point as a piece of this side sees it, moved `inward` from that piece's hull.
 * @param {Places} points
 * @param {number} point
 * @returns {Corner}
 */
export function cornerAt(points, point, side = CONVEX, inward = 0) {
  return { x: points.given[point], y: followedBy(points, side)[point] + side * inward };
}

/** @param {number} side */
export function hullLook(side) {
  return side === CONVEX ? "lower hulls" : "upper hulls";
}

/**
 * Π(h), going round from s. Its outer corners are the join's ends in the data.
 * @param {Places} points
 * @param {[s: number, t: number]} ends
 * @param {number} side that of the piece on the left
 * @param {number} h
 */
export function parallelogram(points, [s, t], side, h) {
  return [
    cornerAt(points, s, side),
    cornerAt(points, s, side, 2 * h),
    cornerAt(points, t, -side),
    cornerAt(points, t, -side, 2 * h),
  ];
}

/**
 * Each join's two ends, and the side of the piece on its left.
 * @param {Outline} outline
 * @returns {{ends: [s: number, t: number], side: number}[]}
 */
export function joinEnds(outline) {
  return pairwise(piecesOf(outline)).map(([left, right]) => ({
    ends: [last(left.vertices), right.vertices[0]],
    side: left.side,
  }));
}

/**
 * Add these layers of an outline. They have the names that links give them.
 * @param {Scene} scene
 * @param {Places} points
 * @param {Outline} outline
 * @param {string[]} [layers]
 */
export function addOutline(scene, points, outline, layers = PIECES) {
  const { h } = outline;
  if (layers.includes("tube")) scene.add("tube", tube(points, h));
  for (const { side, vertices } of piecesOf(outline)) {
    const moved = (/** @type {number} */ by) => vertices.map((j) => cornerAt(points, j, side, by));
    if (layers.includes("hulls")) scene.add(hullLook(side), moved(0));
    if (layers.includes(kindOf(side))) scene.add(kindOf(side), moved(h));
  }
  for (const { ends, side } of joinEnds(outline)) {
    const join = [cornerAt(points, ends[0], side, h), cornerAt(points, ends[1], -side, h)];
    if (layers.includes("joins")) scene.add("joins", join);
    if (layers.includes("parallelograms")) {
      scene.add("parallelograms", parallelogram(points, ends, side, h));
    }
  }
  return scene;
}

/**
 * @param {Scene} scene
 * @param {Fit} fit
 * @param {string[]} [layers]
 */
export function addFit(scene, fit, layers = PIECES) {
  addOutline(scene, fit.points, fit.outline, layers);
  if (layers.includes("witnesses")) {
    for (const triple of witnessesOf(fit)) addTriple(scene, fit.points, triple);
  }
  return scene;
}

/**
 * Three witnesses, their chord, and the middle one's gap. Returns their corners.
 * @param {Scene} scene
 * @param {Places} points
 * @param {Witness[]} triple
 */
export function addTriple(scene, points, triple) {
  const corners = triple.map(({ point, side }) => cornerAt(points, point, side));
  scene.measure("chords", corners[0], corners[2], corners[1]).add("witnesses", corners);
  return corners;
}

/**
 * Everything within h of the data: its ceiling, and back along its floor.
 * @param {Places} points
 * @param {number} h
 */
export function tube(points, h) {
  const all = range(0, points.given.length);
  const wall = (/** @type {number} */ side) => all.map((j) => cornerAt(points, j, side, h));
  return [...wall(CONVEX), ...wall(-CONVEX).reverse()];
}

/**
 * @param {Scene} scene
 * @param {Places} points
 * @param {Edges[]} edges of all the best fits, at each point
 */
export function addEnvelope(scene, points, edges) {
  const upper = edges.map((each, j) => ({ x: points.given[j], y: each.upper }));
  const lower = edges.map((each, j) => ({ x: points.given[j], y: each.lower }));
  return scene.add("envelope", [...upper, ...lower.reverse()]);
}

/**
 * The dots of points that can be dragged, with their numbers if they are few.
 * @param {Scene} scene
 * @param {Rows} rows in order of x
 */
export function addPoints(scene, rows, isNumbered = true) {
  const corners = cornersOf(rows.x, rows.f);
  scene.add(corners.length > MOST_NUMBERED ? "data" : "points", corners);
  if (!isNumbered || corners.length > MOST_NUMBERED) return scene;
  for (const [row, corner] of corners.entries()) {
    scene.label(corner, String(row + 1), "ink", { kind: "number" });
  }
  return scene;
}
