// Marks one file, and writes a class's marks as CSV.

import { isTooLarge, MOST_KILOBYTES } from "./files.js";
import { FUNCTIONS, tryFunctions } from "./trying.js";

/** @import { Python } from "./python.js" */
/** @import { Failure, Finding } from "./verdicts.js" */

/** @typedef {{outcomes: Record<string, string>, notes: string[]}} Mark outcomes are by function */
/** @typedef {{name: string, file: File, notes: string[], mark?: Mark}} Entry */

export const COLUMNS = ["file", ...FUNCTIONS, "note"];
export const FUNCTION_SECONDS = 30;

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
  /** @param {Finding} finding */
  const heard = (finding) => {
    if (finding.event === "flags") mark.notes.push(...finding.notes);
    else if (finding.event === "unloadable") mark.notes.push(`It does not load. ${finding.says}`);
    else if (finding.event === "verdict") {
      mark.outcomes[finding.name] = finding.outcome;
      if (finding.failure) mark.notes.push(noteOn(finding.headline, finding.failure));
    } else if (finding.event === "halted") {
      mark.outcomes[finding.call.name] = "failed";
      mark.notes.push(`${finding.call.name}: ${finding.says}`);
    }
  };
  const program = new Uint8Array(content);
  try {
    await tryFunctions(python, { entry: "mark", program, heard, seconds: FUNCTION_SECONDS });
  } finally {
    python.end();
  }
  return mark;
}

/**
 * The cause tells a teacher a slip of rounding from a wrong method.
 * @param {string} headline names the function and its input
 * @param {Failure} failure
 */
function noteOn(headline, { says, cause }) {
  const note = `${headline}. ${says}`;
  return cause ? `${note} Likely cause: ${cause}` : note;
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
