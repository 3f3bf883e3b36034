// The diagrams on the algorithm's work, which is counted here as it runs.

import { last, range } from "../../arrays.js";
import { between, Scene } from "../../drawing/scene.js";
import { runRounds } from "../../solver/paper/rounds.js";
import { CONVEX, observe } from "../../solver/points.js";
import { testsOfScan } from "../../tracing/recorder.js";
import { grouped } from "../../words.js";
import { say } from "./parts.js";

/** @import { Diagram, Figure } from "./parts.js" */

/** @typedef {{tests: number, passes: number}} Work */

const WAVES = 10; // They have more changes of bend than any q here.
const NOISE = 0.3;
const SIZES = [50, 100, 200, 400, 800];
const QS = [1, 2, 4, 8, 16];
/** @type {Map<string, Work>} so that a slider need not wait for a run that has been made */
const COUNTED = new Map();

/**
 * A wave that grows a little, so that its peaks do not tie. Its errors are always the same.
 * @param {number} n
 * @param {number} noise
 */
export function wave(n, noise) {
  const x = range(0, n).map((j) => j / (n - 1));
  let seed = 1;
  const error = () => {
    seed = (seed * 48_271) % 2_147_483_647; // Park and Miller's generator
    return noise * (2 * (seed / 2_147_483_647) - 1);
  };
  return { x, f: x.map((t) => (1 + t) * Math.sin(2 * Math.PI * WAVES * t) + error()) };
}

/**
 * @param {number} n
 * @param {number} q
 * @param {number} noise
 * @returns {Work}
 */
export function workFor(n, q, noise) {
  const key = [n, q, noise].join();
  const known = COUNTED.get(key);
  if (known) return known;
  const work = { tests: 0, passes: 0 };
  runRounds(observe(wave(n, noise)), q, CONVEX, (run, event) => {
    const { kind, hull = [], removedBy = [], alpha = 0, side } = event;
    if (kind === "scan") work.tests += [...testsOfScan(hull[0], last(hull), removedBy)].length;
    if (kind === "hull" && side === run.side(alpha)) work.passes++;
  });
  COUNTED.set(key, work);
  return work;
}

/**
 * @param {number[]} values along the bottom
 * @param {string} name
 * @param {(value: number) => [n: number, q: number]} problemAt
 * @returns {Figure}
 */
function plotted(values, name, problemAt) {
  const scene = new Scene();
  /** @type {(look: string, words: string, colour: string, count: (n: number, q: number) => number, at: number) => void} */
  const addLine = (look, words, colour, count, at) => {
    const heights = values.map((value) => Math.log10(Math.max(count(...problemAt(value)), 1)));
    const corners = values.map((value, k) => ({ x: Math.log10(value), y: heights[k] }));
    scene.add(look, corners);
    const up = look === "clean" ? 1 : -1;
    scene.label(between(corners[at], corners[at + 1]), words, colour, { up });
  };
  addLine("truth", "n·q", "data", (n, q) => n * q, 0);
  addLine("clean", "tests, clean", "smoothest", (n, q) => workFor(n, q, 0).tests, 2);
  addLine("noisy", "tests, noisy", "spline", (n, q) => workFor(n, q, NOISE).tests, 3);
  addLine("clean", "passes, clean", "smoothest", (n, q) => workFor(n, q, 0).passes, 2);
  addLine("noisy", "passes, noisy", "spline", (n, q) => workFor(n, q, NOISE).passes, 3);
  const tickAt = (/** @type {number} */ value) => ({ at: Math.log10(value), text: grouped(value) });
  const [n, q] = problemAt(last(values));
  const [clean, noisy] = [0, NOISE].map((noise) => workFor(n, q, noise).tests);
  return {
    scene,
    says: say("cost", ["tests"], { n, q, product: n * q, clean, noisy }),
    view: {
      across: [Math.log10(values[0]) - 0.05, Math.log10(last(values)) + 0.05],
      up: [-0.2, 5.2],
      xName: name,
      xTicks: values.map(tickAt),
      yTicks: range(0, 6).map((power) => tickAt(10 ** power)),
    },
  };
}

/** @type {Diagram} */
export function costByN(_, [q]) {
  return plotted(SIZES, "Points, n", (n) => [n, q]);
}

/** @type {Diagram} */
export function costByQ(_, [n]) {
  return plotted(QS, "Sign changes, q", (q) => [n, q]);
}
