// Points that can be moved, added and removed, by pointer or by keyboard, with Undo. Each is a clear
// button over its dot, which the scene draws.

import { argmax, argmin, clip, extent, pairwise } from "../arrays.js";
import { button, element } from "../dom.js";
import { History } from "../history.js";
import { valueUnder } from "./plot.js";
import { between } from "./scene.js";
import { UndoButtons } from "./undo.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Axes } from "./painter.js" */
/** @import { Corner } from "./scene.js" */
/** @import { Range } from "./ticks.js" */

/** @typedef {{across: Range, up: Range}} Bounds */
/** @typedef {Corner & {node: HTMLButtonElement}} Handle */

/**
 * @typedef {object} Listeners
 * @property {(rows: Rows) => void} moved at every change
 * @property {(rows: Rows) => void} released once the hand lets go, or the keys rest
 * @property {(row: number, press?: PointerEvent) => void} [clicked] a press that moved nothing
 * @property {(isBack: boolean) => void} [retraced] Undo or Redo, where the server keeps the history
 */

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STEPS_ACROSS = 50; // A point snaps to a power of ten that gives at least this many places.
const SLOP = 5; // pixels that a press may wander, in each direction, and not move the point that way
const KEYS_REST = 150; // ms
/** @type {Bounds} */
export const USUAL_BOUNDS = { across: [0, 14], up: [0, 8] };

/**
 * Room in which to move these points, and to add more.
 * @param {Rows} rows
 * @returns {Bounds}
 */
export function boundsFor({ x, f }) {
  const isUsual = isWithin(x, USUAL_BOUNDS.across) && isWithin(f, USUAL_BOUNDS.up);
  const [least, greatest] = extent(f);
  // So few points, or so tall a drawing, were probably begun on a blank chart.
  if (isUsual && (x.length < 5 || greatest - least > 2)) return USUAL_BOUNDS;
  return { across: rangeAround(x, 0.08), up: rangeAround(f, 0.3) };
}

/**
 * @param {number[]} values
 * @param {Range} ends
 */
export function isWithin(values, [least, greatest]) {
  return values.every((value) => least < value && value < greatest);
}

/**
 * @param {number[]} values
 * @param {number} share of their extent, on each side
 * @returns {Range}
 */
export function rangeAround(values, share) {
  const [least, greatest] = extent(values);
  const size = greatest - least || Math.abs(greatest) || 1;
  const margin = Math.max(share * size, 1e-13 * Math.abs(greatest), 1e-200);
  return [least - margin, greatest + margin];
}

/** @param {Range} ends */
function stepIn([least, greatest]) {
  return 10 ** Math.floor(Math.log10((greatest - least) / STEPS_ACROSS));
}

/**
 * On the grid, and inside the axes.
 * @param {number} value
 * @param {Range} ends
 */
function snapped(value, ends) {
  const step = stepIn(ends);
  const inside = clip(value, ends[0] + step, ends[1] - step);
  return Number((Math.round(inside / step) * step).toPrecision(15));
}

export class Handles {
  node = element("div", { class: "pcc-handles" });
  /** @type {Handle[]} */
  points = [];
  /** @type {Handle | undefined} */
  chosen;
  /** @type {Axes | undefined} */
  axes;
  bounds = USUAL_BOUNDS;
  timer = 0;
  /** @type {History<{rows: Rows, bounds: Bounds}>} */
  history = new History();
  /** As the last release left them. */
  settled = { rows: this.rows, bounds: this.bounds };

  /**
   * @param {Range} limits the fewest points, and the most
   * @param {Listeners} listeners
   * @param {number} [firstNumber] that a screen reader gives to the leftmost point
   */
  constructor(limits, listeners, firstNumber = 1) {
    this.firstNumber = firstNumber;
    this.undo = new UndoButtons(listeners.retraced ?? ((isBack) => this.retrace(isBack)));
    this.limits = limits;
    this.listeners = listeners;
    this.adder = button("Add point", () => this.add(this.inWidestGap()));
    this.remover = button("Remove point", () => this.remove(this.chosen ?? this.sorted.at(-1)));
  }

  get sorted() {
    return this.points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  }

