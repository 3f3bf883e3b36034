// Every question is marked rightly on the points that a student might leave.

import assert from "node:assert/strict";
import test from "node:test";
import { range } from "../../pcc/web/static/arrays.js";
import { DIAGRAMS } from "../../pcc/web/static/course/diagrams/index.js";
import { unedited } from "../../pcc/web/static/course/editor.js";
import { stillsOf } from "../../pcc/web/static/course/play.js";
import { QUESTIONS } from "../../pcc/web/static/course/questions.js";
import { chapters, moved, rightAnswers, rowsOf, SETTINGS } from "./course.js";
import {
  fatesOfFirstJoin,
  holdsAll,
  hull,
  leastH,
  leastQ,
  lifted,
  signChanges,
  spreadAtFirstPoint,
  TIE,
  turn,
  upsideDown,
  without,
} from "./right_answers.js";

const EDITS = Number(process.env.PCC_EDITS ?? 180);
// Here the answer on the band is 1.675, which can be rounded either way.
const HALFWAY = moved("band", 9, 4.2);

let seed = 7;

function below(limit) {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % limit;
}

/** Heights are in tenths, as a drag leaves them. Lines and few levels are rich in ties. */
function edited({ x, f }, number) {
  const [first, slope] = [1 + below(40), below(4)];
  const tenths = [
    () => f.map((own) => Math.round(10 * own)),
    () => f.map((own) => Math.round(10 * own) + below(11) - 5),
    () => f.map(() => first),
    () => f.map((_, j) => first + slope * j),
    () => f.map(() => first + 3 * below(4)),
    () => f.map((own) => 5 * Math.round(2 * own)),
  ][number % 6]();
  for (const _ of range(0, below(4))) tenths[below(f.length)] = 1 + below(79);
  const along = x.map((own) => (number % 5 ? own : (10 * own + below(9) - 4) / 10));
  let rows = { x: along, f: tenths.map((own) => own / 10) };
  const removals = number % 7 ? 0 : below(f.length - 2);
  for (const _ of range(0, removals)) rows = without(rows, below(rows.x.length));
  return rows;
}

/** A decimal is right if it is the value to two places, with a half rounded either way. */
const rounded = (value) => (label) => Math.abs(label - value) <= 0.005 + TIE;
const exactly = (value) => (label) => label === String(value);

function removals(rows, q, labels) {
  const h = leastH(rows, q);
  const helps = (label) => leastH(without(rows, label.slice("Point ".length) - 1), q) < h - TIE;
  const helpful = labels.filter((label) => label.startsWith("Point") && helps(label));
  return (label) => (helpful.length ? helpful.includes(label) : label === "None of them");
}

/** Each takes the points, the question's blanks and its labels, and says which labels are right. */
const RIGHT = {
  bends: (rows, { point }) => exactly(signChanges(lifted(rows, point - 1, 3))),
  band: (rows, { point }) => rounded(leastH(lifted(rows, point - 1, 1), 0)),
  witnesses: (rows, _, labels) => removals(rows, 0, labels),
  proof: (rows, _, labels) => removals(rows, 2, labels),
  scan: (rows, { point }) => {
    const after = lifted(rows, point - 1, -3);
    return exactly(hull(after, 0, point - 2).length + 1 - hull(after, 0, point - 1).length);
  },
  join: (rows, _, labels) => {
    const drawn = [...DIAGRAMS.join(rows, [0], rows).scene.labels.values()];
    const ends = drawn.filter(({ text }) => text === "s" || text === "t");
    const [s = 0, t = 0] = ends.map(({ at }) => rows.x.indexOf(at.x));
    return exactly(labels.find((label) => holdsAll(rows, s, t, Number(label))));
  },
  candidate: (rows, { point }) => {
    const piece = [0];
    turn(lifted(rows, point - 1, -2), piece, rows.x.length - 1, 1, 0);
    return exactly(`Point ${piece.at(-1) + 1}`);
  },
  rounds: (rows, { bound }) => exactly(leastQ(rows, Number(bound))),
  string: (rows, { bound }) =>
    exactly(Math.min(leastQ(rows, Number(bound)), leastQ(upsideDown(rows), Number(bound)))),
  again: (rows, { point }) => {
    const fates = fatesOfFirstJoin(lifted(rows, point - 1, -1.5));
    return (label) => fates.includes(label);
  },
  ends: (rows) => rounded(spreadAtFirstPoint(rows)),
};

function checkMarks(name, rows) {
  const { blanks, answers } = QUESTIONS[name](rows);
  const labels = answers.map(({ label }) => label);
  const which = `${JSON.stringify(rows)} offers ${labels.join(" | ")}`;
  const marked = answers.filter(({ isRight }) => isRight).map(({ label }) => label);
  assert.deepEqual(marked, labels.filter(RIGHT[name](rows, blanks, labels)), which);
  assert.ok(marked.length > 0 && marked.length < labels.length, which);
  assert.equal(new Set(labels).size, labels.length, which);
  const numbers = labels.map(Number).filter(Number.isFinite);
  const steps = numbers.slice(1).map((number, k) => number - numbers[k]);
  assert.ok(Math.min(...steps) > 0.04, which);
  const points = labels.filter((label) => label.startsWith("Point"));
  assert.ok(Math.max(...points.map((label) => label.split(" ")[1])) <= rows.x.length, which);
}

for (const { title, asked } of chapters.filter((chapter) => chapter.asked)) {
  const own = rowsOf(asked);
  const edits = [own, HALFWAY, ...range(0, EDITS).map((number) => edited(own, number))];

  test(`${title}: the choices are distinct, and just the right ones are marked right`, () => {
    for (const rows of edits) checkMarks(asked, rows);
  });

  test(`${title}: each answer's play can be drawn`, () => {
    const { values } = unedited(SETTINGS[asked]);
    for (const rows of edits.slice(0, 8)) {
      for (const { change } of QUESTIONS[asked](rows).answers) {
        const frames = stillsOf({ rows, values }, change);
        for (const frame of frames) {
          assert.equal(frame.values.length, values.length);
          const { scene, says } = DIAGRAMS[asked](frame.rows, frame.values, frame.rows);
          change.mark?.(scene, frame.rows);
          assert.doesNotMatch(says + change.caption, /undefined|NaN|[{}]/);
        }
      }
    }
  });
}

test("the slider of h stops at the right answer", () => {
  const [{ step, max }] = SETTINGS.join.sliders;
  const edits = range(0, EDITS).map((number) => edited(rowsOf("join"), number));
  for (const rows of [moved("join", 3, 4.5), ...edits]) {
    const [h] = rightAnswers("join", rows).map(Number);
    assert.ok(h <= (DIAGRAMS.join(rows, [0], rows).last ?? max), JSON.stringify(rows));
    assert.ok(Math.abs(h / step - Math.round(h / step)) < TIE, JSON.stringify(rows));
  }
});
