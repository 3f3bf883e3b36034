// What the chapters tell the student to do has the effect that they say it has.

import assert from "node:assert/strict";
import test from "node:test";
import { pairwise, range } from "../../pcc/web/static/arrays.js";
import { workFor } from "../../pcc/web/static/course/diagrams/cost.js";
import { scanTests } from "../../pcc/web/static/course/diagrams/hulls.js";
import { DIAGRAMS } from "../../pcc/web/static/course/diagrams/index.js";
import { parabola, truth } from "../../pcc/web/static/course/diagrams/limits.js";
import { bendSigns, countChanges } from "../../pcc/web/static/course/diagrams/parts.js";
import { joinEnds } from "../../pcc/web/static/drawing/fit_scene.js";
import { envelope } from "../../pcc/web/static/solver/envelope.js";
import { countInflections, fitRows, witnessesOf } from "../../pcc/web/static/solver/solution.js";
import { convex, drawn, moved, rightAnswers, rowsOf, says } from "./course.js";

function near(one, other) {
  assert.ok(Math.abs(one - other) < 1e-5, `${one} is not ${other}`);
}

/** The corners of the curve that a diagram draws, and those of a fit, must be the same. */
function assertDraws({ scene }, fit) {
  const pieces = scene.shapes.filter(({ look }) => look === "convex" || look === "concave");
  const corners = pieces.flatMap((shape) => shape.corners);
  assert.ok(corners.length > 3);
  for (const { x, y } of corners) near(y, fit.y[fit.points.given.indexOf(x)]);
}

const endsOf = (rows) => joinEnds(convex(rows, 1).outline)[0].ends.map((j) => j + 1);
const fromTruth = ({ x }, y) => Math.max(...y.map((height, j) => Math.abs(height - truth(x[j]))));

test("every moving average turns more than once, and the fit says when the growth changed", () => {
  for (const k of [1, 3, 5, 7]) {
    assert.match(says("why", [k]), /its bend (twice|\d+ times)/);
  }
  assert.match(says("growth"), /until hour 12, .* from hour 14. .* about hour 13\./);
});

test("no drag makes the first curve ripple", () => {
  for (const number of range(1, 14)) {
    assert.ok(countInflections(fitRows(moved("demo", number, 7.9), 2)) <= 2);
  }
});

test("a nudge adds two sign changes, which are counted from a convex start", () => {
  assert.equal(countChanges(bendSigns(rowsOf("bends"))), 1);
  assert.equal(countChanges(bendSigns(moved("bends", 4, 2))), 3);
  assert.equal(countChanges([1, 1, -1, -1]), 1);
  assert.equal(countChanges([-1, -1, 1, 1]), 2);
  assert.deepEqual(rightAnswers("bends"), ["3"]);
});

test("the band is best at half the gap, and ignores other points", () => {
  const fit = convex(rowsOf("band"));
  assert.ok(says("band", [0.5]).includes(`deviation is ${fit.h.toFixed(2)}. No lift does better`));
  assert.deepEqual(convex(moved("band", 6, 2.3)).y, fit.y);
  assert.deepEqual(rightAnswers("band"), [(fit.h + 0.5).toFixed(2)]);
});

test("the fit touches the witnesses' bars, and can be tied", () => {
  const rows = rowsOf("witnesses");
  const fit = convex(rows);
  const [triple] = witnessesOf(fit);
  for (const [k, { point }] of triple.entries())
    near(fit.y[point] - rows.f[point], (-1) ** k * fit.h);
  assert.deepEqual(rightAnswers("witnesses"), [`Point ${triple[0].point + 1}`]);
  assert.match(DIAGRAMS.challenge({ x: rows.x, f: fit.y }, [], rows).says, /matched/);
});

