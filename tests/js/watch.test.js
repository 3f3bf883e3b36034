// Watch's picture, words and moves, on a run that Python recorded. test_watch.py has its program.

import assert from "node:assert/strict";
import test from "node:test";
import { samePlace, stepOut, stepOver } from "../../pcc/web/static/program/watch_run.js";
import { drawnAt, stepScene } from "../../pcc/web/static/program/watch_scene.js";
import { callsOf, sentenceOf } from "../../pcc/web/static/program/watch_words.js";

const { rows, run } = globalThis.watched;
const { steps } = run;
const inHelper = steps.findIndex(({ within, read }) => within === "above" && read.length === 3);

function sceneAt(step, unwanted = []) {
  return stepScene(rows, step, drawnAt(run, step, new Set(unwanted)));
}

function pathsOf(scene, look) {
  const own = scene.shapes.filter((shape) => shape.look === look);
  return own.map(({ corners }) => corners.map(({ x, y }) => `${x}:${y}`).join(" "));
}

test("a helper's line shows the points that it read, and its caller's list", () => {
  const step = steps[inHelper];
  const scene = sceneAt(step);
  assert.deepEqual(pathsOf(scene, "focus"), ["1:6 2:3 3:4"]);
  assert.deepEqual(pathsOf(scene, "clean"), ["1:6 2:3"]);
  const labels = [...scene.labels.values()].map(({ text }) => text);
  assert.equal(labels.join(" "), "0 1 2 3 4 5 6 a b c kept");
  assert.equal(sentenceOf(steps, step), `Line ${step.line} read points 0, 1 and 2.`);
  assert.match(callsOf(steps, step).join(" > "), /^fit, line \d+ > lower_hull.* > above$/);
  assert.deepEqual(pathsOf(sceneAt(step, ["kept"]), "clean"), []);
});

test("places with sides are drawn as pieces and joins, and the result as a curve", () => {
  assert.deepEqual(pathsOf(sceneAt(steps.at(-2), ["first_try"]), "joins"), ["2:3 3:4", "3:4 4:1"]);
  assert.match(pathsOf(sceneAt(steps.at(-1)), "estimate")[0], /^1:6.75 2:3.75 .* 7:6.75$/);
  assert.match(sentenceOf(steps, steps.at(-1)), /^fit returned \[6.75, /);
});

test("every step can be drawn and said", () => {
  for (const step of steps) {
    const corners = sceneAt(step).shapes.flatMap((shape) => shape.corners);
    assert.ok(corners.every(({ x, y }) => Number.isFinite(x + y)));
    assert.doesNotMatch(sentenceOf(steps, step), /undefined|null/);
  }
});

test("Out finishes the caller's line, and Over stays in one function", () => {
  const after = steps[stepOut(steps, inHelper)];
  assert.equal(
    sentenceOf(steps, after),
    `Line ${after.line} read points 0, 1 and 2. Its test was false.`,
  );
  const visited = new Set();
  for (let at = 0; at < steps.length - 1; at = stepOver(steps, at)) visited.add(steps[at].within);
  assert.deepEqual([...visited], ["fit"]);
});

test("a new run keeps the visit to a line, or the end", () => {
  const shorter = steps.slice(2);
  assert.equal(samePlace(steps, inHelper, shorter), inHelper - 2);
  assert.equal(samePlace(steps, steps.length - 1, shorter), shorter.length - 1);
});
