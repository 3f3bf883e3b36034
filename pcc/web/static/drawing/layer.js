// A scene on screen, over a pair of axes. It can glide from the scene before.

import { drawing } from "../dom.js";
import { Painter } from "./painter.js";
import { between } from "./scene.js";

/** @import { Axes } from "./painter.js" */
/** @import { Corner, Scene, Shape } from "./scene.js" */

export class Layer {
  node = drawing("svg", { class: "pcc-scene", "aria-hidden": true });
  /** @type {Map<string, Corner>} where each corner that has an id is now */
  shown = new Map();
  frame = 0;

  /**
   * A call during a glide starts the next one from wherever the corners have got to.
   * @param {Scene} scene
   * @param {Axes} axes
   * @param {{glide?: number, under?: Shape[]}} [options] ms; and shapes for labels to avoid
   */
  draw(scene, axes, { glide = 0, under = [] } = {}) {
    cancelAnimationFrame(this.frame);
    const { left, top, width, height } = axes;
    this.node.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
    const painter = new Painter(scene, axes);
    const labels = painter.labels(under);
    const from = this.shown;
    const isStill = !glide || !from.size || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const began = performance.now();
    const paint = () => {
      const time = isStill ? 1 : Math.min((performance.now() - began) / glide, 1);
      const eased = time * time * (3 - 2 * time);
      this.shown = new Map();
      const shapes = painter.shapes((corners) => this.onTheirWay(corners, from, eased));
      this.put([...painter.veils(), ...shapes], labels);
      this.node.dataset.gliding = String(time < 1);
      if (time < 1) this.frame = requestAnimationFrame(paint);
    };
    paint();
  }

  /**
   * A label that has not changed stays, since laying out text is the slowest part of a redraw.
   * @param {Element[]} shapes
   * @param {Element[]} labels
   */
  put(shapes, labels) {
    const old = [...this.node.children];
    const kept = labels.map((label) => old.find((node) => node.isEqualNode(label)) ?? label);
    for (const node of old) {
      if (!kept.includes(node)) node.remove();
    }
    this.node.prepend(...shapes);
    this.node.append(...kept.filter((label) => !label.parentNode));
  }

  clear() {
    cancelAnimationFrame(this.frame);
    this.node.replaceChildren();
  }

  /**
   * A corner that is new comes from its `origin`, or else grows out of its neighbour.
   * @param {Corner[]} corners
   * @param {Map<string, Corner>} from
   * @param {number} share
   */
  onTheirWay(corners, from, share) {
    const before = (/** @type {number} */ k) => from.get(corners[k]?.id ?? "");
    return corners.map((corner, k) => {
      let now = corner;
      if (share < 1) {
        const start = before(k) ?? corner.origin ?? before(k - 1) ?? before(k + 1) ?? corner;
        now = between(start, corner, share);
      }
      if (corner.id) this.shown.set(corner.id, now);
      return now;
    });
  }
}
