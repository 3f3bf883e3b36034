// Draws a scene over Plotly's axes and data. It is plain SVG, which is quick enough to glide.

import { Chart } from "./chart.js";
import { drawing, element } from "./dom.js";
import { Placer } from "./labels.js";

// From back to front: each look's name in the legend, and its colour. player.css has the rest.
const LOOKS = {
  parallelogram: ["Π(h)", "parallelogram"],
  trial: ["Π(h′), on trial", "parallelogram"],
  focus: ["", "parallelogram"],
  "convex hull": ["Lower hull", "convex"],
  "concave hull": ["Upper hull", "concave"],
  join: ["Join", "join"],
  convex: ["Convex", "convex"],
  concave: ["Concave", "concave"],
  section: ["Section and gap", "witness"],
  test: ["Line of the test", "ink"],
  lost: ["Removed", "witness"],
};
// The radius of a dot at each corner, in ems.
const DOTS = { focus: 0.85, convex: 0.33, concave: 0.33, lost: 0.6 };
const GLIDE = { usual: 320, finish: 900 }; // ms
const MOST_DOTS = 150;

export class Stage {
  constructor(Plotly, clicked) {
    this.chart = new Chart(Plotly, "The data, and the fit as far as it is built");
    this.layer = drawing("svg", { class: "pcc-scene", "aria-hidden": true });
    this.legend = element("div", { class: "pcc-legend" });
    const board = element("div", { class: "pcc-board" }, this.chart.node, this.layer);
    this.node = element("div", { class: "pcc-stage" }, this.legend, board);
    this.shown = new Map();
    for (const event of ["plotly_afterplot", "plotly_relayouting"])
      this.chart.on(event, () => this.paint());
    this.chart.on("plotly_click", ({ points }) =>
      clicked(this.chart.axis("xaxis").d2l(points[0].x)),
    );
  }

  show(scene, following) {
    const isSameRun = this.scene?.run === scene.run;
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.from = isSameRun && !isStill ? new Map(this.shown) : new Map();
    this.scene = scene;
    this.began = performance.now();
    this.labelled = null;
    const looks = Object.keys(LOOKS).filter((look) => scene.shapes.some((s) => s.look === look));
    this.legend.replaceChildren(
      ...looks.filter((look) => LOOKS[look][0]).map((look) => this.key(look)),
    );
    const span = following ? scene.span() : null;
    const view = `${span} ${getComputedStyle(this.node).fontSize}`;
    const isSameView = isSameRun && view === this.view;
    this.view = view;
    if (!isSameView) this.drawBackdrop(span);
    else this.paint();
  }

  drawBackdrop(span) {
    const { data, layout: whole } = this.scene.run.figure;
    const layout = structuredClone(whole);
    if (span) {
      // Plotly would read a bare number of milliseconds in the viewer's time zone.
      const drawn = (x) =>
        layout.xaxis.type === "date" ? new Date(x).toISOString().slice(0, -1) : x;
      const margin = (span[1] - span[0]) * 0.35;
      layout.xaxis.range = [span[0] - margin, span[1] + margin].map(drawn);
    }
    layout.uirevision = JSON.stringify([layout.xaxis.range, layout.yaxis.range]);
    const size = 0.55 * Number.parseFloat(getComputedStyle(this.node).fontSize);
    const [dots] = data;
    const { isFew } = this.scene.run;
    this.chart.draw({
      data: [isFew ? { ...dots, marker: { ...dots.marker, size } } : dots],
      layout,
    });
  }

  style(look) {
    return { class: `pcc-${look.split(" ").at(-1)}-look`, color: this.colour(LOOKS[look][1]) };
  }

  colour(idea) {
    return this.scene.run.colours[idea] ?? "currentcolor";
  }

  key(look) {
    const isArea = LOOKS[look][1] === "parallelogram";
    const mark =
      look === "lost"
        ? drawing("circle", { cx: 12, cy: 6, r: 4 })
        : drawing("path", { d: isArea ? "M1 1H23V11H1Z" : "M0 6H24" });
    const sample = drawing("svg", { viewBox: "0 0 24 12" }, drawing("g", this.style(look), mark));
    return element("span", {}, sample, LOOKS[look][0]);
  }

