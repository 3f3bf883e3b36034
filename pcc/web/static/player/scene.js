// @ts-nocheck
// What one step shows.

import { addTriple, cornerAt, hullLook, parallelogram } from "../drawing/fit_scene.js";
import { footOf, Scene } from "../drawing/scene.js";
import { piecesOf } from "../solver/outline.js";
import { kindOf } from "../solver/points.js";
import { JOINS, ROUNDS, SCANS } from "../tracing/steps.js";
import { general } from "../words.js";
import { addNames } from "./names.js";
import { outlineOf } from "./replay.js";

const MOST_LABELLED_WITNESSES = 6;

export class StepScene extends Scene {
  constructor(run, state, step) {
    super();
    this.run = run;
    this.state = state;
    this.step = step;
    this.span = this.subject();
    this.settled();
    // A verdict is about one point and one edge, and the hull and the section would bury them.
    const isVerdict = step.level === JOINS && step.bend !== undefined;
    const hull = state.hull.map((point) => this.at(point, step.side, 0, `hull ${point}`));
    if (!step.hidesHull && !isVerdict) this.add(hullLook(step.side), hull);
    if (step.kind === "hull") this.add("focus", hull.slice(1, -1));
    if (step.section && !isVerdict) this.section();
    if (step.triple) this.test();
    if (step.kind === "reopen") this.add("lost", this.points(step.removed));
    if (step.kind === "proof") this.witnesses();
    if (step.guess !== undefined) {
      this.add("focus", this.points([step.guess]));
      this.mark(step.guess, -1, `${step.guess + 1}?`, "ink");
    }
    if (step.mistake) this.mistake(step.mistake);
    addNames(this);
  }

  points(numbers) {
    return numbers.map((point) => this.at(point, 1));
  }

  at(point, side, inward = 0, id = undefined) {
    return { ...cornerAt(this.run.points, point, side, inward), id };
  }

  /** A point has at most one label. */
  mark(point, side, text, colour = kindOf(side)) {
    this.label(this.at(point, side), text, colour, { up: -side, key: point });
  }

  name(point, side, symbol) {
    this.mark(point, side, `${symbol} = ${point + 1}`);
  }

  /** Π(h), and at the end the join that runs down its middle. */
  joinShapes(look, alpha, s, t, h, isFaded = false) {
    const side = this.state.sides.get(s);
    const origins = [this.origin(s, t, s, side), this.origin(s, t, t, -side)];
    const corners = parallelogram(this.run.points, [s, t], side, h).map((corner, k) => ({
      ...corner,
      id: `join ${this.step.q_bar} ${alpha} ${k}`,
      origin: origins[k < 2 ? 0 : 1],
    }));
    this.add(look, corners, isFaded);
    if (this.isFinished) this.add("joins", [this.at(s, side, h), this.at(t, -side, h)], isFaded);
  }

  /** At a split, the new vertex and its two joins grow out of the section that is removed. */
  origin(s, t, point, side) {
    if (this.step.kind !== "split") return undefined;
    const { left, right, farthest } = this.step.section;
    if (s !== farthest && t !== farthest) return undefined;
    if (point !== farthest) return this.at(point, side);
    return footOf(this.at(left, -side), this.at(right, -side), this.at(point, side));
  }

  get isFinished() {
    return this.step.kind === "finish" || this.step.kind === "proof";
  }

  settled() {
    const { step, state } = this;
    const pieces = piecesOf(outlineOf(state, step.h));
    for (const [alpha, piece] of pieces.entries()) {
      this.piece(piece, alpha);
      const next = pieces[alpha + 1];
      if (next) this.join(alpha, piece.vertices.at(-1), next.vertices[0]);
    }
    // The pieces stay on the data until the end. Where something is settled, show where they go.
    if (step.h && (step.kind === "closed" || step.kind === "round")) {
      const shown = step.kind === "round" ? pieces : pieces.slice(step.alpha, step.alpha + 2);
      const moved = ({ side, vertices }) => vertices.map((point) => this.at(point, side, step.h));
      this.add("curve", shown.flatMap(moved));
    }
    if (step.level === SCANS || !step.join) return;
    const [s, t] = step.join;
    this.name(s, state.sides.get(s), "s");
    this.name(t, state.sides.get(t), "t");
  }

  piece({ side, vertices: points }, alpha) {
    const lift = this.isFinished ? this.step.h : 0;
    const vertex = (point) => ({
      ...this.at(point, side, lift, `vertex ${point}`),
      origin: this.origin(point, point, point, side),
    });
    this.add(kindOf(side), points.map(vertex), this.isAside(alpha, points));
    if (!lift || this.step.kind === "proof") return;
    const unmoved = points.map((point) => this.at(point, side));
    this.add(hullLook(side), unmoved, true);
  }

  join(alpha, s, t) {
    const { step } = this;
    const isActive = alpha === step.alpha;
    // A test is about the parallelogram on trial. Once it has accepted, the join has moved on.
    if (isActive && step.triple && step.level === JOINS && step.kind !== "accept") return;
    const isElsewhere = step.join ? !isActive : step.section && step.kind === "dearest";
    const isAside = isElsewhere || step.level === SCANS || step.kind === "proof";
    this.joinShapes("parallelograms", alpha, s, t, step.h, Boolean(isAside));
  }

