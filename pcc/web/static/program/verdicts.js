// What a check finds, as it comes. pcc/grading/page.py and trying.js send the events.

import { button, element } from "../dom.js";
import { failurePlot } from "./failure.js";

/** @import { ProgramEditor } from "./editor.js" */

/** @typedef {{name: string, x: number[], f: number[], q: number}} Call name is "" while loading */

/**
 * Places count from 0.
 * @typedef {object} Failure
 * @property {number[]} x
 * @property {number[]} f
 * @property {number} q
 * @property {string} says
 * @property {string} cause
 * @property {number | null} line
 * @property {"hull" | "curve"} kind
 * @property {number[] | null} given places of a hull, or values of a curve
 * @property {number[]} right
 * @property {number[]} marked the places of the offending point or bend
 */

/**
 * @typedef {object} Verdict
 * @property {string} name
 * @property {"passed" | "failed" | "not written"} outcome
 * @property {string} headline
 * @property {Failure | null} failure
 */

/**
 * @typedef {({event: "calling"} & Call) | ({event: "verdict"} & Verdict)
 *   | {event: "printed", text: string} | {event: "flags", notes: string[]}
 *   | {event: "unloadable", says: string, line: number | null}
 *   | {event: "halted", call: Call, says: string}} Finding
 */

/** @param {Call} call as Python would have it */
function written({ name, x, f, q }) {
  return `${name}([${x.join(", ")}], [${f.join(", ")}]${name === "fit" ? `, ${q}` : ""})`;
}

export class Verdicts {
  list = element("ul", { class: "pcc-verdicts", "aria-label": "Verdicts", "aria-live": "polite" });
  stale = element("p", { class: "pcc-hint", hidden: "" }, "You have edited since. Check again.");
  explanation = element("div", { class: "pcc-explanation" });
  output = element("pre", { tabindex: 0 });
  printed = element("details", { open: "", hidden: "" });
  /** @type {Call | null} the latest */
  calling = null;
  /** @type {Call | null} the first that failed */
  failing = null;

  /** @param {ProgramEditor} editor */
  constructor(editor) {
    this.editor = editor;
    this.printed.append(element("summary", {}, "What your program printed"), this.output);
    this.node = element("div", {}, this.list, this.stale, this.explanation, this.printed);
  }

  clear() {
    for (const part of [this.list, this.explanation, this.output]) part.replaceChildren();
    this.printed.hidden = true;
    this.stale.hidden = true;
    this.calling = null;
    this.failing = null;
  }

  /** The verdicts stay, since the student is still working from them. */
  outdate() {
    this.stale.hidden = false;
  }

  /** @param {Finding} finding */
  hear(finding) {
    if (finding.event === "calling") {
      this.calling = finding;
    } else if (finding.event === "printed") {
      this.printed.hidden = false;
      this.output.append(finding.text);
    } else if (finding.event === "unloadable") {
      this.add("failed", "Your program does not load.");
      this.explain(finding.says, finding.line);
    } else if (finding.event === "verdict") {
      this.add(finding.outcome, finding.headline);
      if (finding.failure) this.draw(finding.name, finding.failure);
    } else if (finding.event === "halted") {
      this.halt(finding.call, finding.says);
    }
  }

  /**
   * @param {Call} call that hung Python, or crashed it
   * @param {string} says
   */
  halt(call, says) {
    if (this.failing) {
      this.add("failed", `${call.name}: fails too`);
      return;
    }
    this.failing = call;
    this.add("failed", `${call.name}: FAILED on ${written(call)}`);
    this.explain(`${says} Press Watch to find the line.`, null);
  }

  /**
   * @param {Verdict["outcome"]} outcome
   * @param {string} headline
   */
  add(outcome, headline) {
    this.list.append(element("li", { "data-outcome": outcome }, headline));
  }

  /**
   * @param {string} name
   * @param {Failure} failure
   */
  draw(name, failure) {
    const { x, f, q, says, cause, line } = failure;
    this.failing = { name, x, f, q };
    const causes = cause ? [element("p", {}, element("b", {}, "Likely cause: "), cause)] : [];
    this.explain(says, line, ...causes);
    this.explanation.append(failurePlot(failure));
  }

  /**
   * @param {string} says
   * @param {number | null} line
   * @param {HTMLElement[]} more
   */
  explain(says, line, ...more) {
    const { editor } = this;
    const first = element("p", {}, says);
    if (line) {
      const finder = button(`Go to line ${line}`, () => editor.goTo(line));
      first.append(" ", finder);
      if (this.stale.hidden) editor.light(line, true);
    }
    this.explanation.replaceChildren(element("div", {}, first, ...more));
  }
}
