// The Fit page's picture: a chart that follows the sliders, and says what a clicked part is.

import { button, element } from "./dom.js";
import { LivePicture, linked } from "./live.js";
import { Readout } from "./readout.js";
import { View } from "./view.js";

const NEAR = 6; // pixels within which a click still finds a piece of one point

export class FitView extends View {
  constructor(Plotly, data, host) {
    super(Plotly, data, host);
    const showSteps = (span) => host.setTriggerValue("steps", { span });
    this.readout = new Readout();
    this.stepper = button("Step through this fit", () => showSteps([]));
    this.stepper.title = "Or click a piece or a join, to see what it is and how it was made.";
    this.readout.node.append(this.stepper);
    this.card = new PartCard(this.chart, showSteps);
    this.node.classList.add("pcc-fit");
    this.node.prepend(this.readout.node);
    this.frame.append(this.card.node);
    this.live = new LivePicture((picture) => {
      this.card.close();
      this.readout.show(picture, true);
      this.chart.preview(picture.figure);
    });
    this.chart.node.addEventListener("click", (event) => {
      const isOnFit = event.target.matches('.nsewdrag[data-subplot="xy"]');
      if (isOnFit && !this.data.picks && event.detail < 2) this.card.open(this.data, event);
    });
    for (const event of ["plotly_relayout", "plotly_doubleclick"])
      this.chart.on(event, () => this.card.close());
  }

  get isAhead() {
    return Boolean(this.live.changes);
  }

  update(data) {
    linked.picture = this;
    this.live.settle(data.request);
    this.card.close();
    this.readout.show(data);
    this.stepper.hidden = !data.hasSteps;
    super.update(data);
  }
}

class PartCard {
  constructor(chart, showSteps) {
    this.chart = chart;
    this.band = element("div", { class: "pcc-part-band" });
    this.says = element("p", { role: "status" });
    this.stepper = button("Show the step that made it", () => showSteps(this.part.span));
    const buttons = [this.stepper, button("Close", () => this.close())];
    const bar = element("div", { class: "pcc-bar" }, ...buttons);
    this.card = element("div", { class: "pcc-part-card" }, this.says, bar);
    this.node = element("div", { hidden: "" }, this.band, this.card);
    this.node.addEventListener("keydown", ({ key }) => key === "Escape" && this.close());
  }

  /** Pieces and joins take turns from left to right, so x alone says which was clicked. */
  open({ parts, hasSteps }, event) {
    const [x, y] = [this.chart.axis("xaxis"), this.chart.axis("yaxis")];
    const box = this.chart.node.getBoundingClientRect();
    const at = event.clientX - box.x - x._offset;
    const ends = (part) => part.span.map((end, k) => x.l2p(end) + (k ? NEAR : -NEAR));
    const width = (part) => part.span[1] - part.span[0];
    const under = parts.filter((part) => ends(part)[0] <= at && at <= ends(part)[1]);
    [this.part] = under.toSorted((a, b) => width(a) - width(b));
    this.node.hidden = !this.part;
    if (!this.part) return;

    const [left, right] = ends(this.part).map((end) => Math.min(Math.max(end, 0), x._length));
    const pixels = (values) => Object.entries(values).map(([name, v]) => `${name}: ${v}px`);
    const band = { left: x._offset + left, top: y._offset, width: right - left, height: y._length };
    this.band.style.cssText = pixels(band).join(";");
    this.says.textContent = this.part.says;
    this.stepper.hidden = !hasSteps;
    // Beside the part, on whichever side has more room.
    const isLeft = left > x._length - right;
    const beside = x._offset + (isLeft ? left - this.card.offsetWidth - NEAR : right + NEAR);
    const within = Math.max(0, Math.min(beside, box.width - this.card.offsetWidth));
    this.card.style.cssText = pixels({ left: within, top: y._offset }).join(";");
  }

  close() {
    this.node.hidden = true;
  }
}
