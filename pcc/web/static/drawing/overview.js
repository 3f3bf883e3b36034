// The strip above a magnified picture: all the data in small, the part that is shown, and what was
// done to it.

import { clip, range } from "../arrays.js";
import { drawing } from "../dom.js";
import { TABLES } from "../tables.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Axes } from "./painter.js" */
/** @import { Corner } from "./scene.js" */
/** @import { Range } from "./ticks.js" */

/**
 * @typedef {object} Overview
 * @property {Range} across of the whole picture
 * @property {Range} up
 * @property {Corner[]} outline of the data
 * @property {Corner[]} chord the line that is made level
 * @property {Corner[]} marked
 * @property {string[]} words up to three short lines
 */

export const STRIP = 3.3; // ems
const GAP = 0.4; // ems, between the strip and the picture
const COLUMNS = 120;
const LEAST_WINDOW = 3; // pixels
const { colours: COLOURS } = TABLES.style;

/**
 * The lowest and the highest point in each of a few columns, from left to right.
 * @param {Rows} rows
 * @param {Range} across
 * @returns {Corner[]}
 */
export function thinned({ x, f }, [least, greatest]) {
  /** @type {Map<number, number[]>} */
  const columns = new Map();
  for (const row of range(0, x.length)) {
    const column = Math.floor(COLUMNS * ((x[row] - least) / (greatest - least)));
    const [low, high] = columns.get(column) ?? [row, row];
    columns.set(column, [f[row] < f[low] ? row : low, f[row] > f[high] ? row : high]);
  }
  const corners = [...columns.values()].flat().map((row) => ({ x: x[row], y: f[row] }));
  return corners.sort((a, b) => a.x - b.x);
}

/**
 * Where the small picture goes.
 * @param {Axes} axes of the large one
 */
export function overviewBox({ left, top, width, em }) {
  const own = Math.min(0.3 * width, 14 * em);
  return {
    left: left + width - own,
    top: top - STRIP * em,
    width: own,
    height: (STRIP - GAP) * em,
    em,
  };
}

/**
 * @param {Overview} overview
 * @param {Range} shown the range of x in the large picture
 * @param {Axes} axes of the small one
 */
export function overviewOf({ outline, chord, marked }, shown, axes) {
  const { left, top, width, height, em } = axes;
  const place = (/** @type {Corner} */ corner) => {
    const [across, down] = axes.pixel(corner);
    return [left + clip(across, 0, width), top + clip(down, 0, height)];
  };
  /** @type {(corners: Corner[], stroke: string, weight: number) => SVGElement} */
  const line = (corners, stroke, weight) => {
    const points = corners.flatMap(place).map((pixel) => pixel.toFixed(1));
    const look = { fill: "none", stroke, "stroke-width": weight, "stroke-linejoin": "round" };
    return drawing("polyline", { points: points.join(" "), ...look });
  };
  const [first, last] = shown.map((x) => place({ x, y: 0 })[0]);
  const span = Math.max(last - first, LEAST_WINDOW);
  const stripe = { x: (first + last - span) / 2, y: top, width: span, height };
  const border = { x: left, y: top, width, height };
  const dots = marked.map((corner) => {
    const [cx, cy] = place(corner);
    return drawing("circle", { cx, cy, r: 0.17 * em, fill: COLOURS.witness });
  });
  return drawing(
    "g",
    { class: "pcc-overview" },
    drawing("rect", { ...border, fill: "none", stroke: COLOURS.data, "stroke-opacity": 0.5 }),
    drawing("rect", { ...stripe, fill: COLOURS.parallelogram, "fill-opacity": 0.35 }),
    line(outline, COLOURS.data, 1),
    line(chord, "currentcolor", 1.5),
    ...dots,
  );
}
