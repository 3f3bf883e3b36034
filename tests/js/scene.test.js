// A fit's scene, and Plotly's traces of it, against pictures that were worked out by hand.

import assert from "node:assert/strict";
import test from "node:test";
import { fitTraces } from "../../pcc/web/static/app/fit_chart.js";
import { distinctly, dotAt, dotsIn, partAt } from "../../pcc/web/static/app/fit_clicks.js";
import { tracesOf } from "../../pcc/web/static/app/traces.js";
import { fitScene, residualScene } from "../../pcc/web/static/drawing/fit_picture.js";
import { rangeAround } from "../../pcc/web/static/drawing/handles.js";
import { Placer } from "../../pcc/web/static/drawing/labels.js";
import { solvedOf } from "../../pcc/web/static/drawing/solved.js";
import { fitRows } from "../../pcc/web/static/solver/solution.js";
import { TABLES } from "../../pcc/web/static/tables.js";

const layers = Object.keys(TABLES.style.layers);
const TENT = { x: [1, 2, 3], f: [0, 2, 0] };
const AXES = { pixel: ({ x, y }) => [100 * x, 100 * y] };

const tent = (others) => solvedOf(fitRows(TENT, 0, "convex"), TENT, others);
const drawn = (scene, look) =>
  scene.shapes
    .filter((shape) => shape.look === look)
    .map(({ corners }) => corners.map(({ x, y }) => `${x}:${y}`).join());

test("a tent's hull is raised by 1, and its top sets h", () => {
  const scene = fitScene(tent(), { layers });
  assert.deepEqual(drawn(scene, "lower hulls"), ["1:0,3:0"]);
  assert.deepEqual(drawn(scene, "convex"), ["1:1,3:1"]);
  assert.deepEqual(drawn(scene, "tube"), ["1:1,2:3,3:1,3:-1,2:1,1:-1"]);
  assert.deepEqual(drawn(scene, "witnesses"), ["1:0,2:2,3:0"]);
  assert.deepEqual(drawn(scene, "bar"), ["2:2,2:1"]);
  assert.deepEqual(drawn(residualScene(tent()), "data"), ["1:-1,2:1,3:-1"]);
});

test("Π(h) goes round from the data at s, and its join runs through its middle", () => {
  const rows = { x: [1, 2, 3, 4, 5, 6], f: [0, 1, 0, 6, 5, 6] };
  const scene = fitScene(solvedOf(fitRows(rows, 1, "convex"), rows), { layers });
  assert.deepEqual(drawn(scene, "parallelograms"), ["3:0,3:1,4:6,4:5"]);
  assert.deepEqual(drawn(scene, "joins"), ["3:0.5,4:5.5"]);
});

test("where rows that share an x set h, the bar is there", () => {
  const rows = { x: [1, 2, 2, 3, 4], f: [0, 0, 4, 1, 0] };
  const scene = fitScene(solvedOf(fitRows(rows, 2), rows), { layers: [] });
  assert.deepEqual(drawn(scene, "bar"), ["2:4,2:2"]);
});

test("a far point that is left out is an arrow at the edge, where a click finds it", () => {
  const solved = tent({ leftOut: { x: [2.5], f: [1000], rows: [7] } });
  const scene = fitScene(solved, { layers: ["data"] });
  assert.deepEqual(drawn(scene, "left above"), ["2.5:2.1"]);
  assert.equal(dotAt([250, 210], dotsIn(scene), AXES).row, 7);
  assert.deepEqual(drawn(fitScene(solved, { layers, canDrag: true }), "left out"), ["2.5:1000"]);
});

test("only the construction fades behind the smoothest fit", () => {
  const { shapes } = fitScene(tent({ lines: { smoothest: TENT } }), { layers });
  const faded = shapes.filter((shape) => shape.isFaded).map((shape) => shape.look);
  assert.deepEqual(faded, ["tube", "lower hulls", "convex"]);
});

test("traces are in Plotly's units, and leave the ink to the painter", () => {
  const traces = tracesOf(fitScene(tent(), { layers: ["data"] }), "date", "log");
  assert.equal(traces.length, 1);
  assert.deepEqual(traces[0].y, [1, 100, 1]);
  assert.equal(traces[0].x[1], "1970-01-01T00:00:00.002000");
});

test("with every layer off, an unseen trace keeps the axes", () => {
  const solved = tent();
  const scales = { xKind: "linear", yKind: "linear" };
  const [frame] = fitTraces(fitScene(solved, { layers: [] }), { solved, scales });
  assert.deepEqual([frame.y, frame.yaxis, frame.opacity], [TENT.f, undefined, 0]);
});

test("a crowded fit and its data are thinned to their extremes, where a click finds a row", () => {
  const x = Array.from({ length: 12_000 }, (_, j) => j);
  const rows = { x, f: x.map((j) => j % 2).with(7001, 5) };
  const scene = fitScene(solvedOf(fitRows(rows, 12_000), rows), { layers });
  const curve = drawn(scene, "crowded")[0].split(",");
  assert.ok(curve.length <= 750 && curve.includes("7001:5"));
  assert.equal(dotAt([700_100, 500], dotsIn(scene), AXES).row, 7001);
});

test("points 1 apart at 1.7e12 fill their frame", () => {
  assert.deepEqual(rangeAround([1.7e12, 1.7e12 + 10], 0.1), [1.7e12 - 1, 1.7e12 + 11]);
});

test("a click inside a join is on it, though a narrower piece is near", () => {
  const parts = [{ span: [1, 1] }, { span: [1, 2], isJoin: true }];
  assert.equal(partAt(104, parts, AXES), parts[1]);
  assert.equal(partAt(100, parts, AXES), parts[0]);
});

test("where room is short, a label covers points before it covers another label", () => {
  const dots = Array(3).fill({ centre: [50, 25], half: [50, 20] }); // over the upper half
  const placer = new Placer({ centre: [50, 50], half: [50, 50] }, [], dots);
  const place = () => placer.place([50, 50], [90, 20], [10]);
  const first = place();
  placer.occupy(first);
  assert.deepEqual([first.centre[1], place().centre[1]], [70, 30]);
});

test("a label's leader goes round a point's number, and round another point", () => {
  const frame = { centre: [200, 200], half: [200, 200] };
  const above = { centre: [200, 185], half: [4, 4] };
  const numbered = new Placer(frame, [], []);
  numbered.occupy(above);
  for (const placer of [numbered, new Placer(frame, [], [above])]) {
    const across = (isLed) => placer.place([200, 200], [60, 20], [40], 1, isLed).centre[0];
    assert.equal(across(false), 200);
    assert.notEqual(across(true), 200);
  }
});

test("a card tells a point from its neighbours", () => {
  assert.equal(distinctly(1.7e9 + 5, [1.7e9, 1.7e9 + 12_000], 12_000), "1700000005");
  assert.equal(distinctly(1 / 3, [0, 1], 61), "0.333333");
});
