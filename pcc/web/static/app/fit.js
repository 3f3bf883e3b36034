// The Fit page's picture: a chart that follows the sliders and the points, and explains a click.

import { button, element } from "../dom.js";
import { fitScene, residualScene } from "../drawing/fit_picture.js";
import { valueUnder } from "../drawing/plot.js";
import { Readout, sentenceOn } from "../drawing/readout.js";
import { Scene } from "../drawing/scene.js";
import { SlowEnvelope, TOO_MANY } from "../drawing/slow_envelope.js";
import { solvedOf } from "../drawing/solved.js";
import { WhatIf } from "../drawing/what_if.js";
import { fitFigure } from "../saving/fit_figure.js";
import { SaveMenu } from "../saving/save_menu.js";
import { MOST_ENVELOPE_POINTS } from "../solver/envelope.js";
import { general } from "../words.js";
import { actions } from "./actions.js";
import { Card } from "./cards.js";
import { FitLayers, fitTraces } from "./fit_chart.js";
import { distinctly, dotAt, dotsIn, partAt } from "./fit_clicks.js";
import { FitEditing } from "./fit_editing.js";
import { drawable, liveFacts, liveFit } from "./live_fit.js";
import { NUMBER_CONTROLS } from "./number_control.js";
import { plotlyAxes, rangesOf } from "./plotly_axes.js";
import { caughtUp, View } from "./view.js";

/** @import { Dot } from "../drawing/fit_picture.js" */
/** @import { Axes } from "../drawing/painter.js" */
/** @import { Facts } from "../drawing/readout.js" */
/** @import { Solved } from "../drawing/solved.js" */
/** @import { Edges } from "../solver/envelope.js" */
/** @import { Changes } from "./actions.js" */
/** @import { Part } from "./fit_clicks.js" */
/** @import { Editable } from "./fit_editing.js" */
/** @import { LiveData } from "./live_fit.js" */
/** @import { Kind, Trace } from "./traces.js" */

/** @typedef {{data: Trace[], layout: Record<string, any>}} Figure Plotly's */
/** @typedef {{xName: string, yName: string, xKind: Kind, yKind: Kind}} Scales */

/**
 * @typedef {object} FitPicture pcc/pictures/fit.py has the same shape
 * @property {Figure} figure
 * @property {Facts | null} facts there are none for a blank chart
 * @property {string[]} layers
 * @property {Solved | null} solved
 * @property {Scales} scales
 * @property {Part[]} parts
 * @property {LiveData | null} live there is none for data that is too large
 * @property {Editable | null} editable
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {boolean} hasSteps
 * @property {boolean} picks
 */

const NARROW = 500; // pixels, in which one or two whole names would leave no room for the rest
const TAP = 6; // pixels that a click or a tap may wander
const NAMED = [
  "data",
  "dense",
  "convex",
  "concave",
  "bare convex",
  "bare concave",
  "joins",
  "parallelograms",
];
const MOST_NAMED_JOINS = 12;
const EM = 15;
const OPEN_MENUS = ':is([aria-haspopup], [role="combobox"])[aria-expanded="true"]';

export class FitView extends View {
  readout = new Readout();
  layers = new FitLayers();
  card = new Card();
  whatIf = new WhatIf();
  envelope = new SlowEnvelope();
  /** Whether it shows changes that the server has not sent. */
  isAhead = false;
  /** What is on screen at rest. */
  scene = new Scene();
  /** @type {Edges[] | undefined} of all the best fits at rest, once they have been found */
  edges;

  /**
   * @param {unknown} Plotly
   * @param {FitPicture} picture
   * @param {{setTriggerValue: (name: string, value: unknown) => void}} host
   */
  constructor(Plotly, picture, host) {
    super(Plotly, picture, host);
    this.content = picture;
    this.host = host;
    const isZoomed = () =>
      !this.chart.axis("xaxis").autorange || !this.chart.axis("yaxis").autorange;
    this.editing = new FitEditing(
      (row, press) => this.openHandle(row, press),
      isZoomed,
      (isBack) => host.setTriggerValue(isBack ? "undo" : "redo", true),
    );
    this.stepper = button("Step through this fit", () =>
      host.setTriggerValue("steps", { span: [] }),
    );
    this.readout.node.append(this.stepper);
    this.hint = element("span", { class: "pcc-hint" });
    this.editing.adder.addEventListener("click", () => this.showHint());
    const { adder, handles } = this.editing;
    const tools = [adder, ...handles.undo.nodes, handles.adder, this.hint];
    /** @type {FitView} A rerun may put another view in this one's place. */
    let latest = this;
    this.saves = new SaveMenu(
      () => latest.figure(),
      async () => {
        latest = await caughtUp(this);
      },
    );
    this.node.querySelector(".pcc-saves")?.remove();
    this.node.classList.add("pcc-fit");
    this.node.prepend(this.readout.node);
    this.node.append(element("div", { class: "pcc-bar pcc-tools" }, ...tools, this.saves.node));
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
    const { facts, live } = this.content;
    // Larger data has a legend instead, since labels are slow to place among it.
    return Boolean(live && facts && !facts.isSmoothest && facts.q <= MOST_NAMED_JOINS);
  }

