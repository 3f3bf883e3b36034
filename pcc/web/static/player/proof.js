// The views that follow the last step: the whole proof, and each of its triples.

import { cornerAt } from "../drawing/fit_scene.js";
import { heightOver } from "../drawing/plot.js";
import { CONVEX } from "../solver/points.js";
import { costliestSection, witnessesOf } from "../solver/solution.js";
import { TABLES } from "../tables.js";
import { whyNoCloser } from "../tracing/narration.js";
import { sentence } from "../words.js";

/** @import { Fit } from "../solver/solution.js" */
/** @import { Step } from "../tracing/steps.js" */
/** @import { PlayedStep } from "./run.js" */

/**
 * @param {Fit} fit
 * @param {Step} finish the last step
 * @param {(point: number) => string} label of a point's x
 * @returns {{proof: PlayedStep, triples: PlayedStep[]}}
 */
export function proofOf(fit, finish, label) {
  const all = witnessesOf(fit);
  /** @type {PlayedStep} */
  const proof = { ...finish, kind: "proof", text: whyNoCloser(fit, label), triples: all };
  const farthest = all.length && costliestSection(fit)?.farthest;
  const triples = all.map((witnesses, place) => {
    const [a, b, c] = witnesses.map(({ point, side }) => cornerAt(fit.points, point, side));
    const setsH = witnesses[1].point === farthest;
    const own = sentence(TABLES.player.triples, ["gap", setsH ? "sets" : "other"], {
      number: place + 1,
      gap: Math.abs(heightOver([a, c], b)),
      lies: witnesses[1].side === CONVEX ? "below" : "above",
    });
    return { ...proof, text: `${proof.text} ${own}`, witnesses, setsH };
  });
  return { proof, triples };
}