test("point 8 drops three points, and the slider ends at the hull", () => {
  const droppedBy = (rows, number) =>
    scanTests(rows).flatMap(({ kind, j, k }) =>
      kind === "drop" && k + 1 === number ? [j + 1] : [],
    );
  assert.deepEqual(droppedBy(rowsOf("scan"), 8), [7, 6, 5]);
  assert.deepEqual(droppedBy(moved("scan", 6, 1), 6), [5, 4]);
  const { last } = drawn("scan");
  assert.match(says("scan", [last]), /vertices are 1, 2, 4, 8, 9, 10 and 11/);
  const tests = range(1, last).map((number) => says("scan", [number]));
  assert.equal(new Set(tests).size, tests.length);
  const kept = "Point 5 is below the line from 4 to 6, so it stays for now.";
  assert.ok(tests.includes(`The list holds 1, 2, 4 and 5. ${kept}`));
  assert.deepEqual(rightAnswers("scan"), ["2"]);
});

test("the parallelogram takes in the points, and s follows a low one", () => {
  assert.deepEqual(endsOf(rowsOf("join")), [4, 10]);
  assert.match(says("join"), /It misses points 5, 6, 7 and 8/);
  assert.match(says("join", [0.45]), /It misses point 5\./);
  assert.match(says("join", [0.46]), /closes it is 0.46. The pieces need h = 0.575/);
  assert.deepEqual(endsOf(moved("join", 5, 1.5)), [5, 10]);
  assert.deepEqual(rightAnswers("join"), ["0.6"]);
  assert.deepEqual(rightAnswers("join", moved("join", 3, 4.5)), ["0.6"]);
});

test("choosing s and t shows each fault", () => {
  assert.match(says("ends_of_join"), /The join is open/);
  assert.match(says("ends_of_join", [4, 10]), /h = 0.575. .* the join is closed.$/);
  assert.match(says("ends_of_join", [6, 10]), /closed. The curve bends the wrong way at 6/);
});

test("some sections are free, and some candidates are taken and some refused", () => {
  const all = (name) => range(1, drawn(name).last + 1).map((number) => says(name, [number]));
  assert.match(says("section"), /from 2 to 4 is 1.15 below point 3, so its price is 0.575/);
  assert.match(all("section")[0], /no point over it/);
  assert.match(says("candidate"), /s⁺ = 4 is 0.575, so h′ = 0.575. .* takes it/);
  assert.ok(all("candidate").some((said) => said.includes("turn ends")));
  assert.deepEqual(rightAnswers("candidate"), ["Point 6"]);
});

test("raising the candidate turns its corner, before it leaves the hull", () => {
  assert.match(says("corner"), /is convex, so the piece takes/);
  assert.match(says("corner", [], moved("corner", 4, 3.2)), /is concave, so the piece refuses/);
  assert.match(says("corner", [], moved("corner", 4, 4.2)), /is concave, so the piece refuses/);
  assert.match(says("corner", [], moved("corner", 4, 4.3)), /no candidate to offer/);
});

test("lowering point 11 raises h, and flattens the join", () => {
  const slopes = [5.4, 4.5, 3.5].map((height) => {
    const said = says("other_end", [4], moved("other_end", 11, height));
    return Number(said.match(/t moves to 10, and h rises .* slope is ([\d.]+),/)[1]);
  });
  assert.ok(pairwise(slopes).every(([before, after]) => after < before));
});

