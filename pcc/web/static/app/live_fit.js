// The fit that the browser finds for itself, while a slider or a point moves.

import { range } from "../arrays.js";
import { factsOf } from "../drawing/readout.js";
import { observe } from "../solver/points.js";
import { leastQ } from "../solver/routes.js";
import { fitPoints } from "../solver/solution.js";
import { count, format } from "../words.js";

/** @import { Facts } from "../drawing/readout.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { Start } from "../solver/routes.js" */
/** @import { Changes } from "./actions.js" */

/**
 * @typedef {object} LiveData pcc/pictures/live.py has the same shape
 * @property {(number | null)[]} x of each row, as the chart's axis measures it
 * @property {(number | null)[]} f in the data's own units
 * @property {number[]} out the rows that are left out
 * @property {boolean} isLogF
 * @property {number} q
 * @property {Start} start
 * @property {"hand" | "bound" | "auto"} choose
 * @property {number | null} eps the error bound that chose q, if one did
 * @property {boolean} doesBoundFollowNoise
 * @property {Noise | null} noise
 */

/**
 * @typedef {object} Noise what the generator's slider needs
 * @property {string} kind
 * @property {number} size
 * @property {string} description of the data, with a blank for the size
 * @property {number[]} truth
 * @property {number[]} errors at a size of 1
 */

/**
 * The generator's values for another size of noise.
 * @param {Noise} noise
 * @param {number} size
 */
export function withNoise({ kind, truth, errors }, size) {
  if (size && kind === "rounding") return truth.map((y) => Math.round(y / (2 * size)) * (2 * size));
  if (size && kind === "truncation") return truth.map((y) => Math.trunc(y / size) * size);
  return truth.map((y, row) => y + size * errors[row]);
}

/**
 * The rows that the chart can draw, on the scales of its axes, with the place of each in the data.
 * @param {Pick<LiveData, "x" | "f" | "isLogF">} data
 * @param {(row: number) => boolean} isWanted
 * @returns {Rows & {rows: number[]}}
 */
export function drawable({ x, f, isLogF }, isWanted) {
  const across = x.map((value) => value ?? Number.NaN);
  const heights = f.map((value) => value ?? Number.NaN);
  const up = isLogF ? heights.map(Math.log10) : heights;
  const rows = range(0, x.length).filter(
    (row) => isWanted(row) && Number.isFinite(across[row] + up[row]),
  );
  return { x: rows.map((row) => across[row]), f: rows.map((row) => up[row]), rows };
}

/** @param {LiveData} data */
function prepare(data) {
  const out = new Set(data.out);
  const kept = drawable(data, (row) => !out.has(row));
  const leftOut = drawable(data, (row) => out.has(row));
  return kept.x.length ? { kept, leftOut, points: observe(kept) } : undefined;
}

/** @type {WeakMap<LiveData, ReturnType<typeof prepare>>} Sliders for q and the bound keep the data. */
const PREPARED = new WeakMap();

/**
 * @param {LiveData} given
 * @param {Changes} changes
 */
export function liveFit(given, changes) {
  let data = given;
  if (given.noise && changes.eps !== undefined) {
    data = { ...given, f: withNoise(given.noise, Number(changes.eps)) };
  }
  const prepared = PREPARED.get(data) ?? prepare(data);
  if (!prepared) return undefined;
  PREPARED.set(data, prepared);
  const { kept, leftOut, points } = prepared;
  const choose = changes.choose ?? data.choose;
  const noiseSize = data.doesBoundFollowNoise ? changes.eps : undefined;
  const bound = Number(changes.bound ?? noiseSize ?? data.eps);
  const eps = Math.max(bound, points.floor);
  // Only the server can estimate a bound, so an automatic q stays until release.
  const q = choose === "bound" ? leastQ(points, eps, data.start) : Number(changes.q ?? data.q);
  /** @type {Facts["how"]} */
  let how = "hand";
  if (choose === "bound") how = bound < points.floor ? "floor" : "bound";
  return { fit: fitPoints(points, q, data.start), kept, leftOut, how, eps };
}

/**
 * What the sentence says of a fit in motion.
 * @param {NonNullable<ReturnType<typeof liveFit>>} found
 * @param {LiveData} data
 * @param {Changes} changes
 * @param {string} [atRest] the data's description before the changes
 * @returns {Facts}
 */
export function liveFacts({ fit, kept, how, eps }, data, changes, atRest = "the points") {
  let description = atRest;
  if (changes.points !== undefined) description = `${count(kept.x.length, "point")} of your own`;
  else if (changes.eps !== undefined && data.noise) {
    description = format(data.noise.description, { size: Number(changes.eps) });
  }
  const isStartSet = data.start !== "auto";
  return { ...factsOf(fit), description, how, eps, isStartSet, isLogF: data.isLogF };
}
