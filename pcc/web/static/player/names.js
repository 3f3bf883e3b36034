// Names a step's shapes on the picture, where a legend would make the eye travel.

import { argmax, pairwise } from "../arrays.js";
import { between } from "../drawing/scene.js";
import { TABLES } from "../tables.js";

/** @import { Corner, Scene } from "../drawing/scene.js" */

const MOST_LABELS = 5; // with those that the step has of its own

/**
 * Each name points at the middle of its look's widest edge, and is left out if there is no room.
 * @param {Scene} scene
 */
export function addNames(scene) {
  // A section is drawn over its piece, and would seem to be what is named.
  const section = scene.shapes.find(({ look }) => look === "section")?.corners ?? [];
  const isCovered = (/** @type {Corner[]} */ edge) =>
    edge.every(({ x, y }) => section.some((end) => end.x === x && end.y === y));
  for (const [look, name] of Object.entries(TABLES.player.names)) {
    if (scene.labels.size >= MOST_LABELS) return;
    const shapes = scene.shapes.filter((shape) => shape.look === look && !shape.isFaded);
    const edges = shapes
      .flatMap(({ corners }) => pairwise(corners))
      .filter((edge) => !isCovered(edge));
    if (!edges.length) continue;
    const [from, to] = edges[argmax(edges.map(([a, b]) => Math.abs(b.x - a.x)))];
    const { colour } = TABLES.style.looks[look];
    const up = colour === "convex" ? -1 : 1;
    scene.label(between(from, to), name, colour, { up, kind: "optional" });
  }
}
