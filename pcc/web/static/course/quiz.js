// A chapter's question. It follows the points until it is answered, and then stays while the
// student checks.

import { formatPoints, readable } from "../address.js";
import { button, element } from "../dom.js";
import { format } from "../words.js";
import { noteAnswer } from "./progress.js";
import { QUESTIONS } from "./questions.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Chapter } from "./content.js" */
/** @import { Change, Play } from "./play.js" */
/** @import { Site } from "./site.js" */

export class Quiz {
  /** @type {{rows: Rows, label: string} | undefined} the points then, and the choice */
  answered;
  choices = element("fieldset");
  verdict = element("p", { role: "status" });
  further = element("div", { class: "pcc-bar" });
  node = element("div", { class: "pcc-quiz" }, this.choices, this.verdict, this.further);

  /**
   * @param {Chapter} chapter
   * @param {Site} site
   * @param {Play} play of the diagram that it is about
   */
  constructor(chapter, site, play) {
    this.play = play;
    this.chapter = chapter;
    this.site = site;
  }

  /** @param {Rows} now the points as they are */
  show(now) {
    const { number, asked, question: text } = this.chapter;
    const { answered } = this;
    const rows = answered?.rows ?? now;
    const question = QUESTIONS[asked](rows);
    const lead = element("b", {}, "Check yourself. ");
    this.choices.replaceChildren(element("legend", {}, lead, format(text, question.blanks)));
    this.verdict.replaceChildren();
    const replay = element("button", { type: "button", hidden: "" }, "Show me again");
    for (const { label, isRight, why, change } of question.answers) {
      const input = element("input", { type: "radio", name: `answer ${number}` });
      const judge = () => {
        this.verdict.className = isRight ? "pcc-right" : "pcc-wrong";
        this.verdict.textContent = `${isRight ? "Right" : "Not so"}. ${why}`;
        replay.hidden = false;
        replay.onclick = () => this.act(rows, change);
      };
      input.addEventListener("change", () => {
        this.answered = { rows, label };
        noteAnswer(number, isRight);
        judge();
        this.act(rows, change);
      });
      input.checked = label === answered?.label;
      if (input.checked) judge();
      this.choices.append(element("label", {}, input, label));
    }
    const points = formatPoints(now);
    const query = readable({ points, q: String(question.q), start: question.start ?? "convex" });
    const watch = this.site.link(`steps?${query}`, "Watch the algorithm on these points");
    const again = button("Ask again, on the points as they are now", () => {
      this.answered = undefined;
      this.play.stop();
      this.show(now);
      this.choices.querySelector("input")?.focus();
    });
    again.hidden = formatPoints(rows) === points;
    this.further.replaceChildren(replay, again, watch);
  }

  /**
   * Plays a change, with the diagram and the verdict in view together.
   * @param {Rows} rows
   * @param {Change} change
   */
  act(rows, change) {
    this.play.start(rows, change);
    this.verdict.scrollIntoView({ block: this.play.clashesWith(this.verdict) ? "end" : "nearest" });
  }
}
