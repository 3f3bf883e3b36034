// The state of the paper's algorithm as it runs: its sets I and S, its price h, and a watcher.

import { last } from "../../arrays.js";
import { followedBy } from "../points.js";
import { sag, scanHull } from "./hull.js";

/** @import { Outline } from "../outline.js" */
/** @import { Points } from "../points.js" */
/** @import { Section } from "./hull.js" */

/**
 * @typedef {"first hull" | "first join" | "round" | "dearest" | "split" | "new h" | "close"
 *   | "hull" | "offer" | "accept" | "refuse" | "closed" | "holds" | "fails" | "reopen"
 *   | "scan"} EventKind
 */

/** @typedef {[number, number, number]} Triple */

/**
 * @typedef {object} Event one thing that has happened. docs/trace.md explains the fields.
 * @property {EventKind} kind
 * @property {number} [alpha]
 * @property {number} [side]
 * @property {number[]} [hull]
 * @property {number[]} [removedBy]
 * @property {Section} [section]
 * @property {Triple} [triple]
 * @property {number} [trial_h]
 * @property {number} [bend]
 * @property {[point: number, side: number][]} [added]
 * @property {number[]} [removed]
 */

/** @typedef {(run: Run, event: Event) => void} Watcher */

/** Pieces alternate in side. Join α, counted from 0, lies between pieces α and α + 1. */
export class Run {
  /** @type {number[][]} */
  pieces = [];
  /** @type {Map<number, Section>} by left vertex */
  sections = new Map();

  /**
   * @param {Points} points
   * @param {number} start
   * @param {number} h
   * @param {Watcher} [watch]
   */
  constructor(points, start, h, watch) {
    this.points = points;
    this.start = start;
    this.h = h;
    this.watch = watch;
  }

  /** @param {number} alpha */
  side(alpha) {
    return alpha % 2 ? -this.start : this.start;
  }

  /**
   * The s and t of a join.
   * @param {number} alpha
   * @returns {[number, number]}
   */
  ends(alpha) {
    return [last(this.pieces[alpha]), this.pieces[alpha + 1][0]];
  }

  /**
   * @param {number} s
   * @param {number} t
   * @param {number} side
   */
  hull(s, t, side) {
    const removedBy = this.watch && new Array(t - s + 1).fill(0);
    const hull = scanHull(this.points.x, followedBy(this.points, side), s, t, side, removedBy);
    this.watch?.(this, { kind: "scan", side, hull, removedBy });
    return hull;
  }

  /**
   * How far the middle point bends its own way, with all three raised or lowered by h.
   * @param {Triple} triple
   * @param {Triple} sides
   * @param {number} h
   */
  bend(triple, sides, h) {
    const { x } = this.points;
    const [a, b, c] = triple;
    const [fa, fb, fc] = triple.map((j, k) => followedBy(this.points, sides[k])[j]);
    const before = fa - fb + (sides[0] - sides[1]) * h;
    const after = fc - fb + (sides[2] - sides[1]) * h;
    return sides[1] * sag(x[b] - x[a], x[c] - x[b], before, after);
  }

  /**
   * The section with the highest price: the leftmost, if several tie.
   * @returns {Section}
   */
  costliest() {
    let best;
    for (const section of this.sections.values()) {
      const isTie = best && section.price === best.price && section.left < best.left;
      if (!best || section.price > best.price || isTie) best = section;
    }
    return best ?? { left: 0, right: 0, price: 0, farthest: 0 };
  }

  /** @param {Section} section */
  pieceOf(section) {
    return this.pieces.findIndex((piece) => last(piece) > section.left);
  }

  /** The paper's h(S). */
  price() {
    return Math.max(this.points.floor, this.costliest().price);
  }

  /** @returns {Outline} */
  outline() {
    const sides = this.pieces.flatMap((piece, alpha) => piece.map(() => this.side(alpha)));
    return { vertices: this.pieces.flat(), sides, h: this.h };
  }
}
