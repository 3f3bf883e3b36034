// The Fit page's picture: a chart that follows the sliders and the points, and explains a click.

import { argmin } from "../arrays.js";
import { button, element } from "../dom.js";
import { valueUnder } from "../drawing/plot.js";
import { factsOf, Readout } from "../drawing/readout.js";
import { cornersOf } from "../drawing/scene.js";
import { SlowEnvelope, TOO_MANY } from "../drawing/slow_envelope.js";
import { WhatIf } from "../drawing/what_if.js";
import { MOST_ENVELOPE_POINTS } from "../solver/envelope.js";
import { count, general } from "../words.js";
import { actions } from "./actions.js";
import { Card } from "./cards.js";
import { FitEditing } from "./fit_editing.js";
import { FitLayers } from "./fit_layers.js";
import { drawable, liveFit } from "./live_fit.js";
import { NUMBER_CONTROLS } from "./number_control.js";
import { plotlyAxes } from "./plotly_axes.js";
import { View } from "./view.js";

/** @import { Axes, Pixel } from "../drawing/painter.js" */
/** @import { Facts } from "../drawing/readout.js" */
/** @import { Corner } from "../drawing/scene.js" */
/** @import { Edges } from "../solver/envelope.js" */
/** @import { Changes } from "./actions.js" */
/** @import { Editable } from "./fit_editing.js" */
/** @import { LiveData } from "./live_fit.js" */

/** @typedef {{data: Record<string, any>[], layout: Record<string, any>}} Figure Plotly's */
/** @typedef {{span: number[], says: string}} Part a piece or a join */

/**
 * @typedef {object} FitPicture pcc/pictures/fit.py has the same shape
 * @property {Figure} figure
 * @property {Facts | null} facts there are none for a blank chart
 * @property {string[]} layers
 * @property {Corner[]} bar from a point that sets h to the curve
 * @property {Part[]} parts
 * @property {LiveData | null} live there is none for data that is too large
 * @property {Editable | null} editable
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {boolean} hasSteps
 * @property {boolean} picks
 */

const NEAR_A_POINT = 9; // pixels
const NEAR_A_PART = 6; // so that a click still finds a piece of one point
const TAP = 6; // pixels that a click or a tap may wander
const NAMED = ["data", "convex", "concave", "joins", "parallelograms"];
const MOST_NAMED_JOINS = 12;
const EM = 15;
const OPEN_MENUS = ':is([aria-haspopup], [role="combobox"])[aria-expanded="true"]';

/**
 * The row of the nearest point, if that is near enough.
 * @param {Pixel} pixel
 * @param {LiveData} live
 * @param {Axes} axes
 */
function rowAt([across, down], live, axes) {
  const all = drawable(live, () => true);
  const distances = cornersOf(all.x, all.f).map((corner) => {
    const [x, y] = axes.pixel(corner);
    return Math.hypot(x - across, y - down);
  });
  const nearest = argmin(distances);
  return distances[nearest] <= NEAR_A_POINT ? all.rows[nearest] : undefined;
}

/**
 * Pieces and joins take turns from left to right, so x alone decides. The narrowest near one wins.
 * @param {Pixel} pixel
 * @param {Part[]} parts
 * @param {Axes} axes
 * @returns {Part | undefined}
 */
function partAt([across], parts, axes) {
  const near = parts.filter(({ span }) => {
    const [left, right] = span.map((x) => axes.pixel({ x, y: 0 })[0]);
    return left - NEAR_A_PART <= across && across <= right + NEAR_A_PART;
  });
  const widths = near.map(({ span }) => span[1] - span[0]);
  return near[argmin(widths)];
}

export class FitView extends View {
  readout = new Readout();
  layers = new FitLayers();
  card = new Card();
  whatIf = new WhatIf();
  envelope = new SlowEnvelope();
  /** Whether it shows changes that the server has not sent. */
  isAhead = false;
  /** @type {ReturnType<typeof liveFit>} */
  solved;

  /**
   * @param {unknown} Plotly
   * @param {FitPicture} picture
   * @param {{setTriggerValue: (name: string, value: unknown) => void}} host
   */
  constructor(Plotly, picture, host) {
    super(Plotly, picture, host);
    this.picture = picture;
    this.host = host;
    const isZoomed = () =>
      !this.chart.axis("xaxis").autorange || !this.chart.axis("yaxis").autorange;
    this.editing = new FitEditing((row) => this.openHandle(row), isZoomed);
    this.stepper = button("Step through this fit", () =>
      host.setTriggerValue("steps", { span: [] }),
    );
    this.readout.node.append(this.stepper);
    this.hint = element("span", { class: "pcc-hint" });
    this.editing.adder.addEventListener("click", () => this.showHint());
    this.undoer = button("Undo", () => {
      this.editing.expectUndo();
      host.setTriggerValue("undo", true);
    });
    this.redoer = button("Redo", () => host.setTriggerValue("redo", true));
    const { adder, handles } = this.editing;
    const tools = [adder, this.undoer, this.redoer, handles.adder, this.hint];
    const menu = element("details", { class: "pcc-menu" }, element("summary", {}, "Save picture"));
    menu.append(...this.node.querySelectorAll(".pcc-saves button"));
    this.node.querySelector(".pcc-saves")?.remove();
    this.node.classList.add("pcc-fit");
    this.node.prepend(this.readout.node);
    this.node.append(element("div", { class: "pcc-bar pcc-tools" }, ...tools, menu));
    this.frame.append(...this.layers.nodes, this.editing.handles.node, this.card.node);
    this.chart.node.addEventListener("pointerdown", (event) => this.awaitTap(event), true);
    this.chart.on("plotly_relayout", () => this.card.close());
    for (const event of ["plotly_afterplot", "plotly_relayouting"]) {
      this.chart.on(event, () => this.label());
    }
    actions.follow(this.node, (changes) => this.preview(changes));
  }

