// A diagram to draw on. The reader's points live here, as buttons over the chart, so that they move
// at once. Python is sent each change, and answers with the solver's picture.

import { Chart } from "./chart.js";
import { button, element } from "./dom.js";
import { Placer } from "./labels.js";
import { hand, LivePicture, linked } from "./live.js";
import { runsOf } from "./overlay.js";
import { Readout } from "./readout.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** Points as a link holds them. */
function asLink(pairs) {
  const sorted = pairs.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return sorted.map((pair) => pair.join(":").replaceAll("+", "")).join();
}

export class Editor {
  constructor(Plotly, data, host) {
    Object.assign(this, { data, host, points: [] });
    this.chart = new Chart(Plotly, "Diagram");
    this.chart.node.inert = true; // Plotly would swallow clicks, and the sentence describes it.
    this.board = element("div", { class: "pcc-board pcc-frame" }, this.chart.node);
    this.chart.on("plotly_afterplot", () => {
      this.place();
      this.placeNumbers(this.data.figure);
    });
    const addUnder = (event) => event.target.matches("button") || this.add(this.under(event));
    this.board.addEventListener("dblclick", addUnder);
    // A chart that began blank is there to be filled, so one click is enough.
    this.board.addEventListener("click", (event) => this.data.original.length || addUnder(event));
    this.readout = new Readout();
    this.live = new LivePicture((picture) => {
      this.readout.show(picture, Boolean(picture.figures));
      this.chart.preview(picture.figure);
      this.placeNumbers(picture.figure);
    });
    this.remover = button("Remove point", () => this.remove(this.chosen ?? this.points.at(-1)));
    this.adder = button("Add point", () => this.add(this.inWidestGap()));
    const resetter = button("Reset", () => this.reset());
    const buttons = element("div", { class: "pcc-bar" }, this.adder, this.remover, resetter);
    const bar = element("div", { class: "pcc-bar" }, ...this.sliders(), buttons);
    if (data.hint) bar.append(element("small", {}, data.hint));
    // A sentence that grows must not move what the hand is holding.
    const parts = [this.board, bar];
    parts.splice(data.figures ? 0 : 2, 0, this.readout.node);
    this.node = element("div", { class: "pcc-editor" }, ...parts);
    if (data.canFillScreen) buttons.append(this.screenButton());
  }

