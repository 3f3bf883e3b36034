// Watches the paper's algorithm as it runs, and keeps what happens as steps.

import { last, range } from "../arrays.js";
import { runRounds } from "../solver/paper/rounds.js";
import { Run } from "../solver/paper/run.js";
import { narrate } from "./narration.js";
import { LEVELS, ROUNDS, SCANS } from "./steps.js";

/** @import { Event, Triple } from "../solver/paper/run.js" */
/** @import { Fit } from "../solver/solution.js" */
/** @import { Step, StepKind, Trace } from "./steps.js" */

export const MOST_STEPS = 10_000;

class TooManySteps extends Error {}

/**
 * Run the paper's algorithm on a fit's problem.
 * @param {Fit} fit
 * @param {number} level
 * @param {string[]} [narrated] the only kinds of step that need a sentence, which is slow to write
 */
export function record(fit, level, narrated) {
  return new Recorder(fit, level, Infinity, narrated).trace();
}

/**
 * Take the finest level, up to the given one, that has at most so many steps.
 * @param {Fit} fit
 */
export function recordBriefly(fit, finest = SCANS, mostSteps = MOST_STEPS) {
  for (let level = finest; level > ROUNDS; level--) {
    try {
      return new Recorder(fit, level, mostSteps).trace();
    } catch (error) {
      if (!(error instanceof TooManySteps)) throw error;
    }
  }
  return record(fit, ROUNDS);
}

class Recorder {
  /** @type {Step[]} */
  steps = [];
  // Changes made in steps too fine to keep are carried by the next step that is kept.
  /** @type {Map<number, number>} */
  added = new Map();
  /** @type {number[]} */
  removed = [];

  /**
   * @param {Fit} fit
   * @param {number} level
   * @param {number} mostSteps
   * @param {string[]} [narrated]
   */
  constructor(fit, level, mostSteps, narrated = Object.keys(LEVELS)) {
    this.narrated = narrated;
    this.fit = fit;
    this.level = level;
    this.mostSteps = mostSteps;
  }

  /** @returns {Trace} */
  trace() {
    const { points, start, q, h } = this.fit;
    this.keep(new Run(points, start, points.floor), { kind: "data" });
    runRounds(points, q, start, (run, event) => this.watch(run, event));
    const { q_bar } = last(this.steps);
    this.tell({ kind: "finish", level: ROUNDS, h, q_bar, text: "", removed: [], added: [] });
    return { steps: this.steps, level: this.level };
  }

  /**
   * @param {Run} run
   * @param {Event} event
   */
  watch(run, { removed = [], added = [], removedBy = [], ...facts }) {
    if (facts.kind === "scan") return this.scan(run, facts.side ?? 0, facts.hull ?? [], removedBy);
    for (const point of removed) {
      const wasNeverTold = this.added.delete(point);
      if (!wasNeverTold) this.removed.push(point);
    }
    for (const [point, side] of added) this.added.set(point, side);
    if (LEVELS[facts.kind] > this.level) return;
    if (facts.kind === "round" || facts.kind === "new h") {
      const section = run.costliest();
      if (section.price > run.points.floor + run.points.slack) {
        facts.section = section;
        facts.side = run.side(run.pieceOf(section));
      }
    }
    this.keep(run, facts);
  }

  /**
   * @param {Run} run
   * @param {number} side
   * @param {number[]} hull
   * @param {number[]} removedBy
   */
  scan(run, side, hull, removedBy) {
    const s = hull[0];
    const t = last(hull);
    if (this.level < SCANS || t - s < 2) return;
    if (t - s > this.mostSteps) throw new TooManySteps();
    const joins = range(0, run.pieces.length - 1);
    const alpha = joins.find((each) => run.ends(each)[0] === s && run.ends(each)[1] === t);
    this.keep(run, { kind: "scan", alpha, side, hull: [s, s + 1] });
    for (const { kind, triple } of testsOfScan(s, t, removedBy)) {
      const bend = run.bend(triple, [side, side, side], 0);
      this.keep(run, { kind, alpha, side, triple, bend });
    }
  }

  /**
   * @param {Run} run
   * @param {Partial<Step> & {kind: StepKind}} facts
   */
  keep(run, facts) {
    if (this.steps.length + 1 >= this.mostSteps) throw new TooManySteps();
    this.tell({
      ...facts,
      level: LEVELS[facts.kind],
      h: run.h,
      q_bar: Math.max(run.pieces.length - 1, 0),
      text: "",
      removed: this.removed,
      added: [...this.added],
      join: facts.alpha === undefined ? undefined : run.ends(facts.alpha),
    });
    this.added = new Map();
    this.removed = [];
  }

  /** @param {Step} step */
  tell(step) {
    const hBefore = (this.steps.at(-1) ?? step).h;
    if (this.narrated.includes(step.kind)) {
      step.text = narrate(step, hBefore, this.fit.points, this.fit.start, this.fit.q);
    }
    this.steps.push(step);
  }
}

/**
 * Every test that the scan made, from its note of which point removed each.
 * @param {number} s
 * @param {number} t
 * @param {number[]} removedBy
 * @returns {Generator<{kind: "keep" | "drop", triple: Triple}>}
 */
export function* testsOfScan(s, t, removedBy) {
  const kept = [s, s + 1];
  for (let k = s + 2; k <= t; k++) {
    while (kept.length > 1 && removedBy[last(kept) - s] === k) {
      yield { kind: "drop", triple: [kept[kept.length - 2], last(kept), k] };
      kept.pop();
    }
    if (kept.length > 1) yield { kind: "keep", triple: [kept[kept.length - 2], last(kept), k] };
    kept.push(k);
  }
}
