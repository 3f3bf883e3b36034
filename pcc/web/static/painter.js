// Turns a scene's shapes and labels into SVG, for the stage and for the handout alike.

import { drawing, element } from "./dom.js";
import { Placer } from "./labels.js";

// From back to front: each look's name in the legend, and its colour. stage.css has the rest.
const LOOKS = {
  parallelogram: ["Join's band Π(h)", "parallelogram"],
  trial: ["Band on trial", "parallelogram"],
  focus: ["", "parallelogram"],
  "convex hull": ["Lower hull", "convex"],
  "concave hull": ["Upper hull", "concave"],
  curve: ["The curve, once moved by h", "join"],
  join: ["Join", "join"],
  convex: ["Convex", "convex"],
  concave: ["Concave", "concave"],
  section: ["Section and gap", "witness"],
  chord: ["Chord and gap", "witness"],
  test: ["Line of the test", "ink"],
  lost: ["Removed", "witness"],
  witness: ["Witness", "witness"],
  right: ["", "join"],
  wrong: ["", "concave"],
};
// The radius of a dot at each corner, in ems.
const DOTS = { focus: 0.85, convex: 0.33, concave: 0.33, lost: 0.6, witness: 0.6 };
Object.assign(DOTS, { right: 0.65, wrong: 0.65 });
const DOTS_ALONE = ["focus", "lost", "witness", "right", "wrong"];
const MOST_DOTS = 150;
const LABEL_GAPS = [0.7, 1.2, 2, 3, 4.5, 6, 8, 11]; // ems

function lookOf(look, colours) {
  return { class: `pcc-${look.split(" ").at(-1)}-look`, color: colourOf(LOOKS[look][1], colours) };
}

function colourOf(idea, colours) {
  return colours[idea] ?? "currentcolor";
}

/** An entry for each named look that these scenes use. */
export function legendOf(scenes, colours) {
  const used = new Set(scenes.flatMap((scene) => scene.shapes.map(({ look }) => look)));
  const looks = Object.keys(LOOKS).filter((look) => LOOKS[look][0] && used.has(look));
  return looks.map((look) => {
    const isArea = LOOKS[look][1] === "parallelogram";
    const marks = DOTS[look] ? [drawing("circle", { cx: 12, cy: 6, r: 4 })] : [];
    if (!DOTS_ALONE.includes(look))
      marks.unshift(drawing("path", { d: isArea ? "M1 1H23V11H1Z" : "M0 6H24" }));
    const sample = drawing("g", lookOf(look, colours), ...marks);
    const frame = { viewBox: "0 0 24 12", "aria-hidden": true };
    return element("span", {}, drawing("svg", frame, sample), LOOKS[look][0]);
  });
}

export class Painter {
  /** `pixel` places a corner in a plot of this width and height. `em` is the text's size. */
  constructor(scene, pixel, [width, height], em) {
    Object.assign(this, { scene, pixel, width, height, em });
  }

  /** `placed` may put a shape's corners somewhere on their way. */
  shapes(placed = (corners) => corners) {
    const order = Object.keys(LOOKS);
    return this.scene.shapes
      .toSorted((a, b) => order.indexOf(a.look) - order.indexOf(b.look))
      .map((shape) => this.shape(shape, placed(shape.corners).map(this.pixel)));
  }

  shape({ look, isFaded }, pixels) {
    const opacity = isFaded ? 0.3 : 1;
    const node = drawing("g", { ...lookOf(look, this.scene.run.colours), opacity });
    if (!DOTS_ALONE.includes(look)) node.append(drawing("path", { d: `M${pixels.join("L")}` }));
    if (DOTS[look] && (pixels.length <= MOST_DOTS || DOTS_ALONE.includes(look))) {
      const r = DOTS[look] * this.em;
      node.append(...pixels.map(([cx, cy]) => drawing("circle", { cx, cy, r })));
    }
    return node;
  }

  /** Dim the data on each side of what the step is about. */
  veils() {
    const span = this.scene.span()?.map((x) => this.pixel({ x, y: 0 })[0]);
    if (!span) return [];
    const sides = [
      [0, span[0] - this.em],
      [span[1] + this.em, this.width],
    ];
    return sides
      .filter(([left, right]) => right > left)
      .map(([left, right]) =>
        drawing("rect", { x: left, width: right - left, height: this.height }),
      );
  }

  /** Labels keep clear of the shapes, of each other, and of the points of `data`. */
  labels(data, fontFamily) {
    const { scene, em } = this;
    const dot = (centre, radius) => ({ centre, half: [radius, radius] });
    const dots = data.map((point) => dot(this.pixel(point), 0.3 * em));
    const paths = [];
    for (const { look, corners } of scene.shapes) {
      const pixels = corners.map(this.pixel);
      if (!DOTS_ALONE.includes(look)) paths.push(pixels);
      if (DOTS[look]) dots.push(...pixels.map((centre) => dot(centre, DOTS[look] * em)));
    }
    const middle = [this.width / 2, this.height / 2];
    const placer = new Placer({ centre: middle, half: middle }, paths, dots);
    const ruler = element("canvas").getContext("2d");
    ruler.font = `600 ${em}px ${fontFamily}`;
    const gaps = LABEL_GAPS.map((gap) => gap * em);
    const isInView = (pixel) => pixel.every((value, k) => value >= 0 && value <= 2 * middle[k]);
    return [...scene.labels.values()]
      .filter((label) => isInView(this.pixel(label)))
      .map((label) => {
        const point = this.pixel(label);
        const size = [ruler.measureText(label.text).width, 1.25 * em];
        const { centre, gap, way } = placer.place(point, size, gaps, label.up);
        // A thin line says which point is meant.
        const ends = [0.4 * em, gap].map((along) => point.map((at, k) => at + along * way[k]));
        return drawing(
          "g",
          { class: "pcc-label", color: colourOf(label.colour, scene.run.colours) },
          drawing("line", { x1: ends[0][0], y1: ends[0][1], x2: ends[1][0], y2: ends[1][1] }),
          drawing("text", { x: centre[0], y: centre[1] }, label.text),
        );
      });
  }
}
