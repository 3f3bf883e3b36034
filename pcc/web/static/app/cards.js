// The note that a click on the Fit chart opens: on a piece or a join, or on a point.

import { clip } from "../arrays.js";
import { button, element } from "../dom.js";

/** @import { Axes } from "../drawing/painter.js" */

/** @typedef {{says: string, buttons: Node[]}} Note */

const GAP = 6; // pixels

export class Card {
  stripe = element("div", { class: "pcc-stripe" });
  says = element("p", { role: "status" });
  card = element("div", { class: "pcc-part-card" });
  node = element("div", { hidden: "" }, this.stripe, this.card);
  closer = button("Close", () => this.close());

  constructor() {
    addEventListener("keydown", ({ key }) => key === "Escape" && this.close());
  }

  /**
   * @param {Axes} axes
   * @param {number[]} span the x of the two ends of what it is about
   * @param {Note & {more?: Node, aside?: Note}} content `aside` is on something else that is there
   */
  open(axes, span, { says, more, buttons, aside }) {
    this.node.hidden = false;
    this.says.textContent = says;
    const bar = element("div", { class: "pcc-bar" }, ...buttons, this.closer);
    this.card.replaceChildren(this.says, more ?? "", bar);
    if (aside) {
      const words = element("p", { class: "pcc-aside" }, aside.says);
      this.card.append(words, element("div", { class: "pcc-bar" }, ...aside.buttons));
    }
    const [from, to] = span.map((x) => axes.pixel({ x, y: 0 })[0]);
    const left = clip(from - GAP, 0, axes.width);
    const right = clip(to + GAP, 0, axes.width);
    const top = `top: ${axes.top}px`;
    const size = `width: ${right - left}px; height: ${axes.height}px`;
    this.stripe.style.cssText = `left: ${axes.left + left}px; ${top}; ${size}`;
    const { offsetWidth: width } = this.card;
    if (axes.width < 1.5 * width) return this.placeUnder(axes);
    // Beside it, on whichever side has more room.
    const goesLeft = left > axes.width - right;
    const offset = goesLeft ? left - width - 2 * GAP : right + 2 * GAP;
    const beside = axes.left + offset;
    const within = Math.max(0, Math.min(beside, axes.left + axes.width - width));
    this.card.style.cssText = `left: ${within}px; ${top}`;
  }

  /**
   * On a phone it would hide the whole fit, and what it is about.
   * @param {Axes} axes
   */
  placeUnder(axes) {
    this.card.style.cssText = `width: 100%; top: ${axes.top + axes.height}px`;
    // By then a point's card has all its words, and so its full height.
    requestAnimationFrame(() => this.card.scrollIntoView({ block: "nearest" }));
  }

  get isOpen() {
    return !this.node.hidden;
  }

  close() {
    this.node.hidden = true;
  }
}
