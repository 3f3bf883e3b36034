// Practice: holds a step back until the viewer has predicted it. questions.py sets the questions.

import { button, element } from "./dom.js";

export class Practice {
  constructor(changed) {
    this.on = false;
    this.changed = changed;
    this.node = element("span", { class: "pcc-answers" });
  }

  start(run) {
    this.run = run;
    this.results = new Map();
  }

  /** The step to show. One with an open question looks like the moment before it. */
  disguise(step, before, steps) {
    const open = this.on && step.question && !this.results.has(step) ? step : null;
    if (open !== this.open) this.guess = this.typed = undefined;
    this.open = open;
    this.node.replaceChildren(...(open ? this.choices(open.question) : []));
    if (open) {
      const { text, hides } = open.question;
      const asked = { ...step, kind: "question", text, guess: this.guess };
      for (const name of hides)
        asked[name] = ["h", "join"].includes(name) ? before[name] : undefined;
      return { ...asked, hidesHull: hides.includes("hull") };
    }
    if (this.on && step.kind === "finish") this.node.append(this.score(steps));
    if (!this.on || !this.results.has(step)) return step;
    const verdict = this.results.get(step) ? "Right" : `Not so: ${step.question.correction}`;
    return { ...step, text: `${verdict}. ${step.text}` };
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

  score(steps) {
    const asked = steps.filter((step) => step.question);
    const missed = asked.filter((step) => this.results.get(step) === false);
    const right = asked.filter((step) => this.results.get(step)).length;
    const skipped = asked.length - right - missed.length;
    const score = `Score: ${right} of ${asked.length} right${skipped ? `, ${skipped} skipped` : ""}.`;
    const node = element("span", { class: "pcc-score" }, element("b", {}, score));
    const chapters = [...new Set(missed.map((step) => step.question.chapter))].sort();
    for (const [place, chapter] of chapters.entries()) {
      const title = `${chapter}. ${this.run.chapters[chapter - 1]}`;
      const link = { href: `learn?chapter=${chapter}`, target: "_blank" };
      node.append(place ? ", " : " Reread in the lesson: ");
      node.append(element(location.protocol === "file:" ? "span" : "a", link, title));
    }
    const again = () => {
      this.results.clear();
      this.changed(true);
    };
    node.append(button("Start again", again));
    return node;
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
    this.results.set(this.open, this.open.question.answers.includes(given));
    this.changed();
  }
}
