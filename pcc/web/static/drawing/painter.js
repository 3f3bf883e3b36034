// Turns a scene into SVG. Every picture that pcc draws itself comes through here, on screen or paper.

import { drawing, element } from "../dom.js";
import { TABLES } from "../tables.js";
import { cropped } from "./cropping.js";
import { along, Placer } from "./labels.js";

/** @import { Attributes } from "../dom.js" */
/** @import { Look } from "../tables.js" */
/** @import { Corner, Label, Scene, Shape } from "./scene.js" */

/** @typedef {[across: number, down: number]} Pixel */

/**
 * @typedef {object} Axes a plot's inside, whoever drew its frame: plot.js, Plotly or the handout
 * @property {number} left
 * @property {number} top
 * @property {number} width
 * @property {number} height
 * @property {number} em the size of the text
 * @property {(corner: Corner) => Pixel} pixel from the top left of the inside
 * @property {(pixel: Pixel) => Corner} value
 * @property {boolean} [isMagnified] so much that shapes must be cut down to it
 */

const { looks: LOOKS, colours: COLOURS } = TABLES.style;
const ORDER = Object.keys(LOOKS);
const USUAL_EM = 16; // The sizes in style.toml are for text of this size.
const DASHES = { dot: [1, 1.4], dash: [3, 2] }; // in line widths
export const FADED = 0.3;
const MOST_MARKED = TABLES.style.limits.most_marked; // corners of a line
const MOST_AVOIDED = 400; // corners of one shape that labels keep clear of
const LABEL_GAPS = [0.7, 1.2, 2, 3, 4.5, 6, 8, 11]; // ems
const CLOSE_GAPS = [0.45, 0.8, 1.2];
const CLOSE_SIZES = { number: 0.72, sign: 1.6 }; // ems

/** @type {Record<string, (x: number, y: number, r: number) => string>} */
const MARKERS = {
  circle: (x, y) => `M${x} ${y}h0`,
  square: (x, y) => `M${x} ${y}h0`,
  "circle-open": (x, y, r) =>
    `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  "square-open": (x, y, r) => `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`,
  "x-thin-open": (x, y, r) => `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
  diamond: (x, y, r) => `M${x - r} ${y}l${r} ${-r}l${r} ${r}l${-r} ${r}z`,
  "triangle-up-open": (x, y, r) => `M${x - r} ${y + r}h${2 * r}l${-r} ${-2 * r}z`,
  "triangle-down-open": (x, y, r) => `M${x - r} ${y - r}h${2 * r}l${-r} ${2 * r}z`,
  tick: (x, y, r) => `M${x - r} ${y}h${2 * r}`,
};

/** @param {string} idea */
function colourOf(idea) {
  return COLOURS[idea] ?? "currentcolor";
}

/**
 * The shapes of one look share a node, since one for each would be too slow to follow a hand.
 * @param {string} name
 * @param {Pixel[][]} shapes
 * @param {number} scale
 */
function painted(name, shapes, scale, isFaded = false) {
  const look = LOOKS[name];
  const node = drawing("g", {
    "data-look": name,
    color: colourOf(look.colour),
    opacity: isFaded ? FADED : (look.opacity ?? 1),
  });
  const hasLine = look.width !== undefined;
  if (hasLine) node.append(drawing("path", lineOf(look, shapes, scale)));
  const marked = shapes.filter((pixels) => !hasLine || pixels.length <= MOST_MARKED).flat();
  if (look.marker && marked.length) node.append(drawing("path", marksOf(look, marked, scale)));
  return node;
}

/**
 * @param {Look} look
 * @param {Pixel[][]} shapes
 * @param {number} scale
 * @returns {Attributes}
 */
