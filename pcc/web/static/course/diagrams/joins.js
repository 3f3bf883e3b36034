// The diagrams on one join: its two pieces, its parallelogram, and where it should end.

import { extent, last, range } from "../../arrays.js";
import { addNames } from "../../drawing/fit_labels.js";
import { addFit, addOutline, cornerAt, joinEnds, PIECES } from "../../drawing/fit_scene.js";
import { footOf, Scene } from "../../drawing/scene.js";
import { heightsOf, through } from "../../solver/outline.js";
import { CONCAVE, CONVEX, observe } from "../../solver/points.js";
import { fitRows } from "../../solver/solution.js";
import { count } from "../../words.js";
import { bendSigns, namedPoints, numbers, say, sliderEnd } from "./parts.js";

/** @import { Outline } from "../../solver/outline.js" */
/** @import { Points } from "../../solver/points.js" */
/** @import { Fit } from "../../solver/solution.js" */
/** @import { Diagram } from "./parts.js" */

/**
 * The points that are farther than h from the curve.
 * @param {Points} points
 * @param {Outline} outline
 */
export function missedBy(points, outline) {
  const y = through(points, outline);
  const [least, greatest] = extent(points.low);
  const reach = outline.h + 1e-9 * (greatest - least);
  return range(0, y.length).filter((j) => Math.abs(y[j] - points.low[j]) > reach);
}

/**
 * The points between a join's ends that are outside its Π(h).
 * @param {Points} points
 * @param {Outline} outline
 */
export function ringed(points, outline) {
  const joins = joinEnds(outline);
  return missedBy(points, outline).filter((j) => joins.some(({ ends: [s, t] }) => s < j && j < t));
}

/**
 * The least h for which Π(h), from a convex piece at s to a concave one at t, holds every point.
 * Its lower edge swings down about s from the chord, and its upper edge swings up about t.
 * @param {Points} points
 * @param {[s: number, t: number]} ends
 */
export function leastToHold(points, [s, t]) {
  const [from, to] = [s, t].map((j) => cornerAt(points, j));
  const needs = range(s + 1, t).map((j) => {
    const point = cornerAt(points, j);
    const share = (point.x - from.x) / (to.x - from.x);
    const height = point.y - footOf(from, to, point).y;
    if (Math.abs(height) <= points.slack) return 0;
    return height < 0 ? -height / (2 * share) : height / (2 * (1 - share));
  });
  return Math.max(0, ...needs);
}

/**
 * The least h that closes the join of a fit with one sign change. Its pieces may need more.
 * @param {Fit} fit
 */
export function closingH({ points, outline }) {
  const [first] = joinEnds(outline);
  return first ? leastToHold(points, first.ends) : 0;
}

/**
 * @param {Scene} scene
 * @param {Points} points
 * @param {number} s
 * @param {number} t
 */
export function addEnds(scene, points, s, t) {
  scene.label(cornerAt(points, s), "s", "convex", { up: -1 });
  scene.label(cornerAt(points, t), "t", "concave");
}

/**
 * The curve, with the hulls that its two pieces come from, and rings round the points outside Π(h).
 * @param {Points} points
 * @param {Outline} outline
 */
function oneJoin(points, outline) {
  const scene = addOutline(new Scene(), points, outline, [...PIECES, "hulls", "parallelograms"]);
  const [s, t] = joinEnds(outline)[0].ends;
  addEnds(scene, points, s, t);
  addNames(scene, points, outline, { parallelograms: "Π(h)" });
  const missed = ringed(points, outline);
  const rings = missed.map((j) => cornerAt(points, j));
  return { scene: scene.add("witnesses", rings), missed, s, t };
}

/** @type {Diagram} */
export function pieces(rows) {
  const fit = fitRows(rows, 1, "convex");
  const scene = addFit(new Scene(), fit, [...PIECES, "hulls"]);
  const [first] = joinEnds(fit.outline);
  if (!first) return { scene, fit, says: say("join", ["convex"]) };
  const [s, t] = first.ends;
  addEnds(scene, fit.points, s, t);
  const names = { convex: "convex piece", concave: "concave piece", joins: "join" };
  addNames(scene, fit.points, fit.outline, names);
  return { scene, fit, says: say("pieces", ["ends"], { s: s + 1, t: t + 1, h: fit.h }) };
}

/**
 * The best pieces for q = 1, moved by the student's h.
 * @type {Diagram}
 */
export function join(rows, [h]) {
  const fit = fitRows(rows, 1, "convex");
  if (last(fit.outline.sides) === CONVEX) {
    return { scene: addFit(new Scene(), fit), says: say("join", ["convex"]) };
  }
  const { scene, missed, s, t } = oneJoin(fit.points, { ...fit.outline, h });
  const inner = t - s - 1;
  const least = closingH(fit);
  const isDearer = !missed.length && fit.h > least * (1 + 1e-9);
  const state = missed.length ? "missed" : "closed";
  const clauses = [...(inner ? ["apart", state] : ["neighbours"]), isDearer ? "pieces" : ""];
  const lists = { between: count(inner, "point"), missed: namedPoints(missed) };
  const blanks = { s: s + 1, t: t + 1, h: fit.h, least, held: inner - missed.length, ...lists };
  const end = sliderEnd(Math.max(1.2, fit.h, 2 * least));
  return { scene, fit: { q: 1, h }, says: say("join", clauses, blanks), last: end };
}

/**
 * The pieces for the student's s and t, with the h that their sections' prices demand.
 * @type {Diagram}
 */
export function endsOfJoin({ x, f }, ends) {
  const [s, t] = ends.map((end) => end - 1);
  if (s >= t) return { scene: new Scene(), says: say("ends_of_join", ["crossed"]) };
  const left = fitRows({ x: x.slice(0, s + 1), f: f.slice(0, s + 1) }, 0, "convex").outline;
  const right = fitRows({ x: x.slice(t), f: f.slice(t) }, 0, "concave").outline;
  const vertices = [...left.vertices, ...right.vertices.map((j) => t + j)];
  const sides = vertices.map((j) => (j <= s ? CONVEX : CONCAVE));
  const outline = { vertices, sides, h: Math.max(left.h, right.h) };
  const points = observe({ x, f });
  const { scene, missed } = oneJoin(points, outline);
  const corners = { x: vertices.map((j) => x[j]), f: heightsOf(points, outline) };
  const signs = bendSigns(corners);
  const wrong = range(1, vertices.length - 1).filter((k) => signs[k - 1] === -sides[k]);
  for (const k of wrong) {
    const at = { x: corners.x[k], y: corners.f[k] };
    scene.add("wrong bend", [at]).label(at, "wrong bend", "witness", { up: sides[k] });
  }
  const clauses = [missed.length ? "open" : "closed", wrong.length ? "wrong" : ""];
  const lists = { outside: numbers(missed), wrong: numbers(wrong.map((k) => vertices[k])) };
  return {
    scene,
    fit: { q: 1, h: outline.h },
    says: say("ends_of_join", clauses, { h: outline.h, ...lists }),
  };
}
