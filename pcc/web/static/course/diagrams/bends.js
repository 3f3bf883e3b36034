// The diagrams on what a change of bend is, and why few are wanted.

import { pairwise } from "../../arrays.js";
import { addNames, middleOf } from "../../drawing/fit_labels.js";
import { addFit, cornerAt, joinEnds } from "../../drawing/fit_scene.js";
import { between, cornersOf, Scene } from "../../drawing/scene.js";
import { CONCAVE, CONVEX, kindOf } from "../../solver/points.js";
import { countInflections, fitRows } from "../../solver/solution.js";
import { general } from "../../words.js";
import { bendSigns, movingAverage, say, spelt, times } from "./parts.js";

/** @import { Diagram } from "./parts.js" */

/** @type {Diagram} */
export function why(rows, [span]) {
  const k = Math.min(span, rows.x.length - 1);
  const mean = { x: movingAverage(rows.x, k), f: movingAverage(rows.f, k) };
  const curve = cornersOf(mean.x, mean.f);
  const bent = bendSigns(mean)
    .map((sign, j) => ({ sign, at: curve[j + 1] }))
    .filter(({ sign }) => sign);
  const turns = pairwise(bent)
    .filter(([before, bend]) => bend.sign !== before.sign)
    .map(([, bend]) => bend.at);
  const scene = new Scene().add("average", curve).add("witnesses", turns);
  scene.label(middleOf(curve), "moving average", "spline");
  if (turns.length) scene.label(turns[0], "a change of bend", "witness");
  return { scene, says: say("why", ["turns"], { many: times(turns.length) }) };
}

/**
 * The closest curve with one change of bend, and when that change comes.
 * @type {Diagram}
 */
export function growth(rows) {
  const fit = fitRows(rows, 1, "convex");
  const { points, outline, h } = fit;
  const scene = addFit(new Scene(), fit);
  addNames(scene, points, outline, { convex: "speeding up", concave: "slowing down" });
  if (!countInflections(fit)) return { scene, fit, says: say("growth", ["never"]) };
  const [s, t] = joinEnds(outline)[0].ends;
  const middle = between(cornerAt(points, s, CONVEX, h), cornerAt(points, t, CONCAVE, h));
  const foot = { x: middle.x, y: Math.min(...rows.f) };
  scene.add("curve", [middle, foot]);
  scene.label(between(middle, foot, 0.7), `hour ${general(middle.x)}`, "join");
  const blanks = { from: general(rows.x[s]), to: general(rows.x[t]), middle: general(middle.x) };
  return { scene, fit, says: say("growth", ["once"], blanks) };
}

/** @type {Diagram} */
export function demo(rows) {
  const fit = fitRows(rows, 2);
  const scene = addFit(new Scene(), fit);
  addNames(scene, fit.points, fit.outline, { convex: "curving up", concave: "curving down" });
  const blanks = { times: times(countInflections(fit)), h: fit.h };
  return { scene, fit, says: say("demo", ["fit"], blanks) };
}

/** @type {Diagram} */
export function bends(rows) {
  const signs = bendSigns(rows);
  const corners = cornersOf(rows.x, rows.f);
  const scene = new Scene().add("zigzag", corners);
  for (const [k, sign] of signs.entries()) {
    if (!sign) continue;
    const symbol = sign > 0 ? "+" : "−";
    scene.label(corners[k + 1], symbol, kindOf(sign), { up: -sign, kind: "sign" });
  }
  return { scene, says: say("bends", ["signs"], spelt(signs)) };
}
