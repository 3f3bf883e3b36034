// A chart for the student's own points, with q, h and the layers.

import { formatPoints, MOST_LINK_POINTS, readable } from "../address.js";
import { button, checkbox, element, optionsOf } from "../dom.js";
import { fitScene } from "../drawing/fit_picture.js";
import { addPoints } from "../drawing/fit_scene.js";
import { boundsFor, Handles } from "../drawing/handles.js";
import { Plot } from "../drawing/plot.js";
import { factsOf, Readout } from "../drawing/readout.js";
import { Scene } from "../drawing/scene.js";
import { SlowEnvelope } from "../drawing/slow_envelope.js";
import { solvedOf } from "../drawing/solved.js";
import { WhatIf } from "../drawing/what_if.js";
import { SaveMenu } from "../saving/save_menu.js";
import { captionOf, figureOf, qAndH } from "../saving/sheet.js";
import { fitRows } from "../solver/solution.js";
import { TABLES } from "../tables.js";
import { count } from "../words.js";

/** @import { Edges } from "../solver/envelope.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { Start } from "../solver/routes.js" */
/** @import { Site } from "./site.js" */

// The points are always shown, and only Python has the other curves.
const NOT_OFFERED = ["data", "truth", "others", "estimate"];
const USUAL_LAYERS = TABLES.style.usual_layers.filter((name) => !NOT_OFFERED.includes(name));
const LAYERS = [...new Set([...USUAL_LAYERS, ...Object.keys(TABLES.style.layers)])].filter(
  (name) => !NOT_OFFERED.includes(name),
);
const USUAL_MOST_Q = 12;
const HOW_TO_EDIT = "Click the chart to add a point, and drag one to move it.";
/** @type {[string, Start][]} */
const STARTS = [
  ["First bend: the closer", "auto"],
  ["First bend: convex", "convex"],
  ["First bend: concave", "concave"],
];

export class Playground {
  readout = new Readout();
  envelope = new SlowEnvelope();
  whatIf = new WhatIf();
  hint = element("p", { class: "pcc-hint" }, "Click a point to see what it can change.");
  watch = element("span");
  /** @type {number | undefined} the row that was clicked */
  selected;

  /**
   * @param {Site} site
   * @param {{rows: Rows, q: number, start: Start}} given
   */
  constructor(site, { rows, q, start }) {
    this.site = site;
    this.handles = new Handles([0, MOST_LINK_POINTS], {
      moved: () => this.draw(true),
      released: () => this.settle(),
      clicked: (row) => this.select(row),
    });
    this.plot = new Plot("Your points, and their fit", (axes) => this.handles.place(axes));
    this.plot.node.append(this.handles.node);
    this.plot.node.addEventListener("click", (event) => this.handles.addUnder(event));
    const most = Math.max(q, USUAL_MOST_Q);
    this.q = element("input", {
      type: "range",
      min: 0,
      max: most,
      "aria-label": "Changes of bend, q",
    });
    this.q.value = String(q);
    this.q.addEventListener("input", () => this.draw(true));
    this.q.addEventListener("change", () => this.settle());
    this.shownQ = element("span", { "aria-hidden": true });
    this.start = element("select", { "aria-label": "First bend" }, ...optionsOf(STARTS));
    this.start.value = start;
    this.start.addEventListener("change", () => this.settle());
    const linked = site.address.get("layers")?.split(",") ?? USUAL_LAYERS;
    this.layers = LAYERS.map((name) => {
      const box = checkbox(TABLES.style.layers[name], () => this.settle());
      box.input.checked = linked.includes(name);
      return { name, ...box };
    });
    this.node = this.laidOut();
    this.handles.bounds = boundsFor(rows);
    this.handles.load(rows);
    this.settle();
  }

  laidOut() {
    const clear = button("Clear", () => {
      const nothing = { x: [], f: [] };
      this.handles.replace(nothing, boundsFor(nothing));
    });
    const q = element("label", { class: "pcc-range" }, "Changes of bend, q", this.q, this.shownQ);
    const edits = [this.handles.adder, this.handles.remover, clear, ...this.handles.undo.nodes];
    const group = { class: "pcc-layers", role: "group", "aria-label": "Layers" };
    const slider = element("div", { class: "pcc-bar" }, q);
    const picture = element("div", {}, this.plot.node, slider, this.readout.node);
    const side = element(
      "div",
      { class: "pcc-side" },
      element("p", { class: "pcc-hint" }, HOW_TO_EDIT),
      element("div", { class: "pcc-bar" }, ...edits, new SaveMenu(() => this.figure()).node),
      this.start,
      element("div", group, ...this.layers.map(({ node }) => node)),
      this.watch,
      this.hint,
      this.whatIf.node,
    );
    return element("div", { class: "pcc-playground" }, picture, side);
  }

  figure() {
    const { rows } = this.handles;
    if (!rows.x.length) throw new Error("The chart has no points.");
    const { q, start } = this.settings;
    const caption = captionOf(qAndH(fitRows(rows, q, start)), this.readout.says.textContent ?? "");
    return { name: "fit", picture: figureOf([this.plot], caption) };
  }

  get settings() {
    const layers = this.layers.filter(({ input }) => input.checked).map(({ name }) => name);
    return { q: this.q.valueAsNumber, start: /** @type {Start} */ (this.start.value), layers };
  }

  /** @param {number} row */
  select(row) {
    this.selected = row;
    this.settle();
  }

  settle() {
    const { q, start, layers } = this.settings;
    const { rows, chosen, sorted } = this.handles;
    this.plot.frame(this.handles.bounds);
    this.draw(false);
    // Once a point has been clicked, the small chart follows whichever was touched last.
    const row = chosen && this.selected !== undefined ? sorted.indexOf(chosen) : -1;
    this.whatIf.node.hidden = row < 0;
    this.hint.hidden = row >= 0;
    if (row >= 0) this.whatIf.show(rows, row, q, start, `the height of point ${row + 1}`);
    const problem = { points: formatPoints(rows), q: String(q), start };
    const link = this.site.link(
      `steps?${readable(problem)}`,
      "Watch the algorithm on these points",
    );
    this.watch.replaceChildren(rows.x.length ? link : "");
    const isUsual = layers.join() === USUAL_LAYERS.join();
    const shown = {
      start: start === "auto" ? null : start,
      layers: isUsual ? null : layers.join(),
    };
    this.site.address.set({ points: problem.points || null, q, ...shown });
  }

  /** @param {boolean} isMoving */
  draw(isMoving) {
    const { q, start, layers } = this.settings;
    const { rows } = this.handles;
    this.shownQ.textContent = String(q);
    this.envelope.stop();
    if (!rows.x.length) {
      this.readout.show(undefined);
      this.plot.show(new Scene());
      return;
    }
    const fit = fitRows(rows, q, start);
    const description = `${count(rows.x.length, "point")} of your own`;
    this.readout.show({ ...factsOf(fit), description, isStartSet: start !== "auto" }, isMoving);
    const show = (/** @type {Edges[] | undefined} */ edges) => {
      const scene = fitScene(solvedOf(fit, rows), {
        layers,
        edges,
        naming: isMoving ? undefined : {},
      });
      this.plot.show(addPoints(scene, rows));
    };
    show(layers.includes("envelope") ? this.envelope.find(fit, start, show) : undefined);
  }
}
