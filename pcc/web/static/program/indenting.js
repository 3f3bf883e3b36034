// Python's indenting, as changes to a text. It has no DOM in it.

/** @typedef {{text: string, start: number, end: number}} Draft a text, and what is selected */

const WIDTH = 4;
const INDENT = " ".repeat(WIDTH);
// Comments and strings. A string that is still open runs to the end of its line, or of the text.
export const PROSE =
  /#.*|"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;
const ENDS_BLOCK = /^\s*(return|pass|break|continue|raise)\b/;

/**
 * @param {string} text
 * @param {number} place
 */
function lineStart(text, place) {
  return text.slice(0, place).lastIndexOf("\n") + 1;
}

/** @param {string} line */
function indentOf(line) {
  return line.search(/[^ ]|$/);
}

/**
 * @param {Draft} draft
 * @param {string} words in place of the selection
 * @returns {Draft}
 */
export function typed({ text, start, end }, words) {
  const caret = start + words.length;
  return { text: text.slice(0, start) + words + text.slice(end), start: caret, end: caret };
}

/**
 * Enter: one level deeper after a colon or inside brackets, and one less after a block's end.
 * @param {Draft} draft
 */
export function newLine(draft) {
  const before = draft.text.slice(0, draft.start);
  const code = before.replace(PROSE, (prose) =>
    (prose[0] === "#" ? " " : "_").repeat(prose.length),
  );
  const open = [];
  let statement = 0;
  for (const { 0: mark, index } of code.matchAll(/[()[\]{}\n]/g)) {
    if ("([{".includes(mark)) open.push(index);
    else if (mark !== "\n") open.pop();
    else if (!open.length) statement = index + 1;
  }
  const own = lineStart(before, draft.start);
  let depth = indentOf(before.slice(own));
  if (open.length) {
    if (open[open.length - 1] >= own) depth += WIDTH;
  } else {
    const words = code.slice(statement);
    depth = indentOf(words);
    if (words.trimEnd().endsWith(":")) depth += WIDTH;
    else if (ENDS_BLOCK.test(words)) depth = Math.max(depth - WIDTH, 0);
  }
  return typed(draft, `\n${" ".repeat(depth)}`);
}

/**
 * Backspace among a line's first spaces goes back a whole level.
 * @param {Draft} draft
 * @returns {Draft | undefined} nothing, anywhere else
 */
export function backALevel(draft) {
  const { text, start, end } = draft;
  const before = text.slice(lineStart(text, start), start);
  if (start !== end || !/^ +$/.test(before)) return undefined;
  return typed({ text, start: start - (before.length % WIDTH || WIDTH), end }, "");
}

/**
 * Moves each line that the selection touches by one level.
 * @param {Draft} draft
 * @param {1 | -1} direction
 * @returns {Draft}
 */
export function shifted({ text, start, end }, direction) {
  const first = lineStart(text, start);
  const reach = end > start && text[end - 1] === "\n" ? end - 1 : end;
  const last = `${text}\n`.indexOf("\n", reach);
  const lines = text.slice(first, last).split("\n");
  const moved = lines.map((line) => {
    if (direction < 0) return line.slice(Math.min(indentOf(line), WIDTH));
    return line || lines.length === 1 ? INDENT + line : line;
  });
  const block = moved.join("\n");
  const isFromMargin = start === first && end > start;
  return {
    text: text.slice(0, first) + block + text.slice(last),
    start: isFromMargin ? first : Math.max(start + moved[0].length - lines[0].length, first),
    end: Math.max(end + block.length - (last - first), first),
  };
}

/**
 * Text from elsewhere, with plain line ends, and spaces for the tabs that indent it.
 * @param {string} text
 */
export function tidied(text) {
  const lines = text.replace(/\r\n?/g, "\n");
  return lines.replace(/^[ \t\u00a0]+/gm, (lead) =>
    lead.replaceAll("\t", INDENT).replaceAll("\u00a0", " "),
  );
}
