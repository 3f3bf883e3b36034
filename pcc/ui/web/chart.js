// Draws Plotly figures built in Python, in the page's colours, and keeps the viewer's zoom.

import { element } from "./dom.js";

export class Chart {
  constructor(Plotly, label) {
    this.Plotly = Plotly;
    this.node = element("div", { class: "pcc-chart", role: "figure", "aria-label": label });
    this.listeners = [];
    new ResizeObserver(() => {
      if (this.figure && this.node.offsetWidth) this.draw(this.figure);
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
    const { color, fontFamily } = getComputedStyle(this.node);
    const clear = "rgba(0,0,0,0)";
    const narrow = this.node.offsetWidth < 500;
    // Plotly writes the viewer's zoom into the layout that it is given.
    const layout = structuredClone(figure.layout);
    Object.assign(layout, {
      width: this.node.offsetWidth,
      height: this.node.offsetHeight,
      font: { color, family: fontFamily, size: narrow ? 11 : 14 },
      modebar: { bgcolor: clear, color, activecolor: color, orientation: "v" },
      paper_bgcolor: clear,
      plot_bgcolor: clear,
    });
    await this.Plotly.react(this.node, figure.data, layout, {
      displaylogo: false,
      showSendToCloud: false,
      showTips: false,
      doubleClick: layout.xaxis?.range ? "reset" : "autosize",
      modeBarButtons: [["zoomIn2d", "zoomOut2d", "pan2d", "zoom2d", "autoScale2d"]],
      displayModeBar: narrow || layout.xaxis?.fixedrange ? false : "hover",
    });
    for (const [event, listener] of this.listeners.splice(0)) this.node.on(event, listener);
  }

  /** A saved picture is dark on white, whatever the theme. */
  save(format) {
    const { data, offsetWidth: width, offsetHeight: height } = this.node;
    const layout = structuredClone(this.node.layout);
    Object.assign(layout, { paper_bgcolor: "white", font: { color: "#222", size: 13 } });
    const scale = format === "png" ? 2 : 1;
    this.Plotly.downloadImage({ data, layout }, { format, width, height, scale, filename: "fit" });
  }
}
