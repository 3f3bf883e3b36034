// Moves a cursor through a recorded run. docs/trace.md gives the format of its steps.

import { Aids, LEVELS, Transport } from "./controls.js";
import { brief, button, element, setAddress } from "./dom.js";
import { handout } from "./handout.js";
import { Listing } from "./listing.js";
import { Practice } from "./practice.js";
import { replay, stepThatMade } from "./replay.js";
import { Scene } from "./scene.js";
import { Stage } from "./stage.js";
import { Terms } from "./terms.js";
import { Timeline } from "./timeline.js";

const FIELDS =
  "input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [role=radio]";

export class Player {
  /** An inset player is part of another page, and leaves its keys, address and printing alone. */
  constructor(Plotly, { isInset = false }, host) {
    this.isInset = isInset;
    // A notebook's frame has no address.
    this.hasAddress = !isInset && location.protocol !== "about:";
    this.terms = new Terms();
    this.stage = new Stage(Plotly, (x) => this.practice.click(x));
    this.timeline = new Timeline((place) => this.seek(place));
    this.listing = new Listing(this.terms);
    this.transport = new Transport(this);
    this.aids = new Aids(this, host);
    this.practice = new Practice((fromStart) => {
      this.focus();
      if (fromStart) this.seek(0);
      else this.show();
    });
    this.layOut();
    this.listen(document, "keydown", (event) => this.press(event));
    if (isInset) return;
    this.listen(window, "beforeprint", () => {
      this.printed?.remove();
      this.printed = handout(this, LEVELS[this.level - 1]);
      document.body.append(this.printed);
    });
    this.listen(window, "afterprint", () => this.printed?.remove());
    this.listen(document, "fullscreenchange", () => {
      if (window.frameElement && !document.fullscreenElement) this.present(false);
    });
  }

  layOut() {
    this.sentence = element("span", { "aria-live": "polite" });
    this.prover = button("Why no curve is closer", () => this.seek(this.end));
    this.values = element("p", { class: "pcc-values" });
    this.notice = element("p", { class: "pcc-notice" });
    const words = [this.sentence, this.prover, this.practice.node];
    const aside = [this.values, this.practice.handIn, this.listing.node, this.notice];
    this.grid = element(
      "div",
      { class: `pcc-player${this.isInset ? " pcc-inset" : ""}`, tabindex: -1 },
      this.stage.node,
      element("p", { class: "pcc-sentence" }, ...words),
      this.timeline.node,
      this.transport.node,
      element("div", { class: "pcc-side" }, ...this.aids.nodes, ...aside),
      this.terms.node,
    );
    this.node = element("div", { class: "pcc pcc-player-frame" }, this.grid);
    this.terms.watch(this.grid);
    // After a click, Space should play, and not press the same button again.
    this.grid.addEventListener("click", (event) => {
      if (event.detail && event.target.matches("button, [type=checkbox]")) this.focus();
    });
  }

  /** Listens for as long as the player is on the page. */
  listen(target, name, listener) {
    const relay = (event) => {
      if (this.node.isConnected) listener(event);
      else target.removeEventListener(name, relay, true);
    };
    target.addEventListener(name, relay, true);
  }

  focus() {
    this.grid.focus({ preventScroll: true });
  }

  /** The proof is one position past the last step, and has no number. */
  get position() {
    return this.isProving ? this.steps.length : this.place;
  }

  get end() {
    return this.steps.length - this.isInset;
  }

  update(run) {
    const link = new URLSearchParams(this.hasAddress && !this.run ? location.search : "");
    const asked = (name) => Math.max(Number.parseInt(link.get(name), 10) || 0, 0);
    // A visit to another page and back keeps the place.
    const name = JSON.stringify([run.steps.length, run.steps.at(-1).h, run.closings, run.exercise]);
    const left = window.pccPlace?.name === name && !this.isInset ? window.pccPlace : {};
    const isNewExercise = run.exercise && this.run && name !== this.name;
    Object.assign(this, { run, name, isProving: false });
    this.cursor = run.sought ? stepThatMade(run, run.sought) : (left.cursor ?? 0);
    this.wanted = run.exercise?.level ?? this.wanted ?? left.level;
    if (run.sought && this.wanted === 1) this.wanted = 2;
    this.terms.learn(run.terms);
    this.aids.fill(run);
    this.practice.start(run);
    this.notice.textContent = run.notice;
    // A lone hull has no joins, and its scan is all that there is to watch.
    const usual = run.steps.at(-1).q_bar ? 2 : 3;
    this.setLevel(asked("level") || this.wanted || usual, !asked("level"));
    this.play(false);
    if (asked("practice") || isNewExercise) this.practise(true);
    if (asked("step")) this.seek(Math.min(asked("step"), this.steps.length) - 1);
    if (asked("proof")) this.seek(this.end);
    if (asked("present")) this.present(true);
  }

  /** A popover lies over the whole page, whatever the page has put around the player. */
  present(on) {
    this.presenting = on;
    this.grid.popover = on ? "manual" : null;
    this.grid.classList.toggle("pcc-presenting", on);
    if (on) this.grid.showPopover();
    if (window.frameElement) this.fillScreen(on);
    this.focus();
    if (this.hasAddress) setAddress({ present: on ? 1 : null });
    this.show();
  }

