// A failure, drawn: the input, the student's hull or curve over a right one, and where it is wrong.

import { argmax } from "../arrays.js";
import { rangeAround } from "../drawing/handles.js";
import { Plot } from "../drawing/plot.js";
import { between, cornersOf, Scene } from "../drawing/scene.js";

/** @import { Corner } from "../drawing/scene.js" */
/** @import { Failure } from "./verdicts.js" */

const MOST_NUMBERED = 30;
const RIGHT = {
  hull: { look: "lower hulls", colour: "convex", name: "the right hull" },
  curve: { look: "curve", colour: "join", name: "a best fit" },
};

/**
 * A wrong answer may hold anything. What cannot be drawn is left out.
 * @param {number[] | null} answer places of a hull, or values of a curve
 * @param {Failure} failure
 * @returns {Corner[]}
 */
function cornersIn(answer, { x, f, kind }) {
  const corners = (answer ?? []).map((each, place) =>
    kind === "hull" ? { x: x[each], y: f[each] } : { x: x[place], y: each },
  );
  return corners.filter((corner) => [corner.x, corner.y].every(Number.isFinite));
}

/**
 * The place on a line where its label is least likely to be taken for the other line's.
 * @param {Corner[]} line
 * @param {Corner[]} other
 */
function placeApart(line, other) {
  const middles = line.slice(1).map((corner, k) => between(line[k], corner));
  if (!middles.length) return { at: line[0], up: 1 };
  const gaps = middles.map(({ x, y }) => {
    const k = other.findIndex((corner) => corner.x >= x);
    if (k < 1) return 0;
    return (
      y - between(other[k - 1], other[k], (x - other[k - 1].x) / (other[k].x - other[k - 1].x)).y
    );
  });
  const widest = argmax(gaps.map(Math.abs));
  return { at: middles[widest], up: gaps[widest] < 0 ? -1 : 1 };
}

/** @param {Failure} failure */
export function failureScene(failure) {
  const { x, f, kind, marked } = failure;
  const points = cornersOf(x, f);
  const given = cornersIn(failure.given, failure);
  const right = cornersIn(failure.right, failure);
  const { look, colour, name } = RIGHT[kind];
  const scene = new Scene().add(look, right).add("noisy", given).add("points", points);
  const offending = marked.flatMap((place) => {
    const onCurve = kind === "curve" && given.find((corner) => corner.x === x[place]);
    return onCurve || points[place] || [];
  });
  scene.add("wrong bend", offending);
  if (given.length) {
    const { at, up } = placeApart(given, right);
    scene.label(at, `your ${kind}`, "spline", { up });
  }
  if (right.length) {
    const { at, up } = placeApart(right, given);
    scene.label(at, name, colour, { up });
  }
  if (points.length > MOST_NUMBERED) return scene;
  for (const [place, point] of points.entries()) {
    scene.label(point, String(place), "ink", { kind: "number" });
  }
  return scene;
}

/** @param {Failure} failure */
export function failurePlot(failure) {
  const scene = failureScene(failure);
  const heights = scene.shapes.flatMap(({ corners }) => corners.map(({ y }) => y));
  const plot = new Plot("The failing input, with your answer and a right one");
  plot.frame({ across: rangeAround(failure.x, 0.08), up: rangeAround(heights, 0.18) });
  plot.show(scene);
  return plot.node;
}
