// A diagram on the page: its picture, the student's points and sliders, and its sentence.

import { parsePoints } from "../address.js";
import { extent, last } from "../arrays.js";
import { button, element, fillWindow } from "../dom.js";
import { addPoints } from "../drawing/fit_scene.js";
import { Handles, isWithin, rangeAround, USUAL_BOUNDS } from "../drawing/handles.js";
import { Plot } from "../drawing/plot.js";
import { cornersOf } from "../drawing/scene.js";
import { Menu } from "../menu.js";
import { SaveMenu } from "../saving/save_menu.js";
import { captionOf, figureOf, qAndH } from "../saving/sheet.js";
import { axesOf } from "./diagrams/axes.js";
import { DIAGRAMS } from "./diagrams/index.js";
import { StepButtons } from "./diagrams/stepping.js";
import { stripParts } from "./diagrams/strip.js";

/** @import { Bounds } from "../drawing/handles.js" */
/** @import { Scene } from "../drawing/scene.js" */
/** @import { Range } from "../drawing/ticks.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { DiagramSettings } from "./content.js" */

/** @type {Range} */
export const POINT_LIMITS = [3, 40];
const GLIDE = 500; // ms, from one step to the next

/** @typedef {{rows: Rows, values: number[]}} Edits */

/**
 * A link's points in order of x, one at each.
 * @param {string} text
 * @returns {Rows | undefined} nothing, if a diagram cannot take them
 */
export function sketch(text) {
  const rows = parsePoints(text);
  const x = [...new Set(rows?.x)].sort((a, b) => a - b);
  if (!rows || x.length < POINT_LIMITS[0] || x.length > POINT_LIMITS[1]) return undefined;
  return { x, f: x.map((own) => rows.f[rows.x.indexOf(own)]) };
}

/**
 * @param {DiagramSettings} settings
 * @returns {Edits}
 */
export function unedited({ points, sliders }) {
  return { rows: sketch(points) ?? { x: [], f: [] }, values: sliders.map(({ value }) => value) };
}

/**
 * The course's own ranges, or others if a link's points need them.
 * @param {Rows} rows
 * @param {Rows} original
 * @returns {Bounds}
 */
function boundsOf({ x, f }, original) {
  /** @type {Range} */
  const usual = [0, last(original.x) + 1];
  return {
    across: isWithin(x, usual) ? usual : rangeAround(x, 0.15),
    up: isWithin(f, USUAL_BOUNDS.up) ? USUAL_BOUNDS.up : rangeAround(f, 0.15),
  };
}

export class Editor {
  strip = element("div", { class: "pcc-strip" });
  says = element("p", { class: "pcc-sentence", "aria-live": "polite" });
  buttons = element("div", { class: "pcc-bar pcc-tools" });
  menu = new Menu("More");
  exit = button("Exit", () => this.fill(false), { hidden: "" });

  /**
   * @param {string} name
   * @param {DiagramSettings} settings
   * @param {Edits} edits
   * @param {{original: Edits, askedAbout: () => Rows, released: (edits: Edits) => void}} chapter
   */
  constructor(name, settings, edits, chapter) {
    this.name = name;
    this.settings = settings;
    this.chapter = chapter;
    this.handles = new Handles(POINT_LIMITS, {
      moved: () => this.draw(),
      released: () => this.release(),
    });
    this.plot = new Plot("Diagram", (axes) => this.handles.place(axes));
    this.plot.node.append(this.handles.node);
    this.sliders = settings.sliders.map(({ label, min, step, steps }) => {
      const input = element("input", { type: "range", min, step, "aria-label": label });
      const shown = element("span", { "aria-hidden": true });
      input.addEventListener("input", () => this.draw());
      input.addEventListener("change", () => this.release());
      const node = element("label", { class: "pcc-range" }, label, input, shown);
      node.classList.toggle("pcc-stepped", Boolean(steps));
      const buttons = steps ? new StepButtons(input, () => this.step()) : undefined;
      const nodes = buttons ? [node, buttons.back, buttons.forward] : [node];
      return { input, shown, buttons, nodes };
    });
    const reset = button("Reset", () => {
      const { rows } = chapter.original;
      this.handles.replace(rows, boundsOf(rows, unedited(settings).rows));
      this.load(chapter.original);
      this.release();
    });
    this.filler = button("Full screen", () => this.fill(true));
    if (settings.points) {
      this.plot.node.addEventListener("dblclick", (event) => this.handles.addUnder(event));
      this.menu.add(this.handles.adder, "Or double-click the picture");
      this.menu.add(this.handles.remover, "The one that you touched last");
    }
    this.menu.add(reset, "Back to how it began");
    this.menu.add(this.filler);
    const saves = new SaveMenu(() => this.figure());
    this.buttons.append(...this.handles.undo.nodes, this.exit, this.menu.node, saves.node);
    const controls = this.sliders.flatMap(({ nodes }) => nodes);
    const sliders = element("div", { class: "pcc-bar" }, this.strip, ...controls);
    // A sentence that grows must not move what the hand is holding, so it comes after those.
    const parts = [this.plot.node, sliders, this.says, this.buttons];
    this.node = element(
      "div",
      { class: "pcc-editor", "data-diagram": name, tabindex: -1 },
      ...parts,
    );
    this.load(edits);
  }

