// The fit that follows a hand, and what is said of it.

import assert from "node:assert/strict";
import test from "node:test";
import { liveFacts, liveFit } from "../../pcc/web/static/app/live_fit.js";
import { sentenceOn } from "../../pcc/web/static/drawing/readout.js";

const TENT = { x: [1, 2, 3], f: [0, 2, 0], out: [], q: 0, start: "convex", choose: "hand" };
const noise = { truth: [0, 0, 0], errors: [-1, 1, -1], description: "noise of {size:g}" };
const NOISY = { ...TENT, noise, choose: "bound", eps: 1, doesBoundFollowNoise: true };

test("a log scale has logarithms to base 10, and no place for 0", () => {
  const { fit } = liveFit({ ...TENT, x: [1, 2, 3, 4], f: [1, 100, 1, 0], isLogF: true }, {});
  assert.deepEqual(fit.y, [1, 1, 1]);
});

test("rows that are left out are drawn, and not fitted", () => {
  const { fit, leftOut } = liveFit({ ...TENT, out: [1] }, {});
  assert.equal(fit.h, 0);
  assert.deepEqual(leftOut, { x: [2], f: [2], rows: [1] });
});

test("a dragged point keeps the bound that the noise gave", () => {
  const { fit, eps } = liveFit({ ...NOISY, noise: null }, { points: "1:0,2:2,3:0" });
  assert.deepEqual([eps, fit.q, fit.h], [1, 0, 1]);
});

test("the sentence follows the noise's slider, and claims no bound that is out of date", () => {
  const changes = { eps: "3" };
  const said = (data) => sentenceOn(liveFacts(liveFit(data, changes), data, changes, "old"));
  assert.match(said(NOISY), /noise of 3,.*error bound, 3\./);
  assert.doesNotMatch(said({ ...NOISY, choose: "auto" }), /bound/);
});