  /** @returns {Axes[]} the fit's panel, and the residuals' if there is one */
  get panels() {
    const x = this.chart.node._fullLayout?.xaxis;
    const ys = x ? [this.chart.axis("yaxis"), this.chart.axis("yaxis2")] : [];
    const em = this.node.offsetWidth < 500 ? 0.8 * EM : EM;
    return ys.filter(Boolean).map((y) => plotlyAxes(x, y, em));
  }

  get namesParts() {
    const { facts } = this.picture;
    return Boolean(this.solved && facts && !facts.isSmoothest && facts.q <= MOST_NAMED_JOINS);
  }

  /** @param {FitPicture} picture */
  update(picture) {
    const { live, layers, figure } = picture;
    const { editing } = this;
    const before = { frame: editing.frame, revision: this.chart.figure?.layout.uirevision };
    this.picture = picture;
    this.isAhead = false;
    this.solved = live ? liveFit(live, { choose: "hand" }) : undefined;
    editing.load(live, picture.picks ? null : picture.editable, figure.layout.uirevision);
    this.card.close();
    this.readout.show(picture.facts ?? undefined);
    this.stepper.hidden = !picture.hasSteps;
    this.showHistory(picture);
    this.showHint();
    const hasEnvelope = layers.includes("envelope");
    if (editing.frame) {
      figure.layout.xaxis.autorangeoptions = { include: editing.frame.across };
      figure.layout.yaxis.autorangeoptions = { include: editing.frame.up };
      // The first edit makes the points the visitor's own, which must not undo a zoom.
      if (editing.frame === before.frame) figure.layout.uirevision = before.revision;
    }
    this.chart.namedInPlace = this.namesParts ? NAMED : [];
    this.envelope.stop();
    if (hasEnvelope && this.solved && live) {
      const later = (/** @type {Edges[]} */ edges) => {
        this.fillEnvelope(edges);
        this.chart.draw(figure);
      };
      const edges = this.envelope.find(this.solved.fit, live.start, later);
      if (edges) this.fillEnvelope(edges);
    }
    super.update(picture);
  }

  /**
   * The two buttons appear with the first edit.
   * @param {FitPicture} picture
   */
  showHistory({ canUndo, canRedo }) {
    for (const node of [this.undoer, this.redoer]) node.hidden = !canUndo && !canRedo;
    this.undoer.disabled = !canUndo;
    this.redoer.disabled = !canRedo;
  }

  showHint() {
    const { layers, facts } = this.picture;
    const size = this.solved?.fit.y.length ?? Infinity;
    const isTooMany = layers.includes("envelope") && size > MOST_ENVELOPE_POINTS;
    this.hint.textContent = isTooMany && facts ? TOO_MANY : this.gestures;
  }

  get gestures() {
    if (this.picture.picks) return "Click a point, or drag a box, to leave it out.";
    if (this.editing.isAdding) return "Click to add a point, or drag one.";
    if (this.editing.isOn) return "Drag a point. Click any part to learn more.";
    return this.solved ? "Click any part to learn more." : "";
  }

  /**
   * The server sends the envelope's trace empty, so that it has its look and its place.
   * @param {Edges[]} edges
   */
  fillEnvelope(edges) {
    const { data, layout } = this.picture.figure;
    const trace = data.find(({ meta }) => meta === "envelope");
    if (!trace || !this.solved) return;
    const x = this.solved.fit.points.given;
    const top = edges.map(({ upper }) => upper);
    const bottom = edges.map(({ lower }) => lower);
    const y = [...top, ...bottom.reverse()];
    const drawn = (/** @type {number} */ value, /** @type {string} */ type) => {
      if (type === "date") return new Date(value).toISOString().slice(0, -1);
      return type === "log" ? 10 ** value : value;
    };
    trace.x = [...x, ...x.toReversed()].map((value) => drawn(value, layout.xaxis.type));
    trace.y = y.map((value) => drawn(value, layout.yaxis.type));
    this.picture.figure.data = data.with(data.indexOf(trace), { ...trace });
  }

  /** Plotly has drawn the fit, so only the labels are added. */
  label() {
    const [axes] = this.panels;
    if (!axes || this.isAhead) return;
    const { layers, bar, facts } = this.picture;
    this.chart.node.classList.remove("pcc-live");
    this.layers.atRest(axes, this.solved, {
      layers,
      bar,
      h: facts?.h ?? 0,
      namesParts: this.namesParts,
    });
    this.editing.place(axes);
  }

