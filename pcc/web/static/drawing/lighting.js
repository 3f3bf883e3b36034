// A term in the text and its shapes in the diagram: pointing at either lights both.

import { TABLES } from "../tables.js";

const NEVER_DIMMED = ".pcc-number, [data-look=points], [data-look=data]";
const AROUND = [-6, -4, -2, 0, 2, 4, 6]; // pixels from the pointer, since a line is thin

/** @param {HTMLElement} term pcc/lesson/markup.py writes it, or player/terms.js */
function looksOf(term) {
  return term.dataset.looks?.split(",") ?? [];
}

/**
 * A label has no look, so it goes with the terms of its colour.
 * @param {SVGGElement} node
 * @param {HTMLElement} term
 */
function isNamedBy(node, term) {
  const looks = looksOf(term);
  if (node.dataset.look) return looks.includes(node.dataset.look);
  const { colours, looks: all } = TABLES.style;
  return looks.some((look) => colours[all[look].colour] === node.getAttribute("color"));
}

/**
 * Whether the pointer is on a label, or near a line or a mark.
 * @param {SVGGElement} node
 * @param {DOMPoint} at
 */
function touches(node, { x, y }) {
  const box = node.querySelector("text")?.getBBox();
  if (box) return x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
  const near = AROUND.flatMap((right) => AROUND.map((down) => new DOMPoint(x + right, y + down)));
  const paths = [...node.querySelectorAll("path")];
  return paths.some((path) => near.some((point) => path.isPointInStroke(point)));
}

/**
 * @param {SVGGElement} node
 * @param {DOMPoint} at
 */
function covers(node, at) {
  /** @type {SVGPathElement | null} */
  const area = node.querySelector("path[fill=currentcolor]");
  return Boolean(area?.isPointInFill(at));
}

export class Lighting {
  /** @type {HTMLElement[]} */
  terms = [];

  /** @param {HTMLElement} figure */
  constructor(figure) {
    this.figure = figure;
    figure.addEventListener("pointermove", (event) => {
      this.light(event.buttons ? [] : this.termsUnder(event));
    });
    figure.addEventListener("click", (event) => this.light(this.termsUnder(event)));
    // A finger leaves as soon as it lifts, and what it tapped should stay lit.
    figure.addEventListener(
      "pointerleave",
      (event) => event.pointerType === "touch" || this.rest(),
    );
  }

  /** @param {HTMLElement} text its terms take the place of any before */
  link(text) {
    this.terms = Array.from(text.querySelectorAll("span.pcc-look"));
    for (const term of this.terms) {
      term.tabIndex = 0;
      term.addEventListener("pointerenter", () => this.lightFrom(term));
      term.addEventListener("focus", () => this.lightFrom(term));
      term.addEventListener("pointerleave", () => this.rest());
      term.addEventListener("blur", () => this.rest());
    }
  }

  rest() {
    this.lightFrom(this.terms.find((term) => term.matches(":focus")));
  }

  /** @returns {SVGGElement[]} the shapes of each look, and the labels, from back to front */
  get drawn() {
    return Array.from(this.figure.querySelectorAll(".pcc-scene > g"));
  }

  /** @param {MouseEvent} event */
  termsUnder({ clientX, clientY }) {
    const at = (/** @type {SVGGElement} */ node) =>
      new DOMPoint(clientX, clientY).matrixTransform(node.getScreenCTM()?.inverse());
    const termsFor = (/** @type {SVGGElement} */ node) =>
      this.terms.filter((term) => isNamedBy(node, term));
    // A label whose colour several things share cannot say which term is meant.
    const named = this.drawn.filter((node) => {
      const meanings = new Set(termsFor(node).map((term) => term.dataset.looks));
      return node.dataset.look ? meanings.size > 0 : meanings.size === 1;
    });
    const found =
      named.findLast((node) => touches(node, at(node))) ??
      named.findLast((node) => covers(node, at(node)));
    return found ? termsFor(found) : [];
  }

  /** @param {HTMLElement | undefined} term */
  lightFrom(term) {
    const alike = this.terms.filter((other) => other.dataset.looks === term?.dataset.looks);
    this.light(alike, true);
  }

  /**
   * @param {HTMLElement[]} terms
   * @param {boolean} dimsOthers not under a hand that may be on its way to a point
   */
  light(terms, dimsOthers = false) {
    for (const term of this.terms) term.classList.toggle("pcc-lit", terms.includes(term));
    const { drawn } = this;
    const named = drawn.filter((node) => terms.some((term) => isNamedBy(node, term)));
    // A label might belong to another shape of the same colour.
    const others = drawn.filter((node) => node.dataset.look && !named.includes(node));
    const shared = new Set(others.map((node) => node.getAttribute("color")));
    const lit = named.filter(
      (node) => node.dataset.look || !shared.has(node.getAttribute("color")),
    );
    for (const node of drawn) {
      const isLit = lit.includes(node);
      const isDimmed = dimsOthers && lit.length > 0 && !isLit && !node.matches(NEVER_DIMMED);
      node.classList.toggle("pcc-lit", isLit);
      node.classList.toggle("pcc-dimmed", isDimmed);
    }
  }
}
