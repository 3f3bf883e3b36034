// @ts-nocheck
// Traces a problem, and moves a cursor through the run. docs/trace.md gives the format of its steps.

import { store, stored } from "../address.js";
import { placesWhere } from "../arrays.js";
import { button, element, fillWindow, listenWhileShown } from "../dom.js";
import { Lighting } from "../drawing/lighting.js";
import { JOINS, ROUNDS, SCANS } from "../tracing/steps.js";
import { general, grouped } from "../words.js";
import { Aids, LEVELS, Transport } from "./controls.js";
import { handout } from "./handout.js";
import { press } from "./keys.js";
import { Listing } from "./listing.js";
import { Picker } from "./picker.js";
import { Practice } from "./practice.js";
import { replay, stepThatMade } from "./replay.js";
import { playedRun } from "./run.js";
import { saveMenuOf } from "./saves.js";
import { StepScene } from "./scene.js";
import { Stage } from "./stage.js";
import { Terms } from "./terms.js";
import { Timeline } from "./timeline.js";

const LONG_RUN = 100_000; // steps. They take seconds to record, so that waits to be asked for.

/** A short name for a run, under which its place and its answers are kept. */
function nameOf({ x, f, q, start, exercise, finest }) {
  let hash = 0;
  for (const letter of JSON.stringify([x, f, q, start, exercise?.number, finest])) {
    hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  }
  return `run ${hash}`;
}

/** Practice lasts through a change of q, and not into other data. */
function isSameData(a, b) {
  const data = ({ x, f, exercise }) => JSON.stringify([x, f, exercise?.number]);
  return data(a) === data(b);
}

export class Player {
  /** @type {import("./run.js").PlayedStep[]} those of the level that is watched */
  steps = [];
  /** @type {number[]} where each of those is among all the run's steps */
  places = [];
  /** Which of `steps` is shown. */
  place = 0;
  /** The number of the triple that the proof magnifies, or 0 for the whole proof. */
  triple = 0;

  /**
   * An inset player is part of another page, and leaves its keys, address and printing alone.
   * @param {import("./picker.js").Host} host
   */
  constructor(host, isInset = false) {
    this.host = host;
    this.isInset = isInset;
    this.terms = new Terms();
    this.picker = new Picker(this, host);
    this.stage = new Stage((x) => this.practice.answerFor(x), this.picker.handles);
    this.lighting = new Lighting(this.stage.node);
    this.timeline = new Timeline((place) => this.seek(place));
    this.listing = new Listing(this.terms, host.chapterLink);
    this.transport = new Transport(this);
    this.saves = saveMenuOf(this);
    this.transport.tools.prepend(this.saves.node);
    this.aids = new Aids(this);
    const answered = (fromStart) => {
      this.focus();
      if (fromStart) this.seek(0);
      else this.show();
    };
    this.practice = new Practice(answered, host.chapterLink);
    this.node = element("div", { class: "pcc pcc-player-frame" });
    this.layOut();
    this.listen(document, "keydown", (event) => press(this, event));
    if (isInset) return;
    this.listen(window, "beforeprint", () => {
      this.printed?.remove();
      if (document.querySelector(".pcc-printed")) return; // Something else is being printed.
      this.printed = handout(this, LEVELS[this.level - 1]);
      document.body.prepend(this.printed);
    });
    this.listen(window, "afterprint", () => this.printed?.remove());
    this.listen(document, "fullscreenchange", () => {
      if (window.frameElement && !document.fullscreenElement) this.present(false);
    });
  }

  layOut() {
    this.sentence = element("span", { "aria-live": "polite" });
    this.prover = button("Why no curve is closer", () => this.prove());
    this.values = element("p", { class: "pcc-values" });
    this.notice = element("p", { class: "pcc-notice" });
    this.lengthener = button(`Record up to ${grouped(LONG_RUN)} steps`, () => this.lengthen());
    const words = [this.sentence, this.prover, this.aids.triples, this.practice.node];
    const sentence = element("p", { class: "pcc-sentence" }, ...words);
    const together = [this.stage.node, sentence, this.listing.line, this.transport.node];
    const controls = [this.aids.switches, this.picker.node, this.listing.paper, this.aids.more];
    const aside = [this.values, this.practice.handIn, this.listing.node, this.notice];
    this.grid = element(
      "div",
      { class: `pcc-player${this.isInset ? " pcc-inset" : ""}`, tabindex: -1 },
      element("div", { class: "pcc-together" }, ...together),
      this.timeline.node,
      element(
        "div",
        { class: "pcc-side" },
        ...aside,
        element("div", { class: "pcc-quiet pcc-settings" }, ...controls),
      ),
      this.terms.node,
    );
    this.node.append(this.grid);
    this.terms.watch(this.grid);
    // After a click, Space should play, and not press the same button again.
    this.grid.addEventListener("click", (event) => {
      if (event.detail && event.target.matches("button, summary, [type=checkbox]")) this.focus();
    });
  }

  listen(target, name, listener) {
    listenWhileShown(this.node, target, name, listener);
  }

