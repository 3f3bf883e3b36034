// What one step shows: shapes and labels, in the data's units. stage.js draws them.
// A corner has an id, by which it is recognised in the next step and glides there.

import { brief } from "./dom.js";

const KINDS = { 1: "convex", "-1": "concave" };

export class Scene {
  constructor(run, state, step) {
    Object.assign(this, { run, state, step, shapes: [], labels: new Map() });
    this.settled();
    const hull = state.hull.map((point) => this.at(point, step.side, 0, `hull ${point}`));
    if (hull.length && !step.hidesHull) this.add(`${KINDS[step.side]} hull`, hull);
    if (step.kind === "hull") this.add("focus", hull.slice(1, -1));
    if (step.section) this.section();
    if (step.triple) this.test();
    if (step.kind === "reopen")
      this.add(
        "lost",
        step.removed.map((point) => this.at(point, 1)),
      );
    if (step.guess !== undefined) {
      this.add("focus", [this.at(step.guess, 1)]);
      this.label(step.guess, -1, `${step.guess + 1}?`, "ink");
    }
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

  /** Π(h), and the straight join along its middle. */
  parallelogram(look, alpha, s, t, h, isFaded = false) {
    const side = this.state.sides.get(s);
    const corner = (end, inward) => {
      const id = `join ${this.step.q_bar} ${alpha} ${end === s} ${inward}`;
      return this.at(end, end === s ? side : -side, inward * h, id);
    };
    const outline = [corner(s, 0), corner(s, 2), corner(t, 0), corner(t, 2), corner(s, 0)];
    if (h) this.add(look, outline, isFaded);
    this.add("join", [corner(s, 1), corner(t, 1)], isFaded);
  }

  /** A line, and the upright distance from it to a point. */
  measure(look, from, to, point, withLine = true) {
    const y = from.y + ((to.y - from.y) * (point.x - from.x)) / (to.x - from.x);
    if (withLine) this.add(look, [from, to]);
    this.add(look, [{ x: point.x, y }, point]);
  }

  settled() {
    const { step, state } = this;
    const lift = step.kind === "finish" ? step.h : 0;
    const pieces = [];
    for (const [point, side] of state.vertices) {
      if (pieces.at(-1)?.side !== side) pieces.push({ side, points: [] });
      pieces.at(-1).points.push(point);
    }
    pieces.forEach(({ side, points }, alpha) => {
      const moved = points.map((point) => this.at(point, side, lift, `vertex ${point}`));
      this.add(KINDS[side], moved, this.isAside(alpha, points));
      if (lift)
        this.add(
          `${KINDS[side]} hull`,
          points.map((point) => this.at(point, side)),
          true,
        );
      const next = pieces[alpha + 1]?.points[0];
      const isActive = alpha === step.alpha;
      // A test is about one parallelogram, the one on trial.
      if (next === undefined || (isActive && step.triple && step.level === 2)) return;
      const isAside = step.join
        ? !isActive || step.level === 3
        : step.section && step.kind !== "split";
      this.parallelogram("parallelogram", alpha, points.at(-1), next, step.h, Boolean(isAside));
    });
    if (step.level === 3) return;
    step.join?.forEach((end, place) => {
      this.name(end, state.sides.get(end), "st"[place]);
    });
  }

  isAside(alpha, points) {
    const { step } = this;
    if (step.level === 3) return true;
    if (step.join) return alpha !== step.alpha && alpha !== step.alpha + 1;
    return Boolean(step.section) && step.kind !== "split" && !points.includes(step.section[0]);
  }

  section() {
    const { section, side, kind, level, bend } = this.step;
    const [left, right, price, farthest] = section;
    if (level === 1 && kind !== "round") {
      this.name(left, side, "k");
      this.name(right, side, "k⁺");
    }
    if (kind === "split") {
      this.name(farthest, -side, "j*");
      this.add("focus", [this.at(farthest, -side)]);
    } else if (bend === undefined) {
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
    const isTrial = section && this.step.trial_h !== undefined;
    this.parallelogram(isTrial ? "trial" : "parallelogram", alpha, a, c, h);
    if (section && kind !== "accept") this.name(b, side, line.startsWith("left") ? "s⁺" : "t⁻");
  }

  /** The least and greatest x of what the step is about, if it is about a part of the data. */
  span() {
    const { join = [], triple = [], section } = this.step;
    const points = [...join, ...(join.length && this.step.level === 3 ? [] : triple)];
    if (section) points.push(section[0], section[1]);
    const xs = points.map((point) => this.run.points[point][0]);
    return xs.length ? [Math.min(...xs), Math.max(...xs)] : null;
  }
}