  /** @param {FitPicture} picture */
  update(picture) {
    const { live, layers, figure } = picture;
    const { editing } = this;
    const before = { frame: editing.frame, revision: this.chart.figure?.layout.uirevision };
    this.content = picture;
    this.isAhead = false;
    editing.load(live, picture.picks ? null : picture.editable, figure.layout.uirevision);
    this.card.close();
    this.readout.show(picture.facts ?? undefined);
    this.stepper.hidden = !picture.hasSteps;
    editing.handles.undo.show(picture.canUndo, picture.canRedo);
    this.showHint();
    if (editing.frame) {
      figure.layout.xaxis.autorangeoptions = { include: editing.frame.across };
      figure.layout.yaxis.autorangeoptions = { include: editing.frame.up };
      // The first edit makes the points the visitor's own, which must not undo a zoom.
      if (editing.frame === before.frame) figure.layout.uirevision = before.revision;
    }
    this.chart.namedInPlace = this.namesParts ? NAMED : [];
    this.envelope.stop();
    const found = live && layers.includes("envelope") && liveFit(live, { choose: "hand" });
    const later = (/** @type {Edges[]} */ edges) => {
      if (this.isAhead) return;
      this.edges = edges;
      this.chart.draw({ ...figure, data: fitTraces(this.sceneAtRest(), picture) });
    };
    this.edges = live && found ? this.envelope.find(found.fit, live.start, later) : undefined;
    figure.data = fitTraces(this.sceneAtRest(), picture);
    super.update(picture);
  }

  /** @param {Axes} [axes] with these, it names the parts that are in view */
  sceneAtRest(axes) {
    const { solved, layers, editable } = this.content;
    if (!solved) return new Scene();
    const showing = { layers, edges: this.edges, canDrag: Boolean(editable) };
    if (!axes || !this.namesParts) return fitScene(solved, showing);
    const [left, right] = rangesOf(axes).across;
    const isInView = (/** @type {number} */ x) => left <= x && x <= right;
    return fitScene(solved, { ...showing, naming: { isBrief: axes.width < NARROW, isInView } });
  }

  /** What is on screen, for saving. A blank chart has nothing. */
  picture() {
    const { solved, facts, scales } = this.content;
    const [axes] = this.panels;
    if (!solved || !facts || !axes) return undefined;
    const { xName, yName, xKind, yKind } = scales;
    const view = { ...rangesOf(axes), xName, yName };
    const residuals = residualScene(solved);
    return { scene: this.sceneAtRest(axes), residuals, view, xKind, yKind, q: facts.q, h: facts.h };
  }

  figure() {
    const shown = this.picture();
    if (!shown) throw new Error("The chart has no points.");
    const says = sentenceOn(this.content.facts ?? undefined);
    return { name: this.data.saves, picture: fitFigure(shown, says) };
  }

  showHint() {
    const { layers, solved } = this.content;
    const size = solved?.size ?? 0;
    const isTooMany = layers.includes("envelope") && size > MOST_ENVELOPE_POINTS;
    this.hint.textContent = isTooMany ? TOO_MANY : this.gestures;
  }

  get gestures() {
    if (this.content.picks) return "Click a point, or drag a box, to leave it out.";
    if (this.editing.isAdding) return "Click to add a point, or drag one.";
    if (this.editing.isOn) return "Drag a point. Click any part to learn more.";
    return "Click any part to learn more.";
  }

  /** Plotly has drawn the fit, so only the labels are added. */
  label() {
    const [axes] = this.panels;
    if (!axes || this.isAhead) return;
    this.chart.node.classList.remove("pcc-live");
    this.scene = this.sceneAtRest(axes);
    this.layers.atRest(axes, this.scene);
    this.editing.place(axes);
  }