  /** A press during a glide starts the next one from wherever the corners have got to. */
  paint() {
    cancelAnimationFrame(this.frame);
    if (!this.chart.node._fullLayout?.xaxis) return;
    const [x, y] = [this.chart.axis("xaxis"), this.chart.axis("yaxis")];
    const duration = GLIDE[this.scene.step.kind] ?? GLIDE.usual;
    const time = this.from.size ? Math.min((performance.now() - this.began) / duration, 1) : 1;
    const share = time * time * (3 - 2 * time);
    this.em = Number.parseFloat(getComputedStyle(this.node).fontSize);
    this.pixel = (corner) => [x.l2p(corner.x), y.l2p(corner.y)];
    this.shown = new Map();
    const order = Object.keys(LOOKS);
    const shapes = this.scene.shapes
      .toSorted((a, b) => order.indexOf(a.look) - order.indexOf(b.look))
      .map((shape) => this.shape(shape, this.between(shape.corners, share)));
    const view = JSON.stringify([x.range, y.range, x._length, y._length]);
    if (this.labelled?.view !== view) this.labelled = { view, nodes: this.labels(x, y) };
    Object.assign(this.layer.style, {
      left: `${x._offset}px`,
      top: `${y._offset}px`,
      width: `${x._length}px`,
      height: `${y._length}px`,
    });
    this.layer.replaceChildren(...this.veils(x, y), ...shapes, ...this.labelled.nodes);
    this.layer.dataset.gliding = time < 1;
    if (time < 1) this.frame = requestAnimationFrame(() => this.paint());
  }

  /** A corner that is new grows out of its neighbour. */
  between(corners, share) {
    const before = (k) => this.from.get(corners[k]?.id);
    return corners.map((corner, k) => {
      const start = before(k) ?? before(k - 1) ?? before(k + 1) ?? corner;
      const mix = (axis) => corner[axis] + (1 - share) * (start[axis] - corner[axis]);
      const now = { x: mix("x"), y: mix("y") };
      if (corner.id) this.shown.set(corner.id, now);
      return this.pixel(now);
    });
  }

  shape({ look, isFaded }, pixels) {
    const node = drawing("g", { ...this.style(look), opacity: isFaded ? 0.3 : 1 });
    if (look !== "focus" && look !== "lost")
      node.append(drawing("path", { d: `M${pixels.join("L")}` }));
    if (DOTS[look] && pixels.length <= MOST_DOTS) {
      node.append(
        ...pixels.map(([cx, cy]) => drawing("circle", { cx, cy, r: DOTS[look] * this.em })),
      );
    }
    return node;
  }

  /** Dim the data on each side of what the step is about. */
  veils(x, y) {
    const span = this.scene.span()?.map((end) => x.l2p(end));
    if (!span) return [];
    const sides = [
      [0, span[0] - this.em],
      [span[1] + this.em, x._length],
    ];
    return sides
      .filter(([left, right]) => right > left)
      .map(([left, right]) => drawing("rect", { x: left, width: right - left, height: y._length }));
  }

  labels(x, y) {
    const { scene, em } = this;
    const dot = (centre, radius) => ({ centre, half: [radius, radius] });
    const [data] = this.chart.node.calcdata;
    const dots = data.map((point) => dot(this.pixel(point), 0.3 * em));
    const paths = [];
    for (const { look, corners } of scene.shapes) {
      const pixels = corners.map(this.pixel);
      if (look !== "focus" && look !== "lost") paths.push(pixels);
      if (DOTS[look]) dots.push(...pixels.map((centre) => dot(centre, DOTS[look] * em)));
    }
    const middle = [x._length / 2, y._length / 2];
    const placer = new Placer({ centre: middle, half: middle }, paths, dots);
    const ruler = element("canvas").getContext("2d");
    ruler.font = `600 ${em}px ${getComputedStyle(this.node).fontFamily}`;
    const gaps = [0.7, 1.2, 2, 3, 4.5, 6, 8, 11].map((gap) => gap * em);
    const isInView = (pixel) => pixel.every((value, k) => value >= 0 && value <= 2 * middle[k]);
    return [...scene.labels.values()]
      .filter((label) => isInView(this.pixel(label)))
      .map((label) => {
        const point = this.pixel(label);
        const size = [ruler.measureText(label.text).width, 1.25 * em];
        const { centre, gap, way } = placer.place(point, size, gaps, label.up);
        // A thin line says which point is meant.
        const ends = [0.4 * em, gap].map((along) =>
          point.map((value, k) => value + along * way[k]),
        );
        return drawing(
          "g",
          { class: "pcc-label", color: this.colour(label.colour) },
          drawing("line", { x1: ends[0][0], y1: ends[0][1], x2: ends[1][0], y2: ends[1][1] }),
          drawing("text", { x: centre[0], y: centre[1] }, label.text),
        );
      });
  }
}
