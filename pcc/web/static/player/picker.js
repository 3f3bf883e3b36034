// The player's ways to change its problem: another example, another q, or other points.

import { MOST_LINK_POINTS } from "../address.js";
import { clip } from "../arrays.js";
import { button, element, optionsOf } from "../dom.js";
import { boundsFor, Handles } from "../drawing/handles.js";
import { count } from "../words.js";

/** @import { Address } from "../address.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { Player } from "./player.js" */
/** @import { Problem } from "./run.js" */

/** @typedef {{title: string, shows: string, q: number, f: number[]}} Example */
/** @typedef {"q" | "example" | "points" | "draw"} Change */

/**
 * @typedef {object} Host the page that a player is on
 * @property {(chapter: number) => Node | string} chapterLink
 * @property {Address} [address]
 * @property {Record<string, Example>} [examples]
 * @property {boolean} [hasControls] its own, for q and the example
 * @property {(problem: Problem, change: Change) => void} [changed] told of the viewer's changes
 * @property {(title: string) => void} [titled]
 * @property {() => void} [stepped] told of each step that is shown
 * @property {() => Promise<unknown>} [ready] to save: the player has all that the viewer has typed
 */

export const MOST_Q = 1000; // in a player's own address

/**
 * @param {string} name
 * @param {Example} example
 * @returns {Problem}
 */
export function exampleProblem(name, { title, q, f }) {
  const x = f.map((_, j) => j + 1);
  const description = `${count(f.length, "point")} of the example “${title}”`;
  return { x, f, q, start: "auto", description, example: name, canEdit: true };
}

/**
 * @param {Problem} problem
 * @param {Rows} rows
 * @returns {Problem}
 */
export function withPoints(problem, rows) {
  const description = `${count(rows.x.length, "point")} of your own`;
  return { ...problem, ...rows, description, example: undefined, sought: undefined };
}

export class Picker {
  isEditing = false;
  /** @type {Problem} */
  problem = { x: [], f: [], q: 0, start: "auto" };
  q = element("span");
  examples = element("select", { "aria-label": "Example" });

  /**
   * @param {Player} player
   * @param {Host} host
   */
  constructor(player, host) {
    this.player = player;
    this.host = host;
    this.handles = new Handles([0, MOST_LINK_POINTS], {
      moved: (rows) => player.preview(withPoints(this.problem, rows), false),
      released: (rows) => {
        player.preview(withPoints(this.problem, rows), true);
        host.changed?.(this.problem, "points");
      },
    });
    this.examples.addEventListener("change", () => this.chooseExample(this.examples.value));
    this.lower = button("−", () => this.stepQ(-1), { "aria-label": "Lower q" });
    this.higher = button("+", () => this.stepQ(1), { "aria-label": "Raise q" });
    this.editor = button("Edit the points", () => this.edit(!this.isEditing));
    const kind = `pcc-bar pcc-choice${host.hasControls ? " pcc-when-presenting" : ""}`;
    const steppers = element(
      "span",
      { role: "group", "aria-label": "q" },
      this.lower,
      this.q,
      this.higher,
    );
    const choice = element("div", { class: kind }, this.examples, steppers);
    const edits = element(
      "div",
      { class: "pcc-bar" },
      this.editor,
      this.handles.adder,
      this.handles.remover,
      ...(host.hasControls ? [] : this.handles.undo.nodes), // The app has its own, for every page.
    );
    this.node = element("div", { class: "pcc-picker" }, choice, edits);
  }

  /**
   * @param {Problem} problem
   * @param {Change} change
   */
  choose(problem, change) {
    this.player.load({ ...problem, sought: undefined });
    this.host.changed?.(this.problem, change);
  }

  /** @param {string} name */
  chooseExample(name) {
    const example = this.host.examples?.[name];
    if (example) this.choose({ ...exampleProblem(name, example), isEditing: false }, "example");
  }

  /** @param {number} by */
  stepQ(by) {
    const q = clip(this.problem.q + by, 0, Math.max(this.problem.q, MOST_Q));
    if (q !== this.problem.q) this.choose({ ...this.problem, q }, "q");
  }

  /**
   * The finished fit is what shows best how an edit matters.
   * @param {boolean} isEditing
   */
  edit(isEditing) {
    this.choose({ ...this.problem, isEditing }, "draw");
    this.player.seek(isEditing ? this.player.steps.length - 1 : 0);
  }

  /**
   * @param {Problem} problem
   * @param {string} title
   */
  show(problem, title) {
    const { x, f, q, example, exercise, canEdit } = problem;
    const isEditing = Boolean(canEdit && (problem.isEditing || !x.length));
    const { handles } = this;
    const isOtherData = JSON.stringify(handles.rows) !== JSON.stringify({ x, f });
    // The frame holds still for as long as the same points are edited.
    if (isEditing && (!this.isEditing || isOtherData)) handles.bounds = boundsFor(problem);
    if (isOtherData || !isEditing) handles.load(isEditing ? problem : { x: [], f: [] });
    this.problem = { ...problem, isEditing };
    this.isEditing = isEditing;
    this.node.hidden = Boolean(exercise);
    this.editor.hidden = !canEdit;
    this.editor.disabled = !x.length;
    this.editor.textContent = isEditing ? "Play the steps" : "Edit the points";
    handles.adder.hidden = !isEditing;
    handles.remover.hidden = !isEditing;
    this.q.textContent = `q = ${q}`;
    this.lower.setAttribute("aria-disabled", String(q === 0));
    this.higher.setAttribute("aria-disabled", String(q >= MOST_Q));
    const examples = Object.entries(this.host.examples ?? {});
    /** @type {[title: string, name: string][]} */
    const listed = examples.map(([name, each]) => [`${each.title} (q = ${each.q})`, name]);
    this.examples.hidden = !listed.length;
    this.examples.replaceChildren(...optionsOf(example ? listed : [["This data", ""], ...listed]));
    this.examples.value = example ?? "";
    this.host.titled?.(title);
  }
}
