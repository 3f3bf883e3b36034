// Moves a cursor through a recorded run. docs/trace.md gives the format of its steps.

import { brief, button, element, setAddress } from "./dom.js";
import { Listing } from "./listing.js";
import { Practice } from "./practice.js";
import { replay, stepThatMade } from "./replay.js";
import { Scene } from "./scene.js";
import { Stage } from "./stage.js";
import { Timeline } from "./timeline.js";

const LEVELS = ["Rounds", "Joins", "Hull scan"];
const SPEEDS = { Slow: 5000, Steady: 2000, Quick: 600, Fast: 100 };

export class Player {
  /** An inset player is part of another page, and leaves its keys and its address alone. */
  constructor(Plotly, { isInset = false } = {}) {
    this.isInset = isInset;
    this.stage = new Stage(Plotly, (x) => this.practice.click(x));
    this.timeline = new Timeline((place) => this.seek(place));
    this.listing = new Listing();
    this.practice = new Practice((fromStart) => {
      this.node.focus({ preventScroll: true });
      if (fromStart) this.seek(0);
      else this.show();
    });
    this.sentence = element("span", { "aria-live": "polite" });
    this.count = element("span", { class: "pcc-count" });
    this.values = element("p", { class: "pcc-values" });
    this.notice = element("p", { class: "pcc-notice" });
    this.joins = element("select", { "aria-label": "Go to the last closing of a join" });
    this.joins.addEventListener("change", () => {
      this.cursor = Number(this.joins.value);
      this.joins.selectedIndex = 0;
      this.play(false);
      this.setLevel(Math.max(this.level, 2));
      this.node.focus({ preventScroll: true });
    });
    const caption = element("p", { class: "pcc-sentence" }, this.sentence, this.practice.node);
    const aids = [this.options(), this.joins];
    const side = element(
      "div",
      { class: "pcc-side" },
      ...aids,
      this.values,
      this.listing.node,
      this.notice,
    );
    const parts = [this.stage.node, caption, this.timeline.node, this.transport(), side];
    const classes = `pcc-player${isInset ? " pcc-inset" : ""}`;
    this.node = element("div", { class: classes, tabindex: -1 }, ...parts);
    // After a click, Space should play, and not press the same button again.
    this.node.addEventListener("click", (event) => {
      if (event.detail && event.target.matches("button, [type=checkbox]")) {
        this.node.focus({ preventScroll: true });
      }
    });
    this.keys = (event) => this.press(event);
    document.addEventListener("keydown", this.keys, true);
  }

  transport() {
    const move = (label, name, to) => {
      const node = button(label, () => this.seek(to()), { "aria-label": name, title: name });
      this.moves.push([node, to]);
      return node;
    };
    const next = (matches) => () => {
      const found = this.steps.findIndex((step, p) => p > this.place && matches(step, p));
      return found < 0 ? this.place : found;
    };
    const round = next((step) => step.kind === "dearest" || step.kind === "finish");
    const rise = next((step, place) => step.h > this.steps[place - 1].h * (1 + 1e-9));
    this.moves = [];
    this.presenter = button("Present", () => this.present(!this.presenting), {
      class: "pcc-present",
    });
    this.playButton = button("Play", () => this.play(!this.playing), { class: "pcc-play" });
    const speeds = Object.entries(SPEEDS).map(([name, value]) =>
      element("option", { value }, name),
    );
    this.speed = element("select", { "aria-label": "Speed" }, ...speeds);
    this.speed.value = SPEEDS.Steady;
    this.speed.addEventListener("change", () => this.play(this.playing));
    return element(
      "div",
      { class: "pcc-bar pcc-transport" },
      move("«", "First", () => 0),
      move("‹", "Back", () => Math.max(this.place - 1, 0)),
      this.playButton,
      move("›", "Forward", () => Math.min(this.place + 1, this.steps.length - 1)),
      move("»", "Last", () => this.steps.length - 1),
      this.speed,
      move("Next round", "Next round", round),
      move("Next rise of h", "Next rise of h", rise),
      this.presenter,
      this.count,
    );
  }

  options() {
    this.levels = LEVELS.map((name, place) => button(name, () => this.setLevel(place + 1)));
    const toggle = (label, title, set) => {
      const box = element("input", { type: "checkbox" });
      box.addEventListener("change", () => {
        set(box.checked);
        this.show();
      });
      return element("label", { title }, box, label);
    };
    return element(
      "div",
      { class: "pcc-bar" },
      element("span", { role: "group", "aria-label": "Level of detail" }, ...this.levels),
      element(
        "span",
        { role: "group", "aria-label": "Aids" },
        toggle("Follow", "Zoom to the active join", (on) => {
          this.following = on;
        }),
        toggle("Practice", "Predict each move before it is shown", (on) => {
          this.practice.on = on;
          this.timeline.node.classList.toggle("pcc-blind", on);
          if (on && this.level === 1) this.setLevel(2);
        }),
      ),
    );
  }

