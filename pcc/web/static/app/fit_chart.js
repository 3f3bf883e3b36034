// Puts a fit's scene on the Fit page's chart: as Plotly's traces at rest, with only the labels
// painted over them, and wholly painted while a slider or a point moves.

import { residualScene } from "../drawing/fit_picture.js";
import { Layer } from "../drawing/layer.js";
import { cornersOf, Scene } from "../drawing/scene.js";
import { isInk, tracesOf } from "./traces.js";

/** @import { Axes } from "../drawing/painter.js" */
/** @import { Solved } from "../drawing/solved.js" */
/** @import { FitPicture } from "./fit.js" */
/** @import { Trace } from "./traces.js" */

// Among more points or joins, the labels would only follow a slider slowly.
const MOST_NAMED = { points: 2000, joins: 40 };
const RESIDUALS_REACH = 1.25; // × h, as pcc/plots/fit_figure.py has it
const OFF_SCALE = ["left above", "left below"]; // Their heights are not those of their points.
const PICKED = ["data", "dense", "left out", ...OFF_SCALE];
const UNSEEN = { name: "", opacity: 0, hoverinfo: "skip", showlegend: false };

/**
 * @param {Scene} scene
 * @param {FitPicture} content
 * @returns {Trace[]}
 */
export function fitTraces(scene, { solved, scales, picks }) {
  const { xKind, yKind } = scales;
  const traces = tracesOf(scene, xKind, yKind);
  // Plotly draws an axis only if a trace uses it. So the frame stays when the data's layer is off.
  if (!traces.some(({ meta }) => meta === "data" || meta === "dense")) {
    const all = solved ? cornersOf(solved.kept.x, solved.kept.f) : [{ x: 7, y: 4 }];
    traces.push({ ...tracesOf(new Scene().add("data", all), xKind, yKind)[0], ...UNSEEN });
  }
  for (const trace of traces) {
    if (OFF_SCALE.includes(trace.meta)) trace.hoverinfo = "x+name";
    if (picks && !PICKED.includes(trace.meta)) trace.hoverinfo = "skip";
  }
  for (const trace of solved ? tracesOf(residualScene(solved), xKind, "linear") : []) {
    if (trace.meta !== "limits") trace.name = "Residuals f − y";
    if (picks) trace.hoverinfo = "skip";
    traces.push({ ...trace, yaxis: "y2", showlegend: false });
  }
  return traces;
}

export class FitLayers {
  upper = new Layer();
  lower = new Layer();
  nodes = [this.upper.node, this.lower.node];

  /**
   * @param {Axes} axes
   * @param {Scene} scene
   */
  atRest(axes, { shapes, labels }) {
    const over = Object.assign(new Scene(), { shapes: shapes.filter(isInk), labels });
    this.upper.draw(over, axes, { under: shapes.filter((shape) => !isInk(shape)) });
    this.lower.clear();
  }

  /**
   * @param {Axes[]} panels the fit's, and the residuals'
   * @param {Scene} scene
   * @param {Solved} solved
   */
  moving([axes, below], scene, solved) {
    const isBusy = solved.size > MOST_NAMED.points || solved.inView.joins > MOST_NAMED.joins;
    if (isBusy) scene.labels.clear();
    this.upper.draw(scene, axes);
    if (!below) return;
    // That axis is marked in units of h, so it stays true if the residuals are scaled with h.
    const reach = RESIDUALS_REACH * solved.outline.h || 1;
    /** @type {Axes["pixel"]} */
    const pixel = ({ x, y }) => [axes.pixel({ x, y: 0 })[0], (below.height * (1 - y / reach)) / 2];
    this.lower.draw(residualScene(solved), { ...below, pixel });
  }
}