  /** @param {Changes} changes */
  preview(changes) {
    const { live, layers, facts, editable, solved: atRest } = this.content;
    const panels = this.panels;
    const isEdited = changes.points !== undefined;
    const edited = isEdited && { ...this.editing.handles.rows, out: this.editing.out, noise: null };
    const data = live && edited ? { ...live, ...edited } : live;
    const found = data && panels.length ? liveFit(data, changes) : undefined;
    this.isAhead = true;
    this.card.close();
    this.envelope.stop();
    if (!live || !found) return;
    const { fit, kept, leftOut, how } = found;
    this.readout.show(liveFacts(found, live, changes, facts?.description), true);
    if (how !== "hand") NUMBER_CONTROLS.get("q")?.show(fit.q);
    // The server's other curves are out of date until release.
    const truth = isEdited ? undefined : atRest?.lines.truth;
    const { across } = rangesOf(panels[0]);
    const solved = solvedOf(fit, kept, { leftOut, lines: truth && { truth }, across });
    const show = (/** @type {Edges[] | undefined} */ edges) => {
      const scene = fitScene(solved, { layers, edges, canDrag: Boolean(editable) });
      this.layers.moving(panels, scene, solved);
    };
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
    if (!isOnFit || press.button || this.content.picks) return;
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
    const ownMenu = this.saves.isOpen;
    const hasCard = this.editing.isAdding && this.card.isOpen;
    if (ownMenu) this.saves.toggle(false);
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
    const dot = dotAt(pixel, dotsIn(this.scene), axes);
    const part = partAt(pixel[0], this.content.parts, axes);
    if (dot) this.openPoint(dot, part);
    else if (part) this.card.open(axes, part.span, { says: part.says, buttons: this.wayTo(part) });
    else this.card.close();
  }

  /** @param {Part} [part] */
  wayTo(part) {
    if (!part || !this.content.hasSteps) return [];
    const seek = () => this.host.setTriggerValue("steps", { span: part.span });
    return [button("Show the step that made it", seek)];
  }

  /**
   * @param {number} place among the handles, in order of x
   * @param {PointerEvent} [press]
   */
  openHandle(place, press) {
    const { handles } = this.editing;
    const { live, parts } = this.content;
    if (!live || this.isAhead) return;
    const [axes] = this.panels;
    const handle = handles.sorted[place];
    const all = drawable(live, () => true);
    const k = handles.points.indexOf(handle);
    const dot = { x: all.x[k], y: all.f[k], f: all.f[k], row: all.rows[k] };
    const [across] = axes.pixel(press ? valueUnder(press, this.frame, axes) : dot);
    this.openPoint(dot, partAt(across, parts, axes), () => handles.remove(handle));
  }

  /**
   * Points lie thickly along a join, so a click on one may have been meant for the part.
   * @param {Dot} dot
   * @param {Part} [part]
   * @param {() => void} [remove]
   */
  openPoint(dot, part, remove) {
    const { live, facts, solved } = this.content;
    if (!solved || !facts) return;
    const { row, x } = dot;
    const isOut = solved.leftOut.rows.includes(row);
    const toggle = button(isOut ? "Bring back" : "Leave out", () => {
      this.host.setTriggerValue("pick", { row });
      this.card.close();
    });
    const says = `The point at ${this.placeOf(dot, solved)}${isOut ? " is left out" : ""}.`;
    const out = new Set(live?.out);
    const kept = live && !isOut ? drawable(live, (each) => !out.has(each)) : undefined;
    const buttons = remove ? [toggle, button("Remove", remove)] : [toggle];
    const more = kept && this.whatIf.node;
    const aside = part && { says: part.says, buttons: this.wayTo(part) };
    this.card.open(this.panels[0], [x, x], { says, more, buttons, aside });
    const name = facts.isLogF ? "its log₁₀" : "its height";
    if (live && kept) this.whatIf.show(kept, kept.rows.indexOf(row), facts.q, live.start, name);
  }

  /**
   * @param {Dot} dot
   * @param {Solved} solved
   */
  placeOf({ x, f }, { kept, size }) {
    const { xKind, yKind } = this.content.scales;
    let across = xKind === "log" ? general(10 ** x, 6) : distinctly(x, kept.x, size);
    if (xKind === "date") across = this.chart.axis("xaxis").l2d(x);
    const up = yKind === "log" ? general(10 ** f, 6) : distinctly(f, kept.f, size);
    return `x = ${across}, f = ${up}`;
  }
}
