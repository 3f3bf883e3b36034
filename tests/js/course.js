// What the course's tests share. The Python test that runs them gives them the course's content.

import { DIAGRAMS } from "../../pcc/web/static/course/diagrams/index.js";
import { withPointMoved } from "../../pcc/web/static/course/diagrams/parts.js";
import { unedited } from "../../pcc/web/static/course/editor.js";
import { QUESTIONS } from "../../pcc/web/static/course/questions.js";
import { fitRows } from "../../pcc/web/static/solver/solution.js";

export const { chapters } = globalThis.content;
export const SETTINGS = Object.assign({}, ...chapters.map(({ diagrams }) => diagrams));

export const rowsOf = (name) => unedited(SETTINGS[name]).rows;
export const convex = (rows, q = 0) => fitRows(rows, q, "convex");

/** A diagram's own points, with the one of this number at another height. */
export function moved(name, number, height) {
  const rows = rowsOf(name);
  return withPointMoved(rows, number - 1, height - rows.f[number - 1]);
}

/** With its own points and sliders, unless others are given. */
export function drawn(name, values = unedited(SETTINGS[name]).values, rows = rowsOf(name)) {
  return DIAGRAMS[name](rows, values, rows);
}

export const says = (...given) => drawn(...given).says;

export function rightAnswers(name, rows = rowsOf(name)) {
  const { answers } = QUESTIONS[name](rows);
  return answers.filter(({ isRight }) => isRight).map(({ label }) => label);
}
