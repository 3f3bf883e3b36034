// After an answer, a diagram acts out the question's change. Only its picture moves, so the
// student's points, their Undo and the address are never touched.

import { last, range } from "../arrays.js";
import { element } from "../dom.js";

/** @import { Scene } from "../drawing/scene.js" */
/** @import { Rows } from "../solver/points.js" */
/** @import { Editor, Edits } from "./editor.js" */

/**
 * @typedef {object} Change
 * @property {Rows} rows the points after it
 * @property {string} caption
 * @property {string} [says] in place of the diagram's own sentence
 * @property {number} [slideTo] where the first slider glides to, while the points move
 * @property {number[][]} [steps] values of the sliders, which are then shown in turn
 * @property {(scene: Scene, rows: Rows) => void} [mark] adds to each picture
 */

/** @typedef {Edits & {ms: number}} Frame */

const GLIDE = { frames: 20, ms: 35 };
const STEP_MS = 1300;
const ALL_STEPS_MS = 6000; // Many steps go by faster.
const HOLD_MS = 2800;
// Whatever the student does to the diagram ends the play first, and then has its usual effect.
const TOUCHES = ["pointerdown", "keydown", "click", "input"];

/**
 * The frames between the question's picture and the changed one.
 * @param {Edits} from
 * @param {Change} change
 * @returns {Frame[]}
 */
function glide(from, { rows, slideTo }) {
  const isMove = rows !== from.rows && rows.x.length === from.rows.x.length;
  if (!isMove && slideTo === undefined) return [];
  return range(1, GLIDE.frames).map((frame) => {
    const share = (1 - Math.cos((Math.PI * frame) / GLIDE.frames)) / 2;
    /** @type {(start: number, end: number) => number} */
    const partWay = (start, end) => start + share * (end - start);
    const f = rows.f.map((end, j) => partWay(from.rows.f[j], end));
    const values = from.values.map((own, k) => (k ? own : partWay(own, slideTo ?? own)));
    return { rows: { x: rows.x, f }, values, ms: GLIDE.ms };
  });
}

/**
 * The changed picture, at each of its steps. The last is held.
 * @param {Edits} from
 * @param {Change} change
 * @returns {Frame[]}
 */
export function stillsOf(from, { rows, slideTo, steps = [] }) {
  const slid = from.values.map((own, k) => (k ? own : (slideTo ?? own)));
  const all = steps.length ? steps : [slid];
  const ms = Math.min(STEP_MS, ALL_STEPS_MS / all.length);
  return all.map((values, k) => ({ rows, values, ms: k < all.length - 1 ? ms : HOLD_MS }));
}

export class Play {
  caption = element("p", { class: "pcc-banner", "aria-hidden": true });
  /** @type {{max: string, value: string}[] | undefined} the student's sliders, during a play */
  kept;
  timer = 0;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    for (const name of TOUCHES) {
      editor.node.addEventListener(name, (event) => this.stop(event), true);
    }
  }

  /**
   * @param {Rows} rows those of the question, which the student may since have moved
   * @param {Change} change
   */
  start(rows, change) {
    this.stop();
    const { editor } = this;
    const from = { rows, values: editor.values };
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const out = isStill ? [] : glide(from, change);
    const stills = stillsOf(from, change);
    this.kept = editor.sliders.map(({ input: { max, value } }) => ({ max, value }));
    this.caption.textContent = change.caption;
    editor.plot.node.append(this.caption);
    this.flag(true);
    // The axes make room once, before anything moves.
    this.show(last(stills), change);
    editor.frame();
    this.run([...out, ...stills, ...out.toReversed()], change);
  }

  /**
   * Whether the diagram, where it has come to play, is cut off or lies over this.
   * @param {HTMLElement} node
   */
  clashesWith(node) {
    const figure = this.editor.node.parentElement ?? this.editor.node;
    const own = figure.getBoundingClientRect();
    const isCut = own.top < Number.parseFloat(getComputedStyle(figure).top) - 1;
    const other = node.getBoundingClientRect();
    return isCut || (own.left < other.right && own.bottom > other.top);
  }

  /**
   * @param {Frame[]} frames
   * @param {Change} change
   */
  run([frame, ...rest], change) {
    if (!frame || !this.editor.node.isConnected) {
      this.stop();
      return;
    }
    this.show(frame, change);
    this.timer = setTimeout(() => this.run(rest, change), frame.ms);
  }

  /**
   * @param {Frame} frame
   * @param {Change} change
   */
  show({ rows, values }, { mark, says }) {
    this.editor.paint(rows, values, mark);
    if (says) this.editor.says.textContent = says;
    for (const [k, { input, shown, buttons }] of this.editor.sliders.entries()) {
      input.value = String(values[k]);
      shown.textContent = String(Number(values[k].toFixed(3)));
      buttons?.show();
    }
  }

  /** @param {Event} [touch] what the student did, if that is why */
  stop(touch) {
    const { editor, kept } = this;
    if (!kept) return;
    clearTimeout(this.timer);
    this.kept = undefined;
    this.caption.remove();
    for (const [k, { input }] of editor.sliders.entries()) {
      const isJustSet = touch?.type === "input" && touch.target === input;
      if (!isJustSet) Object.assign(input, kept[k]);
    }
    editor.draw();
    const settle = () => {
      if (this.kept) return;
      this.flag(false);
      editor.frame();
    };
    // Nothing may shift under a hand that has just come down.
    if (touch?.type === "pointerdown") afterLift(settle);
    else settle();
  }

  /** @param {boolean} isPlaying */
  flag(isPlaying) {
    this.editor.node.parentElement?.classList.toggle("pcc-playing", isPlaying);
    // A screen reader has the verdict to say, and not every frame.
    this.editor.says.setAttribute("aria-live", isPlaying ? "off" : "polite");
  }
}

/** @param {() => void} action */
function afterLift(action) {
  const lifted = new AbortController();
  lifted.signal.addEventListener("abort", action);
  for (const name of ["pointerup", "pointercancel"]) {
    addEventListener(name, () => lifted.abort(), { signal: lifted.signal });
  }
}
