// The diagrams on what a change of bend is, and why few are wanted.

import { pairwise } from "../../arrays.js";
import { addNames } from "../../drawing/fit_labels.js";
import { addFit } from "../../drawing/fit_scene.js";
import { between, cornersOf, Scene } from "../../drawing/scene.js";
import { kindOf } from "../../solver/points.js";
import { countInflections, fitRows } from "../../solver/solution.js";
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
  const fit = fitRows(rows, 1, "convex");
  const scene = addFit(new Scene().add("zigzag", curve), fit);
  scene.add("witnesses", turns);
  scene.label(between(curve[0], curve[1]), "moving average", "data");
  addNames(scene, fit.points, fit.outline, { convex: "speeding up", concave: "slowing down" });
  const blanks = { many: times(turns.length), few: times(countInflections(fit)) };
  return { scene, fit, says: say("why", ["turns"], blanks) };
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
