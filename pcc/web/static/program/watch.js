// Steps forward and back through one call of the student's own program.

import { clip } from "../arrays.js";
import { button, element } from "../dom.js";
import { Stepper } from "../player/controls.js";
import { isFor, moveFor } from "../player/keys.js";
import { Stopped } from "./python.js";
import { Unavailable } from "./runtime.js";
import { whyHalted } from "./trying.js";
import { WatchInput } from "./watch_input.js";
import { samePlace, stepOut, stepOver } from "./watch_run.js";
import { drawnAt, stepScene } from "./watch_scene.js";
import { Variables } from "./watch_variables.js";
import { sentenceOf } from "./watch_words.js";

/** @import { Python } from "./python.js" */
/** @import { Call } from "./watch_input.js" */
/** @import { Run } from "./watch_run.js" */

/** @typedef {{source: string, light: (line: number | null, isError?: boolean) => void}} Editor */
/** @typedef {Run | {says: string, line: number | null}} Answer a run, or why there is none */

/** @type {Call} the chapter's first example */
const USUAL_CALL = { name: "lower_hull", x: [1, 2, 3, 4, 5, 6, 7], f: [6, 3, 4, 1, 3, 2, 6], q: 2 };
/** @type {Run} */
const NO_RUN = { steps: [], variables: [] };
const STILL_RUNNING = "Your program was still running, so it was stopped.";

export class Watch {
  node = element("section", {
    class: "pcc-watch",
    "aria-label": "Watch",
    tabindex: -1,
    hidden: "",
  });
  isInset = true;
  run = NO_RUN;
  position = 0;
  playing = false;
  timer = 0;
  /** Goes up whenever what is being recorded is no longer wanted. */
  version = 0;
  /** @type {Promise<unknown>} Python records one call at a time. */
  recording = Promise.resolve();
  /** @type {Call | undefined} that was recorded last */
  call;
  /** The lit line again, for a screen on which the editor cannot show it whole. */
  line = element("p", { class: "pcc-watch-line" });
  sentence = element("p", { class: "pcc-watch-sentence", "aria-live": "polite" });
  slider = element("input", { type: "range", min: 1, "aria-label": "Step" });

  /** @param {{python: Python, editor: Editor}} parts */
  constructor({ python, editor }) {
    this.python = python;
    this.editor = editor;
    this.input = new WatchInput(
      () => this.record(),
      () => this.interrupt(),
    );
    this.variables = new Variables(() => {
      this.show();
      this.node.focus({ preventScroll: true });
    });
    this.stepper = new Stepper(this);
    const leap = (/** @type {typeof stepOver} */ to) => () =>
      this.steps.length ? to(this.steps, this.position) : 0;
    this.over = this.stepper.move("Over", "Step over calls (O)", leap(stepOver));
    this.out = this.stepper.move("Out", "Step out of this call (U)", leap(stepOut));
    this.stepper.speed.before(this.over, this.out);
    this.stepper.count.before(this.slider);
    this.slider.addEventListener("input", () => this.seek(this.slider.valueAsNumber - 1));
    this.input.node.append(button("×", () => this.close(), { "aria-label": "Close Watch" }));
    this.node.append(
      this.line,
      this.sentence,
      this.input.plot.node,
      this.stepper.node,
      this.variables.node,
      this.input.node,
    );
    this.node.addEventListener("keydown", (event) => this.press(/** @type {any} */ (event)));
  }

  get steps() {
    return this.run.steps;
  }

  get end() {
    return this.steps.length - 1;
  }

  /** @param {Call | null} call with none, the student's last one is made again */
  async open(call) {
    this.node.hidden = false;
    this.node.closest(".pcc-desk")?.classList.add("pcc-watching");
    this.run = NO_RUN;
    this.input.load(call ?? this.call ?? USUAL_CALL);
    this.say("Running your program…");
    await this.record();
    if (this.node.hidden) return;
    this.node.focus({ preventScroll: true });
    this.node.scrollIntoView({ block: "nearest" });
  }

