// The view that levels a step's chord and stretches it. Taking one straight line from every f
// changes no gap, price or verdict, so the picture is as true as the whole one.

import { clip, extent } from "../arrays.js";
import { heightOver } from "../drawing/plot.js";
import { CONCAVE, CONVEX } from "../solver/points.js";
import { TABLES } from "../tables.js";
import { SCANS } from "../tracing/steps.js";
import { format, general, grouped } from "../words.js";

/** @import { View } from "../drawing/plot.js" */
/** @import { Corner } from "../drawing/scene.js" */
/** @import { Range } from "../drawing/ticks.js" */
/** @import { StepScene } from "./scene.js" */

/**
 * @typedef {object} Chord the line that a step is about
 * @property {"test" | "section" | "join" | "triple"} name player.toml has its words
 * @property {[Corner, Corner]} ends
 * @property {Corner[]} [around] what is shown too, if there is room
 * @property {Corner} [point] the one whose gap to the line decides the step
 * @property {boolean} [isTie]
 */

const MOST_GAPS = 8; // The heights that are shown span at most this many deciding gaps.
const HEADROOM = 0.18; // of those heights, on each side, for labels
const SIDE_ROOM = 0.15; // of the chord's width

/**
 * A triple of the proof is always magnified, and a step if it is followed and has a chord.
 * @param {StepScene} scene
 * @param {boolean} isFollowing
 * @param {Range} [zoom] the range of x that the viewer has asked for
 * @returns {View}
 */
export function stepView(scene, isFollowing, zoom) {
  const { view: whole, outline } = scene.run;
  const chord = isMagnified(scene, isFollowing) && chordOf(scene);
  if (!chord) return { ...whole, across: zoom ?? whole.across };
  const level = chord.ends;
  const across = zoom ?? widened([level[0].x, level[1].x], SIDE_ROOM);
  const up = widened(heightsFor(chord, scene), HEADROOM);
  const table = TABLES.player.magnified;
  const blanks = {
    line: TABLES.player.chords[chord.name],
    f: whole.yName,
    up: timesLarger(up, whole.up),
    across: timesLarger(across, whole.across),
  };
  const lines = [table.levelled, table.stretched, ...(chord.isTie ? [table.tie] : [])];
  const overview = {
    across: whole.across,
    up: whole.up,
    outline,
    chord: level,
    marked: chord.point ? [chord.point] : [],
    words: lines.map((line) => format(line, blanks)),
  };
  return { ...whole, across, up, level, overview, yName: format(table.axis, blanks) };
}

/**
 * @param {StepScene} scene
 * @param {boolean} isFollowing
 */
export function isMagnified(scene, isFollowing) {
  return (isFollowing || scene.step.kind === "proof") && Boolean(chordOf(scene));
}

/**
 * @param {StepScene} scene
 * @returns {Chord | undefined}
 */
function chordOf(scene) {
  const { step, state, run } = scene;
  const { witnesses, triple, section, join, side, h } = step;
  if (witnesses) {
    const [a, b, c] = scene.witnessCorners(witnesses);
    return { name: "triple", ends: [a, c], point: b };
  }
  if (!scene.span) return undefined;
  if (triple) {
    const ends = scene.testLine();
    // The opposite edge of Π is 2h′ away.
    const depth = step.level === SCANS ? 0 : 2 * (step.trial_h ?? h);
    const around = [{ x: ends[0].x, y: ends[0].y + side * depth }];
    if (step.bend === undefined) return { name: "test", ends, around };
    const isTie = Math.abs(step.bend) <= run.points.slack;
    return { name: "test", ends, around, point: scene.at(triple[1], side), isTie };
  }
  if (section) {
    const ends = /** @type {[Corner, Corner]} */ ([
      scene.at(section.left, side),
      scene.at(section.right, side),
    ]);
    return { name: "section", ends };
  }
  const [s, t] = join;
  const own = state.sides.get(s);
  const around = [scene.at(s, own), scene.at(t, -own)];
  return { name: "join", ends: [scene.at(s, own, h), scene.at(t, -own, h)], around };
}

/**
 * All that lies over the chord, or as much of it as leaves the deciding gap plain to see.
 * @param {Chord} chord
 * @param {StepScene} scene
 * @returns {Range}
 */
function heightsFor({ ends, around = [], point, isTie }, scene) {
  const { points, view } = scene.run;
  const corners = [...around];
  const first = points.given.indexOf(ends[0].x);
  for (let j = first; points.given[j] <= ends[1].x; j++) {
    corners.push(scene.at(j, CONVEX), scene.at(j, CONCAVE));
  }
  const [least, greatest] = extent([0, ...corners.map((corner) => heightOver(ends, corner))]);
  // To stretch mere rounding would show a bend where the solver sees none.
  if (greatest - least <= 2 * points.slack && (isTie || !point)) {
    const half = (view.up[1] - view.up[0]) / 2;
    return [-half, half];
  }
  const gap = point && !isTie ? heightOver(ends, point) : 0;
  const height = MOST_GAPS * Math.abs(gap);
  if (!gap || greatest - least <= height) return [least, greatest];
  const bottom = clip((gap - height) / 2, least, greatest - height);
  return [bottom, bottom + height];
}

/**
 * @param {Range} ends
 * @param {number} share of their distance, on each side
 * @returns {Range}
 */
function widened([least, greatest], share) {
  const margin = share * (greatest - least);
  return [least - margin, greatest + margin];
}

/**
 * To two digits.
 * @param {Range} part
 * @param {Range} whole
 */
function timesLarger(part, whole) {
  const times = Number(((whole[1] - whole[0]) / (part[1] - part[0])).toPrecision(2));
  return times >= 10 && times < 1e7 ? grouped(times) : general(times, 2);
}
