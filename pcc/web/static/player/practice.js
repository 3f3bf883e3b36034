// @ts-nocheck
// Practice: holds a step back until the viewer has predicted it. tracing/questions.js sets the
// questions.

import { argmin } from "../arrays.js";
import { button, copyable, element } from "../dom.js";

const TASK = "Your task: step forward, and predict each move before it is shown.";

/** A step with an open question looks like the moment before it. */
export function asQuestion(step, before) {
  const { text, hides } = step.question;
  const asked = { ...step, kind: "question", text, hidesHull: hides.includes("hull") };
  for (const name of hides) asked[name] = ["h", "join"].includes(name) ? before[name] : undefined;
  return asked;
}

export class Practice {
  /** `chapterLink` makes a link to a chapter of the course, or plain words. */
  constructor(changed, chapterLink) {
    this.on = false;
    this.changed = changed;
    this.chapterLink = chapterLink;
    this.node = element("span", { class: "pcc-answers" });
    this.handIn = element("div", { class: "pcc-hand-in" });
  }

  /** `progress` is what the getter of that name gave on an earlier visit to this run. */
  start(run, { answers = [], attempt = 1, level } = {}) {
    this.run = run;
    // Each answer, by its step
    this.given = new Map(answers.map(([place, answer]) => [run.steps[place], answer]));
    this.attempt = attempt;
    // The score is over the questions down to this level, whichever is watched later.
    this.level = run.problem.exercise?.level ?? level;
  }

  get progress() {
    const answers = [...this.given].map(([step, answer]) => [this.run.steps.indexOf(step), answer]);
    return { answers, attempt: this.attempt, level: this.level };
  }

  isOpen(step) {
    return Boolean(this.on && step.question && !this.given.has(step));
  }

  /** The step to show. `watched` is the level of detail. */
  disguise(step, before, watched) {
    this.watched = watched;
    const open = this.isOpen(step) ? step : null;
    if (open !== this.open) {
      this.guess = undefined;
      this.typed = undefined;
    }
    this.open = open;
    this.node.replaceChildren(...(open ? this.choices(open.question) : []));
    this.node.classList.toggle("pcc-choices", Boolean(open?.question.choices));
    if (this.on && !before) this.node.append(element("b", { class: "pcc-task" }, TASK));
    this.handIn.replaceChildren();
    if (open) return { ...asQuestion(step, before), guess: this.guess };
    if (this.on && step.kind === "finish") {
      this.level ??= watched;
      const asked = this.run.steps.filter(({ question, level }) => question && level <= this.level);
      this.showScore(asked);
    }
    if (!this.on || !this.given.has(step)) return step;
    const { answer, choices, correction, tie } = step.question;
    if (this.isRight(step)) {
      const praise = this.given.get(step) === answer ? "Right." : `Right. ${tie}`;
      return { ...step, text: `${praise} ${step.text}` };
    }
    const mistake = { given: this.given.get(step), right: answer, choices };
    return { ...step, text: `Not so: ${correction}. ${step.text}`, mistake };
  }

  isRight(step) {
    const { answer, tied = [] } = step.question;
    return [answer, ...tied].includes(this.given.get(step));
  }

  choices({ choices }) {
    if (!choices) {
      const isTouch = matchMedia("(hover: none)").matches;
      const how = isTouch ? "Tap it." : "Click it, or type its number and Enter.";
      return [element("small", {}, how)];
    }
    const isYesOrNo = choices.length === 2;
    return choices.map((choice, place) => {
      const key = isYesOrNo ? choice[0] : "ABCD"[place];
      const label = isYesOrNo ? choice : `${key}: ${choice}`;
      return button(label, () => this.answer(choice), { "aria-keyshortcuts": key });
    });
  }

  showScore(asked) {
    const right = asked.filter((step) => this.isRight(step)).length;
    const missed = asked.filter((step) => this.given.has(step) && !this.isRight(step));
    const skipped = asked.length - right - missed.length;
    const ending = skipped ? `, ${skipped} skipped.` : ".";
    const score = `Score: ${right} of ${asked.length} right${ending}`;
    const node = element("span", { class: "pcc-score" }, element("b", {}, score));
    const chapters = new Set(missed.map((step) => step.question.chapter));
    for (const [place, chapter] of [...chapters].entries()) {
      node.append(place ? ", " : " Reread in the course: ", this.chapterLink(chapter));
    }
    const again = () => {
      this.start(this.run, { attempt: this.attempt + 1 });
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
      const answer = step.question.choices ? given : given + 1;
      return this.isRight(step) ? String(answer) : `${answer} (wrong)`;
    };
    const lines = [
      this.run.title,
      `${score} Attempt ${this.attempt}.`,
      `Answers: ${asked.map(said).join(", ")}`,
      "These lines are on trust: pcc neither checks nor records them.",
    ];
    this.handIn.append(element("b", {}, "To hand in"), ...copyable(lines.join("\n")));
  }

  /** What a key does, if it does anything to the open question. */
  actionFor(key) {
    if (!this.open) return null;
    if (this.open.question.choices) {
      const keyed = [...this.node.children].find(
        (node) => node.getAttribute("aria-keyshortcuts") === key.toUpperCase(),
      );
      return keyed && (() => keyed.click());
    }
    if (key === "Enter" && this.guess !== undefined) return () => this.answer(this.guess);
    if (/^\d$/.test(key)) return () => this.type(key);
    const move = { ArrowUp: 1, ArrowDown: -1 }[key];
    return move && (() => this.moveGuess(move));
  }

  /** The first press of an arrow goes to the join's s, or else to the first point. */
  moveGuess(by) {
    if (this.guess === undefined) this.point(this.open.join?.[0] ?? 0);
    else this.point(this.guess + by);
  }

  /** A digit adds to the number so far, unless that would be no point's number. */
  type(digit) {
    const longer = (this.typed ?? "") + digit;
    const typed = Number(longer) <= this.run.points.x.length ? longer : digit;
    this.point(Number(typed) - 1);
    this.typed = typed;
  }

  point(point) {
    this.typed = undefined;
    if (point in this.run.points.x) this.guess = point;
    this.changed();
  }

  /** The act of answering the question that is open now with the point at x. It can wait. */
  answerFor(x) {
    const { open, run } = this;
    return () => {
      if (!open || open.question.choices || run !== this.run || this.given.has(open)) return;
      const distances = run.points.given.map((own) => Math.abs(own - x));
      this.answer(argmin(distances), open);
    };
  }

  answer(given, step = this.open) {
    if (!this.run.problem.exercise) {
      this.level = this.given.size ? Math.max(this.level ?? 0, this.watched) : this.watched;
    }
    this.given.set(step, given);
    this.changed();
  }
}
