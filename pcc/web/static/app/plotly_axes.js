// Plotly's axes, as the painter wants them. Plotly has no public way to turn pixels into values.

/** @import { Axes } from "../drawing/painter.js" */
/** @import { Range } from "../drawing/ticks.js" */

/**
 * @typedef {object} PlotlyAxis values are "linear": logarithms on a log axis, and ms for dates
 * @property {number} _offset
 * @property {number} _length
 * @property {(value: number) => number} l2p
 * @property {(pixel: number) => number} p2l
 */

/**
 * @param {PlotlyAxis} x
 * @param {PlotlyAxis} y
 * @param {number} em
 * @returns {Axes}
 */
export function plotlyAxes(x, y, em) {
  return {
    left: x._offset,
    top: y._offset,
    width: x._length,
    height: y._length,
    em,
    pixel: (corner) => [x.l2p(corner.x), y.l2p(corner.y)],
    value: ([across, down]) => ({ x: x.p2l(across), y: y.p2l(down) }),
  };
}

/**
 * @param {Axes} axes
 * @returns {{across: Range, up: Range}}
 */
export function rangesOf({ value, width, height }) {
  const least = value([0, height]);
  const greatest = value([width, 0]);
  return { across: [least.x, greatest.x], up: [least.y, greatest.y] };
}
