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
 * @typedef {object} Line
 * @property {string} look
 * @property {string} colour of its label
 * @property {number} labelAfter the corner after which its label stands
 * @property {string} words
 * @property {(n: number, q: number) => number} count
 */

const CLEAN = { look: "clean", colour: "smoothest", labelAfter: 2 };
const NOISY = { look: "noisy", colour: "spline", labelAfter: 3 };
/** @type {Line[]} */
const LINES = [
  { look: "truth", colour: "data", labelAfter: 0, words: "n·q", count: (n, q) => n * q },
  { ...CLEAN, words: "tests, clean", count: (n, q) => workFor(n, q, 0).tests },
  { ...NOISY, words: "tests, noisy", count: (n, q) => workFor(n, q, NOISE).tests },
  { ...CLEAN, words: "passes, clean", count: (n, q) => workFor(n, q, 0).passes },
  { ...NOISY, words: "passes, noisy", count: (n, q) => workFor(n, q, NOISE).passes },
];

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
  for (const { look, words, colour, count, labelAfter } of LINES) {
    const corners = values.map((value) => {
      const counted = Math.max(count(...problemAt(value)), 1);
      return { x: Math.log10(value), y: Math.log10(counted) };
    });
    scene.add(look, corners);
    const at = between(corners[labelAfter], corners[labelAfter + 1]);
    scene.label(at, words, colour, { up: look === "clean" ? 1 : -1 });
  }
  const tickAt = (/** @type {number} */ value) => ({ at: Math.log10(value), text: grouped(value) });
  const [n, q] = problemAt(last(values));
  const clean = workFor(n, q, 0).tests;
  const noisy = workFor(n, q, NOISE).tests;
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
