// A picture for each of the three facts that make the closing of a join work.

import { extent } from "../../arrays.js";
import { addOutline, cornerAt, joinEnds, parallelogram } from "../../drawing/fit_scene.js";
import { between, footOf, Scene } from "../../drawing/scene.js";
import { scanHull } from "../../solver/paper/hull.js";
import { CONCAVE, CONVEX, kindOf } from "../../solver/points.js";
import { fitRows } from "../../solver/solution.js";
import { count } from "../../words.js";
import { addEnds, leastToHold } from "./joins.js";
import { addSection, offersOf } from "./offers.js";
import { say } from "./parts.js";

/** @import { Corner } from "../../drawing/scene.js" */
/** @import { Diagram } from "./parts.js" */

/**
 * The closed join, and the line of sight from each end through the next vertex of its hull.
 * @type {Diagram}
 */
export function stopped(rows) {
  const fit = fitRows(rows, 1, "convex");
  const { points, outline, h } = fit;
  const scene = addOutline(new Scene(), points, outline, ["parallelograms"]);
  addOutline(scene, points, { ...outline, h: 0 }, ["convex", "concave"]);
  const [join] = joinEnds(outline);
  if (!join) return { scene, fit, says: say("join", ["convex"]) };
  const [s, t] = join.ends;
  addEnds(scene, points, s, t);
  const ends = { s: s + 1, t: t + 1 };
  if (t - s === 1) return { scene, fit, says: say("join", ["neighbours"], ends) };
  const lowest = scanHull(points.x, points.low, s, t, CONVEX)[1];
  const highest = scanHull(points.x, points.high, s, t, CONCAVE).toReversed()[1];
  const sights = [
    { side: CONVEX, look: "lower hulls", places: [s, lowest, t], name: "s⁺", way: "below" },
    { side: CONCAVE, look: "upper hulls", places: [t, highest, s], name: "t⁻", way: "above" },
  ];
  for (const { side, look, places, name, way } of sights) {
    const [from, through, far] = places.map((j) => cornerAt(points, j));
    const to = footOf(from, through, far);
    scene.add(look, [from, to]);
    scene.label(between(from, to, 0.25), `no point ${way}`, kindOf(side), { up: -side });
    if (through.x === far.x) continue;
    scene.add("focus", [through]).label(through, name, "parallelogram", { up: -side });
  }
  scene.label(cornerAt(points, s, CONVEX, 2 * h), "Π(h)", "parallelogram");
  const seen = { lowest: lowest + 1, highest: highest + 1, between: count(t - s - 1, "point") };
  return { scene, fit, says: say("stopped", ["held"], { ...ends, ...seen, h }) };
}

/**
 * @param {Corner} from
 * @param {Corner} to
 */
function slopeOf(from, to) {
  return (to.y - from.y) / (to.x - from.x);
}

/**
 * The slider picks a move of one end. The picture is about the end that stayed.
 * @type {Diagram}
 */
export function otherEnd(rows, [number]) {
  const { points, offers } = offersOf(rows);
  const moves = offers.filter(({ isTaken }) => isTaken);
  const move = moves[Math.min(number, moves.length) - 1];
  if (!move) {
    const line = [cornerAt(points, 0), cornerAt(points, rows.x.length - 1)];
    return { scene: new Scene().add("joins", line), says: say("other_end", ["none"]), last: 1 };
  }
  const { triple, side, trialH, after: outline } = move;
  const { h } = move.before;
  const [old, taken, stayed] = side === CONVEX ? triple : triple.toReversed();
  const [name, other] = side === CONVEX ? ["s", "t"] : ["t", "s"];
  const scene = addOutline(new Scene(), points, outline);
  const was = [cornerAt(points, stayed, -side, h), cornerAt(points, old, side, h)];
  const end = cornerAt(points, stayed, -side, trialH);
  const moved = cornerAt(points, taken, side, trialH);
  scene
    .add("curve", was)
    .label(between(was[0], was[1], 0.7), "the join before", "join", { up: -1 });
  scene.label(moved, `${name} has moved`, kindOf(side), { up: -side });
  const blanks = { name, other, point: taken + 1, h: trialH, shape: kindOf(-side) };
  const rise = trialH > h ? "rises" : "stays";
  const figure = { scene, fit: { q: 1, h: trialH }, last: moves.length };
  const neighbour = outline.vertices[outline.vertices.indexOf(stayed) + side];
  if (neighbour === undefined) {
    return { ...figure, says: say("other_end", [rise, "alone"], blanks) };
  }
  const behind = cornerAt(points, neighbour, -side, trialH);
  let reach = moved;
  if (trialH > h) {
    reach = cornerAt(points, move.section.farthest);
    scene.add("focus", [reach]).label(reach, "sets the new h", "parallelogram", { up: side });
  }
  const ahead = footOf(behind, end, reach);
  scene.add("test", [end, ahead]).add("right", [end]);
  scene.label(between(end, ahead, 0.8), "straight on", "ink", { up: side });
  scene.label(end, `${other}: still ${kindOf(-side)}`, kindOf(-side), { up: -side });
  const slopes = { join: slopeOf(end, moved), piece: slopeOf(behind, end) };
  return { ...figure, says: say("other_end", [rise, "slopes"], { ...blanks, ...slopes }) };
}

/**
 * The narrowest Π(H) that holds all the points, and each section that the closing takes.
 * @type {Diagram}
 */
export function bounded(rows) {
  const { points, offers } = offersOf(rows);
  const end = rows.x.length - 1;
  const bound = leastToHold(points, [0, end]);
  const corners = parallelogram(points, [0, end], CONVEX, bound);
  const scene = new Scene().add("trial", corners).add("bar", corners.slice(0, 2));
  scene.label(between(corners[0], corners[1], 0.7), "2H", "ink");
  scene.label(between(corners[1], corners[2], 0.25), "Π(H)", "parallelogram");
  const taken = offers.filter(({ isTaken }) => isTaken);
  const middles = taken.map(({ section, side }) => addSection(scene, points, section, side));
  const [, h] = extent([0, ...taken.map(({ section }) => section.price)]);
  const widest = middles[taken.findIndex(({ section }) => section.price === h)];
  if (widest) scene.label(widest, "widest gap: 2h", "witness", { up: -1 });
  const blanks = { bound, height: 2 * bound, gap: 2 * h, h };
  return { scene, fit: { q: 1, h }, says: say("bounded", ["within"], blanks) };
}
