// Undo and Redo, for points and for a program's text. A browser's own forgets whatever a script has
// changed, and a phone has no key for it.

const MOST_KEPT = 500;
const PAUSE = 1000; // ms, after which more of the same typing is a new step

/** @template Draft */
export class History {
  /** @type {Draft[]} */
  past = [];
  /** @type {Draft[]} */
  future = [];
  latest = { kind: "", time: 0 };

  /**
   * @param {Draft} draft as it is before a change
   * @param {string} [kind] changes of one kind in quick succession are one step
   */
  note(draft, kind = "") {
    const time = performance.now();
    const isSameStep = kind && kind === this.latest.kind && time - this.latest.time < PAUSE;
    if (!isSameStep) this.past = [...this.past.slice(-MOST_KEPT), draft];
    this.future = [];
    this.latest = { kind, time };
  }

  /**
   * @param {Draft} draft as it is now
   * @param {boolean} isBack
   * @returns {Draft | undefined} nothing, if there is no such step
   */
  step(draft, isBack) {
    const [from, to] = isBack ? [this.past, this.future] : [this.future, this.past];
    if (from.length) to.push(draft);
    this.latest.kind = "";
    return from.pop();
  }
}
