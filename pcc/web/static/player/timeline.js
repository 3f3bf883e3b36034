// @ts-nocheck
// The scrubber, under a small plot of h over the run with the rounds marked.

import { placesWhere } from "../arrays.js";
import { drawing, element } from "../dom.js";
import { TABLES } from "../tables.js";
import { general } from "../words.js";

const MOST_LABELLED = 5; // rounds

export class Timeline {
  constructor(seek) {
    this.curve = drawing("path");
    const plot = drawing(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
      this.curve,
    );
    this.marks = element("div");
    this.cursor = element("b");
    this.slider = element("input", { type: "range", min: 1, "aria-label": "Step" });
    this.slider.addEventListener("input", () => seek(this.slider.valueAsNumber - 1));
    const picture = {
      role: "img",
      "aria-label": "h over the run, with the rounds marked",
      title: "h, on a square-root scale",
    };
    this.node = element(
      "div",
      { class: "pcc-timeline" },
      element("div", picture, plot, this.marks, this.cursor),
      this.slider,
    );
  }

  plot(steps) {
    const top = steps.reduce((most, step) => Math.max(most, step.h), 0) || 1;
    this.across = (place) => (100 * place) / (steps.length - 1 || 1);
    // The first round's h would flatten the rest on a linear scale.
    this.down = (h) => 100 - 100 * Math.sqrt(h / top);
    const moves = steps.map((step, place) => `H${this.across(place)}V${this.down(step.h)}`);
    this.curve.setAttribute("d", `M0 100${moves.join("")}V100Z`);
    this.curve.style.color = TABLES.style.colours.parallelogram;
    const starts = placesWhere(steps, ({ kind }) => kind === "split");
    const marks = starts.map((place) => {
      const text = starts.length <= MOST_LABELLED ? `q̄ = ${steps[place].q_bar}` : "";
      return element("span", { style: `left: ${this.across(place)}%` }, text);
    });
    this.marks.replaceChildren(...marks);
    this.slider.max = steps.length;
  }

  show(place, h) {
    this.slider.value = place + 1;
    this.cursor.style.left = `${this.across(place)}%`;
    this.cursor.style.top = `${this.down(h)}%`;
    this.cursor.title = `h = ${general(h)}`;
  }
}
