// The picture of one step: the points that its line read, and the program's lists.

import { pairwise } from "../arrays.js";
import { between, cornersOf, Scene } from "../drawing/scene.js";
import { TABLES } from "../tables.js";
import { callersOf } from "./watch_run.js";

/** @import { Corner } from "../drawing/scene.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { Run, Shape, Step } from "./watch_run.js" */

/** @typedef {{name: string, shape: Shape, look: string, isFaded: boolean}} Drawn */

const CHAINS = ["clean", "noisy"];
const CURVES = ["estimate", "spline"];
const MOST_DRAWN = 4;
const MOST_NAMED = 4; // points that a line read
const LONGEST_NAME = 14;

/**
 * The lists of the innermost call that has any, and those of the next, faded. Each is drawn once.
 * @param {Run} run
 * @param {Step} step
 * @param {Set<string>} unwanted names
 * @returns {Drawn[]}
 */
export function drawnAt({ steps, variables }, step, unwanted) {
  /** @type {Map<number, Omit<Drawn, "look">>} */
  const lists = new Map();
  let calls = 0; // whose lists are drawn
  for (const own of [step, ...callersOf(steps, step)]) {
    const before = lists.size;
    for (const { name, shape } of own.variables.map((number) => variables[number])) {
      if (!shape || lists.has(shape.key) || unwanted.has(name)) continue;
      const isFaded = calls > 0;
      const isHidden = [...lists.values()].some((list) => isSame(list.shape, shape));
      if (!isFaded || !isHidden) lists.set(shape.key, { name, shape, isFaded });
    }
    if (lists.size > before) calls++;
    if (calls === 2) break;
  }
  // The oldest list picks first, so that it keeps its look while helpers come and go.
  const kept = [...lists.values()].slice(0, MOST_DRAWN);
  kept.sort((a, b) => a.shape.key - b.shape.key);
  const used = { chains: 0, curves: 0 };
  return kept.map((list) => {
    if (list.shape.sides) return { ...list, look: "convex" };
    const isCurve = Boolean(list.shape.heights);
    const looks = isCurve ? CURVES : CHAINS;
    const turn = isCurve ? used.curves++ : used.chains++;
    return { ...list, look: looks[turn % looks.length] };
  });
}

/**
 * @param {Shape} a
 * @param {Shape} b
 */
function isSame(a, b) {
  return String([a.places, a.heights]) === String([b.places, b.heights]);
}

/**
 * The points, each with its place.
 * @param {Rows} rows
 */
export function pointsScene({ x, f }) {
  const scene = new Scene();
  const points = cornersOf(x, f);
  for (const [place, point] of points.entries()) {
    scene.label(point, String(place), "ink", { up: -1, kind: "number" });
  }
  return scene.add("points", points);
}

/**
 * @param {Rows} rows
 * @param {Step} step
 * @param {Drawn[]} drawn
 */
export function stepScene(rows, step, drawn) {
  const scene = pointsScene(rows);
  const pointAt = (/** @type {number} */ place) => ({ x: rows.x[place], y: rows.f[place] });
  const read = step.read.map(([place]) => pointAt(place));
  scene.add("focus", read);
  // Three points make a test of the middle one against the line through the others.
  if (read.length === 3) scene.measure("chords", read[0], read[2], read[1]);
  const names = read.length <= MOST_NAMED ? step.read.map(([, name]) => name) : [];
  for (const [k, name] of names.entries()) {
    if (name && name.length <= LONGEST_NAME) scene.label(read[k], name, "parallelogram");
  }
  for (const list of drawn) {
    const { places, heights } = list.shape;
    const corners = places.map((place, k) => ({
      x: rows.x[place],
      y: heights?.[k] ?? rows.f[place],
    }));
    if (corners.length) addList(scene, list, corners);
  }
  return scene;
}

/**
 * @param {Scene} scene
 * @param {Drawn} list
 * @param {Corner[]} corners
 */
function addList(scene, { name, shape, look, isFaded }, corners) {
  if (shape.sides) addPieces(scene, corners, shape.sides, isFaded);
  else {
    const rest = [...corners];
    for (const length of shape.lengths ?? [rest.length]) {
      scene.add(look, rest.splice(0, length), isFaded);
    }
  }
  const at = shape.lengths ? corners[0] : between(corners[0], corners[1] ?? corners[0]);
  scene.label(at, shape.negated ? `−${name}` : name, TABLES.style.looks[look].colour);
}

/**
 * Places with sides look as the course's fits do.
 * @param {Scene} scene
 * @param {Corner[]} corners
 * @param {number[]} sides
 * @param {boolean} isFaded
 */
function addPieces(scene, corners, sides, isFaded) {
  const looks = sides.map((side) => (side > 0 ? "convex" : "concave"));
  for (const [k, ends] of pairwise(corners).entries()) {
    scene.add(looks[k] === looks[k + 1] ? looks[k] : "joins", ends, isFaded);
  }
  for (const [k, corner] of corners.entries()) scene.add(looks[k], [corner], isFaded);
}