function lineOf({ width = 0, dash, fill }, shapes, scale) {
  const unit = Math.max(width, 2) * scale;
  const closing = fill ? "Z" : "";
  return {
    class: "pcc-line",
    d: shapes.map((pixels) => `M${pixels.join("L")}${closing}`).join(""),
    fill: fill ? "currentcolor" : "none",
    "fill-opacity": fill ?? 0,
    "stroke-width": width * scale,
    "stroke-dasharray": dash ? DASHES[dash].map((part) => part * unit).join() : "none",
  };
}

/**
 * Many marks are drawn smaller.
 * @param {Look} look
 * @param {number} count
 */
export function markSize({ size = 0 }, count) {
  return count > 200 ? 0.67 * size : size;
}

/**
 * A filled mark is a line of no length, with a round or a square end.
 * @param {Look} look
 * @param {Pixel[]} pixels
 * @param {number} scale
 * @returns {Attributes}
 */
function marksOf(look, pixels, scale) {
  const { marker = "circle" } = look;
  const isFilled = marker === "circle" || marker === "square";
  const diameter = markSize(look, pixels.length) * scale;
  return {
    class: "pcc-marks",
    d: pixels.map(([x, y]) => MARKERS[marker](x, y, diameter / 2)).join(""),
    fill: "none",
    "stroke-width": isFilled ? diameter : 2 * scale,
    "stroke-linecap": marker === "square" ? "square" : "round",
  };
}

/**
 * What a legend draws of a look: an area, a line or a mark.
 * @param {Look} look
 * @returns {Pixel[]}
 */
function sampleOf({ fill, width }) {
  if (fill) {
    return [
      [1, 1],
      [23, 1],
      [23, 11],
      [1, 11],
    ];
  }
  if (width !== undefined) {
    return [
      [3, 6],
      [21, 6],
    ];
  }
  return [[12, 6]];
}

/**
 * An entry for each named look that these scenes use.
 * @param {Scene[]} scenes
 */
export function legendOf(scenes) {
  const used = new Set(scenes.flatMap((scene) => scene.shapes.map(({ look }) => look)));
  return ORDER.filter((name) => LOOKS[name].name && used.has(name)).map((name) => {
    const look = LOOKS[name];
    const frame = { viewBox: "0 0 24 12", "aria-hidden": true };
    const sample = painted(name, [sampleOf(look)], 0.7);
    return element("span", {}, drawing("svg", frame, sample), look.brief ?? look.name);
  });
}

/** @type {CanvasRenderingContext2D | null} */
let ruler = null;

/**
 * @param {string} text
 * @param {number} size
 */
function widthOf(text, size) {
  if (!ruler) {
    ruler = element("canvas").getContext("2d");
    if (!ruler) return 0.6 * size * text.length;
    ruler.font = `600 ${USUAL_EM}px ${getComputedStyle(document.body).fontFamily}`;
  }
  return (ruler.measureText(text).width * size) / USUAL_EM;
}

/**
 * As many as labels keep clear of.
 * @template T
 * @param {T[]} corners
 */
function someOf(corners) {
  const stride = Math.ceil(corners.length / MOST_AVOIDED);
  return corners.filter((_, k) => k % stride === 0);
}

export class Painter {
  /**
   * @param {Scene} scene
   * @param {Axes} axes
   */
  constructor(scene, axes) {
    this.scene = scene;
    this.axes = axes;
    this.scale = axes.em / USUAL_EM;
  }

  /**
   * To a tenth of a pixel, which keeps a path short.
   * @param {Corner[]} corners
   * @param {Look} look
   * @returns {Pixel[]}
   */
  pixels(corners, look) {
    const { axes } = this;
    const all = corners.map((corner) => axes.pixel(corner));
    const shown = axes.isMagnified ? cropped(all, look, axes) : all;
    return shown.map(([across, down]) => [
      Math.round(across * 10) / 10,
      Math.round(down * 10) / 10,
    ]);
  }

