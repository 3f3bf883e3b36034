// @ts-nocheck
// Draws Plotly figures built in Python, in the page's colours, and keeps the viewer's zoom.

import { clip } from "../arrays.js";
import { element } from "../dom.js";
import { TABLES } from "../tables.js";

// As a PNG, this is 12 inches wide at 300 dots to the inch.
const PICTURE = { width: 900, height: 560, scale: 4 };

/** A trace with its look's brief name, unless it has a name of its own. */
function briefly(trace) {
  const look = TABLES.style.looks[trace.meta];
  return look?.brief && trace.name === look.name ? { ...trace, name: look.brief } : trace;
}

export class Chart {
  constructor(Plotly, label) {
    this.Plotly = Plotly;
    /** @type {HTMLElement & {_fullLayout?: any}} */
    this.node = element("div", { class: "pcc-chart", role: "figure", "aria-label": label });
    this.listeners = [];
    /** @type {string[]} the ideas that the picture itself labels, and the legend need not */
    this.namedInPlace = [];
    new ResizeObserver(() => {
      const isNewSize = this.size !== `${this.node.offsetWidth} ${this.node.offsetHeight}`;
      if (this.figure && this.node.offsetWidth && isNewSize) this.draw(this.figure);
    }).observe(this.node);
    // The style sheet gives `color` a transition, so that a change of theme has an event.
    this.node.addEventListener("transitionend", (event) => {
      if (event.target === this.node && this.figure) this.draw(this.figure);
    });
  }

  /** Plotly's events exist only after the first drawing. */
  on(event, listener) {
    this.listeners.push([event, listener]);
  }

  /** Plotly has no public way to turn pixels or dates into positions on an axis. */
  axis(name) {
    return this.node._fullLayout[name];
  }

  async draw(figure) {
    this.figure = figure;
    this.size = `${this.node.offsetWidth} ${this.node.offsetHeight}`;
    const { color, fontFamily, fontSize } = getComputedStyle(this.node);
    const clear = "rgba(0,0,0,0)";
    const narrow = this.node.offsetWidth < 500;
    // Plotly writes the viewer's zoom into the layout that it is given.
    const layout = structuredClone(figure.layout);
    Object.assign(layout, {
      width: this.node.offsetWidth,
      height: this.node.offsetHeight,
      font: {
        color,
        family: fontFamily,
        size: narrow ? 11 : Math.max(14, 0.85 * Number.parseFloat(fontSize)),
      },
      modebar: { bgcolor: clear, color, activecolor: color, orientation: "v" },
      paper_bgcolor: clear,
      plot_bgcolor: clear,
    });
    // Labels are placed for a wide chart. On a narrow one they would cover it.
    if (narrow && this.isCrowded) layout.annotations = [];
    const listed = (trace) =>
      this.namedInPlace.includes(trace.meta) ? { ...trace, showlegend: false } : trace;
    const traces = figure.data.map(listed);
    // On a narrow chart, long names would give the legend a row each.
    await this.Plotly.react(this.node, narrow ? traces.map(briefly) : traces, layout, {
      displaylogo: false,
      showSendToCloud: false,
      showTips: false,
      doubleClick: layout.xaxis?.range && !this.opensZoomed ? "reset" : "autosize",
      modeBarButtons: [["zoomIn2d", "zoomOut2d", "pan2d", "zoom2d", "autoScale2d"]],
      displayModeBar: narrow || layout.xaxis?.fixedrange ? false : "hover",
    });
    const labels = this.withinFrame(layout.annotations);
    if (labels.some((label, k) => label.ay !== layout.annotations[k].ay)) {
      await this.Plotly.relayout(this.node, { annotations: labels });
    }
    for (const [event, listener] of this.listeners.splice(0)) {
      this.node.on(event, listener);
      if (event === "plotly_afterplot") listener();
    }
  }

  /** Labels are placed for the whole height, of which the viewer's zoom may show only a part. */
  withinFrame(labels = []) {
    const [low, high] = this.axis("yaxis").range;
    const margin = 0.06 * (high - low);
    const within = (y) => clip(y, low + margin, high - margin);
    return labels.map((label) => ({ ...label, ay: within(label.ay) }));
  }

  /** A saved picture is dark on white whatever the theme. */
  toImage(format) {
    const annotations = this.withinFrame(this.figure.layout.annotations);
    const layout = structuredClone({ ...this.node.layout, annotations });
    const font = { color: "#222", size: 14, family: "Helvetica, Arial, sans-serif" };
    Object.assign(layout, { paper_bgcolor: "white", plot_bgcolor: "white", font });
    const { data } = this.node;
    const width = Math.max(PICTURE.width, this.node.style.minWidth ? this.node.offsetWidth : 0);
    const height = this.figure.layout.height ?? PICTURE.height;
    const scale = format === "png" ? PICTURE.scale : 1;
    return this.Plotly.toImage({ data, layout }, { format, width, height, scale });
  }
}