  /** @param {boolean} on */
  fill(on) {
    fillWindow(this.node, on, () => this.fill(false));
    this.exit.hidden = !on;
    this.filler.disabled = on;
    (on ? this.exit : this.menu.opener).focus({ preventScroll: true });
  }

  /** @param {Edits} edits */
  load({ rows, values }) {
    this.handles.bounds = boundsOf(rows, unedited(this.settings).rows);
    this.handles.load(rows);
    for (const [k, { input }] of this.sliders.entries()) {
      input.max = String(this.settings.sliders[k].max ?? rows.x.length);
      input.value = String(values[k]);
    }
    this.draw();
    // That drawing may have given the first slider a later end.
    if (this.values[0] < values[0]) {
      this.sliders[0].input.value = String(values[0]);
      this.draw();
    }
    this.frame();
  }

  get values() {
    return this.sliders.map(({ input }) => input.valueAsNumber);
  }

  draw() {
    const [before] = this.values;
    this.paint(this.handles.rows);
    // An earlier end has pushed the first slider back.
    if (this.values[0] < before) this.draw();
  }

  /** @param {number} step */
  goTo(step) {
    this.sliders[0].input.value = String(step);
    this.step();
  }

  step() {
    this.paint(this.handles.rows, undefined, undefined, GLIDE);
    this.release();
  }

  /**
   * @param {Rows} rows
   * @param {number[]} [values] the sliders' own, if none are given
   * @param {(scene: Scene, rows: Rows) => void} [mark] adds to the picture
   */
  paint(rows, values, mark, glide = 0) {
    for (const [k, { max }] of this.settings.sliders.entries()) {
      if (max === undefined) this.sliders[k].input.max = String(rows.x.length);
    }
    const figure = DIAGRAMS[this.name](rows, values ?? this.values, this.chapter.askedAbout());
    if (figure.last) this.sliders[0].input.max = String(figure.last);
    for (const { input, shown } of this.sliders) shown.textContent = input.value;
    if (this.settings.look === "squares") figure.scene.add("corners", cornersOf(rows.x, rows.f));
    else addPoints(figure.scene, rows, this.settings.look === "dots");
    mark?.(figure.scene, rows);
    if (figure.view) this.plot.frame(figure.view);
    this.plot.show(figure.scene, glide);
    for (const { buttons } of this.sliders) buttons?.show();
    const cells = figure.strip ? stripParts(figure.strip, (step) => this.goTo(step)) : [];
    this.strip.replaceChildren(...cells);
    this.says.textContent = figure.says;
    this.fit = figure.fit;
  }

  figure() {
    const caption = captionOf(this.fit ? qAndH(this.fit) : "", this.says.textContent ?? "");
    return { name: this.name, picture: figureOf([this.plot], caption) };
  }

  /** The axes grow to hold the picture, but never under a moving hand. */
  frame() {
    if (!this.settings.points) return;
    const { across, up } = this.handles.bounds;
    const heights = this.plot.scene.shapes.flatMap(({ corners }) => corners.map(({ y }) => y));
    const [least, greatest] = extent(heights);
    const margin = 0.04 * (up[1] - up[0]);
    this.plot.frame({
      ...axesOf(this.settings),
      across,
      up: [Math.min(up[0], least - margin), Math.max(up[1], greatest + margin)],
    });
  }

  release() {
    this.frame();
    this.chapter.released({ rows: this.handles.rows, values: this.values });
  }
}