  focus() {
    this.grid.focus({ preventScroll: true });
  }

  /** The proof is one position past the last step, and its triples follow it. */
  get position() {
    return this.isProving ? this.steps.length + this.triple : this.place;
  }

  get end() {
    return this.isInset ? this.steps.length - 1 : this.steps.length + this.run.triples.length;
  }

  /**
   * A visit to another page and back, or a reload, keeps the place and the answers.
   * @param {import("./run.js").Problem} problem
   */
  load(problem) {
    const isFirst = !this.run;
    const isLong = nameOf(problem) === this.lengthened;
    const name = nameOf(problem) + (isLong ? " long" : "");
    if (name === this.name && !problem.sought) {
      this.picker.show(problem, this.run.title);
      this.show();
      return;
    }
    const left = this.leftOff(name, problem);
    const isOtherData = isFirst || !isSameData(problem, this.run.problem);
    this.name = name;
    const mostSteps = isLong ? LONG_RUN : undefined;
    this.take(playedRun({ ...problem, mostSteps }), left.progress);
    const part = Array.isArray(problem.sought) && problem.sought;
    this.cursor = part ? stepThatMade(this.run, part) : (left.cursor ?? 0);
    if (this.picker.isEditing) this.cursor = this.run.steps.length - 1;
    if (problem.exercise) this.wanted = left.level ?? problem.exercise.level;
    this.wanted ??= left.level;
    if (part && this.wanted === ROUNDS) this.wanted = JOINS;
    if (isOtherData) this.practice.on = left.practice ?? Boolean(problem.exercise);
    // A lone hull has no joins, and its scan is all that there is to watch.
    const usual = problem.q ? JOINS : SCANS;
    this.setLevel(this.wanted ?? usual, true);
    this.play(false);
    if (isFirst && this.host.address) this.goToLink(this.host.address);
    if (problem.sought === "proof") this.prove();
  }

  /** A lecture's address opens afresh, unless it is the very step that was left, as on a reload. */
  leftOff(name, { exercise }) {
    const left = (!this.isInset && stored(name)) || {};
    const { address } = this.host;
    const isLecture = !this.run && !exercise && address?.number("present");
    return isLecture && address.number("step") !== left.step ? {} : left;
  }

  goToLink(address) {
    const settings = new URLSearchParams(address.settings);
    const asked = (name) => Math.max(Number.parseInt(settings.get(name), 10) || 0, 0);
    if (asked("level") > this.run.level && this.canLengthen) this.lengthen();
    if (asked("level")) this.setLevel(asked("level"));
    if (asked("practice")) this.practise(true);
    if (asked("step")) this.seek(Math.min(asked("step"), this.steps.length) - 1);
    if (asked("proof") || asked("triple")) this.prove(asked("triple"));
    if (asked("present")) this.present(true);
  }

  take(run, progress) {
    this.run = run;
    this.isProving = false;
    this.aids.fill(run);
    this.picker.show(run.problem, run.title);
    this.practice.start(run, progress);
    this.notice.replaceChildren(run.notice, ...(this.canLengthen ? [" ", this.lengthener] : []));
  }

  get canLengthen() {
    const { level, problem, notice } = this.run;
    return Boolean(notice) && level < (problem.finest ?? SCANS) && !problem.mostSteps;
  }

  /** Record the levels that were left out, and show the finest, from the same step. */
  lengthen() {
    const { level, place } = this;
    this.lengthened = nameOf(this.run.problem);
    this.load({ ...this.run.problem, sought: undefined });
    this.listSteps(level);
    this.seek(place);
    this.setLevel(this.run.level);
  }

  /** While a point moves, only the level that is shown is traced, and the step keeps its number. */
  preview(problem, isFinal) {
    const { place } = this;
    const isAtEnd = place === this.steps.length - 1;
    this.name = isFinal ? nameOf(problem) : undefined;
    this.take(playedRun({ ...problem, mostSteps: undefined }, isFinal ? undefined : this.level));
    this.listSteps(this.level);
    this.seek(isAtEnd ? this.steps.length - 1 : Math.min(place, this.steps.length - 1));
  }

  present(on) {
    this.presenting = on;
    this.grid.classList.toggle("pcc-presenting", on);
    fillWindow(this.grid, on, () => this.present(false));
    if (window.frameElement) this.fillScreen(on);
    this.focus();
    this.host.address?.set({ present: on ? 1 : null });
    this.show();
  }

  /** In a notebook the whole page is a small frame. If this is refused, the frame is filled. */
  async fillScreen(on) {
    if (!on) return document.fullscreenElement && document.exitFullscreen();
    await document.documentElement.requestFullscreen().catch(() => {});
    fillWindow(this.grid, this.presenting, () => this.present(false));
    this.focus();
  }

  follow(on) {
    this.following = on;
    this.show();
  }

  practise(on) {
    this.practice.on = on;
    if (on && this.level === ROUNDS) this.setLevel(JOINS);
    this.show();
  }

