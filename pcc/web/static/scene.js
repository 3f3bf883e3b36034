// What one step shows: shapes and labels, in the data's units. stage.js draws them.
// A corner has an id, by which it is recognised in the next step and glides there.

import { brief } from "./dom.js";

const KINDS = { 1: "convex", "-1": "concave" };

const MOST_LABELLED_WITNESSES = 6;

/** The place on a line that is straight above or below a point. */
function footOf(from, to, { x }) {
  return { x, y: from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x) };
}

export class Scene {
  constructor(run, state, step) {
    Object.assign(this, { run, state, step, shapes: [], labels: new Map() });
    this.settled();
    // A verdict is about one point and one edge, and the hull and the section would bury them.
    const isVerdict = step.level === 2 && step.bend !== undefined;
    const hull = state.hull.map((point) => this.at(point, step.side, 0, `hull ${point}`));
    if (!step.hidesHull && !isVerdict) this.add(`${KINDS[step.side]} hull`, hull);
    if (step.kind === "hull") this.add("focus", hull.slice(1, -1));
    if (step.section && !isVerdict) this.section();
    if (step.triple) this.test();
    if (step.kind === "reopen") this.add("lost", this.points(step.removed));
    if (step.kind === "proof") this.witnesses();
    if (step.guess !== undefined) {
      this.add("focus", this.points([step.guess]));
      this.label(step.guess, -1, `${step.guess + 1}?`, "ink");
    }
    if (step.mistake) this.mistake(step.mistake);
  }

  points(numbers) {
    return numbers.map((point) => this.at(point, 1));
  }

  /** A point as a piece of this side sees it, moved `inward` from that piece's hull. */
  at(point, side, inward = 0, id = null) {
    const [x, low, high] = this.run.points[point];
    return { x, y: (side > 0 ? low : high) + side * inward, id };
  }

  add(look, corners, isFaded = false) {
    if (corners.length) this.shapes.push({ look, corners, isFaded });
  }

  label(point, side, text, colour = KINDS[side]) {
    this.labels.set(point, { ...this.at(point, side), text, colour, up: -side });
  }

  name(point, side, symbol) {
    this.label(point, side, `${symbol} = ${point + 1}`);
  }

  /** Π(h). Its outer corners are the join's ends in the data, and the join runs down its middle. */
  parallelogram(look, alpha, s, t, h, isFaded = false) {
    const side = this.state.sides.get(s);
    const corner = (end, inward) => {
      const own = end === s ? side : -side;
      const id = `join ${this.step.q_bar} ${alpha} ${end === s} ${inward}`;
      return { ...this.at(end, own, inward * h, id), origin: this.origin(s, t, end, own) };
    };
    const outline = [corner(s, 0), corner(s, 2), corner(t, 0), corner(t, 2), corner(s, 0)];
    this.add(look, outline, isFaded);
    if (this.isFinished) this.add("join", [corner(s, 1), corner(t, 1)], isFaded);
  }

  /** At a split, the new vertex and its two joins grow out of the section that is removed. */
  origin(s, t, point, side) {
    if (this.step.kind !== "split") return undefined;
    const [left, right, , farthest] = this.step.section;
    if (s !== farthest && t !== farthest) return undefined;
    if (point !== farthest) return this.at(point, side);
    return footOf(this.at(left, -side), this.at(right, -side), this.at(point, side));
  }

  get isFinished() {
    return this.step.kind === "finish" || this.step.kind === "proof";
  }

  /** A line, and the upright distance from it to a point. */
  measure(look, from, to, point) {
    this.add(look, [from, to]);
    this.add(look, [footOf(from, to, point), point]);
  }

  settled() {
    const { step, state } = this;
    const pieces = [];
    for (const [point, side] of state.vertices) {
      if (pieces.at(-1)?.side !== side) pieces.push({ side, points: [] });
      pieces.at(-1).points.push(point);
    }
    pieces.forEach((piece, alpha) => {
      this.piece(piece, alpha);
      if (pieces[alpha + 1]) this.join(alpha, piece.points.at(-1), pieces[alpha + 1].points[0]);
    });
    // The pieces stay on the data until the end. Where something is settled, show where they go.
    if (step.h && (step.kind === "closed" || step.kind === "round")) {
      const shown = step.kind === "round" ? pieces : pieces.slice(step.alpha, step.alpha + 2);
      const moved = ({ side, points }) => points.map((point) => this.at(point, side, step.h));
      this.add("curve", shown.flatMap(moved));
    }
    if (step.level === 3) return;
    step.join?.forEach((end, place) => {
      this.name(end, state.sides.get(end), "st"[place]);
    });
  }

