// @ts-nocheck
// What one step shows.

import { addTriple, cornerAt, hullLook, parallelogram } from "../drawing/fit_scene.js";
import { footOf, Scene } from "../drawing/scene.js";
import { piecesOf } from "../solver/outline.js";
import { kindOf } from "../solver/points.js";
import { general } from "../words.js";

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
    const isVerdict = step.level === 2 && step.bend !== undefined;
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
    const vertices = state.vertices.map(([point]) => point);
    const pieces = piecesOf({ vertices, sides: state.vertices.map(([, side]) => side) });
    pieces.forEach((piece, alpha) => {
      this.piece(piece, alpha);
      const next = pieces[alpha + 1];
      if (next) this.join(alpha, piece.vertices.at(-1), next.vertices[0]);
    });
    // The pieces stay on the data until the end. Where something is settled, show where they go.
    if (step.h && (step.kind === "closed" || step.kind === "round")) {
      const shown = step.kind === "round" ? pieces : pieces.slice(step.alpha, step.alpha + 2);
      const moved = ({ side, vertices }) => vertices.map((point) => this.at(point, side, step.h));
      this.add("curve", shown.flatMap(moved));
    }
    if (step.level === 3) return;
    step.join?.forEach((end, place) => {
      this.name(end, state.sides.get(end), "st"[place]);
    });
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
    if (isActive && step.triple && step.level === 2 && step.kind !== "accept") return;
    const isElsewhere = step.join ? !isActive : step.section && step.kind === "dearest";
    const isAside = isElsewhere || step.level === 3 || step.kind === "proof";
    this.joinShapes("parallelograms", alpha, s, t, step.h, Boolean(isAside));
  }

  isAside(alpha, points) {
    const { step } = this;
    if (step.level === 3 || step.kind === "proof") return true;
    if (step.join) return alpha !== step.alpha && alpha !== step.alpha + 1;
    return step.kind === "dearest" && !points.includes(step.section.left);
  }

  section() {
    const { section, side, kind, level } = this.step;
    const { left, right, price, farthest } = section;
    if (level === 1 && kind !== "round") {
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

  test() {
    const {
      triple,
      side,
      level,
      kind,
      isLeft,
      alpha,
      section,
      trial_h: h = level === 3 ? 0 : this.step.h,
    } = this.step;
    const [a, b, c] = triple;
    // An end of the other side is met at the far corner of the parallelogram.
    const end = (point) => {
      const own = level === 3 ? side : this.state.sides.get(point);
      return this.at(point, own, own === side ? 0 : 2 * h);
    };
    this.add("focus", [this.at(b, side)]);
    if (kind === "drop" || kind === "fails") this.add("lost", [this.at(b, side)]);
    if (this.step.bend !== undefined) {
      if (kind === "question") this.add("test", [end(a), end(c)]);
      else this.measure("test", end(a), end(c), this.at(b, side));
    }
    if (level === 3) {
      triple.forEach((point, place) => {
        this.name(point, side, "ijk"[place]);
      });
      return;
    }
    if (kind === "accept") return;
    // Until Practice has been told h′, the parallelogram is still that of h.
    this.joinShapes(this.step.trial_h === undefined ? "parallelograms" : "trial", alpha, a, c, h);
    if (section) this.name(b, side, isLeft ? "s⁺" : "t⁻");
  }

  /** Each triple's middle point lies at least 2h off the chord of the other two. */
  witnesses() {
    const { triples } = this.step;
    for (const triple of triples) {
      const [a, b, c] = addTriple(this, this.run.points, triple);
      if (triples.length > MOST_LABELLED_WITNESSES) continue;
      const { point, side } = triple[1];
      const gap = Math.abs(b.y - footOf(a, c, b).y);
      this.mark(point, side, `${kindOf(side)}: gap ${general(gap)}`, "witness");
    }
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
    const said = (answer) => (choices ? answer : answer + 1);
    const marks = { wrong: [given, "You said", "concave"], right: [right, "It is", "join"] };
    for (const [look, [answer, words, colour]] of Object.entries(marks)) {
      const text = `${words} ${said(answer)}`.replace(/Yes|No/, (word) => word.toLowerCase());
      this.add(look, [place(answer)]);
      this.label(place(answer), text, colour, { up: look === "right" ? 1 : -1 });
    }
  }

  /** The least and greatest x of what the step is about, if it is about a part of the data. */
  subject() {
    const { join = [], triple = [], section } = this.step;
    const points = [...join, ...(join.length && this.step.level === 3 ? [] : triple)];
    if (this.step.kind === "round" || this.step.mistake) return undefined;
    if (section) points.push(section.left, section.right);
    const xs = points.map((point) => this.run.points.given[point]);
    return xs.length ? [Math.min(...xs), Math.max(...xs)] : undefined;
  }
}
