// Draws a gridded plot under each table of a homework sheet.

import { range } from "./arrays.js";
import { drawing } from "./dom.js";
import { addNames, addWidestGap } from "./drawing/fit_labels.js";
import { addFit, joinEnds, PIECES } from "./drawing/fit_scene.js";
import { Painter } from "./drawing/painter.js";
import { axesFor, gridOf } from "./drawing/plot.js";
import { cornersOf, Scene } from "./drawing/scene.js";
import { fitRows } from "./solver/solution.js";

/** @import { View } from "./drawing/plot.js" */
/** @import { Rows } from "./solver/points.js" */

const BOX = { left: 22, top: 6, width: 330, height: 345, em: 13 };
const LOWEST = -2;
const HIGHEST = 11;

/**
 * @param {Rows} rows
 * @param {number} q
 */
function workedScene(rows, q) {
  const fit = fitRows(rows, q, "convex");
  const layers = [...PIECES, "hulls", q ? "parallelograms" : "witnesses"];
  const scene = addFit(new Scene(), fit, layers);
  if (!q) addWidestGap(scene, fit, "gap 2h");
  addNames(scene, fit.points, fit.outline, q ? { parallelograms: "Π(h)" } : { convex: "the fit" });
  for (const { ends } of joinEnds(fit.outline)) {
    const [s, t] = ends.map((j) => ({ x: rows.x[j], y: rows.f[j] }));
    scene.label(s, "s", "convex", { up: -1 }).label(t, "t", "concave");
  }
  return scene;
}

/** @param {HTMLElement} figure */
function plot(figure) {
  const [x, f] = [...figure.querySelectorAll("tr")].map((row) =>
    [...row.querySelectorAll("td")].map((cell) => Number(cell.textContent)),
  );
  const { workedQ } = figure.dataset;
  const scene = workedQ ? workedScene({ x, f }, Number(workedQ)) : new Scene();
  scene.add("points", cornersOf(x, f));
  /** @type {View} */
  const view = { across: [0.5, x.length + 0.5], up: [LOWEST, HIGHEST] };
  const axes = axesFor(view, BOX);
  const halves = range(2 * LOWEST, 2 * HIGHEST + 1).map((k) => k / 2);
  const tickAt = (/** @type {number} */ at) => ({
    at,
    text: at % 1 ? "" : String(at).replace("-", "−"),
  });
  const grid = gridOf(view, axes, x.map(tickAt), halves.map(tickAt));
  const painter = new Painter(scene, axes);
  const inside = { transform: `translate(${BOX.left} ${BOX.top})` };
  const frame = { viewBox: "0 0 356 372", role: "img", "aria-label": "The points, on a grid" };
  const parts = [
    drawing("g", { class: "pcc-grid" }, ...grid),
    drawing("g", inside, ...painter.shapes(), ...painter.labels()),
  ];
  figure.append(drawing("svg", frame, ...parts));
}

for (const figure of document.querySelectorAll("figure")) plot(figure);