  piece({ side, points }, alpha) {
    const lift = this.isFinished ? this.step.h : 0;
    const vertex = (point) => ({
      ...this.at(point, side, lift, `vertex ${point}`),
      origin: this.origin(point, point, point, side),
    });
    this.add(KINDS[side], points.map(vertex), this.isAside(alpha, points));
    if (!lift || this.step.kind === "proof") return;
    const unmoved = points.map((point) => this.at(point, side));
    this.add(`${KINDS[side]} hull`, unmoved, true);
  }

  join(alpha, s, t) {
    const { step } = this;
    const isActive = alpha === step.alpha;
    // A test is about the parallelogram on trial. Once it has accepted, the join has moved on.
    if (isActive && step.triple && step.level === 2 && step.kind !== "accept") return;
    const isElsewhere = step.join ? !isActive : step.section && step.kind === "dearest";
    const isAside = isElsewhere || step.level === 3 || step.kind === "proof";
    this.parallelogram("parallelogram", alpha, s, t, step.h, Boolean(isAside));
  }

  isAside(alpha, points) {
    const { step } = this;
    if (step.level === 3 || step.kind === "proof") return true;
    if (step.join) return alpha !== step.alpha && alpha !== step.alpha + 1;
    return step.kind === "dearest" && !points.includes(step.section[0]);
  }

  section() {
    const { section, side, kind, level } = this.step;
    const [left, right, price, farthest] = section;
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
      this.label(farthest, -side, `${name}${farthest + 1}: gap ${brief(2 * price)}`, "witness");
    }
  }

  test() {
    const {
      triple,
      side,
      level,
      kind,
      line,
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
    // Until Practice has been told h′, the band is still that of h.
    this.parallelogram(this.step.trial_h === undefined ? "parallelogram" : "trial", alpha, a, c, h);
    if (section) this.name(b, side, line.startsWith("left") ? "s⁺" : "t⁻");
  }

  /** Each triple's middle point lies at least 2h off the chord of the other two. */
  witnesses() {
    const { triples } = this.step;
    for (const triple of triples) {
      const [a, b, c] = triple.map(([point, side]) => this.at(point, side));
      this.measure("chord", a, c, b);
      this.add("witness", [a, b, c]);
      if (triples.length > MOST_LABELLED_WITNESSES) continue;
      const [point, side] = triple[1];
      const gap = Math.abs(b.y - footOf(a, c, b).y);
      this.label(point, side, `${KINDS[side]}: gap ${brief(gap)}`, "witness");
    }
  }

  /** A wrong answer, beside the right one. A value of h is a height on the section's gap. */
  mistake({ given, right, choices }) {
    const { section, triple, side } = this.step;
    const place = (answer) => {
      if (!choices) return this.at(answer, 1);
      if (Number.isNaN(Number(answer))) return this.at(triple[1], side);
      const [left, end, , farthest] = section;
      const foot = footOf(this.at(left, side), this.at(end, side), this.at(farthest, side));
      return { x: foot.x, y: foot.y + side * Number(answer) };
    };
    const said = (answer) => (choices ? answer : answer + 1);
    const marks = { wrong: [given, "You said", "concave"], right: [right, "It is", "join"] };
    for (const [look, [answer, words, colour]] of Object.entries(marks)) {
      const text = `${words} ${said(answer)}`.replace(/Yes|No/, (word) => word.toLowerCase());
      this.add(look, [place(answer)]);
      this.labels.set(look, { ...place(answer), text, colour, up: look === "right" ? 1 : -1 });
    }
  }

  /** The least and greatest x of what the step is about, if it is about a part of the data. */
  span() {
    const { join = [], triple = [], section } = this.step;
    const points = [...join, ...(join.length && this.step.level === 3 ? [] : triple)];
    if (this.step.kind === "round" || this.step.mistake) return null;
    if (section) points.push(section[0], section[1]);
    const xs = points.map((point) => this.run.points[point][0]);
    return xs.length ? [Math.min(...xs), Math.max(...xs)] : null;
  }
}
