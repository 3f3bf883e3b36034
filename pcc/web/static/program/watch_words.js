// What one step of the student's program did, in words.

import { grouped, listing, nounFor } from "../words.js";
import { callersOf } from "./watch_run.js";

/** @import { Step } from "./watch_run.js" */

const MOST_CALLS = 4; // that are listed
const MOST_PRINTED = 6; // lines

/**
 * @param {Step[]} steps
 * @param {Step} step
 */
export function sentenceOf(steps, step) {
  const { kind, line, within, detail, test } = step;
  if (kind === "start")
    return `${within} begins. Places count from 0. Drag a point to change the input.`;
  if (kind === "end") return `${within} returned ${detail}.`;
  if (kind === "error") return detail;
  if (kind === "stopped") {
    const limit = `Watch stopped after ${grouped(steps.length)} steps.`;
    return `${limit} Look for an endless loop, or use fewer points.`;
  }
  if (kind === "call") return `Line ${line} calls ${detail}.`;
  const places = step.read.map(([place]) => place);
  const deeds = [];
  if (places.length) deeds.push(`read ${nounFor(places.length, "point")} ${listing(places, 8)}`);
  if (kind !== "line") deeds.push(`${kind === "raise" ? "raised" : `${kind}ed`} ${detail}`);
  const outcome = test === undefined ? "" : ` Its test was ${test}.`;
  return `Line ${line} ${deeds.join(", and ") || "ran"}.${outcome}`;
}

/**
 * The calls that led to a step, from the outermost, and then its own function.
 * @param {Step[]} steps
 * @param {Step} step
 */
export function callsOf(steps, step) {
  const calls = callersOf(steps, step).map(({ within, line }) => `${within}, line ${line}`);
  calls.reverse();
  const unlisted = calls.length - MOST_CALLS;
  if (unlisted > 1) calls.splice(1, unlisted, `${grouped(unlisted)} more calls`);
  return [...calls, step.within];
}

/**
 * The last lines that have been printed by this step.
 * @param {Step[]} steps
 * @param {number} position
 */
export function printedBy(steps, position) {
  const texts = steps.slice(0, position + 1).map(({ printed }) => printed);
  return texts.join("").trimEnd().split("\n").slice(-MOST_PRINTED).join("\n");
}