  isAside(alpha, points) {
    const { step } = this;
    if (step.level === SCANS || step.kind === "proof") return true;
    if (step.join) return alpha !== step.alpha && alpha !== step.alpha + 1;
    return step.kind === "dearest" && !points.includes(step.section.left);
  }

  section() {
    const { section, side, kind, level } = this.step;
    const { left, right, price, farthest } = section;
    if (level === ROUNDS && kind !== "round") {
      this.name(left, side, "k");
      this.name(right, side, "k⁺");
    }
    if (kind === "split") {
      this.name(farthest, -side, "j*");
      this.add("focus", [this.at(farthest, -side)]);
    } else {
      const ends = [this.at(left, side), this.at(right, side)];
      if (!price) return this.add("section", ends);
      this.measure("section", ...ends, this.at(farthest, -side));
      const name = kind === "dearest" ? "j* = " : "point ";
      this.mark(farthest, -side, `${name}${farthest + 1}: gap ${general(2 * price)}`, "witness");
    }
  }

  /**
   * The line that the middle of a triple is held against.
   * @returns {[import("../drawing/scene.js").Corner, import("../drawing/scene.js").Corner]}
   */
  testLine() {
    const { triple, side, level, h, trial_h = h } = this.step;
    // An end of the other side is met at the far corner of the parallelogram.
    const end = (point) => {
      const own = level === SCANS ? side : this.state.sides.get(point);
      return this.at(point, own, own === side ? 0 : 2 * trial_h);
    };
    return [end(triple[0]), end(triple[2])];
  }

  test() {
    const { triple, side, level, kind, isLeft, alpha, section } = this.step;
    const isScan = level === SCANS;
    const h = this.step.trial_h ?? this.step.h;
    const [a, b, c] = triple;
    this.add("focus", [this.at(b, side)]);
    if (kind === "drop" || kind === "fails") this.add("lost", [this.at(b, side)]);
    if (this.step.bend !== undefined) {
      if (kind === "question") this.add("test", this.testLine());
      else this.measure("test", ...this.testLine(), this.at(b, side));
    }
    if (isScan) {
      this.name(a, side, "i");
      this.name(b, side, "j");
      this.name(c, side, "k");
      return;
    }
    if (kind === "accept") return;
    // Until Practice has been told h′, the parallelogram is still that of h.
    const look = this.step.trial_h === undefined ? "parallelograms" : "trial";
    this.joinShapes(look, alpha, a, c, h);
    if (section) this.name(b, side, isLeft ? "s⁺" : "t⁻");
  }

  /** Each triple's middle point lies at least 2h off the chord of the other two. */
  witnesses() {
    const { witnesses } = this.step;
    const triples = witnesses ? [witnesses] : this.step.triples;
    for (const triple of triples) {
      const [a, b, c] = addTriple(this, this.run.points, triple);
      if (triples.length > MOST_LABELLED_WITNESSES) continue;
      const { point, side } = triple[1];
      const gap = Math.abs(b.y - footOf(a, c, b).y);
      this.mark(point, side, `${kindOf(side)}: gap ${general(gap)}`, "witness");
    }
    if (witnesses) this.leastGap(witnesses);
  }

  witnessCorners(witnesses) {
    return witnesses.map(({ point, side }) => this.at(point, side));
  }

  /** The line that a triple's middle point must reach. */
  leastGap([a, b, c]) {
    const moved = ({ point, side }) => this.at(point, side, 2 * this.step.h);
    this.add("twice h", [moved(a), moved(c)]);
    for (const { point } of [a, c]) this.mark(point, -b.side, String(point + 1), "ink");
  }

  /** A wrong answer, beside the right one. A value of h is a height on the section's gap. */
  mistake({ given, right, choices }) {
    const { section, triple, side } = this.step;
    const place = (answer) => {
      if (!choices) return this.at(answer, 1);
      if (Number.isNaN(Number(answer))) return this.at(triple[1], side);
      const { left, right: end, farthest } = section;
      const foot = footOf(this.at(left, side), this.at(end, side), this.at(farthest, side));
      return { x: foot.x, y: foot.y + side * Number(answer) };
    };
    const show = (look, answer, { words, colour, up }) => {
      const said = choices ? answer.toLowerCase() : answer + 1;
      this.add(look, [place(answer)]);
      this.label(place(answer), `${words} ${said}`, colour, { up });
    };
    show("wrong", given, { words: "You said", colour: "concave", up: -1 });
    show("right", right, { words: "It is", colour: "join", up: 1 });
  }

  /** The least and greatest x of what the step is about, if it is about a part of the data. */
  subject() {
    const { kind, level, mistake, join = [], triple = [], section } = this.step;
    // A wrong point or a wrong h may lie anywhere. A wrong verdict is about the same test.
    if (kind === "round" || (mistake && this.step.bend === undefined)) return undefined;
    const isScanOfJoin = join.length && level === SCANS;
    const points = isScanOfJoin ? [...join] : [...join, ...triple];
    if (section) points.push(section.left, section.right);
    const xs = points.map((point) => this.run.points.given[point]);
    return xs.length ? [Math.min(...xs), Math.max(...xs)] : undefined;
  }
}