  update(run) {
    const link = new URLSearchParams(this.run || this.isInset ? "" : location.search);
    const asked = (name) => Math.max(Number.parseInt(link.get(name), 10) || 0, 0);
    this.run = run;
    // A visit to another page and back keeps the place.
    this.name = JSON.stringify([run.steps.length, run.steps.at(-1).h, run.closings]);
    const left = window.pccPlace?.name === this.name && !this.isInset ? window.pccPlace : {};
    this.cursor = run.sought ? stepThatMade(run, run.sought) : (left.cursor ?? 0);
    this.wanted ??= left.level;
    if (run.sought && this.wanted === 1) this.wanted = 2;
    const choices = [["Why does a join end there?", 0], ...run.closings];
    this.joins.replaceChildren(
      ...choices.map(([name, value]) => element("option", { value }, name)),
    );
    this.joins.hidden = !run.closings.length;
    this.practice.start(run);
    this.notice.textContent = run.notice;
    this.play(false);
    // A lone hull has no joins, and its scan is all that there is to watch.
    this.setLevel(
      asked("level") || this.wanted || (run.steps.at(-1).q_bar ? 2 : 3),
      !asked("level"),
    );
    if (asked("step")) this.seek(asked("step") - 1);
    if (asked("present")) this.present(true);
  }

  /** A popover lies over the whole page, whatever the page has put around the player. */
  present(on) {
    this.presenting = on;
    this.node.popover = on ? "manual" : null;
    if (on) this.node.showPopover();
    this.node.classList.toggle("pcc-presenting", on);
    this.presenter.textContent = on ? "Exit" : "Present";
    this.node.focus({ preventScroll: true });
    setAddress({ present: on ? 1 : null });
    this.show();
  }

  /** The cursor is a place among all steps, so it survives a visit to a coarser level. */
  setLevel(level, byDefault = false) {
    if (!byDefault) this.wanted = level;
    this.level = Math.min(level, this.run.level);
    this.places = this.run.steps.flatMap((step, p) => (step.level <= this.level ? [p] : []));
    this.steps = this.places.map((place) => this.run.steps[place]);
    this.place = this.places.findLastIndex((place) => place <= this.cursor);
    this.levels.forEach((node, place) => {
      node.setAttribute("aria-pressed", place + 1 === this.level);
      node.disabled = place >= this.run.level;
    });
    this.listing.fill(this.run.listing, this.steps);
    this.timeline.plot(this.steps, this.run.colours.parallelogram);
    this.show();
  }

  seek(place, playing = false) {
    this.place = Math.max(0, Math.min(place, this.steps.length - 1));
    this.cursor = this.places[this.place];
    this.show();
    this.play(playing && this.place < this.steps.length - 1 && !this.practice.open);
  }

  play(playing) {
    if (playing && this.place === this.steps.length - 1) this.seek(0);
    this.playing = playing;
    this.playButton.textContent = playing ? "Pause" : "Play";
    clearTimeout(this.timer);
    const advance = () => this.node.isConnected && this.seek(this.place + 1, true);
    if (playing) this.timer = setTimeout(advance, this.speed.value);
  }

  press(event) {
    if (!this.node.isConnected) return document.removeEventListener("keydown", this.keys, true);
    const { target, key } = event;
    const fields =
      "input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [role=radio]";
    if (event.ctrlKey || event.metaKey || event.altKey || target.matches(fields)) return;
    if (this.isInset && !this.node.contains(target)) return;
    if ([" ", "Enter"].includes(key) && target.matches("a, button, summary, [type=checkbox]"))
      return;
    const action =
      this.practice.actionFor(key) ??
      {
        ArrowLeft: () => this.seek(this.place - 1),
        ArrowRight: () => this.seek(this.place + 1),
        Home: () => this.seek(0),
        End: () => this.seek(Infinity),
        " ": () => this.play(!this.playing),
        PageUp: () => this.seek(this.place - 1),
        PageDown: () => this.seek(this.place + 1),
        p: !this.isInset && (() => this.present(!this.presenting)),
        Escape: this.presenting && (() => this.present(false)),
      }[key.length === 1 ? key.toLowerCase() : key];
    if (!action) return;
    // The list of examples keeps the focus after a click, and would take the arrows too.
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  /** Words change at once. The picture catches up, so that no key press waits or is lost. */
  show() {
    const { run, place } = this;
    const at = this.places[place];
    const step = this.practice.disguise(run.steps[at], run.steps[at - 1], this.steps);
    if (!this.isInset)
      window.pccPlace = { name: this.name, cursor: this.cursor, level: this.level };
    const asking = Boolean(this.practice.open);
    const [s, t] = step.join?.map((point) => point + 1) ?? "––";
    this.sentence.textContent = step.text.replaceAll(" = ", "\u00a0=\u00a0");
    this.count.textContent = `Step ${place + 1} of ${this.steps.length}`;
    const isTrial = step.section && step.trial_h !== undefined;
    const values = {
      s,
      t,
      h: brief(step.h),
      "h′": isTrial ? brief(step.trial_h) : "–",
      q̄: step.q_bar,
    };
    const shown = Object.entries(values).map(([name, v]) => element("span", {}, `${name} = ${v}`));
    this.values.replaceChildren(...shown);
    this.listing.mark(step, asking);
    for (const [node, to] of this.moves) node.setAttribute("aria-disabled", to() === place);
    this.timeline.show(place, step.h);
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const state = replay(run.steps, asking ? at - 1 : at);
      this.stage.show(new Scene(run, state, step), this.following);
    });
    // Browsers limit how often the address may change.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => {
      if (this.node.isConnected && !this.isInset)
        setAddress({ level: this.level, step: place + 1 });
    }, 150);
  }
}
