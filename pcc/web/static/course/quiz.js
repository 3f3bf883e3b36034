// A chapter's question. It follows the points until it is answered, and then stays while the
// reader checks.

import { formatPoints, readable } from "../address.js";
import { button, element } from "../dom.js";
import { format } from "../words.js";
import { QUESTIONS } from "./questions.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Chapter } from "./content.js" */
/** @import { Site } from "./site.js" */

/** @type {Map<number, {rows: Rows, label: string}>} by chapter: the points then, and the choice */
const ANSWERED = new Map();

export class Quiz {
  choices = element("fieldset");
  verdict = element("p", { role: "status" });
  further = element("div", { class: "pcc-bar" });
  node = element("div", { class: "pcc-quiz" }, this.choices, this.verdict, this.further);

  /**
   * @param {Chapter} chapter
   * @param {Site} site
   */
  constructor(chapter, site) {
    this.chapter = chapter;
    this.site = site;
  }

  /** @param {Rows} now the points as they are */
  show(now) {
    const { number, asked, question: text } = this.chapter;
    const answered = ANSWERED.get(number);
    const rows = answered?.rows ?? now;
    const question = QUESTIONS[asked](rows);
    const lead = element("b", {}, "Check yourself. ");
    this.choices.replaceChildren(element("legend", {}, lead, format(text, question.blanks)));
    this.verdict.replaceChildren();
    for (const { label, isRight, why } of question.answers) {
      const input = element("input", { type: "radio", name: `answer ${number}` });
      const judge = () => {
        this.verdict.className = isRight ? "pcc-right" : "pcc-wrong";
        this.verdict.textContent = `${isRight ? "Right" : "Not so"}. ${why}`;
      };
      input.addEventListener("change", () => {
        ANSWERED.set(number, { rows, label });
        judge();
      });
      input.checked = label === answered?.label;
      if (input.checked) judge();
      this.choices.append(element("label", {}, input, label));
    }
    const points = formatPoints(now);
    const query = readable({ points, q: String(question.q), start: question.start ?? "convex" });
    const watch = this.site.link(`steps?${query}`, "Watch the algorithm on these points");
    const again = button("Ask again, on the points as they are now", () => {
      ANSWERED.delete(number);
      this.show(now);
      this.choices.querySelector("input")?.focus();
    });
    again.hidden = formatPoints(rows) === points;
    this.further.replaceChildren(again, watch);
  }
}
