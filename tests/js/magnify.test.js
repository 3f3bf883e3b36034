// Magnified steps: whatever decides one can be seen, on a phone, among thousands of points.

import assert from "node:assert/strict";
import test from "node:test";
import { range } from "../../pcc/web/static/arrays.js";
import { cropped } from "../../pcc/web/static/drawing/cropping.js";
import { axesFor } from "../../pcc/web/static/drawing/plot.js";
import { numberTicks } from "../../pcc/web/static/drawing/ticks.js";
import { stepView } from "../../pcc/web/static/player/magnify.js";
import { asQuestion } from "../../pcc/web/static/player/practice.js";
import { replay } from "../../pcc/web/static/player/replay.js";
import { playedRun } from "../../pcc/web/static/player/run.js";
import { StepScene } from "../../pcc/web/static/player/scene.js";

const PHONE = { left: 0, top: 0, width: 290, height: 200, em: 15 };
const LEAST_GAP = 12; // pixels
const MOST_SCANS = 150; // tests of one run's hull scans that are tried

function sampled(n, [least, greatest], curve) {
  let seed = n;
  const noise = () => {
    seed = (seed * 16807) % 2147483647;
    return 0.2 * (seed / 2147483647 - 0.5);
  };
  const x = range(0, n).map((j) => least + ((greatest - least) * j) / (n - 1));
  return { x, f: x.map((own) => curve(own) + noise()), start: "auto" };
}

const sine = (n) => ({ ...sampled(n, [-2, 2], (x) => Math.sin(Math.PI * x)), q: 3 });
const peak = (n) => ({ ...sampled(n, [-5, 5], (x) => Math.exp(-0.5 * (x / 0.8) ** 2) / 2), q: 2 });
const small = sine(101);
const PROBLEMS = {
  "a sine of 501": sine(501),
  "a peak of 501": peak(501),
  "a sine of 5,001": sine(5001),
  "a peak of 5,001": peak(5001),
  dates: { ...small, x: small.x.map((_, j) => 1.7e12 + j * 86_400_000), isDate: true },
  "repeated x": { ...small, x: small.x.map((_, j) => Math.floor(j / 2)), q: 1 },
  "large offsets": {
    ...small,
    x: small.x.map((_, j) => 1.7e12 + j),
    f: small.f.map((f) => f + 1e9),
  },
  ties: { ...small, x: small.x.map((_, j) => j), f: small.f.map((f) => Math.round(f * 5) / 5) },
};

function pictureOf(run, step, place) {
  const scene = new StepScene(run, replay(run.steps, place), step);
  const view = stepView(scene, true);
  return { scene, view, axes: axesFor(view, PHONE) };
}

/** The gap as it is drawn with this look: how many pixels the point is above the level line. */
function drawnGap({ scene, axes }, look) {
  const [line, gap] = scene.shapes.filter((shape) => shape.look === look);
  const [from, to, point] = [...line.corners, gap.corners[1]].map(axes.pixel);
  assert.ok(Math.abs(from[1] - to[1]) < 0.01, "the line is level");
  for (const [across, down] of [from, to, point]) {
    assert.ok(across > 0 && across < axes.width && down > 0 && down < axes.height, "it is in view");
  }
  return from[1] - point[1];
}

for (const [name, problem] of Object.entries(PROBLEMS)) {
  const run = playedRun(problem);

  test(`${name}: each verdict's gap is plain and on the right side, or is called a tie`, () => {
    const tests = [...run.steps.entries()].filter(([, step]) => step.bend !== undefined);
    const stride = Math.ceil(tests.length / MOST_SCANS);
    const tried = tests.filter(([, step], k) => step.level < 3 || k % stride === 0);
    let ties = 0;
    for (const [place, step] of tried) {
      const picture = pictureOf(run, step, place);
      const outwards = -step.side * drawnGap(picture, "test");
      const isTie = picture.view.overview.words.some((line) => line.includes("A tie"));
      assert.equal(isTie, Math.abs(step.bend) <= run.points.slack);
      if (isTie) assert.ok(Math.abs(outwards) < 0.5, step.text);
      else assert.ok(outwards * Math.sign(step.bend) >= LEAST_GAP, step.text);
      ties += isTie;
    }
    assert.ok(tried.length > ties);
    assert.equal(ties > 0, name === "ties");
  });

  test(`${name}: each triple's gap is plain, and just one is said to set h`, () => {
    assert.equal(run.triples.length, problem.q + 1);
    assert.equal(run.triples.filter(({ setsH }) => setsH).length, 1);
    for (const step of run.triples) {
      const picture = pictureOf(run, step, run.steps.length - 1);
      const gap = drawnGap(picture, "chords");
      assert.ok(-step.witnesses[1].side * gap >= LEAST_GAP);
      const [least, greatest] = picture.view.up;
      const inH = (Math.abs(gap) * (greatest - least)) / picture.axes.height / step.h;
      assert.ok(step.setsH ? Math.abs(inH - 2) < 1e-4 : inH > 2 - 1e-4);
    }
  });
}

test("a point that Practice asks for is in view, and a click there finds it", () => {
  const run = playedRun(PROBLEMS["large offsets"]);
  const asked = [...run.steps.entries()].filter(
    ([, step]) => step.question && step.kind === "hull",
  );
  assert.ok(asked.length);
  for (const [place, step] of asked) {
    const { view, axes } = pictureOf(run, asQuestion(step, run.steps[place - 1]), place - 1);
    const point = {
      x: run.problem.x[step.question.answer],
      y: run.problem.f[step.question.answer],
    };
    const pixel = axes.pixel(point);
    assert.ok(view.level && pixel[1] > 0 && pixel[1] < axes.height);
    assert.ok(Math.abs(axes.value(pixel).x - point.x) < 1e-3);
    assert.ok(Math.abs(axes.value(pixel).y - point.y) < 1e-3);
  }
});

test("a line that runs far out of the picture is cut, and keeps its direction", () => {
  const line = [
    [0, 0],
    [1e6, 1e7],
  ];
  const [from, to] = cropped(line, { width: 1 }, { width: 100, height: 100 });
  assert.deepEqual([from, to.map(Math.round)], [line[0], [13, 130]]);
});

test("an axis far from 0 has all its digits", () => {
  const texts = numberTicks([1.7e9, 1.7e9 + 200], 2).map(({ text }) => text);
  assert.deepEqual(texts, ["1700000000", "1700000100", "1700000200"]);
});

test("only a run that was stopped early says so", () => {
  const x = range(0, 260);
  const finished = playedRun({ x, f: x.map((j) => Math.abs(j - 9)), q: 250, start: "auto" }, 1);
  assert.equal(finished.notice, "");
  assert.match(finished.steps[0].text, /250 times/);
  const stopped = playedRun({ x, f: x.map((j) => j % 2), q: 250, start: "auto" }, 1);
  assert.match(stopped.notice, /rounds up to q = 200/);
});
