// A recorded call of the student's program, and the ways through it. grading/watching.py makes it.

/**
 * @typedef {object} Shape a list, as the plot shows it
 * @property {number} key the same for one list under any name
 * @property {number[]} places
 * @property {number[]} [lengths] of its pieces, if it has several
 * @property {number[]} [heights] of a curve
 * @property {number[]} [sides] of a chain that gives each place +1 or −1
 * @property {boolean} [negated] the curve is drawn upside down, as the call's f was
 */

/** @typedef {{name: string, text: string, shape: Shape | null}} Variable */

/**
 * @typedef {object} Step a line that has just run, or has got as far as a call
 * @property {"start" | "line" | "call" | "return" | "yield" | "raise" | Ending} kind
 * @property {number} line
 * @property {string} within the function's name
 * @property {number} depth the count of calls that led here
 * @property {number | null} caller the step that made the last of those
 * @property {[place: number, name: string][]} read the name is empty if only a helper read it
 * @property {number[]} variables places in the run's list
 * @property {number[]} changed some of those
 * @property {string} detail what is called, returned or raised
 * @property {string} printed
 * @property {boolean} [test] of an `if` or a `while`
 */

/** @typedef {"end" | "error" | "stopped"} Ending */
/** @typedef {{steps: Step[], variables: Variable[]}} Run */

/**
 * The steps that made the calls which led to this one, from the innermost.
 * @param {Step[]} steps
 * @param {Step} step
 */
export function callersOf(steps, step) {
  const callers = [];
  for (let { caller } = step; caller !== null; { caller } = steps[caller]) {
    callers.push(steps[caller]);
  }
  return callers;
}

/**
 * The next line of this function to finish, whatever it calls on the way.
 * @param {Step[]} steps
 * @param {number} position
 */
export function stepOver(steps, position) {
  return nextWithin(steps, position, steps[position].depth);
}

/**
 * The line that called this function, once it has finished.
 * @param {Step[]} steps
 * @param {number} position
 */
export function stepOut(steps, position) {
  return nextWithin(steps, position, steps[position].depth - 1);
}

/**
 * @param {Step[]} steps
 * @param {number} position
 * @param {number} deepest
 */
function nextWithin(steps, position, deepest) {
  const found = steps.findIndex(
    ({ depth, kind }, place) => place > position && depth <= deepest && kind !== "call",
  );
  return found < 0 ? steps.length - 1 : found;
}

/**
 * Where to stand in a new run on other points: on the same visit to the same line, or the nearest.
 * @param {Step[]} old
 * @param {number} position
 * @param {Step[]} steps
 */
export function samePlace(old, position, steps) {
  if (position === old.length - 1) return steps.length - 1;
  const { line, kind } = old[position];
  const isAlike = (/** @type {Step} */ step) => step.line === line && step.kind === kind;
  const visit = old.slice(0, position).filter(isAlike).length;
  const visits = steps.flatMap((step, place) => (isAlike(step) ? [place] : []));
  return visits[visit] ?? visits.at(-1) ?? 0;
}
