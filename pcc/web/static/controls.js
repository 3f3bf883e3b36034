// The player's buttons and switches. Each calls the player, and `show` reads its state back.

import { button, element } from "./dom.js";

export const LEVELS = ["Rounds", "Joins", "Hull scan"];
const SPEEDS = { Slow: 5000, Steady: 2000, Quick: 600, Fast: 100 }; // ms for each step

function optionsOf(pairs) {
  return pairs.map(([name, value]) => element("option", { value }, name));
}

export class Transport {
  moves = [];

  constructor(player) {
    this.player = player;
    const next = (matches) => () => {
      const found = player.steps.findIndex((step, p) => p > player.place && matches(step, p));
      return found < 0 ? player.position : found;
    };
    const round = next((step) => step.kind === "dearest" || step.kind === "finish");
    const rise = next((step, place) => step.h > player.steps[place - 1].h * (1 + 1e-9));
    this.presenter = button("Present", () => player.present(!player.presenting), {
      class: "pcc-present",
    });
    this.playButton = button("Play", () => player.play(!player.playing), { class: "pcc-play" });
    this.speed = element("select", { "aria-label": "Speed" }, ...optionsOf(Object.entries(SPEEDS)));
    this.speed.value = SPEEDS.Steady;
    this.speed.addEventListener("change", () => player.play(player.playing));
    this.count = element("span", { class: "pcc-count" });
    this.node = element(
      "div",
      { class: "pcc-bar pcc-transport" },
      this.move("«", "First", () => 0),
      this.move("‹", "Back", () => Math.max(player.position - 1, 0)),
      this.playButton,
      this.move("›", "Forward", () => Math.min(player.position + 1, player.end)),
      this.move("»", "Last", () => player.steps.length - 1),
      this.speed,
      this.move("Next round", "Next round", round),
      this.move("Next rise of h", "Next rise of h", rise),
      this.presenter,
      button("Print", () => print(), {
        class: "pcc-print",
        title: "Print this level as a handout",
      }),
      this.count,
    );
  }

  move(label, name, to) {
    const node = button(label, () => this.player.seek(to()), { "aria-label": name, title: name });
    this.moves.push([node, to]);
    return node;
  }

  show() {
    const { isProving, place, position, steps, playing, presenting } = this.player;
    this.count.textContent = isProving ? "The proof" : `Step ${place + 1} of ${steps.length}`;
    this.playButton.textContent = playing ? "Pause" : "Play";
    this.presenter.textContent = presenting ? "Exit" : "Present";
    for (const [node, to] of this.moves) node.setAttribute("aria-disabled", to() === position);
  }
}

export class Aids {
  /** `host` is told of another example or q, if the page that shows the player can change them. */
  constructor(player, host) {
    this.player = player;
    this.levels = LEVELS.map((name, place) => button(name, () => player.setLevel(place + 1)));
    const [follow, practice] = [0, 1].map(() => element("input", { type: "checkbox" }));
    follow.addEventListener("change", () => player.follow(follow.checked));
    practice.addEventListener("change", () => player.practise(practice.checked));
    this.practice = practice;
    const switches = element(
      "div",
      { class: "pcc-bar" },
      element("span", { role: "group", "aria-label": "Level of detail" }, ...this.levels),
      element(
        "span",
        { role: "group", "aria-label": "Aids" },
        element("label", { title: "Zoom to the active join" }, follow, "Follow"),
        element("label", { title: "Predict each move before it is shown" }, practice, "Practice"),
      ),
    );
    this.joins = element("select", { "aria-label": "Go to the last closing of a join" });
    this.joins.addEventListener("change", () => {
      player.goTo(Number(this.joins.value));
      this.joins.selectedIndex = 0;
    });
    this.nodes = [switches, this.problemPicker(host), this.joins];
  }

  /** A presentation covers the page's own controls, so it has these. */
  problemPicker(host) {
    const choose = (choice) => {
      host.setTriggerValue("choose", choice);
      this.player.focus();
    };
    this.examples = element("select", { "aria-label": "Example" });
    this.examples.addEventListener("change", () => choose({ example: this.examples.value }));
    this.q = element("span");
    const stepper = (label, name, by) =>
      button(label, () => choose({ q: Math.max(this.player.run.q + by, 0) }), {
        "aria-label": name,
      });
    const steppers = [stepper("−", "Lower q", -1), this.q, stepper("+", "Raise q", 1)];
    this.picker = element("div", { class: "pcc-bar pcc-picker" }, this.examples, ...steppers);
    return this.picker;
  }

  fill(run) {
    this.joins.replaceChildren(...optionsOf([["Why does a join end there?", 0], ...run.closings]));
    this.picker.hidden = !run.examples;
    const current = run.example ? [] : [["This data", ""]];
    this.examples.replaceChildren(...optionsOf([...current, ...(run.examples ?? [])]));
    this.examples.value = run.example ?? "";
    this.q.textContent = `q = ${run.q}`;
  }

  show() {
    const { level, run, practice } = this.player;
    this.practice.checked = practice.on;
    // Its entries say where each join ends, which Practice is about to ask.
    this.joins.hidden = !run.closings.length || practice.on;
    this.levels.forEach((node, place) => {
      node.setAttribute("aria-pressed", place + 1 === level);
      node.disabled = place >= run.level;
    });
  }
}