  /** @param {Changes} changes */
  preview(changes) {
    const { live, layers, facts } = this.picture;
    const panels = this.panels;
    const isEdited = changes.points !== undefined;
    const edited = isEdited && { ...this.editing.handles.rows, out: this.editing.out, noise: null };
    const solved = live && panels.length ? liveFit({ ...live, ...edited }, changes) : undefined;
    this.isAhead = true;
    this.card.close();
    this.envelope.stop();
    if (!live || !solved) return;
    const { fit, kept, choose, eps } = solved;
    const own = isEdited && { description: `${count(kept.x.length, "point")} of your own` };
    const how = /** @type {Facts["how"]} */ (choose);
    const now = { ...facts, ...own, ...factsOf(fit), how, eps, isSmoothest: false, notes: [] };
    this.readout.show({ description: "the points", ...now }, true);
    if (choose === "bound") NUMBER_CONTROLS.get("q")?.show(fit.q);
    const curve = drawable({ ...live, f: live.noise?.truth ?? [] }, () => !isEdited);
    const show = (/** @type {Edges[] | undefined} */ edges) =>
      this.layers.moving(panels, solved, { layers, truth: cornersOf(curve.x, curve.f), edges });
    show(layers.includes("envelope") ? this.envelope.find(fit, live.start, show) : undefined);
    this.chart.node.classList.add("pcc-live");
  }

  /**
   * Plotly swallows a tap's click, so a press and its release are watched instead.
   * @param {PointerEvent} press
   */
  awaitTap(press) {
    const isOnFit =
      press.target instanceof Element && press.target.matches('.nsewdrag[data-subplot="xy"]');
    if (!isOnFit || press.button || this.picture.picks) return;
    if (this.editing.cancelAdding() || this.dismisses()) return;
    const pressed = new AbortController();
    const lifted = (/** @type {PointerEvent} */ event) => {
      pressed.abort();
      const moved = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
      if (moved <= TAP) this.tap(press);
    };
    addEventListener("pointerup", lifted, { signal: pressed.signal });
    addEventListener("pointercancel", () => pressed.abort(), { signal: pressed.signal });
  }

  /** A press that puts something away does nothing more. Returns whether this is one. */
  dismisses() {
    const ownMenu = this.node.querySelector("details[open]");
    const hasCard = this.editing.isAdding && this.card.isOpen;
    ownMenu?.removeAttribute("open");
    if (hasCard) this.card.close();
    // Plotly keeps the focus from moving, and a list of choices stays open while it has that.
    const menu = document.querySelector(OPEN_MENUS);
    if (menu instanceof HTMLElement) menu.blur();
    return Boolean(ownMenu || hasCard || menu);
  }

  /** @param {PointerEvent} event */
  tap(event) {
    const [axes] = this.panels;
    if (this.editing.isAdding) return this.editing.addUnder(event);
    if (this.isAhead) return;
    const pixel = axes.pixel(valueUnder(event, this.frame, axes));
    const { live, parts } = this.picture;
    const row = live ? rowAt(pixel, live, axes) : undefined;
    if (row !== undefined) return this.openPoint(row);
    const part = partAt(pixel, parts, axes);
    if (!part) return this.card.close();
    const { span, says } = part;
    const stepper = button("Show the step that made it", () =>
      this.host.setTriggerValue("steps", { span }),
    );
    this.card.open(axes, span, { says, buttons: this.picture.hasSteps ? [stepper] : [] });
  }

  /** @param {number} place among the handles, in order of x */
  openHandle(place) {
    const { sorted, points } = this.editing.handles;
    const { live } = this.picture;
    if (!live || this.isAhead) return;
    const row = drawable(live, () => true).rows[points.indexOf(sorted[place])];
    this.openPoint(row, () => this.editing.handles.remove(sorted[place]));
  }

  /**
   * @param {number} row
   * @param {() => void} [remove]
   */
  openPoint(row, remove) {
    const { live, facts } = this.picture;
    if (!live || !facts) return;
    const isOut = live.out.includes(row);
    const toggle = button(isOut ? "Bring back" : "Leave out", () => {
      this.host.setTriggerValue("pick", { row });
      this.card.close();
    });
    const x = live.x[row] ?? 0;
    const axis = this.chart.axis("xaxis");
    const place = axis.type === "date" ? axis.l2d(x) : general(axis.l2d(x), 6);
    const height = general(live.f[row] ?? 0, 6);
    const ending = isOut ? " is left out." : ".";
    const says = `The point at x = ${place}, f = ${height}${ending}`;
    const kept = isOut ? undefined : this.solved?.kept;
    const buttons = remove ? [toggle, button("Remove", remove)] : [toggle];
    this.card.open(this.panels[0], [x, x], { says, more: kept && this.whatIf.node, buttons });
    const name = live.isLogF ? "its log₁₀" : "its height";
    if (kept) this.whatIf.show(kept, kept.rows.indexOf(row), facts.q, live.start, name);
  }
}
