// Plain axes, with a scene over them. They take the size that the page gives them.

import { drawing, element } from "../dom.js";
import { Layer } from "./layer.js";
import { overviewBox, overviewOf, STRIP } from "./overview.js";
import { footOf, Scene } from "./scene.js";
import { dateTicks, numberTicks } from "./ticks.js";

/** @import { Overview } from "./overview.js" */
/** @import { Axes } from "./painter.js" */
/** @import { Corner } from "./scene.js" */
/** @import { Range, Tick } from "./ticks.js" */

/**
 * @typedef {object} View
 * @property {Range} across
 * @property {Range} up
 * @property {string} [xName]
 * @property {string} [yName]
 * @property {boolean} [isDate] x is in ms since 1970
 * @property {boolean} [isNumbered] x is the point's number, so each whole x is marked
 * @property {Tick[]} [xTicks] in place of the usual ones
 * @property {Tick[]} [yTicks]
 * @property {[Corner, Corner]} [level] a line that is drawn level. `up` is then the height over it.
 * @property {Overview} [overview] it takes a strip from the top
 */

const TICK_SIZE = 0.8; // ems

/**
 * How far a corner is above a line. Differences come first, so that a large offset costs no digits.
 * @param {[Corner, Corner]} line
 * @param {Corner} corner
 */
export function heightOver([from, to], { x, y }) {
  return y - from.y - (to.y - from.y) * ((x - from.x) / (to.x - from.x));
}

/**
 * Scenes and pointers keep the data's units, whether or not the view is levelled.
 * @param {View} view
 * @param {{left: number, top: number, width: number, height: number, em: number}} box
 * @returns {Axes}
 */
export function axesFor(view, box) {
  const strip = view.overview ? STRIP * box.em : 0;
  const plain = plainAxes(view, { ...box, top: box.top + strip, height: box.height - strip });
  const { level } = view;
  if (!level) return plain;
  return {
    ...plain,
    isMagnified: true,
    pixel: (corner) => plain.pixel({ x: corner.x, y: heightOver(level, corner) }),
    value: (pixel) => {
      const { x, y } = plain.value(pixel);
      return { x, y: y + footOf(...level, { x }).y };
    },
  };
}

/**
 * @param {View} view
 * @param {{left: number, top: number, width: number, height: number, em: number}} box
 * @returns {Axes}
 */
function plainAxes({ across, up }, box) {
  const width = across[1] - across[0];
  const height = up[1] - up[0];
  return {
    ...box,
    pixel: ({ x, y }) => [
      box.width * ((x - across[0]) / width),
      box.height * ((up[1] - y) / height),
    ],
    value: ([right, down]) => ({
      x: across[0] + width * (right / box.width),
      y: up[1] - height * (down / box.height),
    }),
  };
}

/**
 * Where a pointer is, in the data's units.
 * @param {{clientX: number, clientY: number}} event
 * @param {Element} frame the node that the axes are placed in
 * @param {Axes} axes
 */
export function valueUnder({ clientX, clientY }, frame, axes) {
  const { x, y } = frame.getBoundingClientRect();
  return axes.value([clientX - x - axes.left, clientY - y - axes.top]);
}

/** @type {WeakMap<Element, Plot>} by their nodes */
const PLOTS = new WeakMap();

/**
 * A plot waits for the next frame to learn its size. Printing cannot wait.
 * @param {Element} part of the page
 */
export function layOutPlots(part) {
  for (const node of part.querySelectorAll(".pcc-plot")) PLOTS.get(node)?.layOut();
}

export class Plot {
  grid = drawing("svg", { class: "pcc-grid", "aria-hidden": true });
  backdropLayer = new Layer();
  layer = new Layer();
  /** What stays while the scene changes, such as the data. */
  backdrop = new Scene();
  scene = new Scene();
  /** @type {View} */
  view = { across: [0, 1], up: [0, 1] };
  /** @type {Axes | undefined} there are none until the plot is on screen */
  axes;

  /**
   * @param {string} label
   * @param {(axes: Axes) => void} [framed] is told each time that the axes change
   */
  constructor(label, framed) {
    this.framed = framed;
    const parts = [this.grid, this.backdropLayer.node, this.layer.node];
    this.node = element("div", { class: "pcc-plot", role: "group", "aria-label": label }, ...parts);
    new ResizeObserver(() => this.layOut()).observe(this.node);
    PLOTS.set(this.node, this);
  }

