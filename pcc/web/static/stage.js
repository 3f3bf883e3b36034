// Draws a scene over Plotly's axes and data. It is plain SVG, which is quick enough to glide.

import { Chart } from "./chart.js";
import { drawing, element } from "./dom.js";
import { legendOf, Painter } from "./painter.js";

const GLIDE = { usual: 320, split: 600, finish: 900 }; // ms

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
    this.legend.replaceChildren(...legendOf([scene], scene.run.colours));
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

  /** The data, and the ranges of the axes before any zoom. */
  backdrop() {
    const { xaxis, yaxis } = this.scene.run.figure.layout;
    const across = xaxis.range.map((end) => this.chart.axis("xaxis").r2l(end));
    return { data: this.chart.node.calcdata[0], across, up: yaxis.range };
  }

  /** A press during a glide starts the next one from wherever the corners have got to. */
  paint() {
    cancelAnimationFrame(this.frame);
    if (!this.chart.node._fullLayout?.xaxis) return;
    const [x, y] = [this.chart.axis("xaxis"), this.chart.axis("yaxis")];
    const duration = GLIDE[this.scene.step.kind] ?? GLIDE.usual;
    const time = this.from.size ? Math.min((performance.now() - this.began) / duration, 1) : 1;
    const share = time * time * (3 - 2 * time);
    const { fontSize, fontFamily } = getComputedStyle(this.node);
    const pixel = (corner) => [x.l2p(corner.x), y.l2p(corner.y)];
    const size = [x._length, y._length];
    const painter = new Painter(this.scene, pixel, size, Number.parseFloat(fontSize));
    this.shown = new Map();
    const shapes = painter.shapes((corners) => this.between(corners, share));
    const view = JSON.stringify([x.range, y.range, size]);
    if (this.labelled?.view !== view)
      this.labelled = { view, nodes: painter.labels(this.chart.node.calcdata[0], fontFamily) };
    Object.assign(this.layer.style, {
      left: `${x._offset}px`,
      top: `${y._offset}px`,
      width: `${x._length}px`,
      height: `${y._length}px`,
    });
    this.layer.replaceChildren(...painter.veils(), ...shapes, ...this.labelled.nodes);
    this.layer.dataset.gliding = time < 1;
    if (time < 1) this.frame = requestAnimationFrame(() => this.paint());
  }

  /** A corner that is new comes from its `origin`, or else grows out of its neighbour. */
  between(corners, share) {
    const before = (k) => this.from.get(corners[k]?.id);
    return corners.map((corner, k) => {
      const start = before(k) ?? corner.origin ?? before(k - 1) ?? before(k + 1) ?? corner;
      const mix = (axis) => corner[axis] + (1 - share) * (start[axis] - corner[axis]);
      const now = { x: mix("x"), y: mix("y") };
      if (corner.id) this.shown.set(corner.id, now);
      return now;
    });
  }
}
