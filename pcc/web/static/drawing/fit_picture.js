// The one picture of a fit: for the Fit page at rest and in motion, the playground and saved files.

import { clip, extent, last } from "../arrays.js";
import { TABLES } from "../tables.js";
import { addBar, addNames, namesOf } from "./fit_labels.js";
import { addEnvelope, addOutline, addTriple, cornerAt } from "./fit_scene.js";
import { cornersOf, Scene } from "./scene.js";

/** @import { Edges } from "../solver/envelope.js" */
/** @import { Corner } from "./scene.js" */
/** @import { NumberedRows, Solved } from "./solved.js" */

/** @typedef {Corner & {row: number, f: number}} Dot a row of the data, where it is drawn */

/**
 * @typedef {object} Showing
 * @property {string[]} layers by the names that links give them
 * @property {Edges[]} [edges] of all the best fits, once they have been found
 * @property {boolean} [canDrag] then the axes reach to points that are left out
 * @property {{isBrief?: boolean, isInView?: (x: number) => boolean}} [naming] names the parts
 */

const LIMITS = TABLES.style.limits;
const BEYOND = 0.05; // of the picture's height, where a point that is off the scale is drawn
/** @type {Record<string, string>} */
const BARE = { convex: "bare convex", concave: "bare concave" };

/**
 * @param {Solved} solved
 * @param {Showing} showing
 */
export function fitScene(solved, { layers, edges, canDrag, naming }) {
  const { points, outline } = solved;
  const scene = new Scene();
  addConstruction(scene, solved, layers);
  // What follows is as true of the smoothest fit as of the paper's, so it does not fade behind it.
  for (const shape of scene.shapes) shape.isFaded = "smoothest" in solved.lines;
  if (layers.includes("data")) scene.add(dataLook(solved), dotsOf(solved.kept));
  if (layers.includes("witnesses") && !isCrowded(solved)) {
    for (const triple of solved.witnesses) addTriple(scene, points, triple);
  }
  if (edges) addEnvelope(scene, points, edges);
  for (const [look, { x, f }] of Object.entries(solved.lines)) scene.add(look, cornersOf(x, f));
  addLeftOut(scene, solved, canDrag);
  addBar(scene, barOf(solved), outline.h);
  if (naming) addNames(scene, points, outline, namesOf(layers, naming.isBrief), naming.isInView);
  return scene;
}

/**
 * The strip under the fit: each row's f − y, between −h and h.
 * @param {Solved} solved
 */
export function residualScene(solved) {
  const { points, outline, residuals } = solved;
  const scene = new Scene().add(dataLook(solved), cornersOf(residuals.x, residuals.f));
  const ends = [points.given[0], last(points.given)];
  for (const h of [outline.h, -outline.h]) scene.add("limits", cornersOf(ends, [h, h]));
  return scene;
}

/** @param {Solved} solved */
function isCrowded({ inView }) {
  return inView.joins > LIMITS.most_joins;
}

/** @param {Solved} solved */
function dataLook({ inView }) {
  return inView.points > LIMITS.most_dots ? "dense" : "data";
}

/**
 * @param {NumberedRows} rows
 * @returns {Dot[]}
 */
function dotsOf({ x, f, rows }) {
  return rows.map((row, k) => ({ x: x[k], y: f[k], row, f: f[k] }));
}

/**
 * The paper's curve, and what it is built from.
 * @param {Scene} scene
 * @param {Solved} solved
 * @param {string[]} layers
 */
function addConstruction(scene, solved, layers) {
  const { points, outline } = solved;
  if (isCrowded(solved)) {
    const { vertices, sides, h } = outline;
    const curve = vertices.map((j, place) => cornerAt(points, j, sides[place], h));
    addOutline(scene, points, outline, layers.includes("tube") ? ["tube"] : []);
    scene.add("crowded", curve);
    return;
  }
  addOutline(scene, points, outline, layers);
  if (solved.inView.vertices <= LIMITS.most_marked) return;
  for (const shape of scene.shapes) shape.look = BARE[shape.look] ?? shape.look;
}

/**
 * A far point would flatten the rest, so it is an arrow at the edge.
 * @param {Scene} scene
 * @param {Solved} solved
 * @param {boolean} [canDrag]
 */
function addLeftOut(scene, { points, leftOut }, canDrag) {
  if (!leftOut.x.length) return;
  const drawn = scene.shapes.flatMap(({ corners }) => corners.map(({ y }) => y));
  const [least, greatest] = extent([...drawn, ...points.low, ...points.high]);
  const room = canDrag ? Infinity : BEYOND * (greatest - least || Math.abs(greatest) || 1);
  const dots = dotsOf(leftOut).map((dot) => ({
    ...dot,
    y: clip(dot.y, least - room, greatest + room),
  }));
  for (const [place, look] of ["left below", "left out", "left above"].entries()) {
    const own = dots.filter(({ y, f }) => Math.sign(f - y) === place - 1);
    scene.add(look, own);
  }
}

/**
 * A point that sets h, and the curve's place above or below it.
 * @param {Solved} solved
 * @returns {Corner[]}
 */
function barOf({ points, y, setter: j }) {
  if (j === null) return [];
  const isAbove = points.high[j] - y[j] >= y[j] - points.low[j];
  const x = points.given[j];
  return cornersOf([x, x], [isAbove ? points.high[j] : points.low[j], y[j]]);
}
