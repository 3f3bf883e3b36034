// @ts-nocheck
// The symbols and words that explain themselves on hover and focus. player.toml has their meanings.

import { element } from "../dom.js";
import { TABLES } from "../tables.js";

const GAP = 4; // pixels
const MEANINGS = TABLES.player.terms;
const NAMES = Object.keys(MEANINGS).map((name) => name.replaceAll("*", "\\*"));
const PATTERN = new RegExp(`(${NAMES.join("|")})`);

const LOOKS = TABLES.player.looks;
const PHRASES = Object.keys(LOOKS).map((phrase) => phrase.replace(/[()]/g, "\\$&"));
const SHAPES = new RegExp(`(${PHRASES.join("|")})`);

export class Terms {
  node = element("span", { class: "pcc-tip", role: "tooltip", hidden: "" });

  /** The tip is placed within `frame`. */
  watch(frame) {
    const show = ({ target }) => target.matches(".pcc-term") && this.show(target, frame);
    const hide = ({ target }) => target.matches(".pcc-term") && this.hide();
    for (const event of ["pointerover", "focusin"]) frame.addEventListener(event, show);
    for (const event of ["pointerout", "focusout"]) frame.addEventListener(event, hide);
  }

  /** The text in parts, with an element for each term. */
  marked(text) {
    const term = (name) =>
      element(
        "span",
        { class: "pcc-term", tabindex: 0, role: "term", "aria-description": MEANINGS[name] },
        name,
      );
    return text.split(PATTERN).map((part, place) => (place % 2 ? term(part) : part));
  }

  /** The same, and the names of shapes have their colours. drawing/lighting.js lights them. */
  coloured(text) {
    const shape = (phrase) => {
      const looks = LOOKS[phrase];
      const colour = TABLES.style.colours[TABLES.style.looks[looks[0]].colour];
      const attributes = { class: "pcc-look", "data-looks": looks[0], style: `--look:${colour}` };
      return element("span", attributes, ...this.marked(phrase));
    };
    const parts = text.split(SHAPES);
    return parts.flatMap((part, place) => (place % 2 ? shape(part) : this.marked(part)));
  }

  /** Each name in the sentence means one look of this scene. */
  aim(sentence, scene) {
    const isDrawn = (name) => scene.shapes.some(({ look }) => look === name);
    for (const term of sentence.querySelectorAll(".pcc-look")) {
      const looks = LOOKS[term.textContent];
      term.dataset.looks = looks.find(isDrawn) ?? looks[0];
    }
  }

  show(term, frame) {
    this.node.textContent = MEANINGS[term.textContent];
    this.node.hidden = false;
    const at = term.getBoundingClientRect();
    const within = frame.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = this.node;
    const left = Math.min(at.left - within.left, within.width - width);
    const above = at.top - within.top - height - GAP;
    const below = at.bottom - within.top + GAP;
    this.node.style.left = `${Math.max(0, left)}px`;
    this.node.style.top = `${above < 0 ? below : above}px`;
  }

  hide() {
    this.node.hidden = true;
  }
}
