// Names the parts of a fit on the picture itself, where a legend would make the eye travel.

import { last } from "../arrays.js";
import { piecesOf } from "../solver/outline.js";
import { kindOf } from "../solver/points.js";
import { costliestSection } from "../solver/solution.js";
import { general } from "../words.js";
import { cornerAt, joinEnds, parallelogram } from "./fit_scene.js";
import { between, footOf } from "./scene.js";

/** @import { Outline } from "../solver/outline.js" */
/** @import { Places } from "../solver/points.js" */
/** @import { Fit } from "../solver/solution.js" */
/** @import { Corner, Scene } from "./scene.js" */

/** @typedef {"convex" | "concave" | "joins" | "parallelograms" | "data"} Named */
/** @typedef {Partial<Record<Named, string>>} Names */

/** @type {Record<Named, string[]>} by layer: a name, and what it means */
const NAMES = {
  convex: ["convex piece", "bends up"],
  concave: ["concave piece", "bends down"],
  joins: ["join", "links two pieces"],
  parallelograms: ["Π(h)", "all within h of a join"],
  data: ["data"],
};

/**
 * The place halfway along a polygon's corners.
 * @param {Corner[]} corners
 */
export function middleOf(corners) {
  const half = (corners.length - 1) / 2;
  return between(corners[Math.floor(half)], corners[Math.ceil(half)]);
}

/**
 * Name one part of each kind, the widest in view, for as long as there is room.
 * @param {Scene} scene
 * @param {Places} points
 * @param {Outline} outline
 * @param {Names} names
 * @param {(x: number) => boolean} [isInView]
 */
export function addNames(scene, points, outline, names, isInView = () => true) {
  const { h } = outline;
  const kind = "optional";
  const width = (/** @type {number[]} */ ends) => points.given[last(ends)] - points.given[ends[0]];
  const isSeen = (/** @type {number[]} */ vertices) =>
    isInView(middleOf(vertices.map((j) => cornerAt(points, j, 1))).x);
  const pieces = piecesOf(outline).filter(({ vertices }) => isSeen(vertices));
  pieces.sort((a, b) => width(b.vertices) - width(a.vertices));
  for (const side of [1, -1]) {
    const piece = pieces.find((each) => each.side === side);
    const name = names[kindOf(side)];
    if (!piece || !name) continue;
    const corners = piece.vertices.map((j) => cornerAt(points, j, side, h));
    scene.label(middleOf(corners), name, kindOf(side), { up: side, kind });
  }
  const joins = joinEnds(outline).filter(({ ends }) => isSeen(ends));
  const [widest, next = widest] = joins.sort((a, b) => width(b.ends) - width(a.ends));
  if (widest && names.joins) {
    const [s, , t] = parallelogram(points, widest.ends, widest.side, h);
    scene.label(between(s, t), names.joins, "join", { kind });
  }
  if (next && names.parallelograms) {
    const corners = parallelogram(points, next.ends, next.side, h);
    const edge = between(corners[1], corners[2]);
    scene.label(edge, names.parallelograms, "parallelogram", { up: next.side, kind });
  }
  if (names.data && h) {
    // The curve passes h from the point of a vertex, so the label cannot be taken for the curve's.
    const [{ vertices, side }] = piecesOf(outline);
    scene.label(cornerAt(points, vertices[0], side), names.data, "data", { up: -side, kind });
  }
}

/**
 * The usual names of those layers that are shown.
 * @param {string[]} layers
 * @param {boolean} [isBrief] leaves out what they mean
 * @returns {Names}
 */
export function namesOf(layers, isBrief = false) {
  const shown = Object.entries(NAMES).filter(([layer]) => layers.includes(layer));
  const worded = (/** @type {string[]} */ words) => (isBrief ? words[0] : words.join(": "));
  return Object.fromEntries(shown.map(([layer, words]) => [layer, worded(words)]));
}

/**
 * From the section that sets h, before it is raised or lowered, to its farthest point.
 * @param {Scene} scene
 * @param {Fit} fit
 * @param {string} name
 */
export function addWidestGap(scene, fit, name) {
  const section = fit.h && costliestSection(fit);
  if (!section) return;
  const { left, right, farthest, side } = section;
  const point = cornerAt(fit.points, farthest, -side);
  const from = cornerAt(fit.points, left, side);
  const to = cornerAt(fit.points, right, side);
  const foot = footOf(from, to, point);
  scene.add("section", [foot, point]).label(point, name, "witness", { up: side });
}

/**
 * @param {Scene} scene
 * @param {Corner[]} bar from a point that sets h to the curve
 * @param {number} h
 */
export function addBar(scene, bar, h) {
  if (!bar.length) return;
  const up = Math.sign(bar[0].y - bar[1].y);
  scene.add("bar", bar).label(bar[0], `h = ${general(h)}: largest deviation`, "ink", { up });
}
