// Practice mode: holds back each verdict until the viewer has predicted it.

import { button, element } from "./dom.js";

export class Practice {
  constructor(answered) {
    this.on = false;
    this.answered = answered;
    const choice = (label, yes) => button(label, () => this.answer(yes));
    this.node = element("span", { class: "pcc-answers" }, choice("Yes", true), choice("No", false));
  }

  start(questions) {
    this.questions = questions;
    this.results = new Map();
  }

  /** The step to show. An unanswered verdict looks like the moment before it, with a question. */
  disguise(step, before) {
    const asks = this.on && step.kind in this.questions && !this.results.has(step);
    this.open = asks ? step : null;
    this.node.hidden = !asks;
    if (asks) {
      const [a, b, c] = step.triple.map((point) => point + 1);
      const [piece, hull] = step.side > 0 ? ["convex", "lower"] : ["concave", "upper"];
      const words = { a, b, c, piece, hull };
      const text = this.questions[step.kind][0].replace(/{(\w+)}/g, (_, name) => words[name]);
      const still = step.section ? { h: before.h, join: before.join } : {};
      return { ...step, ...still, kind: "question", text };
    }
    if (!this.on || !this.results.has(step)) return step;
    const right = [...this.results.values()].filter(Boolean).length;
    const verdict = this.results.get(step) ? "Right" : "Not so";
    return { ...step, text: `${verdict} (${right} of ${this.results.size} right). ${step.text}` };
  }

  answer(yes) {
    if (!this.open) return;
    this.results.set(this.open, yes === this.questions[this.open.kind][1]);
    this.answered();
  }
}
