// What printing the player gives: each step as a small picture, with its sentence.

import { element } from "../dom.js";
import { legendOf } from "../drawing/painter.js";
import { openSheet } from "../saving/sheet.js";
import { general } from "../words.js";
import { Backstage, pagesOf } from "./pictures.js";

/** @import { Player } from "./player.js" */
/** @import { StepScene } from "./scene.js" */

export const MOST_PRINTED = 60;
const MOST_NUMBERED = 30;

/**
 * @param {Player} player
 * @param {string} levelName
 */
export function handout(player, levelName) {
  const { run } = player;
  const { pages, first, total, isCutShort } = pagesOf(player, MOST_PRINTED);
  const scenes = pages.map((page) => page.scene());

  let extent = `${levelName}: ${total} steps.`;
  if (isCutShort) extent = `${levelName}: the steps up to the first question that is still open.`;
  if (total > MOST_PRINTED) {
    const these = `${first + 1} to ${first + MOST_PRINTED}`;
    extent += ` A handout holds ${MOST_PRINTED}, and these are ${these}.`;
    extent += " For the others, go to the first that you want, and print again.";
  }
  const figures = scenes.map((scene, k) => {
    const name = element("b", {}, `${pages[k].name}. `);
    const h = element("small", {}, `h = ${general(scene.step.h)}`);
    const caption = element("figcaption", {}, name, scene.step.text);
    return element("figure", {}, h, smallPicture(player, scene), caption);
  });
  return element(
    "article",
    { class: "pcc-printed pcc-handout" },
    element("h1", {}, run.title),
    element("p", {}, `${extent} ${run.notice}`),
    element("div", { class: "pcc-legend" }, ...legendOf(scenes)),
    element("div", { class: "pcc-figures-grid" }, ...figures),
  );
}

/**
 * A copy, since a plot would lay itself out again on paper.
 * @param {Player} player
 * @param {StepScene} scene
 */
function smallPicture(player, scene) {
  // These pictures are too small for names, and share a legend instead.
  for (const [key, { kind }] of scene.labels) if (kind === "optional") scene.labels.delete(key);
  numberPoints(scene);
  const backstage = new Backstage(player);
  const sheet = openSheet("thumbnail", backstage.node);
  backstage.show(scene);
  sheet.remove();
  return sheet.cloneNode(true);
}

/**
 * Sentences name points by their numbers, which the axis gives only if they are x.
 * @param {StepScene} scene
 */
function numberPoints(scene) {
  const { view, points } = scene.run;
  if (view.isNumbered || points.x.length > MOST_NUMBERED) return;
  for (const point of points.x.keys()) {
    if (scene.labels.has(point)) continue;
    scene.label(scene.at(point, 1), String(point + 1), "ink", { kind: "number" });
  }
}