  setLevel(level, byDefault = false) {
    if (!byDefault) this.wanted = level;
    this.listSteps(level);
    this.show();
  }

  /** The cursor is a place among all steps, so it survives a visit to a coarser level. */
  listSteps(level) {
    this.level = Math.min(level, this.run.level);
    this.places = placesWhere(this.run.steps, (step) => step.level <= this.level);
    this.steps = this.places.map((place) => this.run.steps[place]);
    this.place = this.places.findLastIndex((place) => place <= this.cursor);
    const levels = new Set(this.steps.map((step) => step.level));
    // A problem with no round is about its one hull, or its one join.
    if (this.run.problem.exercise && !this.run.hasRounds && levels.size > 1) levels.delete(ROUNDS);
    this.listing.fill(levels);
    this.timeline.plot(this.steps);
  }

  /** Go to a step of a join, by its place among all steps. */
  goTo(cursor) {
    this.cursor = cursor;
    this.isProving = false;
    this.play(false);
    this.setLevel(Math.max(this.level, JOINS));
    this.focus();
  }

  /** Show the proof, by default on the triple that sets h. */
  prove(triple = this.run.triples.findIndex(({ setsH }) => setsH) + 1) {
    this.seek(this.steps.length + triple);
  }

  seek(position, playing = false) {
    const beyond = Math.min(position, this.end) - this.steps.length;
    this.isProving = beyond >= 0;
    this.triple = Math.max(beyond, 0);
    this.place = Math.max(0, Math.min(position, this.steps.length - 1));
    this.cursor = this.places[this.place];
    this.show();
    // Practice stops at its score, and any other play at the whole proof.
    const last = this.steps.length - (this.practice.on || this.isInset ? 1 : 0);
    this.play(playing && this.position < last);
  }

  /** Playing never passes an open question. */
  play(playing) {
    if (playing && (this.isProving || this.position === this.end)) this.seek(0);
    this.playing = playing && !this.practice.open;
    this.transport.show();
    clearTimeout(this.timer);
    const advance = () => this.node.isConnected && this.seek(this.position + 1, true);
    if (this.playing) this.timer = setTimeout(advance, this.transport.speed.value);
  }

  /** Words change at once. The picture catches up, so that no key press waits or is lost. */
  show() {
    const { run, place } = this;
    const at = this.places[place];
    const real = this.isProving ? (run.triples[this.triple - 1] ?? run.proof) : run.steps[at];
    const step = this.practice.disguise(real, run.steps[at - 1], this.level);
    const asking = Boolean(this.practice.open);
    if (asking) this.play(false);
    this.showWords(step);
    this.grid.classList.toggle("pcc-handing-in", this.practice.handIn.hasChildNodes());
    this.listing.mark(step, asking);
    this.aids.show();
    this.transport.show();
    this.timeline.show(place, step.h);
    this.timeline.node.classList.toggle("pcc-blind", this.practice.on);
    cancelAnimationFrame(this.frame);
    this.draw = () => {
      const state = replay(run.steps, asking ? at - 1 : at);
      const scene = new StepScene(run, state, step);
      this.terms.aim(this.sentence, scene);
      this.stage.show(scene, this.following, this.picker.isEditing);
    };
    this.frame = requestAnimationFrame(this.draw);
    if (!this.isInset && this.name) this.keepPlace();
    this.host.stepped?.();
  }

  showWords(step) {
    const [s, t] = step.join?.map((point) => point + 1) ?? ["–", "–"];
    const isTrial = step.section && step.trial_h !== undefined;
    const trial = isTrial ? general(step.trial_h) : "–";
    const values = Object.entries({ s, t, h: general(step.h), "h′": trial });
    if (this.run.hasRounds) values.push(["q̄", step.q_bar]);
    const value = ([name, v]) => element("span", {}, ...this.terms.marked(`${name} = ${v}`));
    this.terms.hide();
    this.values.replaceChildren(...values.map(value));
    const text = step.text.replaceAll(" = ", "\u00a0=\u00a0");
    this.sentence.replaceChildren(...this.terms.coloured(text));
    this.lighting.link(this.sentence);
    this.lighting.rest();
    this.prover.hidden = step.kind !== "finish" || this.isInset;
  }

  keepPlace() {
    const { cursor, wanted, practice } = this;
    const answers = { practice: practice.on, progress: practice.progress };
    store(this.name, { cursor, step: this.place + 1, level: wanted, ...answers });
    // An exercise's link must open at its start, whenever it is copied.
    const isSetProblem = this.run.problem.exercise && practice.on;
    const place = {
      level: isSetProblem ? null : this.level,
      step: isSetProblem ? null : this.place + 1,
      proof: this.isProving ? 1 : null,
      triple: (this.isProving && this.triple) || null,
      practice: practice.on ? 1 : null,
    };
    // Browsers limit how often the address may change.
    clearTimeout(this.addressTimer);
    const write = () => this.node.isConnected && this.host.address?.set(place);
    this.addressTimer = setTimeout(write, 150);
  }
}
