// Every sentence that the JavaScript takes from a TOML file is said here at least once.
//
// Saying one throws if a clause is missing, or if nothing fills a blank. So a misspelling on either
// side throws, or else leaves a clause unsaid. If you add a clause that only rare points bring out,
// add such points here.

import assert from "node:assert/strict";
import test from "node:test";
import { range } from "../../pcc/web/static/arrays.js";
import { DIAGRAMS } from "../../pcc/web/static/course/diagrams/index.js";
import { unedited } from "../../pcc/web/static/course/editor.js";
import { QUESTIONS } from "../../pcc/web/static/course/questions.js";
import { factsOf, sentenceOn } from "../../pcc/web/static/drawing/readout.js";
import { noticeOn, playedRun } from "../../pcc/web/static/player/run.js";
import { TABLES } from "../../pcc/web/static/tables.js";
import { JOINS, LEVELS, ROUNDS, SCANS } from "../../pcc/web/static/tracing/steps.js";
import { format } from "../../pcc/web/static/words.js";
import { chapters, convex, drawn, rowsOf, SETTINGS } from "./course.js";
import { SKETCHES } from "./sketches.js";

const FEW_SKETCHES = SKETCHES.slice(0, 12);
const TWO_PEAKS = { x: [1, 2, 3, 4, 5], f: [2, 4, 0, 4, 2] };

/** Notes what is read of a table from now on. Returns the names of the clauses not yet read. */
function watch(table, path = "", unread = new Set()) {
  for (const [key, value] of Object.entries(table)) {
    if (typeof value === "object") {
      watch(value, `${path}${key}.`, unread);
      continue;
    }
    unread.add(path + key);
    const get = () => {
      unread.delete(path + key);
      return value;
    };
    Object.defineProperty(table, key, { get });
  }
  return unread;
}

function assertWhole(text) {
  assert.doesNotMatch(text, /undefined|null|NaN|[{}]/);
}

/** Each slider in turn goes to its first two places, its middle and its end. */
function sliderValues(name, rows) {
  const { values } = unedited(SETTINGS[name]);
  const moved = SETTINGS[name].sliders.flatMap(({ min, max = rows.x.length, step }, k) => {
    const middle = min + step * Math.round((max - min) / step / 2);
    return [min, min + step, middle, max].map((value) => values.with(k, value));
  });
  return [values, ...moved];
}

function draw(name, rows) {
  for (const values of sliderValues(name, rows)) {
    const { scene, says } = DIAGRAMS[name](rows, values, rows);
    assertWhole(says);
    for (const { text } of scene.labels.values()) assertWhole(text);
  }
}

function ask({ asked, question }, rows) {
  const { blanks, answers } = QUESTIONS[asked](rows);
  assertWhole(format(question, blanks));
  for (const { why } of answers) assertWhole(why);
}

test("the diagrams and their questions say all of sentences.toml", () => {
  const unsaid = watch(TABLES.sentences);
  for (const [name, { points }] of Object.entries(SETTINGS)) {
    if (!points) assertWhole(drawn(name).says);
    else for (const rows of [rowsOf(name), ...FEW_SKETCHES]) draw(name, rows);
  }
  for (const chapter of chapters.filter(({ asked }) => asked)) {
    for (const rows of [rowsOf(chapter.asked), ...FEW_SKETCHES]) ask(chapter, rows);
  }
  // One round's stages, with a join that is closed again, and with two sections of one price
  for (const rows of [rowsOf("again"), TWO_PEAKS]) {
    for (const stage of range(1, 7)) assertWhole(drawn("round", [stage], rows).says);
  }
  // This one alone holds its points against others.
  assertWhole(DIAGRAMS.challenge(rowsOf("challenge"), [], rowsOf("witnesses")).says);
  assert.deepEqual([...unsaid], []);
});

test("the readout says all of readout.toml", () => {
  const unsaid = watch(TABLES.readout);
  const facts = { ...factsOf(convex(rowsOf("rounds"), 1)), description: "some points", eps: 0.5 };
  const changes = [
    ...["hand", "auto", "bound", "floor"].map((how) => ({ how })),
    { h: 0 },
    { q: 0, start: "convex" },
    { q: 0, start: "concave" },
    { isSmoothest: true, isStartSet: true },
  ];
  for (const change of changes) assertWhole(sentenceOn({ ...facts, ...change }));
  assertWhole(sentenceOn(undefined));
  assert.deepEqual([...unsaid], []);
});

test("the player gives each notice of player.toml", () => {
  const unsaid = watch(TABLES.player.notices);
  const fit = convex(rowsOf("rounds"), 2);
  for (const level of [ROUNDS, JOINS]) {
    assertWhole(noticeOn({ q: 1000, sampledFrom: 50_000 }, fit, level, SCANS));
  }
  assert.deepEqual([...unsaid], []);
});

/** Between them, these runs have every kind of step, with ties and with shared x. */
function playedRuns() {
  const data = [
    rowsOf("again"),
    { x: [1], f: [1] },
    { x: [1, 1, 2, 3, 4, 5], f: [0, 1, 0, 3, 0, 1] },
    { x: [1, 2, 3, 4, 5], f: [2, 3, 0, 3, 2] },
    { x: [1, 2, 3], f: [0.1, 0.3, 0.5] },
    ...FEW_SKETCHES,
  ];
  return data.flatMap((rows) => range(0, 4).map((q) => playedRun({ ...rows, q, start: "convex" })));
}

const UNSAID_IN_RUNS = watch({ narration: TABLES.narration, proof: TABLES.proof });
const RUNS = playedRuns();
const STEPS = RUNS.flatMap(({ steps }) => steps);

test("the player says all of its narration and its proofs", () => {
  for (const { steps, proof } of RUNS) {
    for (const { text } of [...steps, proof]) assertWhole(text);
  }
  assert.deepEqual([...UNSAID_IN_RUNS], []);
});

test("Practice asks each question of questions.toml, and hides what its step has", () => {
  const asked = STEPS.filter(({ question }) => question);
  for (const step of asked) {
    const { text, hides, chapter } = step.question;
    assertWhole(text);
    for (const field of hides) assert.notEqual(step[field], undefined, field);
    assert.ok(chapters.some(({ number }) => number === chapter));
  }
  const listed = TABLES.questions.question.flatMap(({ kinds }) => kinds);
  assert.deepEqual(new Set(asked.map(({ kind }) => kind)), new Set(listed));
});

test("each term of player.toml is used, and the listing marks only real kinds of step", () => {
  for (const term of Object.keys(TABLES.player.terms)) {
    const isUsed = STEPS.some(({ text }) => text.includes(term));
    assert.ok(isUsed, term);
  }
  const lines = TABLES.listing.block.flatMap((block) => block.lines);
  for (const [, , , kinds] of lines) {
    for (const kind of kinds) assert.ok(kind in LEVELS, kind);
  }
});
