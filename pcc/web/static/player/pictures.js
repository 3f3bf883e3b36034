// A run's steps away from the screen. A Stage draws each, so it looks as it does there.

import { element } from "../dom.js";
import { Handles } from "../drawing/handles.js";
import { captionOf, openSheet, pictureOf, qAndH } from "../saving/sheet.js";
import { lineOf } from "./listing.js";
import { asQuestion } from "./practice.js";
import { replay } from "./replay.js";
import { StepScene } from "./scene.js";
import { Stage } from "./stage.js";

/** @import { Player } from "./player.js" */
/** @import { PlayedRun, PlayedStep } from "./run.js" */

/** @typedef {{name: string, scene: () => StepScene}} Page the name is its number, or "Proof" */

/** A stage that no one can touch. It follows the active join if the player does. */
export class Backstage {
  /** @param {Player} player */
  constructor({ following }) {
    const ignore = () => {};
    this.stage = new Stage(() => ignore, new Handles([0, 0], { moved: ignore, released: ignore }));
    this.node = this.stage.node;
    this.isFollowing = Boolean(following);
  }

  /** @param {StepScene} scene */
  show(scene) {
    this.stage.show(scene, this.isFollowing, false);
  }
}

/**
 * The chosen level's steps. Of a longer run, they begin at the one that is shown.
 * During Practice they stop at the first question that is still open, and give no answer to that.
 * @param {Player} player
 * @param {number} most
 */
export function pagesOf(player, most) {
  /** @type {PlayedRun} */
  const run = player.run;
  const open = firstOpenQuestion(player);
  const isCutShort = open >= 0;
  let { places } = player;
  if (isCutShort) places = [...places.filter((place) => place < open), open];
  const first = Math.max(0, Math.min(player.place, places.length - most));
  const chosen = places.slice(first, first + most);

  /** @type {(place: number, step: PlayedStep) => StepScene} */
  const sceneAt = (place, step) => new StepScene(run, replay(run.steps, place), step);
  /** @type {Page[]} */
  const pages = chosen.map((place, k) => ({
    name: String(first + k + 1),
    scene: () => {
      if (place !== open) return sceneAt(place, run.steps[place]);
      return sceneAt(place - 1, asQuestion(run.steps[place], run.steps[place - 1]));
    },
  }));
  const end = run.steps.length - 1;
  if (chosen.at(-1) === end && !player.isInset) {
    for (const step of [run.proof, ...run.triples.filter(({ setsH }) => setsH)]) {
      pages.push({ name: "Proof", scene: () => sceneAt(end, step) });
    }
  }
  return { pages, first, total: places.length, isCutShort };
}

/**
 * Its place among all steps, or −1.
 * @param {Player} player
 */
function firstOpenQuestion({ run, steps, practice }) {
  // A set problem asks the same questions at any level.
  /** @type {PlayedStep[]} */
  const asked = run.problem.exercise ? run.steps : steps;
  return run.steps.indexOf(asked.find((step) => practice.isOpen(step)));
}

/** @param {StepScene} scene */
function numbersOf({ run, step }) {
  return qAndH({ q: run.problem.q, h: step.h });
}

/**
 * The step that is on screen.
 * @param {Player} player
 */
export function stepFigure(player) {
  const scene = /** @type {StepScene} */ (player.stage.plot.scene);
  const backstage = new Backstage(player);
  const heading = `${player.transport.count.textContent}: ${numbersOf(scene)}`;
  const sheet = openSheet("figure", backstage.node, captionOf(heading, scene.step.text));
  const name = player.isProving ? "proof" : `step-${player.place + 1}`;
  const picture = pictureOf(sheet, () => {
    backstage.show(scene);
    backstage.stage.zoomTo(player.stage.zoom);
  });
  return { name, picture };
}

/** A 16:9 page. From one step to the next its picture glides, as the player's does. */
export class Slide {
  header = element("header");
  sentence = element("p", { class: "pcc-caption" });
  pseudocode = element("p", { class: "pcc-pseudocode" });

  /**
   * @param {Backstage} backstage
   * @param {number} total of steps
   */
  constructor(backstage, total) {
    this.backstage = backstage;
    this.total = total;
    this.sheet = openSheet("slide", this.header, backstage.node, this.sentence, this.pseudocode);
  }

  get isGliding() {
    return Boolean(this.sheet.querySelector('[data-gliding="true"]'));
  }

  /** @param {Page} page */
  show(page) {
    const scene = page.scene();
    const { run, step } = scene;
    const place = step.kind === "proof" ? "The proof" : `Step ${page.name} of ${this.total}`;
    const numbers = element("span", {}, `${place}: ${numbersOf(scene)}`);
    this.header.replaceChildren(element("b", {}, run.title), numbers);
    this.sentence.textContent = step.text.replaceAll(" = ", "\u00a0=\u00a0");
    this.pseudocode.textContent = lineOf(step);
    this.backstage.show(scene);
  }
}
