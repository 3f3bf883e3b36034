// How a taut string straightens as its tube widens. See `relax` in pcc/solver/taut.py.

import { placesWhere, range } from "../arrays.js";
import { Heap } from "./heap.js";
import { joinsOf } from "./outline.js";
import { sag } from "./paper/hull.js";
import { followedBy } from "./points.js";

/** @import { Outline } from "./outline.js" */
/** @import { Points } from "./points.js" */

/**
 * Drop vertices in the order in which they straighten, until the string changes side only q times.
 * It takes O(n log n).
 * @param {Points} points
 * @param {Outline} string
 * @param {number} q
 * @returns {Outline}
 */
export function relax(points, string, q) {
  const { vertices, sides } = string;
  const n = vertices.length;
  const x = vertices.map((j) => points.x[j]);
  const f = vertices.map((j, place) => followedBy(points, sides[place])[j]);
  const isKept = vertices.map(() => true);
  // Each vertex's neighbours among those that are kept
  const before = range(-1, n - 1);
  const after = range(1, n + 1);
  const due = new Float64Array(n);
  const heap = new Heap();

  /** Note the h at which vertex b comes into line with its neighbours. */
  const schedule = (/** @type {number} */ b) => {
    if (b === 0 || b === n - 1) return;
    const a = before[b];
    const c = after[b];
    const left = x[b] - x[a];
    const right = x[c] - x[b];
    const rate = sag(left, right, sides[b] - sides[a], sides[b] - sides[c]);
    due[b] = rate ? sag(left, right, f[a] - f[b], f[c] - f[b]) / rate : Infinity;
    if (due[b] < Infinity) heap.push({ level: due[b], place: b });
  };
  for (let b = 0; b < n; b++) schedule(b);

  let { h } = string;
  let changes = joinsOf(string).length;
  while (changes - q >= 2) {
    const { level, place: b } = heap.pop();
    const isStale = !isKept[b] || level !== due[b];
    if (isStale) continue;
    const a = before[b];
    const c = after[b];
    isKept[b] = false;
    after[a] = c;
    before[c] = a;
    const wasWholePiece = sides[a] !== sides[b] && sides[c] !== sides[b];
    if (wasWholePiece) {
      h = Math.max(h, level);
      changes -= 2;
    }
    schedule(a);
    schedule(c);
  }
  const kept = placesWhere(isKept, Boolean);
  return { vertices: kept.map((b) => vertices[b]), sides: kept.map((b) => sides[b]), h };
}