  /** @returns {Rows} */
  get rows() {
    const { sorted } = this;
    return { x: sorted.map(({ x }) => x), f: sorted.map(({ y }) => y) };
  }

  /**
   * Show other data, to which no edit has led.
   * @param {Rows} rows
   */
  load(rows) {
    this.put(rows);
    if (this.isChanged) this.history = new History();
    this.settle();
  }

  /**
   * Change all the points, as one edit.
   * @param {Rows} rows
   * @param {Bounds} bounds
   */
  replace(rows, bounds) {
    this.bounds = bounds;
    this.put(rows);
    this.finish();
  }

  get isChanged() {
    return JSON.stringify(this.rows) !== JSON.stringify(this.settled.rows);
  }

  settle() {
    this.settled = { rows: this.rows, bounds: this.bounds };
    const { past, future } = this.history;
    if (!this.listeners.retraced) this.undo.show(past.length > 0, future.length > 0);
  }

  release() {
    if (this.isChanged) this.history.note(this.settled);
    this.settle();
    this.listeners.released(this.rows);
  }

  /** @param {boolean} isBack */
  retrace(isBack) {
    // Keys that have only just moved a point are the edit to take back.
    clearTimeout(this.timer);
    if (this.isChanged) this.release();
    this.settled = this.history.step(this.settled, isBack) ?? this.settled;
    this.replace(this.settled.rows, this.settled.bounds);
  }

  /**
   * Handles that are in place stay, and so keep the focus.
   * @param {Rows} rows
   */
  put({ x, f }) {
    const old = this.points;
    this.points = x.map((own, row) => {
      const place = old.findIndex((point) => point.x === own && point.y === f[row]);
      return place < 0 ? this.handleAt({ x: own, y: f[row] }) : old.splice(place, 1)[0];
    });
    for (const point of old) point.node.remove();
    if (this.chosen && old.includes(this.chosen)) this.chosen = undefined;
    this.place();
  }

  /** @param {Axes} [axes] */
  place(axes = this.axes) {
    this.axes = axes;
    this.remover.setAttribute("aria-disabled", String(this.points.length <= this.limits[0]));
    this.adder.setAttribute("aria-disabled", String(this.points.length >= this.limits[1]));
    if (!axes) return;
    for (const [row, point] of this.sorted.entries()) {
      const [across, down] = axes.pixel(point);
      const { node } = point;
      const label = `Point ${row + this.firstNumber} at ${point.x}, ${point.y}. Arrow keys move it.`;
      if (node.getAttribute("aria-label") !== label) node.setAttribute("aria-label", label);
      node.style.left = `${axes.left + across}px`;
      node.style.top = `${axes.top + down}px`;
      const isOut = across < 0 || across > axes.width || down < 0 || down > axes.height;
      if (node.hidden !== isOut) node.hidden = isOut;
      node.classList.toggle("pcc-chosen", point === this.chosen);
    }
  }

  /** @param {Corner} at */
  handleAt({ x, y }) {
    const node = element("button", { type: "button", class: "pcc-handle" });
    const point = { x, y, node };
    node.addEventListener("focus", () => {
      this.chosen = point;
      this.place();
    });
    // Handles overlap where points are dense, and the one on top may not be the one meant.
    node.addEventListener("pointerdown", (event) => this.grab(this.nearestTo(event), event));
    node.addEventListener("keydown", (event) => this.press(point, event));
    this.node.append(node);
    return point;
  }