  screenButton() {
    this.filler = button("Full screen", () => this.fillScreen(!this.node.popover));
    this.node.tabIndex = -1; // A click on the chart then keeps the keys here.
    this.node.addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && this.node.popover) this.fillScreen(false);
    });
    // Tab must not wander over a page that cannot be seen.
    this.node.addEventListener("focusout", ({ relatedTarget }) => {
      const hasLeft = relatedTarget && !this.node.contains(relatedTarget);
      if (hasLeft && this.node.popover) this.fillScreen(false);
    });
    return this.filler;
  }

  /** A popover lies over the whole page. Its place is kept, so that the page does not scroll. */
  fillScreen(on) {
    this.node.parentElement.style.minHeight = on ? `${this.node.offsetHeight}px` : "";
    this.node.popover = on ? "manual" : null;
    if (on) this.node.showPopover();
    this.filler.textContent = on ? "Exit" : "Full screen";
    this.filler.focus({ preventScroll: true });
  }

  sliders() {
    this.ranges = [];
    return (this.data.sliders ?? []).map(({ label, min, step }) => {
      const range = element("input", { type: "range", min, step });
      range.addEventListener("input", () => this.changed());
      this.ranges.push(range);
      return element("label", {}, label, range, element("span"));
    });
  }

  get isAhead() {
    return Boolean(this.live.changes);
  }

  get link() {
    return asLink(this.points.map(({ x, y }) => [x, y]));
  }

  update(data) {
    this.data = data;
    linked.picture = this;
    this.live.settle(data.request);
    this.board.dataset.look = data.look;
    if (asLink(data.points) !== this.link) this.load(data.points);
    this.ranges.forEach((range, place) => {
      range.max = data.sliders[place].max;
      range.value = data.values[place];
    });
    this.readout.show(data);
    this.chart.draw(data.figure);
  }

  load(pairs) {
    for (const point of this.points.splice(0)) point.node.remove();
    this.chosen = null;
    for (const [x, y] of pairs) this.attach({ x, y });
  }

  reset() {
    this.load(this.data.original);
    this.data.sliders?.forEach(({ value }, place) => {
      this.ranges[place].value = value;
    });
    this.changed();
  }

  attach(point) {
    const node = element("button", { type: "button", class: "pcc-handle" });
    node.addEventListener("focus", () => {
      this.chosen = point;
      this.place();
    });
    node.addEventListener("pointerdown", (event) => {
      // Handles overlap where points are dense, and the one on top may not be the one meant.
      const nearest = this.nearestTo(event).node;
      event.preventDefault();
      nearest.setPointerCapture(event.pointerId);
      nearest.focus({ preventScroll: true });
    });
    node.addEventListener("pointermove", (event) => {
      if (node.hasPointerCapture(event.pointerId)) this.move(point, this.under(event));
    });
    node.addEventListener("keydown", (event) => {
      const [across, up] = ARROWS[event.key] ?? [];
      const [xStep, yStep] = this.data.steps.map((step) => step * (event.shiftKey ? 10 : 1));
      if (event.key === "Delete" || event.key === "Backspace") this.remove(point);
      else if (across === undefined) return;
      else this.move(point, [point.x + across * xStep, point.y + up * yStep]);
      event.preventDefault();
    });
    this.points.push(Object.assign(point, { node }));
    this.board.append(node);
  }

  nearestTo({ clientX, clientY }) {
    const distances = this.points.map(({ node }) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    return this.points[distances.indexOf(Math.min(...distances))];
  }

  under(event) {
    const box = this.chart.node.getBoundingClientRect();
    const [x, y] = [this.chart.axis("xaxis"), this.chart.axis("yaxis")];
    return [x.p2d(event.clientX - box.x - x._offset), y.p2d(event.clientY - box.y - y._offset)];
  }

  /** On the grid, inside the axes, and never on another point's x. */
  snap(point, [x, y]) {
    const [across, up] = this.data.bounds;
    const [xStep, yStep] = this.data.steps;
    const onGrid = (value, step) => Number((Math.round(value / step) * step).toPrecision(15));
    const within = (value, [low, high], step) => Math.min(Math.max(value, low + step), high - step);
    const way = x < (point.x ?? x) ? -1 : 1;
    let free = onGrid(within(x, across, xStep), xStep);
    const isTaken = () => this.points.some((other) => other !== point && other.x === free);
    for (const _ of this.points) if (isTaken()) free = onGrid(free + way * xStep, xStep);
    return { x: free, y: onGrid(within(y, up, yStep), yStep) };
  }

  move(point, to) {
    const { x, y } = this.snap(point, to);
    if (x === point.x && y === point.y) return;
    Object.assign(point, { x, y });
    this.changed();
  }

  inWidestGap() {
    if (this.points.length < 2) {
      const share = this.points.length ? 0.9 : 0.1;
      return this.data.bounds.map(([low, high]) => low + share * (high - low));
    }
    const sorted = this.points.toSorted((a, b) => a.x - b.x);
    const pairs = sorted.slice(1).map((point, place) => [sorted[place], point]);
    const [a, b] = pairs.reduce((p, q) => (q[1].x - q[0].x > p[1].x - p[0].x ? q : p));
    return [(a.x + b.x) / 2, (a.y + b.y) / 2];
  }

  add(at) {
    if (this.points.length >= this.data.limits[1]) return;
    this.attach(this.snap({}, at));
    this.changed();
    this.points.at(-1).node.focus({ preventScroll: true });
  }

  remove(point) {
    if (this.points.length <= this.data.limits[0]) return;
    const place = this.points.indexOf(point);
    const hadFocus = document.activeElement === point.node;
    this.points.splice(place, 1);
    point.node.remove();
    this.chosen = null;
    if (hadFocus) (this.points.at(place - 1)?.node ?? this.adder).focus({ preventScroll: true });
    this.changed();
  }

  place() {
    if (!this.chart.node._fullLayout) return;
    const [x, y] = [this.chart.axis("xaxis"), this.chart.axis("yaxis")];
    for (const point of this.points) {
      const number = this.points.filter((other) => other.x <= point.x).length;
      const { node } = point;
      node.style.left = `${x._offset + x.d2p(point.x)}px`;
      node.style.top = `${y._offset + y.d2p(point.y)}px`;
      node.dataset.number = number;
      node.classList.toggle("pcc-chosen", point === this.chosen);
      node.ariaLabel = `Point ${number} at ${point.x}, ${point.y}. Arrow keys move it.`;
    }
    this.remover.ariaDisabled = this.points.length <= this.data.limits[0];
    this.adder.ariaDisabled = this.points.length >= this.data.limits[1];
    for (const range of this.ranges) range.nextSibling.textContent = range.value;
  }

  /** Each number goes to the side of its point that no line crosses. */
  placeNumbers(figure) {
    if (this.data.look !== "dots") return;
    const [x, y] = [this.chart.axis("xaxis"), this.chart.axis("yaxis")];
    const pixel = (point) => [x.l2p(point.x), y.l2p(point.y)];
    const paths = [];
    const dots = this.points.map((point) => ({ centre: pixel(point), half: [5, 5] }));
    for (const trace of figure.data) {
      const runs = runsOf(trace, x.l2p, y.l2p);
      if (trace.mode.includes("text")) {
        const drop = trace.textposition.startsWith("top") ? -24 : 24;
        dots.push(...runs.flat().map(([a, b]) => ({ centre: [a, b + drop], half: [6, 6] })));
      }
      if (trace.mode.includes("lines")) paths.push(...runs);
      if (trace.error_y) {
        const reach = y.l2p(0) - y.l2p(trace.error_y.value);
        dots.push(...runs.flat().map((centre) => ({ centre, half: [4, reach] })));
      }
    }
    const middle = [x._length / 2, y._length / 2];
    const placer = new Placer({ centre: middle, half: middle }, paths, dots);
    const scale = Number.parseFloat(getComputedStyle(this.board).fontSize) / 16;
    for (const point of this.points) {
      const size = [7 * scale * point.node.dataset.number.length, 10 * scale];
      const { centre } = placer.place(pixel(point), size, [12, 17, 23]);
      const offset = centre.map((value, k) => `${value - pixel(point)[k]}px`);
      point.node.style.setProperty("--number-at", offset.join(" "));
    }
  }

  changed() {
    this.place();
    const changes = { points: this.link, values: this.ranges.map((range) => range.valueAsNumber) };
    hand.move(this.host, changes);
    this.live.change(changes);
  }
}
