// The picture of one step: fills the empty traces of the figure from step_figure.py.

const GAP = [null, null];

class Scene {
  constructor(run, state, step) {
    Object.assign(this, { run, state, step, shapes: {}, labels: new Map() });
  }

  /** A point as a piece of this side sees it, moved `inward` from that piece's hull. */
  at(point, side, inward = 0) {
    const [x, low, high] = this.run.points[point];
    return [x, (side > 0 ? low : high) + side * inward];
  }

  add(name, ...corners) {
    this.path(name, corners);
  }

  path(name, corners) {
    this.shapes[name] ??= [];
    for (const corner of [...corners, GAP]) this.shapes[name].push(corner);
  }

  label(point, side, symbol) {
    this.labels.set(point, { point, side, symbol });
  }

  parallelogram(name, s, t, h) {
    const side = this.state.sides.get(s);
    const [a, b] = [this.at(s, side), this.at(s, side, 2 * h)];
    this.add(name, a, b, this.at(t, -side), this.at(t, -side, 2 * h), a);
  }

  /** A line, and the upright distance from it to a point. */
  measure(name, [x0, y0], [x1, y1], [x, y]) {
    this.add(name, [x0, y0], [x1, y1]);
    this.add(name, [x, y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)], [x, y]);
  }

  settled() {
    const { step, state } = this;
    const lift = step.kind === "finish" ? step.h : 0;
    let piece = [];
    state.vertices.forEach(([point, side], place) => {
      piece.push(point);
      const [next, nextSide] = state.vertices[place + 1] ?? [];
      if (nextSide === side) return;
      const moved = (by) => piece.map((vertex) => this.at(vertex, side, by));
      this.path(side > 0 ? "convex" : "concave", moved(lift));
      if (lift) this.path(side > 0 ? "lower hulls" : "upper hulls", moved(0));
      piece = [];
      if (next === undefined) return;
      // A verdict is about one parallelogram, the one on trial.
      const active = point === step.join?.[0];
      if (!active || step.level === 3 || step.bend === undefined) {
        this.parallelogram(active ? "active" : "parallelograms", point, next, step.h);
      }
      if (step.kind !== "finish") return;
      this.add("joins", this.at(point, side, lift), this.at(next, nextSide, lift));
    });
    step.join?.forEach((end, place) => {
      this.label(end, state.sides.get(end), "st"[place]);
    });
  }

  section() {
    const { section, side, kind, level } = this.step;
    const [left, right, price, farthest] = section;
    if (level === 1 && kind !== "round") {
      this.label(left, side, "k");
      this.label(right, side, "k⁺");
    }
    if (kind === "split") {
      this.label(farthest, -side, "j*");
      this.add("focus", this.at(farthest, -side));
    } else if (this.step.bend === undefined) {
      const ends = [this.at(left, side), this.at(right, side)];
      this.measure("section", ...ends, price ? this.at(farthest, -side) : ends[0]);
      if (price) this.gap = { rising: ends[1][1] > ends[0][1], point: farthest, price };
    }
  }

  test() {
    const { triple, side, level, kind, line, trial_h: h = 0 } = this.step;
    const [a, b, c] = triple;
    // An end of the other side is met at the far corner of the parallelogram.
    const end = (point) => {
      const own = level === 3 ? side : this.state.sides.get(point);
      return this.at(point, own, own === side ? 0 : 2 * h);
    };
    if (kind === "question") this.add("test", end(a), end(c));
    else if (kind !== "offer") this.measure("test", end(a), end(c), this.at(b, side));
    this.add("focus", this.at(b, side));
    if (kind === "drop" || kind === "fails") this.add("lost", this.at(b, side));
    if (level === 3) {
      triple.forEach((point, place) => {
        this.label(point, side, "ijk"[place]);
      });
      return;
    }
    this.parallelogram("trial", a, c, h);
    if (kind !== "offer") this.parallelogram("active", a, c, h);
    if (this.step.section && kind !== "accept") {
      this.label(b, side, line.startsWith("left") ? "s⁺" : "t⁻");
    }
  }

  build() {
    const { step, state } = this;
    this.settled();
    const hull = state.hull.map((point) => this.at(point, step.side));
    if (hull.length) this.path(step.side > 0 ? "lower hulls" : "upper hulls", hull);
    if (step.kind === "hull") this.path("focus", hull.slice(1, -1));
    if (step.section) this.section();
    if (step.triple) this.test();
    if (step.kind === "reopen") {
      for (const point of step.removed) this.add("lost", this.at(point, 1));
    }
    return this;
  }

  /** The x of what the step is about, if it is about a part of the data. */
  span() {
    const { join = [], triple = [], section } = this.step;
    const points = [...join, ...(join.length && this.step.level === 3 ? [] : triple)];
    if (section) points.push(section[0], section[1]);
    return points.map((point) => this.run.points[point][0]);
  }
}

export function brief(number) {
  return String(Number(number.toPrecision(4)));
}

export function picture(run, state, step, following) {
  const scene = new Scene(run, state, step).build();
  const layout = structuredClone(run.figure.layout);
  // Plotly would read a bare number of milliseconds in the viewer's time zone.
  const isDate = layout.xaxis.type === "date";
  const drawn = (x) => (isDate && x !== null ? new Date(x).toISOString().slice(0, -1) : x);
  const data = run.figure.data.map((trace) => {
    if (trace.meta === "data") return trace;
    // An empty trace would drop out of the legend, and the axes would jump.
    const corners = scene.shapes[trace.meta] ?? [GAP];
    const dense = corners.length > 500 ? { mode: "lines" } : {};
    return { ...trace, ...dense, x: corners.map((c) => drawn(c[0])), y: corners.map((c) => c[1]) };
  });
  layout.annotations = [...scene.labels.values()].map(({ point, side, symbol }) => {
    const [x, y] = scene.at(point, side);
    const lines = [`<b>${symbol}</b>`, point + 1];
    return {
      x: drawn(x),
      y,
      text: (side > 0 ? lines.reverse() : lines).join("<br>"),
      font: { color: run.colours[side > 0 ? "convex" : "concave"] },
      showarrow: false,
      yanchor: side > 0 ? "top" : "bottom",
      yshift: -7 * side,
    };
  });
  if (scene.gap) {
    const { point, price, rising } = scene.gap;
    const [x, y] = scene.at(point, -step.side);
    const places = Object.values(run.points);
    const across = (x - places[0][0]) / (places.at(-1)[0] - places[0][0]);
    const name = step.kind === "dearest" ? "j* = " : "point ";
    layout.annotations.push({
      x: drawn(x),
      y,
      text: `<b>${name}${point + 1}, gap 2 × ${brief(price)}</b>`,
      font: { color: run.colours.witness },
      arrowcolor: run.colours.witness,
      arrowwidth: 1,
      standoff: 5,
      ax: 60 * (across < 0.3 ? 1 : across > 0.7 ? -1 : step.side * (rising ? -1 : 1)),
      ay: step.side * (step.level === 1 ? -20 : -45),
    });
  }
  layout.uirevision = JSON.stringify([layout.xaxis.range, layout.yaxis.range]);
  const span = following ? scene.span() : [];
  if (span.length) {
    const [least, greatest] = [Math.min(...span), Math.max(...span)];
    const margin = (greatest - least) * 0.35;
    layout.xaxis.range = [least - margin, greatest + margin].map(drawn);
    layout.uirevision = String(layout.xaxis.range);
  }
  return { data, layout };
}
