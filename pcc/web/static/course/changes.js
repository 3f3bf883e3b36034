// The changes that questions ask about, as play.js takes them.

import { say, withPointMoved } from "./diagrams/parts.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Change } from "./play.js" */

/**
 * @param {Rows} rows
 * @param {number} point
 * @param {number} by
 * @returns {Change}
 */
export function moving(rows, point, by) {
  const blanks = { point: point + 1, by: Math.abs(by) };
  const start = { x: rows.x[point], y: rows.f[point] };
  return {
    rows: withPointMoved(rows, point, by),
    caption: say("play", [by > 0 ? "up" : "down"], blanks),
    mark: (scene, { f }) => scene.add("bar", [start, { x: start.x, y: f[point] }]),
  };
}

/**
 * The first slider's places in turn, as it counts from 1.
 * @param {number[]} places
 */
export function stepping(places) {
  return places.map((place) => [place + 1]);
}

/**
 * @param {Rows} rows
 * @param {number} point
 * @param {number[]} sliders
 * @returns {Change}
 */
export function removing({ x, f }, point, sliders) {
  const at = { x: x[point], y: f[point] };
  return {
    rows: { x: x.toSpliced(point, 1), f: f.toSpliced(point, 1) },
    steps: [sliders],
    caption: say("play", ["removed"], { point: point + 1 }),
    mark: (scene) => {
      // The other points keep the numbers that the question gave them.
      for (const label of scene.labels.values()) {
        if (label.kind === "number") label.text = String(x.indexOf(label.at.x) + 1);
      }
      scene.add("lost", [at]).label(at, `${point + 1}, removed`, "witness");
    },
  };
}
