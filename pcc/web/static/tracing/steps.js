// The trace format, between the solver and the player. docs/trace.md describes it.

/** @import { Section } from "../solver/paper/hull.js" */
/** @import { EventKind, Triple } from "../solver/paper/run.js" */

export const ROUNDS = 1;
export const JOINS = 2;
export const SCANS = 3;

/** @typedef {EventKind | "data" | "finish" | "keep" | "drop"} StepKind */

/** @type {Record<StepKind, number>} */
export const LEVELS = {
  data: ROUNDS,
  "first hull": ROUNDS,
  "first join": ROUNDS,
  round: ROUNDS,
  dearest: ROUNDS,
  split: ROUNDS,
  "new h": ROUNDS,
  finish: ROUNDS,
  close: JOINS,
  hull: JOINS,
  offer: JOINS,
  accept: JOINS,
  refuse: JOINS,
  closed: JOINS,
  holds: JOINS,
  fails: JOINS,
  reopen: JOINS,
  scan: SCANS,
  keep: SCANS,
  drop: SCANS,
};

/**
 * @typedef {object} Step
 * @property {StepKind} kind
 * @property {number} level
 * @property {number} h
 * @property {number} q_bar
 * @property {string} text
 * @property {number[]} removed
 * @property {[point: number, side: number][]} added
 * @property {number} [alpha]
 * @property {[s: number, t: number]} [join]
 * @property {number} [side]
 * @property {number[]} [hull]
 * @property {Section} [section]
 * @property {Triple} [triple]
 * @property {number} [trial_h]
 * @property {number} [bend]
 */

/** @typedef {{steps: Step[], level: number}} Trace `level` is the finest that was recorded */
