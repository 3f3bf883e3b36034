// @ts-nocheck
// The player's buttons and switches. Each calls the player, and `show` reads its state back.

import { button, checkbox, element, optionsOf } from "../dom.js";

export const LEVELS = ["Rounds", "Joins", "Hull scan"];
const SPEEDS = { Slow: 5000, Steady: 2000, Quick: 600, Fast: 100 }; // ms for each step

/** The buttons that move through any steps. Watch has these too. */
export class Stepper {
  moves = [];

  /** @param {import("./keys.js").Stepped} player */
  constructor(player) {
    this.player = player;
    this.playButton = button("Play", () => player.play(!player.playing), {
      class: "pcc-step pcc-play",
    });
    this.speed = element("select", { "aria-label": "Speed" }, ...optionsOf(Object.entries(SPEEDS)));
    this.speed.value = SPEEDS.Steady;
    this.speed.addEventListener("change", () => player.play(player.playing));
    this.count = element("span", { class: "pcc-count" });
    const first = this.move("«", "First", () => 0);
    this.back = this.move("‹", "Back", () => Math.max(player.position - 1, 0));
    this.forward = this.move("›", "Forward", () => Math.min(player.position + 1, player.end));
    const last = this.move("»", "Last", () => player.steps.length - 1);
    for (const node of [first, this.back, this.forward, last]) node.classList.add("pcc-step");
    this.forward.classList.add("pcc-forward");
    this.buttons = [first, this.back, this.playButton, this.forward, last];
    const parts = [...this.buttons, this.speed, this.count];
    this.node = element("div", { class: "pcc-bar pcc-transport" }, ...parts);
  }

  move(label, name, to) {
    const node = button(label, () => this.player.seek(to()), { "aria-label": name, title: name });
    this.moves.push([node, to]);
    return node;
  }

  show() {
    const { position, steps, playing } = this.player;
    this.count.textContent = `Step ${position + 1} of ${steps.length}`;
    this.playButton.textContent = playing ? "Pause" : "Play";
    for (const [node, to] of this.moves) node.setAttribute("aria-disabled", to() === position);
  }
}

/** The player's steps come first. Its rarer moves and its speed are folded away, in `Aids`. */
export class Transport extends Stepper {
  constructor(player) {
    super(player);
    const next = (matches) => () => {
      const found = player.steps.findIndex((step, p) => p > player.place && matches(step, p));
      return found < 0 ? player.position : found;
    };
    const round = next((step) => step.kind === "dearest" || step.kind === "finish");
    const rise = next((step, place) => step.h > player.steps[place - 1].h * (1 + 1e-9));
    this.presenter = button("Present", () => player.present(!player.presenting), {
      class: "pcc-present",
    });
    this.nextRound = this.move("Next round", "Next round", round);
    this.nextRise = this.move("Next rise of h", "Next rise of h", rise);
    this.back.textContent = "‹ Back";
    this.forward.textContent = "Forward ›";
    this.tools = element("span", { class: "pcc-bar pcc-quiet" }, this.presenter);
    const steps = element("span", { class: "pcc-bar pcc-steps" }, ...this.buttons);
    this.node.replaceChildren(steps, this.count, this.tools);
  }

  show() {
    super.show();
    const { isProving, presenting, triple, run } = this.player;
    this.nextRound.hidden = !this.player.run.hasRounds;
    // Whether h will rise again is what Practice asks.
    this.nextRise.hidden = this.player.practice.on;
    if (isProving) this.count.textContent = "The proof";
    if (isProving && triple) this.count.textContent = `Triple ${triple} of ${run.triples.length}`;
    this.presenter.textContent = presenting ? "Exit" : "Present";
  }
}

export class Aids {
  constructor(player) {
    this.player = player;
    this.levels = LEVELS.map((name, place) => button(name, () => player.setLevel(place + 1)));
    const follow = checkbox("Follow", (on) => player.follow(on), {
      title: "Magnify each test, with its line made level",
    });
    this.practice = checkbox("Practice", (on) => player.practise(on), {
      title: "Predict each move before it is shown",
    });
    this.switches = element(
      "div",
      { class: "pcc-bar pcc-switches" },
      element("span", { role: "group", "aria-label": "Level of detail" }, ...this.levels),
      this.practice.node,
    );
    this.triples = element("select", { "aria-label": "Triple to magnify" });
    this.triples.addEventListener("change", () => player.prove(this.triples.selectedIndex));
    this.joins = element("select", { "aria-label": "Go to the last closing of a join" });
    this.joins.addEventListener("change", () => {
      player.goTo(Number(this.joins.value));
      this.joins.selectedIndex = 0;
    });
    const { nextRound, nextRise, speed } = player.transport;
    const rarer = [
      follow.node,
      element("label", {}, "Speed", speed),
      nextRound,
      nextRise,
      this.joins,
    ];
    this.more = element(
      "details",
      { class: "pcc-more" },
      element("summary", {}, "More controls"),
      element("div", { class: "pcc-bar" }, ...rarer),
    );
  }

  fill(run) {
    this.joins.replaceChildren(...optionsOf([["Why does a join end there?", 0], ...run.closings]));
    const name = ({ setsH }, place) => `Triple ${place + 1}${setsH ? ", which sets h" : ""}`;
    const names = ["All the triples", ...run.triples.map(name)];
    this.triples.replaceChildren(...optionsOf(names.map((text, number) => [text, number])));
  }

  show() {
    const { level, run, practice } = this.player;
    this.practice.input.checked = practice.on;
    this.triples.hidden = !this.player.isProving || !run.triples.length;
    this.triples.selectedIndex = this.player.triple;
    // Its entries say where each join ends, which Practice is about to ask.
    this.joins.hidden = !run.closings.length || practice.on;
    this.levels.forEach((node, place) => {
      node.setAttribute("aria-pressed", place + 1 === level);
      node.disabled = place >= run.level;
    });
  }
}
