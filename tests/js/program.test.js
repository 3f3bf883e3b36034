// The editor's indenting, and the marks' CSV.

import assert from "node:assert/strict";
import test from "node:test";
import { programIn } from "../../pcc/web/static/program/files.js";
import { backALevel, newLine, shifted, tidied } from "../../pcc/web/static/program/indenting.js";
import { asCsv } from "../../pcc/web/static/program/marking.js";

const atEnd = (text) => ({ text, start: text.length, end: text.length });

test("Enter indents as Python needs", () => {
  const depths = [
    ["def f(x):", 4],
    ["    if a:  # why", 8],
    ["    a = 1  # so:", 4],
    ['    a = "(#:"', 4],
    ["        return a", 4],
    ["    returned = 1", 4],
    ["    a = max(", 8],
    ["    a = max(\n        1,", 8],
    ["    a = max(\n        1)", 4],
    ["    if (a and\n            b):", 8],
  ];
  for (const [text, depth] of depths) {
    assert.equal(newLine(atEnd(text)).text, `${text}\n${" ".repeat(depth)}`, text);
  }
});

test("Backspace takes a level, but only in the margin", () => {
  assert.equal(backALevel(atEnd("a\n        ")).text, "a\n    ");
  assert.equal(backALevel(atEnd("a\n      ")).text, "a\n    ");
  assert.equal(backALevel(atEnd("    a ")), undefined);
});

test("Tab moves the selected lines, and Shift+Tab moves them back", () => {
  const draft = { text: "a\n\n  b\nc", start: 0, end: 7 };
  const deeper = shifted(draft, 1);
  assert.equal(deeper.text, "    a\n\n      b\nc");
  assert.deepEqual(shifted(deeper, -1), draft);
});

test("a file from Windows opens as it reads", async () => {
  const text = "if é:\r\n\ta = '\t'\r\n";
  for (const [start, encoding] of [
    ["\ufeff", "utf16le"],
    ["\ufeff", "utf8"],
    ["", "latin1"],
  ]) {
    const file = new Blob([Buffer.from(start + text, encoding)]);
    assert.equal(tidied(await programIn(file)), "if é:\n    a = '\t'\n", encoding);
  }
  await assert.rejects(programIn(new Blob(["PK\0\0"])), /not plain text/);
});

test("a name or a note is never a formula", () => {
  const mark = { outcomes: { fit: "passed" }, notes: ["@a"] };
  const [, row] = asCsv([{ name: '=f("a",1).py', notes: [], mark }]).split("\r\n");
  assert.equal(row, `"'=f(""a"",1).py",not tried,not tried,not tried,passed,'@a`);
});
