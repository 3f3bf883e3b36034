// Practice accepts what the pseudocode gives in exact arithmetic, and nothing else but a tie.

import assert from "node:assert/strict";
import test from "node:test";
import { pairwise, range } from "../../pcc/web/static/arrays.js";
import { replay } from "../../pcc/web/static/player/replay.js";
import { playedRun } from "../../pcc/web/static/player/run.js";

// Readings are tenths. In these units every gap and price on up to 13 places is a whole number.
const TENTH = 2 * 27_720;
const UNIT = 10 * TENTH;
const RUNS = 500;

let seed = 1;

function below(limit) {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % limit;
}

/** Decimals that are rich in ties, with x whole, in tenths, or in tenths far from 0. */
function drawRun(number) {
  const slope = below(4);
  const offset = [0, 17, 1003][below(3)];
  const places = range(0, 6 + below(8));
  const tenths = places.map((j) => offset + slope * j + below(2 + (number % 5)));
  const x = places.map((j) => [j + 1, j / 10, (20_200 + j) / 10][number % 3]);
  const run = playedRun({ x, f: tenths.map((f) => f / 10), q: below(5), start: "auto" });
  return { run, f: tenths.map((each) => each * TENTH) };
}

/** How far b is below the line from a to c. */
function sag(f, [a, b, c], [liftA, liftC] = [0, 0]) {
  return ((f[a] + liftA) * (c - b) + (f[c] + liftC) * (b - a)) / (c - a) - f[b];
}

/** The answers that the pseudocode allows. */
function exactAnswers(f, steps, place) {
  const { kind, side, triple, section, join, isLeft, trial_h } = steps[place];
  const { sides } = replay(steps, place - 1);
  const gapsIn = (a, c, own) => range(a + 1, c).map((b) => [b, -own * sag(f, [a, b, c])]);
  const gapsNow = () =>
    pairwise(replay(steps, place).vertices).flatMap(([[a, own], [c, next]]) =>
      own === next ? gapsIn(a, c, own) : [],
    );
  const widest = (gaps) => Math.max(...gaps.map(([, gap]) => gap));
  if (kind === "keep" || kind === "drop") return [side * sag(f, triple) > 0 ? "Yes" : "No"];
  if (kind === "new h") return [widest(gapsNow()) / 2 / UNIT];
  if (kind === "offer") {
    const price = widest(gapsIn(section.left, section.right, side)) / 2 / UNIT;
    return [Math.max(price, steps[place - 1].h)];
  }
  if (kind === "round") {
    const gaps = gapsNow();
    return gaps.filter(([, gap]) => gap === widest(gaps)).map(([point]) => point);
  }
  if (kind === "hull") {
    const [s, t] = join;
    const isCorner = (b) =>
      range(s, b).every((a) => range(b + 1, t + 1).every((c) => side * sag(f, [a, b, c]) > 0));
    const corners = range(s + 1, t).filter(isCorner);
    return [corners.at(isLeft ? 0 : -1)];
  }
  const lift = (end) => (sides.get(end) - side) * Math.round(trial_h * UNIT);
  return [side * sag(f, triple, [lift(triple[0]), lift(triple[2])]) >= 0 ? "Yes" : "No"];
}

test("every question accepts the exact answers, and besides them only the run's own", () => {
  const tiedKinds = new Set();
  const askedKinds = new Set();
  for (const number of range(0, RUNS)) {
    const { run, f } = drawRun(number);
    for (const [place, { kind, question }] of run.steps.entries()) {
      if (!question) continue;
      askedKinds.add(kind);
      const where = `step ${place + 1} of ${JSON.stringify(run.problem)}`;
      const { answer, tied = [], choices, tie } = question;
      const exact = exactAnswers(f, run.steps, place);
      if (kind === "offer" || kind === "new h") {
        const near = choices.filter((choice) => Math.abs(choice - exact[0]) <= 1e-3 * exact[0]);
        assert.deepEqual(near, [answer], where);
        continue;
      }
      assert.deepEqual(new Set([answer, ...tied]), new Set([answer, ...exact]), where);
      if (!tied.length) continue;
      assert.ok(tie, where);
      tiedKinds.add(kind);
    }
  }
  assert.equal(askedKinds.size, 10);
  for (const kind of ["keep", "hull", "round", "refuse"]) assert.ok(tiedKinds.has(kind), kind);
});

test("in the three waves, point 21 may be dropped from the line that it lies on", () => {
  const { f, q } = globalThis.content.examples.waves;
  const { steps } = playedRun({ x: f.map((_, j) => j + 1), f, q, start: "auto" });
  assert.match(steps[36].question.text, /Does point 21 stay/);
  assert.deepEqual(steps[36].question.tied, ["No"]);
});
