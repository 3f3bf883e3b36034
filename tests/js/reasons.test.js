// What a diagram shows as a reason stays true, wherever the student drags its points.

import assert from "node:assert/strict";
import test from "node:test";
import { last, range } from "../../pcc/web/static/arrays.js";
import { bendSigns, countChanges } from "../../pcc/web/static/course/diagrams/parts.js";
import { QUESTIONS } from "../../pcc/web/static/course/questions.js";
import { footOf } from "../../pcc/web/static/drawing/scene.js";
import { convex, drawn, moved, rightAnswers, rowsOf, SETTINGS, says } from "./course.js";
import { dragged } from "./sketches.js";

const TIE = 1e-9;

const edits = (name) => [rowsOf(name), ...dragged(rowsOf(name), 40)];
const heightOver = (from, to, point) => point.y - footOf(from, to, point).y;

/** The corners of all the shapes with this look. */
function cornersIn({ scene }, look) {
  return scene.shapes.filter((shape) => shape.look === look).flatMap(({ corners }) => corners);
}

/** Going round from its lower left corner */
function holds([lowLeft, highLeft, highRight, lowRight], point) {
  const isOverFloor = heightOver(lowLeft, lowRight, point) >= -TIE;
  return isOverFloor && heightOver(highLeft, highRight, point) <= TIE;
}

test("the list is the hull of the points before k, less what k has dropped", () => {
  for (const rows of edits("scan")) {
    let list = ["1", "2"];
    for (const number of range(1, drawn("scan", [1], rows).last)) {
      const { cells } = drawn("scan", [number], rows).strip;
      const [j, k] = cells.slice(-2);
      assert.deepEqual(
        cells.slice(0, -1).map(({ text }) => text),
        list,
      );
      if (j.state === "dropped") list = list.slice(0, -1);
      if (j.state === "kept" || list.length === 1) list.push(k.text);
    }
    const { cells } = drawn("scan", [999], rows).strip;
    assert.deepEqual(
      cells.map(({ text }) => text),
      list,
    );
  }
});

test("a candidate is taken exactly when its corner is convex, and it is outside the edge", () => {
  const verdicts = new Set();
  for (const rows of edits("corner")) {
    const figure = drawn("corner", [], rows);
    const [from, bend] = cornersIn(figure, "convex");
    if (!bend) continue;
    const isTaken = figure.says.includes("takes the point");
    verdicts.add(isTaken);
    assert.equal(heightOver(from, last(cornersIn(figure, "joins")), bend) <= TIE, isTaken);
    const lowered = drawn("edge", [1], rows);
    const [lowLeft, , , lowRight] = cornersIn(lowered, "trial");
    const [point] = cornersIn(lowered, "focus");
    assert.equal(heightOver(lowLeft, lowRight, point) <= TIE, isTaken);
    assert.equal(lowered.says.endsWith("is taken."), isTaken);
    assert.ok(Math.abs(last(cornersIn(lowered, "bar")).y - point.y) < TIE);
    for (const end of cornersIn(lowered, "curve")) {
      assert.ok(Math.abs(heightOver(lowLeft, lowRight, end)) < TIE);
    }
  }
  assert.equal(verdicts.size, 2);
});

test("fact 1: both lines of sight stay in Π(h), and every point of the join is between them", () => {
  for (const rows of edits("stopped")) {
    const figure = drawn("stopped", [], rows);
    const [s, below] = cornersIn(figure, "lower hulls");
    const [t, above] = cornersIn(figure, "upper hulls");
    if (!s) continue;
    for (const end of [below, above]) assert.ok(holds(cornersIn(figure, "parallelograms"), end));
    for (const [j, x] of rows.x.entries()) {
      if (s.x < x && x < t.x) assert.ok(holds([s, above, t, below], { x, y: rows.f[j] }));
    }
  }
});

test("fact 2: no move makes the join less steep than the piece at its other end", () => {
  let rises = 0;
  for (const rows of edits("other_end")) {
    for (const number of range(1, drawn("other_end", [1], rows).last + 1)) {
      const said = says("other_end", [number], rows);
      const [, join, piece] = said.match(/slope is (\S+), .* piece's (\S+)\. /) ?? [];
      if (!join) continue;
      assert.ok(Number(join) >= Number(piece), said);
      if (said.includes("rises")) rises++;
    }
  }
  assert.ok(rises > 10);
});

test("fact 3: Π(H) holds every point, and the closing ends with an h of at most H", () => {
  for (const rows of edits("bounded")) {
    const figure = drawn("bounded", [], rows);
    const shape = cornersIn(figure, "trial");
    for (const [j, x] of rows.x.entries()) assert.ok(holds(shape, { x, y: rows.f[j] }));
    assert.ok(Math.abs(figure.fit.h - convex(rows, 1).h) < TIE);
    assert.ok(2 * figure.fit.h <= shape[1].y - shape[0].y + TIE);
  }
});

test("a round goes from the best bowl to the best curve with two sign changes", () => {
  for (const rows of edits("round")) {
    const stages = range(1, 7).map((stage) => drawn("round", [stage], rows));
    assert.ok(Math.abs(stages[0].fit.h - convex(rows, 0).h) < TIE);
    assert.ok(Math.abs(last(stages).fit.h - convex(rows, 2).h) < TIE);
    assert.deepEqual(cornersIn(last(stages), "witnesses"), []);
    for (const { fit } of stages) assert.ok(fit.h <= stages[0].fit.h + TIE);
  }
});

test("the averaged string's sign changes are counted from a convex start", () => {
  const { x } = rowsOf("average");
  const dome = { x, f: x.map((own) => 7.5 - (own - 18) ** 2 / 40) };
  assert.match(says("average", [1], dome), /has 1 sign change,/);
  for (const rows of [dome, ...edits("average")]) {
    for (const span of [1, 3, 9]) {
      const figure = drawn("average", [span], rows);
      const string = cornersIn(figure, "joins");
      const signs = bendSigns({ x: string.map((at) => at.x), f: string.map((at) => at.y) });
      assert.ok(figure.says.includes(`has ${countChanges(signs)} sign change`), figure.says);
    }
  }
});

/** Where a diagram's first slider ends, for these points */
function endOf(name, rows) {
  return drawn(name, undefined, rows).last ?? SETTINGS[name].sliders[0].max;
}

test("the join's slider reaches the answer, and only points of the join are ringed", () => {
  for (const rows of [moved("join", 3, 4.5), ...edits("join")]) {
    const end = endOf("join", rows);
    assert.ok(Number(rightAnswers("join", rows)[0]) <= end);
    assert.ok(convex(rows, 1).h <= end + TIE);
    assert.deepEqual(cornersIn(drawn("join", [end], rows), "witnesses"), []);
    const open = drawn("join", [0], rows);
    const [s, t] = cornersIn(open, "joins");
    for (const { x } of cornersIn(open, "witnesses")) assert.ok(s.x < x && x < t.x);
  }
});

test("the other sliders reach what their chapters ask for", () => {
  const zigzag = { x: range(1, 21), f: range(1, 21).map((j) => 8 * (j % 2)) };
  for (const rows of [zigzag, ...edits("rounds")]) {
    assert.ok(Number(rightAnswers("rounds", rows)[0]) <= endOf("rounds", rows));
  }
  for (const rows of [zigzag, ...edits("string")]) {
    assert.ok(Number(QUESTIONS.string(rows).blanks.bound) <= endOf("string", rows));
  }
  for (const rows of edits("tilt")) {
    assert.doesNotMatch(says("tilt", [endOf("tilt", rows)], rows), /still needs/);
  }
});
