// Moving, adding and removing points on the Fit page's chart.

import { formatPoints, MOST_LINK_POINTS } from "../address.js";
import { placesWhere } from "../arrays.js";
import { button } from "../dom.js";
import { boundsFor, Handles, isWithin } from "../drawing/handles.js";
import { actions } from "./actions.js";
import { drawable } from "./live_fit.js";
import { rangesOf } from "./plotly_axes.js";

/** @import { Bounds, Handle, Listeners } from "../drawing/handles.js" */
/** @import { Axes } from "../drawing/painter.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { Changes } from "./actions.js" */
/** @import { LiveData } from "./live_fit.js" */

/**
 * @typedef {object} Editable pcc/pictures/live.py has the same shape
 * @property {boolean} isOwn the points are in the address already
 * @property {boolean} isAdding
 */

const DIGITS = 6; // of generated values, once they go into the address
const DOUBLE_CLICK = 300; // ms, as Plotly counts it

export class FitEditing {
  /** @type {WeakSet<Handle>} */
  leftOut = new WeakSet();
  /** @type {Bounds | undefined} the least that the axes show, so that edits do not move them */
  frame;
  isOn = false;
  isOwn = false;
  isAdding = false;
  /** @type {Changes} settings that an edit must keep, since they followed the generator */
  inherited = {};
  /** The data that is shown. Adding ends when other data takes its place. */
  subject = "";
  /** The data on which adding was switched on. */
  begunOn = "";
  /** @type {number | undefined} the timer of a click that may yet become a double one */
  waiting;
  adder = button("Add points", () => this.toggleAdding(), {
    title: "While this is on, a click on the chart adds a point.",
  });

  /**
   * @param {Listeners["clicked"]} clicked
   * @param {() => boolean} isZoomed
   * @param {(isBack: boolean) => void} retrace asks the server for Undo or Redo
   */
  constructor(clicked, isZoomed, retrace) {
    this.isZoomed = isZoomed;
    this.handles = new Handles([0, MOST_LINK_POINTS], {
      moved: (rows) => this.moved(rows),
      released: () => actions.release(),
      clicked,
      retraced: (isBack) => {
        // Adding goes on if Undo takes back the first point that it added.
        if (isBack) this.subject = this.begunOn;
        retrace(isBack);
      },
    });
  }

  toggleAdding() {
    this.setAdding(!this.isAdding);
    this.begunOn = this.subject;
    if (this.isOwn && this.handles.points.length) actions.send({ draw: this.isAdding ? "1" : "0" });
  }

  /**
   * On a zoomed chart a click may be the first half of the double-click that goes back.
   * @param {PointerEvent} press
   */
  addUnder(press) {
    const add = () => {
      this.waiting = undefined;
      this.handles.addUnder(press);
    };
    if (this.isZoomed()) this.waiting = setTimeout(add, DOUBLE_CLICK);
    else add();
  }

  /** Whether a point was about to be added. */
  cancelAdding() {
    const wasWaiting = this.waiting !== undefined;
    clearTimeout(this.waiting);
    this.waiting = undefined;
    return wasWaiting;
  }

  /** @param {boolean} isAdding */
  setAdding(isAdding) {
    this.isAdding = isAdding;
    this.adder.setAttribute("aria-pressed", String(isAdding));
    // The keyboard's way to add one.
    this.handles.adder.hidden = !isAdding || !this.isOn;
    this.handles.adder.textContent = "Add one in the widest gap";
  }

  /**
   * @param {LiveData | null} data
   * @param {Editable | null} editable
   * @param {string} subject
   */
  load(data, editable, subject) {
    const staysOn = this.isAdding && subject === this.subject;
    this.subject = subject;
    this.isOn = Boolean(data && editable);
    this.isOwn = Boolean(editable?.isOwn);
    this.adder.hidden = !this.isOn;
    const hasBound = data?.choose === "bound" && data.doesBoundFollowNoise;
    this.inherited = hasBound ? { bound: String(data.eps) } : {};
    // The server knows of it only once the points are the visitor's own.
    const isAdding = editable?.isOwn ? editable.isAdding : staysOn;
    this.setAdding(this.isOn && isAdding);
    const all = data && editable ? drawable(data, () => true) : { x: [], f: [], rows: [] };
    const brief = (/** @type {number} */ value) =>
      this.isOwn ? value : Number(value.toPrecision(DIGITS));
    const rows = { x: all.x.map(brief), f: all.f.map(brief) };
    this.handles.load(rows);
    this.leftOut = new WeakSet(
      this.handles.points.filter((_, k) => data?.out.includes(all.rows[k])),
    );
    const { frame } = this;
    const fits =
      frame && rows.x.length && isWithin(rows.x, frame.across) && isWithin(rows.f, frame.up);
    if (!this.isOwn) this.frame = undefined;
    else if (!fits) this.frame = boundsFor(rows);
  }

  /** @param {Axes} axes */
  place(axes) {
    this.handles.bounds = rangesOf(axes);
    this.handles.place(axes);
  }

  /** The places among the handles, in order of x, of those that are left out. */
  get out() {
    return placesWhere(this.handles.sorted, (point) => this.leftOut.has(point));
  }

  /**
   * A point that is left out stays so, wherever it goes.
   * @param {Rows} rows
   */
  moved(rows) {
    if (!this.isZoomed()) this.frame = this.handles.bounds;
    this.frame ??= boundsFor(rows);
    const { x, f } = rows;
    const rules = this.out.map((row) => `leave:${x[row]}:${x[row]}:${f[row]}:${f[row]}`);
    const draw = this.isAdding || !x.length ? "1" : "0";
    actions.move({ points: formatPoints(rows), out: rules.join(), draw, ...this.inherited });
  }
}
