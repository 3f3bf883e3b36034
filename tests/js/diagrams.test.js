// Every diagram and question copes with any points.

import assert from "node:assert/strict";
import test from "node:test";
import { range } from "../../pcc/web/static/arrays.js";
import { DIAGRAMS } from "../../pcc/web/static/course/diagrams/index.js";
import { bowlsEnvelope } from "../../pcc/web/static/course/diagrams/limits.js";
import { unedited } from "../../pcc/web/static/course/editor.js";
import { QUESTIONS } from "../../pcc/web/static/course/questions.js";
import { envelope } from "../../pcc/web/static/solver/envelope.js";
import { TABLES } from "../../pcc/web/static/tables.js";
import { format } from "../../pcc/web/static/words.js";
import { chapters, convex, drawn, rowsOf, SETTINGS } from "./course.js";
import { SKETCHES } from "./sketches.js";

// The player and the editor are placed as a diagram is.
const NO_DIAGRAM = new Set(["", "moves", "program"]);

for (const { title, parts, diagrams, asked, question } of chapters) {
  test(`${title}: any points give a picture, and a question with a right answer`, () => {
    const shown = parts.map(({ diagram }) => diagram).filter((name) => !NO_DIAGRAM.has(name));
    assert.deepEqual(shown.sort(), Object.keys(diagrams).sort());
    for (const rows of SKETCHES) {
      for (const [name, { sliders }] of Object.entries(diagrams)) {
        for (const end of ["min", "max"]) {
          const values = sliders.map((slider) => slider[end] ?? rows.x.length);
          const { scene, says } = DIAGRAMS[name](rows, values, rows);
          assert.ok(
            scene.shapes.length || /left of t|is convex|one straight line/.test(says),
            name,
          );
          assert.doesNotMatch(says, /NaN|nan|undefined|\{/);
          for (const { look, corners } of scene.shapes) {
            assert.ok(look in TABLES.style.looks, look);
            assert.ok(
              corners.every(({ x, y }) => Number.isFinite(x + y)),
              name,
            );
          }
        }
      }
      if (!asked) continue;
      const { blanks, answers } = QUESTIONS[asked](rows);
      assert.doesNotMatch(format(question, blanks), /undefined|\{/);
      assert.deepEqual(new Set(answers.map(({ isRight }) => isRight)), new Set([true, false]));
    }
  });
}

test("the formula for the envelope of bowls agrees with the search for any q", () => {
  for (const rows of [rowsOf("ends"), rowsOf("outlier"), ...SKETCHES]) {
    const fit = convex(rows);
    const searched = [...envelope(fit, "convex")];
    const tolerance = 1e-6 * Math.max(...rows.f);
    for (const [j, { lower, upper }] of bowlsEnvelope(rows, fit).entries()) {
      assert.ok(Math.abs(lower - searched[j].lower) <= tolerance, String(rows.f));
      assert.ok(Math.abs(upper - searched[j].upper) <= tolerance, String(rows.f));
    }
  }
});

test("the picture names the terms that the words beside it bring in", () => {
  const terms = { rounds: ["costliest section"], string: ["ceiling", "floor", "a crossing"] };
  for (const [name, words] of Object.entries(terms)) {
    const labels = [...drawn(name).scene.labels.values()].map(({ text }) => text);
    for (const word of words) assert.ok(labels.includes(word), word);
  }
});

test("each coloured term has something to light in the diagram beside it", () => {
  const { looks } = TABLES.style;
  for (const { before, diagram, after } of chapters.flatMap(({ parts }) => parts)) {
    const terms = [...(before + after).matchAll(/data-looks="([^"]+)"/g)];
    if (!terms.length) continue;
    const { sliders, look: pointsLook } = SETTINGS[diagram];
    const { values } = unedited(SETTINGS[diagram]);
    const tried = sliders.length ? range(1, 7).map((value) => values.with(0, value)) : [];
    const others = diagram === "ends_of_join" ? [[6, 10]] : tried;
    const scenes = [values, ...others].map((each) => drawn(diagram, each).scene);
    const shown = scenes.flatMap(({ shapes }) => shapes.map(({ look }) => look));
    if (pointsLook === "squares") shown.push("corners");
    const signs = [...scenes[0].labels.values()].filter(({ kind }) => kind === "sign");
    for (const [, names] of terms) {
      const [look] = names.split(",");
      const isSign = signs.some(({ colour }) => colour === looks[look].colour);
      assert.ok(shown.includes(look) || isSign, `${diagram} has no ${look}`);
    }
  }
});

test("each diagram opens with labels, and with no shape thinner than a point's marker", () => {
  for (const name of Object.keys(SETTINGS)) {
    const { scene } = drawn(name);
    assert.ok(scene.labels.size, `The diagram ${name} has no label.`);
    for (const { look, corners } of scene.shapes) {
      if (!["parallelograms", "trial", "tube"].includes(look)) continue;
      const heights = corners.filter(({ x }) => x === corners[0].x).map(({ y }) => y);
      assert.ok(Math.abs(heights[0] - heights[1]) >= 0.45, name);
    }
    assert.ok(
      rowsOf(name).f.every((height) => height > 0 && height < 8),
      name,
    );
  }
});
