// Practice: holds a step back until the viewer has predicted it. questions.py sets the questions.

import { button, element } from "./dom.js";

export class Practice {
  constructor(changed) {
    this.on = false;
    this.changed = changed;
    this.node = element("span", { class: "pcc-answers" });
    this.handIn = element("div", { class: "pcc-hand-in" });
  }

  start(run) {
    this.run = run;
    this.given = new Map(); // each answer, by its step
    this.attempt = 1;
  }

  /** The step to show. One with an open question looks like the moment before it. */
  disguise(step, before, steps) {
    const open = this.on && step.question && !this.given.has(step) ? step : null;
    if (open !== this.open) this.guess = this.typed = undefined;
    this.open = open;
    this.node.replaceChildren(...(open ? this.choices(open.question) : []));
    this.handIn.replaceChildren();
    if (open) {
      const { text, hides } = open.question;
      const asked = { ...step, kind: "question", text, guess: this.guess };
      for (const name of hides)
        asked[name] = ["h", "join"].includes(name) ? before[name] : undefined;
      return { ...asked, hidesHull: hides.includes("hull") };
    }
    if (this.on && step.kind === "finish") this.showScore(steps.filter(({ question }) => question));
    if (!this.on || !this.given.has(step)) return step;
    if (this.isRight(step)) return { ...step, text: `Right. ${step.text}` };
    const { answers, choices, correction } = step.question;
    const mistake = { given: this.given.get(step), right: answers[0], choices };
    return { ...step, text: `Not so: ${correction}. ${step.text}`, mistake };
  }

  isRight(step) {
    return step.question.answers.includes(this.given.get(step));
  }

  choices({ choices }) {
    if (!choices)
      return [
        element(
          "small",
          {},
          matchMedia("(hover: none)").matches
            ? "Tap it."
            : "Click it, or type its number and Enter.",
        ),
      ];
    return choices.map((choice, place) => {
      const key = choices.length === 2 ? choice[0] : "ABCD"[place];
      const label = choices.length === 2 ? choice : `${key}: ${choice}`;
      return button(label, () => this.answer(choice), { "aria-keyshortcuts": key });
    });
  }

  showScore(asked) {
    const right = asked.filter((step) => this.isRight(step)).length;
    const missed = asked.filter((step) => this.given.has(step) && !this.isRight(step));
    const skipped = asked.length - right - missed.length;
    const score = `Score: ${right} of ${asked.length} right${skipped ? `, ${skipped} skipped` : ""}.`;
    const node = element("span", { class: "pcc-score" }, element("b", {}, score));
    const isInApp = location.protocol.startsWith("http");
    [...new Set(missed.map((step) => step.question.chapter))].forEach((chapter, place) => {
      const link = { href: `learn?chapter=${chapter}`, target: "_blank" };
      const title = this.run.chapters[chapter];
      node.append(place ? ", " : " Reread in the lesson: ");
      node.append(isInApp ? element("a", link, title) : `“${title}”`);
    });
    const again = () => {
      this.given.clear();
      this.attempt++;
      this.changed(true);
    };
    node.append(button("Start again", again));
    this.node.append(node);
    this.showHandIn(asked, score);
  }

  showHandIn(asked, score) {
    const said = (step) => {
      if (!this.given.has(step)) return "skipped";
      const given = this.given.get(step);
      return `${step.question.choices ? given : given + 1}${this.isRight(step) ? "" : " (wrong)"}`;
    };
    const lines = [
      this.run.title,
      `${score} Attempt ${this.attempt}.`,
      `Answers: ${asked.map(said).join(", ")}`,
      "These lines are on trust: pcc neither checks nor records them.",
    ];
    const text = element("pre", { tabindex: 0 }, lines.join("\n"));
    // The clipboard's own interface is closed to a classroom server, which has no encryption.
    const copy = button("Copy", () => {
      getSelection().selectAllChildren(text);
      if (document.execCommand("copy")) copy.textContent = "Copied";
    });
    this.handIn.append(element("b", {}, "To hand in"), text, copy);
  }

  /** What a key does, if it does anything to the open question. */
  actionFor(key) {
    if (!this.open) return null;
    if (this.open.question.choices) {
      const keyed = [...this.node.children].find(
        (node) => node.ariaKeyShortcuts === key.toUpperCase(),
      );
      return keyed && (() => keyed.click());
    }
    if (key === "Enter" && this.guess !== undefined) return () => this.answer(this.guess);
    if (/^\d$/.test(key)) return () => this.type(key);
    const move = { ArrowUp: 1, ArrowDown: -1 }[key];
    return move && (() => this.point((this.guess ?? (this.open.join?.[0] ?? 0) - move) + move));
  }

  /** A digit adds to the number so far, unless that would be no point's number. */
  type(digit) {
    const longer = (this.typed ?? "") + digit;
    const typed = this.run.points[Number(longer) - 1] ? longer : digit;
    this.point(Number(typed) - 1);
    this.typed = typed;
  }

  point(point) {
    this.typed = undefined;
    if (this.run.points[point]) this.guess = point;
    this.changed();
  }

  click(x) {
    if (!this.open || this.open.question.choices) return;
    const distances = Object.values(this.run.points).map(([own]) => Math.abs(own - x));
    this.answer(distances.indexOf(Math.min(...distances)));
  }

  answer(given) {
    this.given.set(this.open, given);
    this.changed();
  }
}