  close() {
    if (this.node.hidden) return;
    this.interrupt();
    this.node.hidden = true;
    this.node.closest(".pcc-desk")?.classList.remove("pcc-watching");
    this.editor.light(null);
  }

  interrupt() {
    this.version++;
    this.play(false);
  }

  record() {
    this.interrupt();
    const { version } = this;
    const { call } = this.input;
    this.node.setAttribute("aria-busy", "true");
    this.recording = this.recording.then(async () => {
      if (version !== this.version) return;
      const answer = await this.answerFor(call);
      if (version === this.version) this.take(call, answer);
    });
    return this.recording;
  }

  /**
   * @param {Call} call
   * @returns {Promise<Answer>}
   */
  async answerFor(call) {
    /** @type {Answer | undefined} */
    let answer;
    /** @type {number | null} */
    let line = null;
    const heard = (/** @type {any} */ event) => {
      if (event.running) line = event.running;
      else answer = event;
    };
    try {
      await this.python.run("watching", "watch", [this.editor.source, JSON.stringify(call)], heard);
    } catch (error) {
      const isBlameless = error instanceof Unavailable || error instanceof Stopped;
      const where = line ? ` It had reached line ${line}.` : "";
      answer ??= isBlameless
        ? { says: error.message, line: null }
        : { says: whyHalted(error) + where, line };
    }
    return answer ?? { says: STILL_RUNNING, line: null };
  }

  /**
   * @param {Call} call
   * @param {Answer} answer
   */
  take(call, answer) {
    const old = call.name === this.call?.name ? this.steps : [];
    this.call = call;
    this.node.setAttribute("aria-busy", "false");
    if ("says" in answer) {
      this.run = NO_RUN;
      this.input.load(call);
      this.say(answer.says, answer.line);
      return;
    }
    this.run = answer;
    const { kind, variables } = this.steps[this.end];
    if (kind === "end") this.input.makeRoom(answer.variables[variables[0]].shape?.heights ?? []);
    this.slider.max = String(this.steps.length);
    this.seek(old.length ? samePlace(old, this.position, this.steps) : 0);
  }

  /**
   * In place of a run.
   * @param {string} words
   * @param {number | null} line at fault
   */
  say(words, line = null) {
    this.node.dataset.kind = "none";
    this.sentence.textContent = words;
    this.light(line, true);
  }

  /**
   * @param {number | null} line
   * @param {boolean} isError
   */
  light(line, isError) {
    this.line.textContent = line ? this.editor.source.split("\n")[line - 1].trim() : "";
    this.editor.light(line, isError);
  }

  /** @param {number} position */
  seek(position, playing = false) {
    if (!this.steps.length) return;
    this.position = clip(position, 0, this.end);
    this.show();
    this.play(playing && this.position < this.end);
  }

  /** @param {boolean} playing */
  play(playing) {
    if (playing && this.position === this.end) this.seek(0);
    this.playing = playing;
    this.stepper.show();
    clearTimeout(this.timer);
    const advance = () => this.node.isConnected && this.seek(this.position + 1, true);
    if (playing) this.timer = setTimeout(advance, Number(this.stepper.speed.value));
  }

  show() {
    const { run, position, call } = this;
    if (!call) return;
    const step = run.steps[position];
    const drawn = drawnAt(run, step, this.variables.unwanted);
    this.node.dataset.kind = step.kind;
    this.sentence.textContent = sentenceOf(run.steps, step);
    this.slider.value = String(position + 1);
    this.light(step.line, step.kind === "error" || step.kind === "raise");
    this.variables.show(run, position, drawn);
    this.input.show(stepScene(call, step, drawn));
  }

  /** @param {KeyboardEvent & {target: Element}} event */
  press(event) {
    if (!isFor(this, event)) return;
    const leap = { o: this.over, u: this.out }[event.key.toLowerCase()];
    const action = leap ? () => leap.click() : moveFor(this, event.key);
    if (!action) return;
    event.preventDefault();
    action();
  }
}
