// The diagrams on bends, hulls and witnesses.

import { argmax, interpolate, last, range } from "../../arrays.js";
import { addNames, addWidestGap, middleOf } from "../../drawing/fit_labels.js";
import { addFit, addTriple, cornerAt } from "../../drawing/fit_scene.js";
import { between, cornersOf, Scene } from "../../drawing/scene.js";
import { CONCAVE, CONVEX, kindOf } from "../../solver/points.js";
import { countInflections, fitRows, witnessesOf } from "../../solver/solution.js";
import { record } from "../../tracing/recorder.js";
import { SCANS } from "../../tracing/steps.js";
import { count } from "../../words.js";
import { bendSigns, countChanges, numbers, say, spelt } from "./parts.js";

/** @import { Rows } from "../../solver/points.js" */
/** @import { Diagram } from "./parts.js" */

/** @type {Diagram} */
export function demo(rows) {
  const fit = fitRows(rows, 2);
  const scene = addFit(new Scene(), fit);
  addNames(scene, fit.points, fit.outline, { convex: "curving up", concave: "curving down" });
  const times = count(countInflections(fit), "time");
  return { scene, says: say("demo", ["fit"], { times, h: fit.h }) };
}

/** @type {Diagram} */
export function bends(rows) {
  const signs = bendSigns(rows);
  const corners = cornersOf(rows.x, rows.f);
  const scene = new Scene().add("zigzag", corners);
  for (const [k, sign] of signs.entries()) {
    if (sign)
      scene.label(corners[k + 1], sign > 0 ? "+" : "−", kindOf(sign), { up: -sign, kind: "sign" });
  }
  return { scene, says: say("bends", ["signs"], spelt(signs)) };
}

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
  if (!fit.h) return { scene, says: say("band", ["convex"]) };
  const under = gap - lift;
  const sizes = { gap, lift, under, error: Math.max(lift, under) };
  return { scene, says: say("band", ["raised", share === 0.5 ? "best" : ""], sizes) };
}

/** @type {Diagram} */
export function witnesses(rows) {
  const fit = fitRows(rows, 0, "convex");
  const scene = addFit(new Scene(), fit);
  const [triple] = witnessesOf(fit);
  if (!triple) return { scene, says: say("witnesses", ["convex"]) };
  const corners = addTriple(scene, fit.points, triple);
  for (const [k, { x, y }] of corners.entries()) {
    const bar = [-fit.h, fit.h].map((by) => ({ x, y: y + by }));
    scene.add("reach", bar);
    if (k === 1) scene.label(bar[1], "within h of a witness", "witness");
  }
  addNames(scene, fit.points, fit.outline, { convex: "the fit" });
  const [a, b, c] = triple.map(({ point }) => point + 1);
  return { scene, says: say("witnesses", ["proof"], { a, b, c, gap: 2 * fit.h, h: fit.h }) };
}

/**
 * The reader's points are the corners of a curve, which is to fit the question's points.
 * @type {Diagram}
 */
export function challenge(own, _, data) {
  const y = data.x.map((x) => interpolate(x, own.x, own.f));
  const errors = y.map((height, j) => Math.abs(height - data.f[j]));
  const worst = argmax(errors);
  const error = errors[worst];
  const used = countChanges([CONVEX, ...bendSigns({ x: data.x, f: y })]);
  const { h } = fitRows(data, used, "convex");
  const curve = cornersOf(data.x, y);
  const dots = cornersOf(data.x, data.f);
  const scene = new Scene().add("data", dots).add("smoothest", curve);
  scene.add("section", [curve[worst], dots[worst]]);
  scene.label(between(curve[worst], dots[worst]), "largest error", "witness", { up: -1 });
  scene.label(middleOf(curve), "your curve", "smoothest");
  const clauses = ["error", used ? "bent" : "convex", error - h < 0.005 ? "matched" : "off"];
  const blanks = { error, h, excess: error - h, changes: count(used, "sign change") };
  return { scene, says: say("challenge", clauses, blanks) };
}

/**
 * Every test of the scan for the lower hull: "keep" or "drop", and the points i, j and k.
 * @param {Rows} rows
 */
export function scanTests(rows) {
  const { steps } = record(fitRows(rows, 0, "convex"), SCANS);
  return steps.flatMap(({ kind, triple }) =>
    triple ? [{ kind, i: triple[0], j: triple[1], k: triple[2] }] : [],
  );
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
  if (!test) return { scene, says: say("scan", ["over"], { vertices: numbers(kept) }), last: end };
  const { kind, i, j, k } = test;
  scene.add("curve", at([i, k])).add("focus", at([j]));
  scene
    .label(corners[i], "i", "ink", { up: CONCAVE })
    .label(corners[k], "k", "ink", { up: CONCAVE });
  scene.label(corners[j], `j: ${kind}`, "witness", { up: kind === "keep" ? -1 : 1 });
  return { scene, says: say("scan", [kind], { i: i + 1, j: j + 1, k: k + 1 }), last: end };
}
