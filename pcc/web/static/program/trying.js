// Tries every function of a program, even if one of them hangs Python or crashes it.

import { StillRunning, Stopped, WATCHDOG_SECONDS } from "./python.js";
import { Unavailable } from "./runtime.js";

/** @import { Python } from "./python.js" */
/** @import { Call, Finding } from "./verdicts.js" */

/**
 * @typedef {object} Job
 * @property {"check" | "mark"} entry a function of grading/page.py
 * @property {string | Uint8Array} program
 * @property {(finding: Finding) => void} heard
 * @property {number} [seconds] how long one function may take over all its inputs
 */

export const FUNCTIONS = ["lower_hull", "fit_convex", "fit_one_change", "fit"];

/** @param {unknown} error with which a program's call ended Python */
export function whyHalted(error) {
  return error instanceof StillRunning
    ? `It was still running after ${WATCHDOG_SECONDS} seconds, and was stopped.`
    : "Python itself stopped. Look for a function that calls itself for ever, or a huge list.";
}

/**
 * Each function gets a `verdict` or is `halted`, unless the program is `unloadable`.
 * It rejects with Stopped or Unavailable, which are no fault of the program's.
 * @param {Python} python
 * @param {Job} job
 */
export async function tryFunctions(python, job) {
  let done = 0;
  while (done < FUNCTIONS.length) done = await tryFrom(done, python, job);
}

/**
 * @param {number} skip how many functions are done with
 * @param {Python} python
 * @param {Job} job
 * @returns {Promise<number>} how many are done with afterwards
 */
async function tryFrom(skip, python, { entry, program, heard, seconds }) {
  /** @type {Call | undefined} the latest, which there is once the program has loaded */
  let call;
  let timer = 0;
  let isLate = false;
  const timeUp = () => {
    isLate = true;
    python.stop();
  };
  /** @param {Finding} finding */
  const hear = (finding) => {
    if (finding.event === "calling" && finding.name) call = finding;
    if (finding.event === "verdict") {
      clearTimeout(timer);
      timer = 0;
    }
    if (seconds) timer ||= setTimeout(timeUp, 1000 * seconds);
    const isRepeated = skip > 0 && (finding.event === "flags" || finding.event === "printed");
    if (!isRepeated) heard(finding);
  };
  try {
    await python.run("page", entry, [program, String(skip)], hear);
  } catch (error) {
    if (error instanceof Unavailable || (error instanceof Stopped && !isLate)) throw error;
    let says = whyHalted(error);
    if (isLate) says = `It had not finished all its inputs after ${seconds} seconds.`;
    if (call) {
      heard({ event: "halted", call, says });
      return FUNCTIONS.indexOf(call.name) + 1;
    }
    heard({ event: "unloadable", says, line: null });
  } finally {
    clearTimeout(timer);
  }
  return FUNCTIONS.length;
}
