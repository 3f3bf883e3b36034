// @ts-nocheck
// A figure on a page. It tells Python what the viewer zooms to, clicks and selects.

import { button, element } from "../dom.js";
import { attempt, download } from "../saving/files.js";
import { Chart } from "./chart.js";
import { GONE, saving, until } from "./saving.js";

/**
 * @typedef {object} ViewContent pcc/pictures/view.py has the same shape, and explains it
 * @property {{data: object[], layout: object}} figure
 * @property {string} label
 * @property {string} [height]
 * @property {number} [leastWidth]
 * @property {string} [saves]
 * @property {boolean} [picks]
 * @property {boolean} [reportsZoom]
 * @property {number | null} [focus]
 * @property {number} [xUnit]
 */

// What it sends to pcc/ui/component.py:
/** @typedef {{range: number[] | null, revision: string}} Zoom */
/** @typedef {{point?: number[], index?: number, box?: number[], row?: number}} Pick */

/** @type {Map<string, View>} by label, since a rerun may put a new view in the place of one */
const LATEST = new Map();

/**
 * The view that is in this one's place, once it shows all that the visitor has done.
 * @template {View} Own
 * @param {Own} asker
 * @returns {Promise<Own>}
 */
export async function caughtUp(asker) {
  const { label } = asker.data;
  const number = await saving.catchUp();
  const isShown = () => LATEST.get(label).node.isConnected;
  await until(() => LATEST.get(label).lastAction >= number || !isShown());
  if (!isShown()) throw new Error(GONE);
  const view = LATEST.get(label);
  await view.drawn;
  return view;
}

async function savePicture(view, format) {
  const { chart, data } = await caughtUp(view);
  const image = await fetch(await chart.toImage(format));
  download(`${data.saves}.${format}`, await image.blob());
}

export class View {
  constructor(Plotly, data, host) {
    this.chart = new Chart(Plotly, data.label);
    this.frame = element("div", { class: "pcc-frame" }, this.chart.node);
    this.node = element("div", { class: "pcc-view" }, this.frame);
    this.chart.isCrowded = true;
    this.chart.opensZoomed = data.reportsZoom;
    if (data.saves) {
      const save = (format) => {
        const work = () => savePicture(this, format);
        const node = button(format.toUpperCase(), () => attempt(node, work));
        return node;
      };
      const bar = element("div", { class: "pcc-saves" }, "Save picture", save("svg"), save("png"));
      this.node.append(bar);
    }
    this.chart.on("plotly_relayout", (changes) => {
      if (!this.data.reportsZoom || changes.annotations) return;
      const axis = this.chart.axis("xaxis");
      const range = axis.autorange ? null : axis.range.map((end) => axis.r2l(end));
      host.setStateValue("zoom", { range, revision: this.data.figure.layout.uirevision });
    });
    this.chart.on("plotly_click", ({ points: [point] }) => {
      const x = this.inDataUnits(this.chart.axis("xaxis").d2l(point.x));
      if (this.data.picks) {
        host.setTriggerValue("pick", { point: [x, point.y], index: point.pointIndex });
      }
    });
    this.chart.on("plotly_selected", (event) => {
      if (!this.data.picks || !event?.range?.y) return;
      const x = event.range.x.map((end) => this.inDataUnits(this.chart.axis("xaxis").r2l(end)));
      const ascending = (ends) => ends.toSorted((a, b) => a - b);
      host.setTriggerValue("pick", { box: [...ascending(x), ...ascending(event.range.y)] });
    });
  }

  /** An axis may show elapsed times in hours, while points are picked by their seconds. */
  inDataUnits(x) {
    return x * (this.data.xUnit ?? 1);
  }

  update(data) {
    const isNewFocus = Number.isInteger(data.focus) && data.focus !== this.data?.focus;
    this.data = data;
    this.chart.node.style.height = data.height ?? "100%";
    if (data.leastWidth) this.chart.node.style.minWidth = `${data.leastWidth}px`;
    if (isNewFocus) this.node.scrollIntoView({ block: "center" });
    if (data.saves) LATEST.set(data.label, this);
    this.drawn = this.chart.draw(data.figure);
  }
}