  /**
   * Says whether that was a change, and so everything was painted.
   * @param {View} view
   * @param {Scene} [backdrop]
   * @param {Scene} [scene]
   */
  frame(view, backdrop = this.backdrop, scene = this.scene) {
    const isSame = JSON.stringify(view) === JSON.stringify(this.view) && backdrop === this.backdrop;
    this.view = view;
    this.backdrop = backdrop;
    this.scene = scene;
    if (!isSame) this.layOut();
    return !isSame;
  }

  /** @param {Scene} scene */
  show(scene, glide = 0) {
    this.scene = scene;
    if (this.axes) this.layer.draw(scene, this.axes, { glide, under: this.backdrop.shapes });
  }

  /** @param {{clientX: number, clientY: number}} event */
  under(event) {
    return this.axes && valueUnder(event, this.node, this.axes);
  }

  layOut() {
    const { clientWidth, clientHeight } = this.node;
    if (!clientWidth || !clientHeight) return;
    const { view } = this;
    const em = Number.parseFloat(getComputedStyle(this.node).fontSize);
    const height = clientHeight - em * (view.xName ? 2.9 : 1.7);
    const ticked = height - (view.overview ? STRIP * em : 0);
    const yTicks = view.yTicks ?? numberTicks(view.up, Math.max(ticked / (2.6 * em), 3));
    const longest = Math.max(1, ...yTicks.map(({ text }) => text.length));
    const left = em * (0.5 + 0.5 * longest + (view.yName ? 1.2 : 0));
    const width = clientWidth - left - 0.3 * em;
    this.axes = axesFor(view, { left, top: 0.3 * em, width, height, em });
    const along = view.xTicks ?? xTicks(view, this.axes);
    this.grid.replaceChildren(...gridOf(view, this.axes, along, yTicks));
    this.node.dataset.view = JSON.stringify([view.across, view.up]);
    this.backdropLayer.draw(this.backdrop, this.axes);
    this.show(this.scene);
    this.framed?.(this.axes);
  }
}

/**
 * @param {View} view
 * @param {Axes} axes
 */
function xTicks({ across, isDate, isNumbered }, { width, em }) {
  if (isNumbered) return numberTicks(across, width / (1.25 * em), 1).filter(({ at }) => at > 0);
  const ticks = isDate
    ? dateTicks(across, Math.max(width / (9 * em), 5))
    : numberTicks(across, Math.max(width / (4.5 * em), 4));
  if (ticks.length < 2) return ticks;
  // Long labels leave room for only some of them.
  const room = 0.65 * em * Math.max(...ticks.map(({ text }) => text.length));
  const spacing = width * ((ticks[1].at - ticks[0].at) / (across[1] - across[0]));
  const stride = Math.ceil(room / spacing);
  return ticks.filter((_, k) => k % stride === 0);
}

/**
 * @param {View} view
 * @param {Axes} axes
 * @param {Tick[]} along
 * @param {Tick[]} upright
 */
export function gridOf(view, axes, along, upright) {
  const { xName = "", yName = "" } = view;
  const { left, top, width, height, em, pixel } = plainAxes(view, axes);
  const lines = [];
  const texts = [];
  /** @type {(text: string, x: number, y: number, anchor?: string) => SVGTextElement} */
  const words = (text, x, y, anchor = "middle") =>
    drawing("text", { x, y, "text-anchor": anchor, "font-size": TICK_SIZE * em }, text);
  for (const { at, text } of along) {
    const x = left + pixel({ x: at, y: 0 })[0];
    lines.push(`M${x} ${top}v${height}`);
    const overhang = x + 0.25 * em * text.length - (left + width);
    const middle = Math.max(x - Math.max(overhang, 0), 0.25 * em * text.length);
    texts.push(words(text, middle, top + height + 0.75 * em));
  }
  for (const { at, text } of upright) {
    const y = top + pixel({ x: 0, y: at })[1];
    lines.push(`M${left} ${y}h${width}`);
    texts.push(words(text, left - 0.35 * em, Math.max(y, 0.5 * em), "end"));
  }
  const side = words(yName, -(top + height / 2), 0.6 * em);
  side.setAttribute("transform", "rotate(-90)");
  const below = words(xName, left + width / 2, top + height + 1.95 * em);
  const nodes = [drawing("path", { d: lines.join("") }), ...texts, side, below];
  const { overview } = view;
  if (!overview) return nodes;
  const small = plainAxes(overview, overviewBox(axes));
  const said = overview.words.map((text, line) =>
    words(text, small.left - 0.5 * em, small.top + (line + 0.5) * em, "end"),
  );
  return [...nodes, ...said, overviewOf(overview, view.across, small)];
}