test("a round splits at the peak, opens both joins, and raises h as it closes each", () => {
  assert.match(says("round"), /from 3 to 14.* is point 8/);
  assert.match(says("round", [3]), /falls from 2.9 to 0.3.* points 4, 5, 6, 7, 10, 11, 12 and 13/);
  assert.match(says("round", [4]), /Join 1 is closed, .* raised h/);
  assert.match(says("round", [5]), /Join 2 is closed, .* raised h to 0.5\.$/);
  assert.match(says("round", [6]), /still bends its piece's way/);
  assertDraws(drawn("round", [6]), convex(rowsOf("round"), 2));
});

test("h falls steeply for the two real peaks", () => {
  const prices = [0, 2, 4, 6, 8].map((q) => convex(rowsOf("rounds"), q).h);
  const falls = pairwise(prices).map(([before, after]) => before - after);
  assert.ok(Math.min(...falls.slice(0, 2)) > 3 * Math.max(...falls.slice(2)));
  assert.deepEqual(rightAnswers("rounds"), ["4"]);
});

test("q + 1 triples force bends in turn, each by a gap of 2h or more", () => {
  for (const q of range(0, 6)) {
    assert.equal(drawn("proof", [1, q]).last, q + 1);
    for (const number of range(1, q + 2)) {
      const said = says("proof", [number, q]);
      const [, gap, way, least] = said.match(/is ([\d.]+) (above|below) .* 2h is (\d+\.\d+)/);
      assert.equal(way, number % 2 ? "above" : "below");
      assert.ok(Number(gap) >= Number(least));
      assert.equal(said.includes("But q is only"), number > q);
    }
  }
});

test("a rise of h spoils the join exactly when the curve bends wrongly", () => {
  for (const rise of [0, 0.2, 0.36, 0.38, 1.1]) {
    const h = 0.125 + rise;
    const [bend] = bendSigns({ x: [2, 4, 6], f: [1 + h, 3.5 + h, 7 - h] });
    assert.equal(bend > 0, rise < 0.37);
    assert.equal(says("tilt", [rise]).includes("still needs point 4"), rise < 0.37);
  }
  const lower = moved("tilt", 4, 2.5);
  assert.match(says("tilt", [0.16], lower), /The concave piece still needs point 5/);
  assert.match(says("tilt", [0.18], lower), /The concave piece no longer needs point 5/);
});

test("the stages open on a check that fails, give back a point, and end at the fit", () => {
  assert.match(says("again"), /must be closed again/);
  assert.match(says("again", [3]), /h = 1.167/);
  assert.match(says("again", [5]), /Give back point 4/);
  assertDraws(drawn("again", [8]), convex(rowsOf("again"), 2));
  assert.deepEqual(rightAnswers("again"), ["Checked, and kept"]);
});

test("the tests grow as n·q does, and the passes hardly grow with n", () => {
  for (const noise of [0, 0.3]) {
    for (const q of [1, 2, 4, 8, 16]) {
      const [some, twice] = [400, 800].map((n) => workFor(n, q, noise));
      assert.ok(Math.abs(twice.tests / some.tests - 2) < 0.7, `q = ${q}`);
      assert.ok(twice.passes <= 1.5 * some.passes, `q = ${q}`);
      assert.ok(twice.tests > 0.5 * 800 * q && twice.tests < 8 * 800 * q, `q = ${q}`);
    }
  }
});

test("wiggles vanish as the tube widens, and the narrowest string is the fit", () => {
  const qAt = (eps, rows) => Number(says("string", [eps], rows).match(/picks q = (\d+)/)[1]);
  const counts = [0.25, 0.5, 0.75, 1].map((eps) => qAt(eps));
  assert.ok(
    pairwise(counts).every(([before, after]) => after < before),
    String(counts),
  );
  const fit = fitRows(rowsOf("string"), 2);
  assertDraws(drawn("string", [fit.h + 1e-9]), fit);
  assert.equal(qAt(0.5, { x: [1, 2, 3, 4], f: [0, 0, 2, 2] }), 0);
  assert.deepEqual(rightAnswers("string"), ["6"]);
});

test("the failures fail as told", () => {
  const rows = rowsOf("ends");
  const fit = convex(rows);
  for (const j of [0, 14]) {
    assert.ok(rows.f[j] > truth(rows.x[j]));
    near(fit.y[j] - rows.f[j], fit.h);
  }
  const edges = [...envelope(fit, "convex")];
  for (const { point } of witnessesOf(fit)[0]) near(edges[point].lower, edges[point].upper);
  assert.deepEqual(rightAnswers("ends"), [(2 * fit.h).toFixed(2)]);
  assert.ok(convex(rowsOf("outlier")).h > 10 * convex(moved("outlier", 8, 1.5)).h);
  const normal = rowsOf("normal");
  assert.ok(fromTruth(normal, parabola(normal)) < fromTruth(normal, convex(normal).y));
});

test("averaging finds the hidden peak", () => {
  // That string is a dome, which is one sign change from a convex start.
  assert.match(says("average", [1]), /has 1 sign change,/);
  for (const k of [5, 7]) assert.match(says("average", [k]), /has 2 sign changes/);
});