  /** In a notebook the whole page is a small frame. If this is refused, the frame is filled. */
  async fillScreen(on) {
    if (!on) return document.fullscreenElement && document.exitFullscreen();
    await document.documentElement.requestFullscreen().catch(() => {});
    this.grid.hidePopover();
    this.grid.showPopover();
    this.focus();
  }

  follow(on) {
    this.following = on;
    this.show();
  }

  practise(on) {
    this.practice.on = on;
    this.timeline.node.classList.toggle("pcc-blind", on);
    if (on && this.level === 1) this.setLevel(2);
    this.show();
  }

  /** The cursor is a place among all steps, so it survives a visit to a coarser level. */
  setLevel(level, byDefault = false) {
    if (!byDefault) this.wanted = level;
    this.level = Math.min(level, this.run.level);
    this.places = this.run.steps.flatMap((step, p) => (step.level <= this.level ? [p] : []));
    this.steps = this.places.map((place) => this.run.steps[place]);
    this.place = this.places.findLastIndex((place) => place <= this.cursor);
    this.listing.fill(this.run.listing, this.steps);
    this.timeline.plot(this.steps, this.run.colours.parallelogram);
    this.show();
  }

  /** Go to a step of a join, by its place among all steps. */
  goTo(cursor) {
    Object.assign(this, { cursor, isProving: false });
    this.play(false);
    this.setLevel(Math.max(this.level, 2));
    this.focus();
  }

  seek(position, playing = false) {
    this.isProving = Math.min(position, this.end) === this.steps.length;
    this.place = Math.max(0, Math.min(position, this.steps.length - 1));
    this.cursor = this.places[this.place];
    this.show();
    // Practice stops at each question, and at its score.
    const last = this.practice.on ? this.steps.length - 1 : this.end;
    this.play(playing && this.position < last && !this.practice.open);
  }

  play(playing) {
    if (playing && this.position === this.end) this.seek(0);
    this.playing = playing;
    this.transport.show();
    clearTimeout(this.timer);
    const advance = () => this.node.isConnected && this.seek(this.position + 1, true);
    if (playing) this.timer = setTimeout(advance, this.transport.speed.value);
  }

  press(event) {
    const { target, key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || target.matches(FIELDS)) return;
    if (this.isInset && !this.node.contains(target)) return;
    if ([" ", "Enter"].includes(key) && target.matches("a, button, summary, [type=checkbox]"))
      return;
    const leave = this.presenting && (() => this.present(false));
    const action =
      this.practice.actionFor(key) ??
      {
        ArrowLeft: () => this.seek(this.position - 1),
        ArrowRight: () => this.seek(this.position + 1),
        Home: () => this.seek(0),
        End: () => this.seek(this.steps.length - 1),
        " ": () => this.play(!this.playing),
        PageUp: () => this.seek(this.position - 1),
        PageDown: () => this.seek(this.position + 1),
        p: !this.isInset && (() => this.present(!this.presenting)),
        Escape: this.terms.node.hidden ? leave : () => this.terms.hide(),
      }[key.length === 1 ? key.toLowerCase() : key];
    if (!action) return;
    // The list of examples keeps the focus after a click, and would take the arrows too.
    event.preventDefault();
    event.stopPropagation();
    // A term that has the focus is about to be replaced.
    if (target.matches(".pcc-term") && key !== "Escape") this.focus();
    action();
  }

  /** Words change at once. The picture catches up, so that no key press waits or is lost. */
  show() {
    const { run, place } = this;
    const at = this.places[place];
    const real = this.isProving ? run.proof : run.steps[at];
    const step = this.practice.disguise(real, run.steps[at - 1], this.steps);
    const asking = Boolean(this.practice.open);
    this.showWords(step);
    this.listing.mark(step, asking);
    this.aids.show();
    this.transport.show();
    this.timeline.show(place, step.h);
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const state = replay(run.steps, asking ? at - 1 : at);
      this.stage.show(new Scene(run, state, step), this.following);
    });
    if (this.hasAddress) this.keepPlace();
  }

  showWords(step) {
    const [s, t] = step.join?.map((point) => point + 1) ?? "––";
    const isTrial = step.section && step.trial_h !== undefined;
    const trial = isTrial ? brief(step.trial_h) : "–";
    const values = Object.entries({ s, t, h: brief(step.h), "h′": trial, q̄: step.q_bar });
    const value = ([name, v]) => element("span", {}, ...this.terms.marked(`${name} = ${v}`));
    this.terms.hide();
    this.values.replaceChildren(...values.map(value));
    const text = step.text.replaceAll(" = ", "\u00a0=\u00a0");
    this.sentence.replaceChildren(...this.terms.marked(text));
    this.prover.hidden = step.kind !== "finish" || this.isInset;
  }

  keepPlace() {
    window.pccPlace = { name: this.name, cursor: this.cursor, level: this.level };
    const flag = (isOn) => (isOn ? 1 : null);
    const place = { level: this.level, step: this.place + 1, proof: flag(this.isProving) };
    // An exercise's link must open at its start, whenever it is copied.
    if (this.run.exercise && this.practice.on) Object.assign(place, { level: null, step: null });
    place.practice = flag(this.practice.on);
    // Browsers limit how often the address may change.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => this.node.isConnected && setAddress(place), 150);
  }
}
