// The diagrams on closing a join: a section's price, and a candidate's test.

import { pairwise } from "../../arrays.js";
import { addOutline, cornerAt, hullLook, parallelogram } from "../../drawing/fit_scene.js";
import { between, footOf, Scene } from "../../drawing/scene.js";
import { priceSection } from "../../solver/paper/hull.js";
import { CONCAVE, CONVEX, kindOf } from "../../solver/points.js";
import { fitRows } from "../../solver/solution.js";
import { TABLES } from "../../tables.js";
import { general } from "../../words.js";
import { addEnds } from "./joins.js";
import { addSection, offersOf } from "./offers.js";
import { say } from "./parts.js";

/** @import { Points } from "../../solver/points.js" */
/** @import { Offer } from "./offers.js" */
/** @import { Diagram, Figure } from "./parts.js" */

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
 * The curve as it would be with the convex piece's candidate, and the straight join without it.
 * @param {Scene} scene
 * @param {Points} points
 * @param {Offer} offer
 * @param {number} lowered how far all of it is moved down
 */
function addTrialCurve(scene, points, { triple: [s, tried, t], trialH, isTaken }, lowered) {
  const from = cornerAt(points, s, CONVEX, trialH - lowered);
  const bend = cornerAt(points, tried, CONVEX, trialH - lowered);
  const to = cornerAt(points, t, CONCAVE, trialH + lowered);
  scene.add("convex", [from, bend]).add("joins", [bend, to]).add("concave", [to]);
  scene.add("curve", [from, to]).add(isTaken ? "right" : "wrong bend", [bend]);
  scene.add("focus", [cornerAt(points, tried)]);
  scene.label(cornerAt(points, tried), "candidate s⁺", "parallelogram", { up: -1 });
  addEnds(scene, points, s, t);
  return [from, bend, to];
}

/**
 * For points that give the convex piece no first candidate.
 * @param {Points} points
 * @returns {Figure}
 */
function nothingOffered(points) {
  const end = points.x.length - 1;
  const scene = new Scene().add("lower hulls", [cornerAt(points, 0), cornerAt(points, end)]);
  addEnds(scene, points, 0, end);
  return { scene, says: say("corner", ["none"]) };
}

/**
 * The bend that the first candidate would make.
 * @type {Diagram}
 */
export function corner(rows) {
  const { points, offers } = offersOf(rows);
  const [offer] = offers;
  if (offer?.side !== CONVEX) return nothingOffered(points);
  const { triple, trialH, isTaken } = offer;
  const scene = new Scene();
  const [from, bend, to] = addTrialCurve(scene, points, offer, 0);
  for (const [k, moved] of [from, bend, to].entries()) {
    const point = cornerAt(points, triple[k]);
    scene.add("zigzag", [point, moved]).label(between(point, moved), "h′", "data");
  }
  if (isTaken) scene.label(bend, "convex: take it", "join", { up: -1 });
  else scene.label(bend, "concave: refuse it", "witness");
  scene.label(between(from, to, 0.8), "straight join", "join", { up: isTaken ? 1 : -1 });
  const blanks = { point: triple[1] + 1, trial: trialH };
  const says = say("corner", ["raised", isTaken ? "convex" : "concave"], blanks);
  return { scene, fit: { q: 1, h: trialH }, says };
}

/**
 * That bend and the straight join, lowered together by a share of h′.
 * @type {Diagram}
 */
export function edge(rows, [share]) {
  const { points, offers } = offersOf(rows);
  const [offer] = offers;
  if (offer?.side !== CONVEX) return nothingOffered(points);
  const { triple, trialH, isTaken } = offer;
  const [s, tried, t] = triple;
  const corners = parallelogram(points, [s, t], CONVEX, trialH);
  const scene = new Scene().add("trial", corners);
  const [from, bend, to] = addTrialCurve(scene, points, offer, share * trialH);
  const foot = footOf(from, to, bend);
  scene.add("bar", [foot, bend]);
  scene.label(between(corners[0], corners[3], 0.8), "lower edge", "parallelogram", { up: -1 });
  scene.label(between(corners[1], corners[2], 0.4), "Π(h′)", "parallelogram");
  const gap = Math.abs(foot.y - bend.y);
  const blanks = { point: tried + 1, gap, way: isTaken ? "below" : "above" };
  const clauses = share === 1 ? ["landed", isTaken ? "taken" : "refused"] : ["lowering"];
  return { scene, fit: { q: 1, h: trialH }, says: say("edge", clauses, blanks) };
}

/**
 * The slider picks one of the candidates that are tried while the join is closed.
 * @type {Diagram}
 */
export function candidate(rows, [number]) {
  const { points, offers } = offersOf(rows);
  const offer = offers[Math.min(number, offers.length) - 1];
  if (!offer) return { scene: new Scene(), says: say("candidate", ["none"]), last: 1 };
  const { section: offered, side, trialH, isTaken, before } = offer;
  const { h } = before;
  const [s, tried, t] = offer.triple;
  const scene = addOutline(new Scene(), points, { ...before, h: 0 }, ["convex", "concave"]);

  const corners = parallelogram(points, [s, t], CONVEX, trialH);
  const line = side === CONVEX ? [corners[0], corners[3]] : [corners[1], corners[2]];
  const hull = offer.hull.map((j) => cornerAt(points, j));
  scene.add("trial", corners);
  scene.add("test", line);
  scene.add("focus", [cornerAt(points, tried)]);
  scene.add(hullLook(side), hull, true);
  addSection(scene, points, offered, side);

  const name = side === CONVEX ? "s⁺" : "t⁻";
  const words = TABLES.narration.sides[kindOf(side)];
  scene.label(cornerAt(points, tried), `candidate ${name}`, "parallelogram", { up: -side });
  scene.label(corners[0], "s", "convex").label(corners[2], "t", "concave");
  const along = between(line[0], line[1], side === CONVEX ? 0.7 : 0.3);
  scene.label(along, `${words.hull} edge of Π(h′)`, "ink", { up: -side });

  const prices = { h: general(h), price: general(offered.price), trial: general(trialH) };
  const clauses = ["trial", isTaken ? "accept" : "refuse"];
  const says = say("candidate", clauses, { ...words, ...prices, name, point: tried + 1 });
  return { scene, fit: { q: 1, h }, says, last: offers.length };
}
