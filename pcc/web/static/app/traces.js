// A scene as Plotly's traces, which give a picture at rest its zoom and its hover.

import { FADED, markSize } from "../drawing/painter.js";
import { TABLES } from "../tables.js";

/** @import { Corner, Scene, Shape } from "../drawing/scene.js" */
/** @import { Look } from "../tables.js" */

/** @typedef {Record<string, any>} Trace */
/** @typedef {"linear" | "log" | "date"} Kind of an axis */

const { looks: LOOKS, colours: COLOURS } = TABLES.style;

/**
 * Only the painter has the colour of the text, so it adds such shapes over Plotly's.
 * @param {Shape} shape
 */
export function isInk({ look }) {
  return LOOKS[look].colour === "ink";
}

/**
 * A place on an axis, as Plotly takes it. It would read a number of ms as local time.
 * @param {number} value
 * @param {Kind} kind
 */
function plotted(value, kind) {
  if (kind !== "date") return kind === "log" ? 10 ** value : value;
  const whole = Math.floor(value);
  const micro = String(Math.floor(1000 * (value - whole))).padStart(3, "0");
  return new Date(whole).toISOString().replace("Z", micro);
}

/**
 * @param {Look} look
 * @param {number} count of its corners
 * @returns {Trace}
 */
function styleOf(look, count) {
  const { name, width, dash, fill, marker: symbol } = look;
  const color = COLOURS[look.colour];
  const modes = [width !== undefined && "lines", symbol && "markers"];
  /** @type {Trace} */
  const style = { name, mode: modes.filter(Boolean).join("+"), line: { color, width, dash } };
  if (symbol) {
    const edge = { color, width: symbol.includes("open") ? 2 : 0 };
    style.marker = { color, symbol, size: markSize(look, count), line: edge };
  }
  if (!fill) return style;
  const alpha = Math.round(255 * fill).toString(16);
  return { ...style, fill: "toself", fillcolor: color + alpha.padStart(2, "0"), hoverinfo: "skip" };
}

/**
 * The shapes of one look, end to end. A null parts one line from the next.
 * @param {Look} look
 * @param {Shape[]} shapes
 * @returns {(Corner | null)[]}
 */
function pathOf({ width, fill }, shapes) {
  if (width === undefined) return shapes.flatMap(({ corners }) => corners);
  const closed = shapes.map(({ corners }) => (fill ? [...corners, corners[0]] : corners));
  return closed.flatMap((corners) => [null, ...corners]).slice(1);
}

/**
 * One trace for each look, from back to front.
 * @param {Scene} scene
 * @param {Kind} xKind
 * @param {Kind} yKind
 * @returns {Trace[]}
 */
export function tracesOf(scene, xKind, yKind) {
  return Object.entries(LOOKS).flatMap(([name, look]) => {
    const shapes = scene.shapes.filter((shape) => shape.look === name && !isInk(shape));
    if (!shapes.length) return [];
    const path = pathOf(look, shapes);
    return {
      type: "scatter",
      meta: name,
      x: path.map((corner) => corner && plotted(corner.x, xKind)),
      y: path.map((corner) => corner && plotted(corner.y, yKind)),
      opacity: shapes[0].isFaded ? FADED : (look.opacity ?? 1),
      ...styleOf(look, path.length),
    };
  });
}
