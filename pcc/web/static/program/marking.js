// Marks one file, and writes a class's marks as CSV.

import { isTooLarge, MOST_KILOBYTES } from "./files.js";
import { StillRunning, Stopped, WATCHDOG_SECONDS } from "./python.js";
import { Unavailable } from "./runtime.js";
import { FUNCTIONS } from "./verdicts.js";

/** @import { Python } from "./python.js" */
/** @import { Finding } from "./verdicts.js" */

/** @typedef {{outcomes: Record<string, string>, notes: string[]}} Mark outcomes are by function */
/** @typedef {{name: string, file: File, notes: string[], mark?: Mark}} Entry */

export const COLUMNS = ["file", ...FUNCTIONS, "note"];
export const FILE_SECONDS = 30;

/**
 * Python is stopped afterwards, so that nothing of this file is left for the next.
 * It rejects with Stopped or Unavailable, which are no fault of the file's.
 * @param {File} file
 * @param {Python} python
 * @returns {Promise<Mark>}
 */
export async function markFile(file, python) {
  if (isTooLarge(file)) return { outcomes: {}, notes: [`It is over ${MOST_KILOBYTES} kB.`] };
  const { signal } = python.stopper;
  const content = await file.arrayBuffer().catch(() => null);
  signal.throwIfAborted();
  if (!content)
    return {
      outcomes: {},
      notes: ["It could not be read. If it is a folder, use Choose a folder."],
    };
  /** @type {Mark} */
  const mark = { outcomes: {}, notes: [] };
  let running = "";
  let timer = 0;
  let isLate = false;
  const timeUp = () => {
    isLate = true;
    python.stop();
  };
  /** @param {Finding} finding */
  const heard = (finding) => {
    timer ||= setTimeout(timeUp, 1000 * FILE_SECONDS);
    if (finding.event === "calling") running = finding.name;
    else if (finding.event === "flags") mark.notes.push(...finding.notes);
    else if (finding.event === "unloadable") mark.notes.push(finding.says);
    else if (finding.event === "verdict") {
      const { name, outcome, failure } = finding;
      mark.outcomes[name] = outcome;
      if (failure) mark.notes.push(`${name}: ${failure.says}`);
    }
  };
  try {
    await python.run("page", "mark", [new Uint8Array(content)], heard);
  } catch (error) {
    if (error instanceof Unavailable || (error instanceof Stopped && !isLate)) throw error;
    let fate = "made Python itself stop";
    if (isLate) fate = `was still running when the file's ${FILE_SECONDS} seconds were up`;
    if (error instanceof StillRunning) fate = `was still running after ${WATCHDOG_SECONDS} seconds`;
    if (running) mark.outcomes[running] ??= "failed";
    mark.notes.push(`${running || "Loading"} ${fate}, and nothing after it was tried.`);
  } finally {
    clearTimeout(timer);
    python.end();
  }
  return mark;
}

/**
 * One for each of COLUMNS.
 * @param {Entry} entry
 */
export function cellsOf({ name, notes, mark }) {
  const outcomes = FUNCTIONS.map((each) => mark?.outcomes[each] ?? "not tried");
  const all = [...(mark?.notes ?? ["not marked yet"]), ...notes];
  const note = all.map((each) => each.replace(/\s+/g, " ").replace(/\.$/, "")).join("; ");
  return [name, ...outcomes, note];
}

/**
 * An apostrophe keeps a spreadsheet from running a cell as a formula. The mark at the start tells
 * Excel that the text is UTF-8.
 * @param {Entry[]} entries
 */
export function asCsv(entries) {
  /** @param {string} text */
  const cell = (text) => {
    const inert = text.replace(/^(?=\s*[=+@-]|[\t\r])/, "'");
    return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  const lines = [COLUMNS, ...entries.map(cellsOf)].map((row) => `${row.map(cell).join()}\r\n`);
  return `\ufeff${lines.join("")}`;
}
