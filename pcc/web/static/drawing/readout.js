// The figures and the sentence that go with a fit. pcc/web/readout.toml has the words.

import { element } from "../dom.js";
import { kindOf } from "../solver/points.js";
import { countInflections } from "../solver/solution.js";
import { TABLES } from "../tables.js";
import { count, general, grouped, sentence } from "../words.js";

/** @import { Fit } from "../solver/solution.js" */

/**
 * @typedef {object} Facts pcc/pictures/fit.py has the same shape
 * @property {number} q
 * @property {number} h
 * @property {number} inflections
 * @property {string} start "convex" or "concave"
 * @property {string} description of the data
 * @property {"hand" | "auto" | "bound" | "floor"} [how] q was chosen
 * @property {number | null} [eps]
 * @property {boolean} [isStartSet]
 * @property {boolean} [isSmoothest]
 * @property {boolean} [isLogF]
 * @property {string[]} [notes]
 */

/** @param {Fit} fit */
export function factsOf(fit) {
  return { q: fit.q, h: fit.h, inflections: countInflections(fit), start: kindOf(fit.start) };
}

/**
 * The clause on what kind of curve this is, if one is needed.
 * @param {Facts} facts
 * @param {string} how the clause on how q was chosen
 */
function kindOfCurve({ h, q, start, isSmoothest }, how) {
  if (!h) return "exact";
  if (isSmoothest) return "smoothest";
  if (!q) return start;
  return how ? "" : "meaning";
}

/** @param {Facts | undefined} facts there are none for a blank chart */
export function sentenceOn(facts) {
  if (!facts) return sentence(TABLES.readout, ["blank"]);
  const how = facts.how === "hand" ? "" : (facts.how ?? "");
  const clauses = ["fit", how, kindOfCurve(facts, how), facts.isStartSet ? "start" : ""];
  const said = sentence(TABLES.readout, clauses, { ...facts, changes: count(facts.q, "change") });
  return [said, ...(facts.notes ?? [])].join(" ");
}

export class Readout {
  figures = element("dl", { class: "pcc-figures" });
  says = element("p", { class: "pcc-sentence", "aria-live": "polite" });
  node = element("div", { class: "pcc-readout" }, this.figures, this.says);

  /**
   * While a hand moves it keeps its height, or a longer sentence would move the chart.
   * @param {Facts | undefined} facts there are none for a blank chart
   */
  show(facts, isMoving = false) {
    if (isMoving) this.node.style.height ||= `${this.node.getBoundingClientRect().height}px`;
    else this.node.style.height = "";
    this.says.setAttribute("aria-busy", String(isMoving));
    this.says.textContent = sentenceOn(facts);
    const unit = facts?.isLogF ? " (log₁₀)" : "";
    const figures = [
      [`Largest deviation, h${unit}`, facts ? general(facts.h) : "–"],
      ["Changes used", facts ? `${grouped(facts.inflections)} of ${grouped(facts.q)}` : "–"],
    ];
    const terms = figures.map(([name, value]) =>
      element("div", {}, element("dt", {}, name), element("dd", {}, value)),
    );
    this.figures.replaceChildren(...terms);
  }
}
