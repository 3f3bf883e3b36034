// What printing the player gives: each step as a small picture, with its sentence.

import { brief, drawing, element } from "./dom.js";
import { legendOf, Painter } from "./painter.js";
import { replay } from "./replay.js";
import { Scene } from "./scene.js";

const MOST_PRINTED = 60;
const PLOT = [400, 170];
const EM = 11;
const MOST_NUMBERED = 30;

/** Of a longer run, the steps from the one that is shown are printed. */
export function handout(player, levelName) {
  const { run, places, stage } = player;
  const first = Math.max(0, Math.min(player.place, places.length - MOST_PRINTED));
  const chosen = places.slice(first, first + MOST_PRINTED);
  const sceneAt = (place, step) => new Scene(run, replay(run.steps, place), step);
  const scenes = chosen.map((place) => sceneAt(place, run.steps[place]));
  if (chosen.at(-1) === places.at(-1)) scenes.push(sceneAt(places.at(-1), run.proof));

  let extent = `${levelName}: ${places.length} steps.`;
  if (chosen.length < places.length) {
    extent += ` A handout holds ${MOST_PRINTED}, and these are ${first + 1} to ${first + MOST_PRINTED}.`;
    extent += " For the others, go to the first that you want, and print again.";
  }
  const figures = scenes.map((scene, k) => {
    const name = scene.step === run.proof ? "Proof. " : `${first + k + 1}. `;
    const caption = element("figcaption", {}, element("b", {}, name), scene.step.text);
    return element("figure", {}, smallPicture(scene, stage.backdrop()), caption);
  });
  return element(
    "article",
    { class: "pcc-handout" },
    element("h1", {}, run.title),
    element("p", {}, `${extent} ${run.notice}`),
    element("div", { class: "pcc-legend" }, ...legendOf(scenes, run.colours)),
    element("div", { class: "pcc-figures-grid" }, ...figures),
  );
}

function smallPicture(scene, { data, across, up }) {
  const share = (value, [low, high]) => (value - low) / (high - low);
  const pixel = ({ x, y }) => [PLOT[0] * share(x, across), PLOT[1] * (1 - share(y, up))];
  const painter = new Painter(scene, pixel, PLOT, EM);
  const dots = data.map((point) => `M${pixel(point)}h0`).join("");
  const size = data.length > MOST_NUMBERED ? 2.5 : 4.5;
  const plot = drawing(
    "svg",
    { class: "pcc-scene", width: PLOT[0], height: PLOT[1] },
    drawing("path", { class: "pcc-data", d: dots, style: `stroke-width: ${size}px` }),
    ...painter.shapes(),
    ...painter.labels(data, "sans-serif"),
    drawing("text", { class: "pcc-h", x: 4, y: EM }, `h = ${brief(scene.step.h)}`),
  );
  const points = Object.entries(scene.run.points);
  const numbers = (data.length > MOST_NUMBERED ? [points[0], points.at(-1)] : points).map(
    ([point, [x]]) =>
      drawing("text", { x: pixel({ x, y: 0 })[0], y: PLOT[1] + EM }, Number(point) + 1),
  );
  return drawing(
    "svg",
    { viewBox: `-1 -1 ${PLOT[0] + 2} ${PLOT[1] + EM + 4}`, style: `font-size: ${EM}px` },
    drawing("rect", { class: "pcc-border", width: PLOT[0], height: PLOT[1] }),
    plot,
    drawing("g", { class: "pcc-numbers" }, ...numbers),
  );
}
