// The diagrams on a hull, and on the scan that finds it.

import { last, range } from "../../arrays.js";
import { addWidestGap } from "../../drawing/fit_labels.js";
import { cornerAt } from "../../drawing/fit_scene.js";
import { between, cornersOf, Scene } from "../../drawing/scene.js";
import { scanHull } from "../../solver/paper/hull.js";
import { CONVEX } from "../../solver/points.js";
import { fitRows } from "../../solver/solution.js";
import { testsOfScan } from "../../tracing/recorder.js";
import { inWholeUnits, numbers, say } from "./parts.js";

/** @import { Rows } from "../../solver/points.js" */
/** @import { Diagram } from "./parts.js" */
/** @import { Cell } from "./strip.js" */

/** @type {Diagram} */
export function band(rows, [share]) {
  const fit = fitRows(rows, 0, "convex");
  const gap = 2 * fit.h;
  const lift = share * gap;
  const hull = fit.outline.vertices.map((j) => cornerAt(fit.points, j));
  const raised = fit.outline.vertices.map((j) => cornerAt(fit.points, j, CONVEX, lift));
  const scene = new Scene().add("lower hulls", hull).add("convex", raised);
  addWidestGap(scene, fit, "widest gap");
  scene.label(between(hull[0], hull[1], 0.6), "the band", "convex", { up: -1 });
  if (lift) scene.label(between(last(raised), raised[raised.length - 2]), "raised", "convex");
  if (!fit.h) return { scene, fit, says: say("band", ["convex"]) };
  const under = gap - lift;
  const sizes = { gap, lift, under, error: Math.max(lift, under) };
  return { scene, fit, says: say("band", ["raised", share === 0.5 ? "best" : ""], sizes) };
}

/**
 * Every test of the scan for the lower hull: "keep" or "drop", and the points i, j and k.
 * @param {Rows} rows
 */
export function scanTests(rows) {
  const { x, f } = inWholeUnits(rows);
  const end = x.length - 1;
  const removedBy = x.map(() => 0);
  scanHull(x, f, 0, end, CONVEX, removedBy);
  const tests = [...testsOfScan(0, end, removedBy)];
  return tests.map(({ kind, triple: [i, j, k] }) => ({ kind, i, j, k }));
}

/**
 * The list as a test finds it, and the point that waits to be added.
 * @param {number[]} kept
 * @param {ReturnType<typeof scanTests>[number]} [test]
 */
function cellsOf(kept, test) {
  /** @type {Cell[]} */
  const cells = kept.map((point) => ({ text: String(point + 1), state: "kept" }));
  if (!test) return cells;
  const [i, j] = cells.slice(-2);
  i.note = "i";
  j.note = "j";
  if (test.kind === "drop") j.state = "dropped";
  cells.push({ text: String(test.k + 1), note: "k", state: "waiting" });
  return cells;
}

/**
 * The slider picks a test. Its last place, after the last test, shows the finished hull.
 * @type {Diagram}
 */
export function scan(rows, [number]) {
  const tests = scanTests(rows);
  const done = tests.slice(0, number - 1);
  const test = tests[done.length];
  const dropped = done.filter(({ kind }) => kind === "drop").map(({ j }) => j);
  const kept = range(0, test ? test.k : rows.x.length).filter((j) => !dropped.includes(j));
  const corners = cornersOf(rows.x, rows.f);
  const at = (/** @type {number[]} */ points) => points.map((j) => corners[j]);
  const scene = new Scene().add("convex", at(kept)).add("lost", at(dropped));
  const end = tests.length + 1;
  const list = { vertices: numbers(kept) };
  const strip = { title: "The list", cells: cellsOf(kept, test) };
  if (!test) return { scene, strip, says: say("scan", ["over"], list), last: end };
  const { kind, i, j, k } = test;
  scene.add("curve", at([i, k])).add("focus", at([j]));
  scene.label(corners[i], "i", "ink", { up: -1 });
  scene.label(corners[k], "k", "ink", { up: -1 });
  if (kind === "keep") scene.label(corners[j], "j: keep", "convex", { up: -1 });
  else scene.label(corners[j], "j: drop", "witness");
  const says = say("scan", ["list", kind], { ...list, i: i + 1, j: j + 1, k: k + 1 });
  return { scene, strip, says, last: end };
}
