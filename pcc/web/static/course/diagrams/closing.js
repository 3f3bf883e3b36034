// The diagrams on closing a join: a section's price, and a candidate's test.

import { pairwise, placesWhere } from "../../arrays.js";
import { addOutline, cornerAt, hullLook, parallelogram } from "../../drawing/fit_scene.js";
import { between, footOf, Scene } from "../../drawing/scene.js";
import { outlineOf, replay } from "../../player/replay.js";
import { priceSection } from "../../solver/paper/hull.js";
import { CONVEX, kindOf } from "../../solver/points.js";
import { fitRows } from "../../solver/solution.js";
import { TABLES } from "../../tables.js";
import { record } from "../../tracing/recorder.js";
import { JOINS } from "../../tracing/steps.js";
import { general } from "../../words.js";
import { say } from "./parts.js";

/** @import { Section } from "../../solver/paper/hull.js" */
/** @import { Points } from "../../solver/points.js" */
/** @import { Diagram } from "./parts.js" */

/**
 * A section and its widest gap. Returns the middle of that gap, if there is one.
 * @param {Scene} scene
 * @param {Points} points
 * @param {Section} section
 * @param {number} side
 */
function addSection(scene, points, { left, right, price, farthest }, side) {
  const [from, to, far] = [left, right, farthest].map((j) => cornerAt(points, j, side));
  if (!price) {
    scene.add("section", [from, to]);
    return undefined;
  }
  scene.measure("section", from, to, far);
  return between(footOf(from, to, far), far);
}

/** @type {Diagram} */
export function section(rows, [number]) {
  const { points, outline } = fitRows(rows, 0, "convex");
  const sections = pairwise(outline.vertices);
  const [left, right] = sections[Math.min(number, sections.length) - 1];
  const priced = priceSection(points, left, right, CONVEX);
  const hull = outline.vertices.map((j) => cornerAt(points, j));
  const scene = new Scene().add("lower hulls", hull);
  const middle = addSection(scene, points, priced, CONVEX);
  const along = between(cornerAt(points, left), cornerAt(points, right), 0.3);
  scene.label(along, "section", "witness", { up: -1 });
  if (middle) scene.label(middle, "widest gap: twice the price", "witness");
  const { price, farthest } = priced;
  const blanks = { left: left + 1, right: right + 1, far: farthest + 1, gap: 2 * price, price };
  return { scene, says: say("section", [price ? "price" : "free"], blanks), last: sections.length };
}

/**
 * The slider picks one of the candidates that are tried while the join is closed.
 * @type {Diagram}
 */
export function candidate(rows, [number]) {
  const fit = fitRows(rows, 1, "convex");
  const { steps } = record(fit, JOINS);
  const offers = placesWhere(steps, ({ kind }) => kind === "offer");
  const place = offers[Math.min(number, offers.length) - 1];
  const step = steps[place];
  if (!step?.triple || !step.section) {
    return { scene: new Scene(), says: say("candidate", ["none"]), last: 1 };
  }
  const { section: offered, side = CONVEX, h, trial_h = 0 } = step;
  const [s, tried, t] = step.triple;
  const { points } = fit;
  const state = replay(steps, place);
  const scene = addOutline(new Scene(), points, outlineOf(state, 0), ["convex", "concave"]);

  const corners = parallelogram(points, [s, t], CONVEX, trial_h);
  const edge = side === CONVEX ? [corners[0], corners[3]] : [corners[1], corners[2]];
  const hull = state.hull.map((j) => cornerAt(points, j));
  scene.add("trial", corners);
  scene.add("test", edge);
  scene.add("focus", [cornerAt(points, tried)]);
  scene.add(hullLook(side), hull, true);
  addSection(scene, points, offered, side);

  const name = side === CONVEX ? "s⁺" : "t⁻";
  const words = TABLES.narration.sides[kindOf(side)];
  scene.label(cornerAt(points, tried), `candidate ${name}`, kindOf(side), { up: -side });
  scene.label(corners[0], "s", "convex").label(corners[2], "t", "concave");
  const along = between(edge[0], edge[1], side === CONVEX ? 0.7 : 0.3);
  scene.label(along, `${words.hull} edge of Π(h′)`, "ink", { up: -side });

  const prices = { h: general(h), price: general(offered.price), trial: general(trial_h) };
  const clauses = ["trial", steps[place + 1].kind];
  const says = say("candidate", clauses, { ...words, ...prices, name, point: tried + 1 });
  return { scene, fit: { q: 1, h }, says, last: offers.length };
}
