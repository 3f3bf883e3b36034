// The diagrams on the string in its tube, on where the fit fails, and on the remedy.

import { last, range, sum } from "../../arrays.js";
import { addNames, middleOf } from "../../drawing/fit_labels.js";
import { addEnvelope, addFit, addOutline, tube } from "../../drawing/fit_scene.js";
import { between, cornersOf, Scene } from "../../drawing/scene.js";
import { heightsOf, joinsOf } from "../../solver/outline.js";
import { observe } from "../../solver/points.js";
import { bestString } from "../../solver/routes.js";
import { fitRows } from "../../solver/solution.js";
import { count, fixed } from "../../words.js";
import { movingAverage, say, sliderEnd, times } from "./parts.js";

/** @import { Rows } from "../../solver/points.js" */
/** @import { Fit } from "../../solver/solution.js" */
/** @import { Diagram } from "./parts.js" */

const TUBE = 1.5; // 2.5 standard deviations of the noise in the last diagram

/** @type {Diagram} */
export function string(rows, [eps]) {
  const points = observe(rows);
  const taut = bestString(points, eps, "auto");
  const q = joinsOf(taut).length;
  const walls = tube(points, eps);
  const ceiling = walls.slice(0, rows.x.length);
  const floor = walls.slice(rows.x.length);
  const scene = new Scene().add("tube", walls).add("dense", ceiling).add("dense", floor);
  addOutline(scene, points, taut);
  scene.label(middleOf(ceiling), "ceiling", "data");
  scene.label(middleOf(floor), "floor", "data", { up: -1 });
  addNames(scene, points, taut, { joins: "a crossing" });
  const blanks = { times: times(q), eps, q, h: fitRows(rows, q).h };
  // The widest tube lets the string go of every crossing.
  const end = sliderEnd(Math.max(1, fitRows(rows, 0).h));
  return { scene, fit: blanks, says: say("string", ["crossings"], blanks), last: end };
}

/**
 * The curve behind the points of the diagrams on failures.
 * @param {number} x
 */
export function truth(x) {
  return 1.5 + (x - 8) ** 2 / 12;
}

/**
 * @param {number[]} x
 * @param {number[]} y
 */
function largestError(x, y) {
  const errors = y.map((height, j) => Math.abs(height - truth(x[j])));
  return fixed(Math.max(...errors), 2);
}

/** @param {Rows} rows */
function againstTruth(rows) {
  const fit = fitRows(rows, 0, "convex");
  const curve = cornersOf(rows.x, rows.x.map(truth));
  const scene = addFit(new Scene().add("truth", curve), fit);
  scene.label(between(curve[0], curve[1], 0.8), "true curve", "data", { up: -1 });
  addNames(scene, fit.points, fit.outline, { convex: "raised hull" });
  return { fit, scene };
}

/**
 * The envelope for q = 0 needs no search, and so can follow a hand on a slow phone.
 * No best fit is above the raised hull. So one that reaches f − h at point k stays, beyond k,
 * above the line to there from the raised hull at any point i on the other side.
 * @param {Rows} rows
 * @param {Fit} fit
 */
export function bowlsEnvelope({ x, f }, { h, y }) {
  return y.map((upper, j) => {
    let lower = f[j] - h;
    for (const i of x.keys()) {
      for (let k = Math.min(i, j) + 1; k < Math.max(i, j); k++) {
        const slope = (f[k] - h - y[i]) / (x[k] - x[i]);
        lower = Math.max(lower, y[i] + slope * (x[j] - x[i]));
      }
    }
    return { lower, upper };
  });
}

/** @type {Diagram} */
export function ends(rows) {
  const { fit, scene } = againstTruth(rows);
  const edges = bowlsEnvelope(rows, fit);
  addEnvelope(scene, fit.points, edges);
  const { lower, upper } = last(edges);
  scene.label({ x: last(rows.x), y: (lower + upper) / 2 }, "all best fits", "smoothest");
  const blanks = { h: fit.h, hull: largestError(rows.x, fit.y) };
  return { scene, fit, says: say("ends", ["h", "hull"], blanks) };
}

/**
 * The least-squares parabola at each x, by Gram–Schmidt on 1, x and x².
 * @param {Rows} rows
 */
export function parabola({ x, f }) {
  /** @type {(a: number[], b: number[]) => number} */
  const dot = (a, b) => sum(a.map((value, j) => value * b[j]));
  const t = x.map((value) => (value - x[0]) / (last(x) - x[0]));
  /** @type {number[][]} */
  const basis = [];
  const projected = (/** @type {number[]} */ values) => {
    const shares = basis.map((column) => dot(values, column) / (dot(column, column) || 1));
    return values.map((_, j) => sum(basis.map((column, k) => shares[k] * column[j])));
  };
  for (const degree of range(0, 3)) {
    const power = t.map((value) => value ** degree);
    const known = projected(power);
    basis.push(power.map((value, j) => value - known[j]));
  }
  return projected(f);
}

/** @type {Diagram} */
export function normal(rows) {
  const { fit, scene } = againstTruth(rows);
  const y = parabola(rows);
  const curve = cornersOf(rows.x, y);
  scene.add("parabola", curve);
  scene.label(curve[Math.floor(0.8 * curve.length)], "least squares", "spline", { up: -1 });
  const blanks = { hull: largestError(rows.x, fit.y), parabola: largestError(rows.x, y) };
  return { scene, fit, says: say("ends", ["hull", "parabola"], blanks) };
}

/**
 * The curve behind the points of the diagram on averaging.
 * @param {number} x
 */
function truePeak(x) {
  const widths = (x - 18) / 3;
  return 2.5 + 2.6 * Math.exp(-(widths ** 2) / 2);
}

/**
 * Averaging k points divides the noise by √k, and the tube narrows with it.
 * @type {Diagram}
 */
export function average(rows, [span]) {
  const k = Math.min(span, rows.x.length - 2);
  const points = observe({ x: movingAverage(rows.x, k), f: movingAverage(rows.f, k) });
  const radius = TUBE / Math.sqrt(k);
  const taut = bestString(points, radius, "convex");
  const touching = taut.vertices.map((j) => points.given[j]);
  const string = cornersOf(touching, heightsOf(points, taut));
  const peak = cornersOf(rows.x, rows.x.map(truePeak));
  const scene = new Scene()
    .add("tube", tube(points, radius))
    .add("truth", peak)
    .add("joins", string);
  scene.label(middleOf(peak), "true curve", "data");
  scene.label(between(string[0], string[1]), "string", "join");
  const blanks = { k, radius, changes: count(joinsOf(taut).length, "sign change") };
  return { scene, says: say("average", [k > 1 ? "averaged" : "raw", "found"], blanks) };
}
