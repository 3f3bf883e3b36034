// Algorithm 5, which is Algorithm 4 when q = 2: add two sign changes a round.

import { last, pairwise, range } from "../../arrays.js";
import { priceSection } from "./hull.js";
import { closeJoin } from "./joins.js";
import { Run } from "./run.js";

/** @import { Points } from "../points.js" */
/** @import { Triple, Watcher } from "./run.js" */

/**
 * The paper's best approximation with at most q sign changes.
 * @param {Points} points
 * @param {number} q
 * @param {number} start
 * @param {Watcher} [watch]
 */
export function runRounds(points, q, start, watch) {
  const run = new Run(points, start, points.floor, watch);
  begin(run, q % 2 === 1 && points.x.length > 1); // Step 1
  while (run.pieces.length <= q && run.h > points.floor + points.slack) {
    splitCostliest(run); // Step 2
    const opened = range(0, run.pieces.length - 1).map((alpha) => run.ends(alpha));
    let lastRise = 0;
    for (const alpha of opened.keys()) {
      const before = run.h;
      run.watch?.(run, { kind: "close", alpha });
      closeJoin(run, alpha); // Step 3
      if (run.h > before) lastRise = alpha;
    }
    for (const alpha of range(0, lastRise)) {
      if (stillBendsRightly(run, alpha, ...opened[alpha])) continue; // Step 4
      reopen(run, alpha, ...opened[alpha]); // Step 5
      closeJoin(run, alpha);
    }
    run.watch?.(run, { kind: "round" });
  }
  return run.outline();
}

/**
 * Start from one join over all the data if q is odd, and from one hull if it is even.
 * @param {Run} run
 * @param {boolean} odd
 */
function begin(run, odd) {
  const end = run.points.x.length - 1;
  const side = run.start;
  if (odd) {
    run.pieces = [[0], [end]];
    run.watch?.(run, {
      kind: "first join",
      alpha: 0,
      added: [
        [0, side],
        [end, -side],
      ],
    });
    closeJoin(run, 0);
  } else {
    const hull = run.hull(0, end, side);
    run.pieces = [hull];
    for (const [a, b] of pairwise(hull)) run.sections.set(a, priceSection(run.points, a, b, side));
    run.watch?.(run, { kind: "first hull", side, added: hull.map((j) => [j, side]) });
    run.h = run.price();
  }
  run.watch?.(run, { kind: "round" });
}

/**
 * Replace the section that sets h by a piece of one point, j*, and two open joins.
 * @param {Run} run
 */
function splitCostliest(run) {
  const section = run.costliest();
  const beta = run.pieceOf(section);
  const side = run.side(beta);
  run.watch?.(run, { kind: "dearest", section, side });
  const vertices = run.pieces[beta];
  const cut = vertices.indexOf(section.right);
  run.pieces.splice(beta, 1, vertices.slice(0, cut), [section.farthest], vertices.slice(cut));
  run.sections.delete(section.left);
  run.watch?.(run, { kind: "split", section, side, added: [[section.farthest, -side]] });
  run.h = run.price();
  run.watch?.(run, { kind: "new h" });
}

/**
 * A rise of h tilts a closed join. Do the vertices gained at its ends still bend their way?
 * @param {Run} run
 * @param {number} alpha
 * @param {number} openedS
 * @param {number} openedT
 */
export function stillBendsRightly(run, alpha, openedS, openedT) {
  const [s, t] = run.ends(alpha);
  const side = run.side(alpha);
  /** @type {{triple: Triple, sides: Triple}[]} */
  const gained = [];
  if (s > openedS) {
    const piece = run.pieces[alpha];
    const before = piece[piece.length - 2];
    gained.push({ triple: [before, s, t], sides: [side, side, -side] });
  }
  if (t < openedT) {
    const after = run.pieces[alpha + 1][1];
    gained.push({ triple: [s, t, after], sides: [side, -side, -side] });
  }
  for (const { triple, sides } of gained) {
    const bend = run.bend(triple, sides, run.h);
    const holds = bend >= -run.points.slack;
    const kind = holds ? "holds" : "fails";
    run.watch?.(run, { kind, alpha, side: sides[1], triple, trial_h: run.h, bend });
    if (!holds) return false;
  }
  return true;
}

/**
 * Give back the vertices that a join's two pieces gained in this round.
 * @param {Run} run
 * @param {number} alpha
 * @param {number} openedS
 * @param {number} openedT
 */
function reopen(run, alpha, openedS, openedT) {
  const left = run.pieces[alpha];
  const right = run.pieces[alpha + 1];
  const removed = [];
  while (last(left) > openedS) {
    removed.push(last(left));
    left.pop();
    run.sections.delete(last(left));
  }
  while (right[0] < openedT) {
    removed.push(right[0]);
    run.sections.delete(right[0]);
    right.shift();
  }
  run.watch?.(run, { kind: "reopen", alpha, removed });
}
