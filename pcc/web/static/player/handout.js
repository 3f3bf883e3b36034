// @ts-nocheck
// What printing the player gives: each step as a small picture, with its sentence.

import { drawing, element } from "../dom.js";
import { legendOf, Painter } from "../drawing/painter.js";
import { axesFor } from "../drawing/plot.js";
import { general } from "../words.js";
import { asQuestion } from "./practice.js";
import { replay } from "./replay.js";
import { StepScene } from "./scene.js";
import { dataScene } from "./stage.js";

const MOST_PRINTED = 60;
const BOX = { left: 0, top: 0, width: 400, height: 170, em: 11 };
const MOST_NUMBERED = 30;

/**
 * Of a longer run, the steps from the one that is shown are printed.
 * During Practice it stops at the first question that is still open, and gives no answer to that.
 */
export function handout(player, levelName) {
  const { run } = player;
  const open = firstOpenQuestion(player);
  const isCutShort = open >= 0;
  let { places } = player;
  if (isCutShort) places = [...places.filter((place) => place < open), open];
  const first = Math.max(0, Math.min(player.place, places.length - MOST_PRINTED));
  const chosen = places.slice(first, first + MOST_PRINTED);

  const sceneAt = (place, step) => new StepScene(run, replay(run.steps, place), step);
  const scenes = chosen.map((place) => {
    if (place !== open) return sceneAt(place, run.steps[place]);
    return sceneAt(place - 1, asQuestion(run.steps[place], run.steps[place - 1]));
  });
  if (chosen.at(-1) === run.steps.length - 1) scenes.push(sceneAt(chosen.at(-1), run.proof));

  let extent = `${levelName}: ${places.length} steps.`;
  if (isCutShort) extent = `${levelName}: the steps up to the first question that is still open.`;
  if (chosen.length < places.length) {
    const these = `${first + 1} to ${first + MOST_PRINTED}`;
    extent += ` A handout holds ${MOST_PRINTED}, and these are ${these}.`;
    extent += " For the others, go to the first that you want, and print again.";
  }
  const figures = scenes.map((scene, k) => {
    const name = scene.step === run.proof ? "Proof. " : `${first + k + 1}. `;
    const caption = element("figcaption", {}, element("b", {}, name), scene.step.text);
    return element("figure", {}, smallPicture(scene), caption);
  });
  return element(
    "article",
    { class: "pcc-handout" },
    element("h1", {}, run.title),
    element("p", {}, `${extent} ${run.notice}`),
    element("div", { class: "pcc-legend" }, ...legendOf(scenes)),
    element("div", { class: "pcc-figures-grid" }, ...figures),
  );
}

/** Its place among all steps, or −1. */
function firstOpenQuestion(player) {
  const { run, steps, practice } = player;
  // A set problem asks the same questions at any level.
  const asked = run.problem.exercise ? run.steps : steps;
  return run.steps.indexOf(asked.find((step) => practice.isOpen(step)));
}

function smallPicture(scene) {
  const { width, height, em } = BOX;
  const axes = axesFor(scene.run.view, BOX);
  const data = dataScene(scene.run.problem);
  const painter = new Painter(scene, axes);
  const plot = drawing(
    "svg",
    { class: "pcc-scene", width, height },
    ...new Painter(data, axes).shapes(),
    ...painter.shapes(),
    ...painter.labels(data.shapes),
    drawing("text", { class: "pcc-h", x: 4, y: em }, `h = ${general(scene.step.h)}`),
  );
  const points = [...scene.run.points.given.entries()];
  const numbered = points.length > MOST_NUMBERED ? [points[0], points.at(-1)] : points;
  const numbers = numbered.map(([point, x]) => {
    const [across] = axes.pixel({ x, y: 0 });
    return drawing("text", { x: across, y: height + em }, point + 1);
  });
  return drawing(
    "svg",
    { viewBox: `-1 -1 ${width + 2} ${height + em + 4}`, style: `font-size: ${em}px` },
    drawing("rect", { class: "pcc-border", width, height }),
    plot,
    drawing("g", { class: "pcc-numbers" }, ...numbers),
  );
}