  /** `placed` may put a shape's corners somewhere on their way. */
  shapes(placed = (/** @type {Corner[]} */ corners) => corners) {
    const nodes = [];
    for (const look of ORDER) {
      const own = this.scene.shapes.filter((shape) => shape.look === look);
      for (const isFaded of [true, false]) {
        const alike = own.filter((shape) => Boolean(shape.isFaded) === isFaded);
        const paths = alike
          .map(({ corners }) => this.pixels(placed(corners), LOOKS[look]))
          .filter((pixels) => pixels.length);
        if (paths.length) nodes.push(painted(look, paths, this.scale, isFaded));
      }
    }
    return nodes;
  }

  /** Dim the data on each side of what the scene is about. */
  veils() {
    if (!this.scene.span) return [];
    const { width, height, em } = this.axes;
    const [first, last] = this.scene.span.map((x) => this.axes.pixel({ x, y: 0 })[0]);
    const sides = [
      { x: 0, width: first - em },
      { x: last + em, width: width - last - em },
    ];
    return sides
      .filter((side) => side.width > 0)
      .map((side) => drawing("rect", { class: "pcc-veil", height, ...side }));
  }

  /**
   * Labels keep clear of the scene's shapes, of those under it, and of each other.
   * @param {Shape[]} [under]
   */
  labels(under = []) {
    const { width, height } = this.axes;
    const labels = [...this.scene.labels.values()].filter(({ at }) => {
      const [across, down] = this.axes.pixel(at);
      return across >= 0 && across <= width && down >= 0 && down <= height;
    });
    if (!labels.length) return [];
    const placer = this.placerAround([...under, ...this.scene.shapes]);
    // Those that must stay close to their points choose first.
    const rank = (/** @type {Label} */ { kind }) => ["number", "sign"].indexOf(kind ?? "");
    labels.sort((a, b) => rank(b) - rank(a));
    return labels.flatMap((label) => this.label(label, placer) ?? []);
  }

  /** @param {Shape[]} shapes */
  placerAround(shapes) {
    const paths = [];
    const dots = [];
    for (const { look: name, corners } of shapes) {
      const look = LOOKS[name];
      // A magnified picture shows few of the corners, and each of those matters.
      const pixels = this.axes.isMagnified
        ? someOf(this.pixels(corners, look))
        : this.pixels(someOf(corners), look);
      if (look.width) paths.push(look.fill ? [...pixels, pixels[0]] : pixels);
      const radius = ((look.size ?? 0) * this.scale) / 2;
      if (radius) dots.push(...pixels.map((centre) => ({ centre, half: [radius, radius] })));
    }
    const middle = [this.axes.width / 2, this.axes.height / 2];
    return new Placer({ centre: middle, half: middle }, paths, dots);
  }

  /**
   * @param {Label} label
   * @param {Placer} placer
   */
  label({ at, text, colour, up, kind }, placer) {
    const { em } = this.axes;
    const point = this.axes.pixel(at);
    const isClose = kind === "number" || kind === "sign";
    const size = isClose ? CLOSE_SIZES[kind] * em : em;
    const box = [widthOf(text, size), (isClose ? 0.8 : 1.25) * size];
    const gaps = (isClose ? CLOSE_GAPS : LABEL_GAPS).map((gap) => gap * em);
    const place = placer.place(point, box, gaps, up, !isClose);
    if (kind === "optional" && !place.isClear) return undefined;
    placer.occupy(place);
    const [x, y] = place.centre;
    const words = drawing("text", { x, y, "font-size": size }, text);
    if (kind === "number") return drawing("g", { class: "pcc-number" }, words);
    const node = drawing("g", { class: "pcc-label", color: colourOf(colour) }, words);
    // A thin line says which point is meant. The shortest would read as a minus sign or a prime.
    if (isClose || place.gap === gaps[0]) return node;
    const leader = [0.3 * em, place.gap].map((far) => along(point, place.way, far));
    placer.lead(leader);
    node.prepend(drawing("path", { d: `M${leader.join("L")}` }));
    return node;
  }
}