  /** @param {PointerEvent} event */
  nearestTo({ clientX, clientY }) {
    const distances = this.points.map(({ node }) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    return this.points[argmin(distances)];
  }

  /**
   * @param {Handle} point
   * @param {PointerEvent} press
   */
  grab(point, press) {
    if (press.button) return;
    press.preventDefault();
    const { node } = point;
    node.setPointerCapture(press.pointerId);
    node.focus({ preventScroll: true });
    let movesAcross = false;
    let movesUp = false;
    const dragging = new AbortController();
    const drag = (/** @type {PointerEvent} */ event) => {
      movesAcross ||= Math.abs(event.clientX - press.clientX) > SLOP;
      movesUp ||= Math.abs(event.clientY - press.clientY) > SLOP;
      if (!this.axes) return;
      const to = valueUnder(event, this.node, this.axes);
      this.move(point, { x: movesAcross ? to.x : point.x, y: movesUp ? to.y : point.y });
    };
    const drop = () => {
      dragging.abort();
      if (movesAcross || movesUp) this.release();
      else this.listeners.clicked?.(this.sorted.indexOf(point), press);
    };
    node.addEventListener("pointermove", drag, { signal: dragging.signal });
    node.addEventListener("pointerup", drop, { signal: dragging.signal });
    node.addEventListener("pointercancel", drop, { signal: dragging.signal });
  }

  /**
   * @param {Handle} point
   * @param {KeyboardEvent} event
   */
  press(point, event) {
    const arrow = ARROWS[event.key];
    if (arrow) {
      const steps = event.shiftKey ? 10 : 1;
      const x = point.x + arrow[0] * steps * stepIn(this.bounds.across);
      const y = point.y + arrow[1] * steps * stepIn(this.bounds.up);
      this.move(point, { x, y });
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.release(), KEYS_REST);
    } else if (event.key === "Delete" || event.key === "Backspace") this.remove(point);
    else if (event.key === "Enter") this.listeners.clicked?.(this.sorted.indexOf(point));
    else return;
    event.preventDefault();
  }

  /**
   * The nearest x on the grid that no other point has.
   * @param {number} x
   * @param {Handle} [point]
   */
  freeX(x, point) {
    const { across } = this.bounds;
    const taken = new Set(this.points.filter((other) => other !== point).map((other) => other.x));
    const way = point && x < point.x ? -1 : 1;
    for (let steps = 0; steps <= taken.size; steps++) {
      for (const side of [way, -way]) {
        const free = snapped(x + side * steps * stepIn(across), across);
        if (!taken.has(free)) return free;
      }
    }
    return point?.x ?? x;
  }

  /**
   * A coordinate that does not change keeps its digits.
   * @param {Handle} point
   * @param {Corner} to
   */
  move(point, to) {
    const x = to.x === point.x ? to.x : this.freeX(to.x, point);
    const y = to.y === point.y ? to.y : snapped(to.y, this.bounds.up);
    if (x === point.x && y === point.y) return;
    point.x = x;
    point.y = y;
    this.place();
    this.listeners.moved(this.rows);
  }

  /** @returns {Corner} */
  inWidestGap() {
    const gaps = pairwise(this.sorted);
    const widths = gaps.map(([left, right]) => right.x - left.x);
    if (gaps.length) return between(...gaps[argmax(widths)]);
    const { across, up } = this.bounds;
    const share = this.points.length ? 0.9 : 0.1;
    return between({ x: across[0], y: up[0] }, { x: across[1], y: up[1] }, share);
  }

  /** @param {Corner} at */
  add(at) {
    if (this.points.length >= this.limits[1]) return;
    const point = this.handleAt({ x: this.freeX(at.x), y: snapped(at.y, this.bounds.up) });
    this.points.push(point);
    this.finish();
    point.node.focus({ preventScroll: true });
  }

  /**
   * Add a point under the pointer, if that is inside the axes and not on a handle.
   * @param {MouseEvent} event
   */
  addUnder(event) {
    if (!this.axes || this.node.contains(/** @type {Node} */ (event.target))) return;
    const at = valueUnder(event, this.node, this.axes);
    if (isWithin([at.x], this.bounds.across) && isWithin([at.y], this.bounds.up)) this.add(at);
  }

  /** @param {Handle | undefined} point */
  remove(point) {
    if (!point || this.points.length <= this.limits[0]) return;
    const place = this.points.indexOf(point);
    const hadFocus = document.activeElement === point.node;
    this.points.splice(place, 1);
    point.node.remove();
    this.chosen = undefined;
    const neighbour = this.points.at(place - 1)?.node ?? this.adder;
    if (hadFocus) neighbour.focus({ preventScroll: true });
    this.finish();
  }

  finish() {
    this.place();
    this.listeners.moved(this.rows);
    this.release();
  }
}
