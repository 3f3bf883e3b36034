// What the browser draws over the Fit page's Plotly chart: the labels at rest, and the whole
// picture while a slider or a point moves.

import { last } from "../arrays.js";
import { addBar, addNames, barOf, namesOf } from "../drawing/fit_labels.js";
import { addEnvelope, addFit } from "../drawing/fit_scene.js";
import { Layer } from "../drawing/layer.js";
import { cornersOf, Scene } from "../drawing/scene.js";

/** @import { Axes } from "../drawing/painter.js" */
/** @import { Corner } from "../drawing/scene.js" */
/** @import { Edges } from "../solver/envelope.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { Fit } from "../solver/solution.js" */

/** @typedef {{fit: Fit, kept: Rows, leftOut: Rows}} Solved */

const MOST_DOTS = 1500;
const MOST_NAMED = 2000; // points. Among more, the labels would only follow a slider slowly.
const NARROW = 500; // pixels, in which one or two whole names would leave no room for the rest
const RESIDUALS_REACH = 1.25; // × h, as pcc/plots/fit_figure.py has it

/**
 * Dense data is one line through the highest and the lowest point of each few, as at rest.
 * @param {Scene} scene
 * @param {Corner[]} corners in order of x
 */
function addCloud(scene, corners) {
  if (corners.length <= MOST_DOTS) return scene.add("data", corners);
  const size = Math.ceil((4 * corners.length) / MOST_DOTS);
  const extremes = [];
  for (let first = 0; first < corners.length; first += size) {
    const block = corners.slice(first, first + size).sort((a, b) => a.y - b.y);
    extremes.push(block[0], last(block));
  }
  return scene.add("dense", extremes);
}

/**
 * Each row, in order of x, with its residual.
 * @param {Solved} solved
 */
function rowsInOrder({ fit, kept }) {
  const corners = cornersOf(kept.x, kept.f).sort((a, b) => a.x - b.x);
  let point = 0;
  const residuals = corners.map(({ x, y }) => {
    while (fit.points.given[point] < x) point++;
    return { x, y: y - fit.y[point] };
  });
  return { corners, residuals };
}

export class FitLayers {
  upper = new Layer();
  lower = new Layer();
  nodes = [this.upper.node, this.lower.node];

  /**
   * @param {Axes} axes
   * @param {Solved | undefined} solved there is none for data that is too large
   * @param {{layers: string[], bar: Corner[], h: number, namesParts: boolean}} picture
   */
  atRest(axes, solved, { layers, bar, h, namesParts }) {
    const scene = new Scene();
    const under = new Scene();
    addBar(scene, bar, h);
    if (solved) {
      const { fit, kept } = solved;
      addFit(under, fit, layers).add("data", cornersOf(kept.x, kept.f));
      const names = namesOf(layers, axes.width < NARROW);
      const isInView = (/** @type {number} */ x) => {
        const [across] = axes.pixel({ x, y: 0 });
        return across >= 0 && across <= axes.width;
      };
      if (namesParts) addNames(scene, fit.points, fit.outline, names, isInView);
    }
    this.upper.draw(scene, axes, { under: under.shapes });
    this.lower.clear();
  }

  /**
   * @param {Axes[]} panels the fit's, and the residuals'
   * @param {Solved} solved
   * @param {{layers: string[], truth: Corner[], edges?: Edges[]}} picture
   */
  moving([axes, below], solved, { layers, truth, edges }) {
    const { fit, leftOut } = solved;
    const { corners, residuals } = rowsInOrder(solved);
    const scene = addFit(new Scene(), fit, layers);
    scene.add("left out", cornersOf(leftOut.x, leftOut.f));
    if (layers.includes("data")) addCloud(scene, corners);
    if (layers.includes("truth")) scene.add("truth", truth);
    if (edges) addEnvelope(scene, fit.points, edges);
    if (corners.length <= MOST_NAMED) addBar(scene, barOf(fit), fit.h);
    this.upper.draw(scene, axes);
    if (!below) return;
    // That axis is marked in units of h, so it stays true if the residuals are scaled with h.
    const reach = RESIDUALS_REACH * fit.h || 1;
    /** @type {Axes["pixel"]} */
    const pixel = ({ x, y }) => [axes.pixel({ x, y: 0 })[0], (below.height * (1 - y / reach)) / 2];
    const lower = addCloud(new Scene(), residuals);
    const ends = [corners[0].x, last(corners).x];
    for (const y of [-fit.h, fit.h]) lower.add("limits", cornersOf(ends, [y, y]));
    this.lower.draw(lower, { ...below, pixel });
  }
}
