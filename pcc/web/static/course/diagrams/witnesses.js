// The diagrams on the proof that no fit is closer.

import { argmax, interpolate, last } from "../../arrays.js";
import { addNames, middleOf } from "../../drawing/fit_labels.js";
import { addFit, addTriple, cornerAt } from "../../drawing/fit_scene.js";
import { between, cornersOf, footOf, Scene } from "../../drawing/scene.js";
import { CONVEX } from "../../solver/points.js";
import { fitRows, witnessesOf } from "../../solver/solution.js";
import { count } from "../../words.js";
import { bendSigns, countChanges, say } from "./parts.js";

/** @import { Corner } from "../../drawing/scene.js" */
/** @import { Diagram } from "./parts.js" */

/**
 * @param {Scene} scene
 * @param {Corner[]} corners
 * @param {number} h
 */
function addBars(scene, corners, h) {
  for (const { x, y } of corners) scene.add("reach", cornersOf([x, x], [y - h, y + h]));
}

/** @type {Diagram} */
export function witnesses(rows) {
  const fit = fitRows(rows, 0, "convex");
  const scene = addFit(new Scene(), fit);
  const [triple] = witnessesOf(fit);
  if (!triple) return { scene, fit, says: say("witnesses", ["convex"]) };
  const corners = addTriple(scene, fit.points, triple);
  addBars(scene, corners, fit.h);
  scene.label({ x: corners[1].x, y: corners[1].y + fit.h }, "within h of a witness", "witness");
  addNames(scene, fit.points, fit.outline, { convex: "the fit" });
  const [a, b, c] = triple.map(({ point }) => point + 1);
  return { scene, fit, says: say("witnesses", ["proof"], { a, b, c, gap: 2 * fit.h, h: fit.h }) };
}

/**
 * The student's points are the corners of a curve, which is to fit the question's points.
 * @type {Diagram}
 */
export function challenge(own, _, data) {
  const y = data.x.map((x) => interpolate(x, own.x, own.f));
  const errors = y.map((height, j) => Math.abs(height - data.f[j]));
  const worst = argmax(errors);
  const error = errors[worst];
  const used = countChanges(bendSigns({ x: data.x, f: y }));
  const { h } = fitRows(data, used, "convex");
  const curve = cornersOf(data.x, y);
  const dots = cornersOf(data.x, data.f);
  const scene = new Scene().add("data", dots).add("smoothest", curve);
  scene.add("section", [curve[worst], dots[worst]]);
  scene.label(between(curve[worst], dots[worst]), "largest deviation", "witness", { up: -1 });
  scene.label(middleOf(curve), "your curve", "smoothest");
  const excess = error - h;
  const clauses = ["error", used ? "bent" : "convex", excess < 0.005 ? "matched" : "off"];
  const blanks = { error, h, excess, changes: count(used, "sign change") };
  return { scene, fit: { q: used, h }, says: say("challenge", clauses, blanks) };
}

/** @type {Diagram} */
export function proof(rows, [number, q]) {
  const fit = fitRows(rows, q, "convex");
  const scene = addFit(new Scene(), fit);
  const triples = witnessesOf(fit);
  if (!triples.length) return { scene, fit, says: say("proof", ["exact"]), last: 1 };
  const shown = triples.slice(0, number);
  const triple = last(shown);
  const [left, middle, right] = addTriple(scene, fit.points, triple);
  addBars(scene, [left, middle, right], fit.h);
  for (const [k, each] of shown.entries()) {
    const { point, side } = each[1];
    const words = `${k + 1}: must bend ${side === CONVEX ? "up" : "down"}`;
    scene.label(cornerAt(fit.points, point, side, -fit.h), words, "witness", { up: -side });
  }
  const [a, b, c] = triple.map(({ point }) => point + 1);
  const isUp = triple[1].side === CONVEX;
  const gap = Math.abs(middle.y - footOf(left, right, middle).y);
  const clauses = [isUp ? "up" : "down", "count", shown.length > q ? "too many" : ""];
  const changes = count(shown.length, "sign change");
  const blanks = { a, b, c, gap, least: 2 * fit.h, changes, q };
  return { scene, fit, says: say("proof", clauses, blanks), last: triples.length };
}
