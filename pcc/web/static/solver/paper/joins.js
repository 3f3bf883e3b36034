// Algorithms 2 and 3: close a join by growing the pieces on both sides of it.

import { last, pairwise } from "../../arrays.js";
import { priceSection } from "./hull.js";

/** @import { Run, Triple } from "./run.js" */

/**
 * Grow the two pieces in turn until every point between them is inside Π(h).
 * @param {Run} run
 * @param {number} alpha
 */
export function closeJoin(run, alpha) {
  let [s, t] = run.ends(alpha);
  while (t - s > 1) {
    grow(run, alpha, true); // Steps 3 and 4
    grow(run, alpha, false); // Steps 5 to 7
    const [newS, newT] = run.ends(alpha);
    if (newS === s && newT === t) break; // Step 8
    [s, t] = [newS, newT];
  }
  run.watch?.(run, { kind: "closed", alpha });
}

/**
 * Offer one piece the vertices of its hull over the join, nearest first, until one fails.
 * @param {Run} run
 * @param {number} alpha
 * @param {boolean} left
 */
function grow(run, alpha, left) {
  const [s, t] = run.ends(alpha);
  if (t - s <= 1) return;
  const side = run.side(left ? alpha : alpha + 1);
  const hull = run.hull(s, t, side);
  const outwards = left ? hull : hull.toReversed();
  // The far end is never offered, so s < t always holds and h = 0 is no special case.
  const own = outwards.slice(0, -1);
  const far = last(outwards);
  run.watch?.(run, { kind: "hull", alpha, side, hull });

  /** @type {Triple} */
  const sides = [run.side(alpha), side, run.side(alpha + 1)];
  for (const [near, candidate] of pairwise(own)) {
    const first = Math.min(near, candidate);
    const second = Math.max(near, candidate);
    const section = priceSection(run.points, first, second, side);
    const trialH = Math.max(run.h, section.price);
    // The candidate bends the fit its own way exactly when it is outside that edge of Π(h′).
    /** @type {Triple} */
    const triple = left ? [near, candidate, far] : [far, candidate, near];
    const bend = run.bend(triple, sides, trialH);
    const test = { alpha, side, section, triple, trial_h: trialH };
    run.watch?.(run, { kind: "offer", ...test });
    // A tie must accept: if rounding made both pieces refuse, points would be left outside.
    if (bend < -run.points.slack) {
      run.watch?.(run, { kind: "refuse", ...test, bend });
      return;
    }
    run.h = trialH;
    run.sections.set(section.left, section);
    if (left) run.pieces[alpha].push(candidate);
    else run.pieces[alpha + 1].unshift(candidate);
    run.watch?.(run, { kind: "accept", ...test, bend, added: [[candidate, side]] });
  }
}
