// The player's picture: the data, and a step's scene over it.

import { argmin } from "../arrays.js";
import { element } from "../dom.js";
import { Plot } from "../drawing/plot.js";
import { cornersOf, Scene } from "../drawing/scene.js";
import { isMagnified, stepView } from "./magnify.js";

/** @import { Handles } from "../drawing/handles.js" */
/** @import { Range } from "../drawing/ticks.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { PlayedRun } from "./run.js" */
/** @import { StepScene } from "./scene.js" */

/** @type {Record<string, number>} ms */
const GLIDES = { split: 600, finish: 900 };
const USUAL_GLIDE = 320;
const LEAST_ZOOM = 15; // pixels. A shorter drag is a click.
const REACH = 40; // pixels. A click that is farther from every point picks none.
const DOUBLE_CLICK = 500; // ms, the longest that systems usually allow between its clicks

/** @param {Rows} rows */
export function dataScene({ x, f }) {
  return new Scene().add("data", cornersOf(x, f));
}

export class Stage {
  selection = element("div", { class: "pcc-stripe", hidden: "" });
  /** @type {PlayedRun | undefined} */
  run;
  /** @type {Range | undefined} the range of x that the viewer has dragged over */
  zoom;
  isEditing = false;
  /** Whether a single click adds a point, as it does on a chart that began blank. */
  isFilling = false;
  reshow = () => {};
  clickTimer = 0;

  /**
   * @param {(x: number) => () => void} answerFor gives the act of picking the point at this x
   * @param {Handles} handles
   */
  constructor(answerFor, handles) {
    this.answerFor = answerFor;
    this.handles = handles;
    this.plot = new Plot("The data, and the fit as far as it is built", (axes) =>
      handles.place(axes),
    );
    const { node } = this.plot;
    node.append(this.selection, handles.node);
    this.node = element("div", { class: "pcc-stage" }, node);
    node.addEventListener("pointerdown", (event) => this.beginZoom(event));
    node.addEventListener("click", (event) => {
      if (this.isFilling) handles.addUnder(event);
      else if (!this.isEditing && this.selection.hidden) this.pick(event);
    });
    node.addEventListener("dblclick", (event) => {
      if (this.isEditing && !this.isFilling) handles.addUnder(event);
      this.zoomTo(undefined);
    });
  }

  /**
   * @param {StepScene} scene
   * @param {boolean} isFollowing
   * @param {boolean} isEditing
   */
  show(scene, isFollowing, isEditing) {
    /** @type {PlayedRun} */
    const run = scene.run;
    const isSameRun = run === this.run;
    // A magnified picture has its own frame, so a zoom lasts neither into it nor out of it.
    const isOwnFrame = this.plot.view.level || isMagnified(scene, isFollowing);
    if (!isSameRun || (isOwnFrame && scene !== this.plot.scene)) this.zoom = undefined;
    this.run = run;
    this.isEditing = isEditing;
    this.isFilling = isEditing && (this.isFilling || !run.problem.x.length);
    this.reshow = () => this.show(scene, isFollowing, isEditing);
    // A frame that followed the fit would slide away under a point that is being dragged.
    const view = isEditing
      ? { ...this.handles.bounds, xName: "x", yName: "f" }
      : stepView(scene, isFollowing, this.zoom);
    const backdrop = isSameRun ? this.plot.backdrop : dataScene(run.problem);
    // In a new frame the scene is painted at once, since it would glide in from far outside.
    if (this.plot.frame(view, backdrop, scene)) return;
    this.plot.show(scene, GLIDES[scene.step.kind] ?? USUAL_GLIDE);
  }

  /**
   * On a zoomed chart a click may begin the double-click that zooms out, so it waits.
   * @param {MouseEvent} click
   */
  pick(click) {
    clearTimeout(this.clickTimer);
    const x = this.pointNear(click);
    if (x === undefined || click.detail > 1) return;
    const answer = this.answerFor(x);
    if (this.zoom) this.clickTimer = setTimeout(answer, DOUBLE_CLICK);
    else answer();
  }

  /**
   * Its x, if the click is inside the axes and within reach of a point.
   * @param {MouseEvent} click
   */
  pointNear(click) {
    const { axes } = this.plot;
    const at = this.plot.under(click);
    if (!axes || !at || !this.run) return undefined;
    const [right, down] = axes.pixel(at);
    if (right < 0 || right > axes.width || down < 0 || down > axes.height) return undefined;
    const { x, f } = this.run.problem;
    const distances = cornersOf(x, f).map((corner) => {
      const [ownRight, ownDown] = axes.pixel(corner);
      return Math.hypot(ownRight - right, ownDown - down);
    });
    const row = argmin(distances);
    return distances[row] <= REACH ? x[row] : undefined;
  }

  /** @param {Range | undefined} zoom */
  zoomTo(zoom) {
    this.zoom = zoom;
    this.reshow();
  }

  /**
   * A finger scrolls the page instead.
   * @param {PointerEvent} press
   */
  beginZoom(press) {
    if (press.button || press.pointerType !== "mouse" || this.isEditing) return;
    const { node } = this.plot;
    const dragging = new AbortController();
    const drag = (/** @type {PointerEvent} */ { clientX }) => {
      const width = Math.abs(clientX - press.clientX);
      const left = Math.min(clientX, press.clientX) - node.getBoundingClientRect().x;
      this.selection.hidden = width < LEAST_ZOOM;
      this.selection.style.cssText = `inset-block: 0; left: ${left}px; width: ${width}px`;
    };
    const drop = (/** @type {PointerEvent} */ event) => {
      dragging.abort();
      const ends = [press, event].map((each) => this.plot.under(each)?.x ?? 0);
      if (!this.selection.hidden) this.zoomTo([Math.min(...ends), Math.max(...ends)]);
      // The click that ends a drag is no answer to a question.
      setTimeout(() => this.selection.setAttribute("hidden", ""));
    };
    addEventListener("pointermove", drag, { signal: dragging.signal });
    addEventListener("pointerup", drop, { signal: dragging.signal });
  }
}
