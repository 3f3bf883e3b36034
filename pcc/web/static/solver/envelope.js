// How high and how low the best fits go at each point. Only the browser has this.

import { joinsOf } from "./outline.js";
import { STARTS } from "./routes.js";
import { tautString } from "./taut.js";

/** @import { Points } from "./points.js" */
/** @import { Start } from "./routes.js" */
/** @import { Fit } from "./solution.js" */

export const MOST_ENVELOPE_POINTS = 300;
const HALVINGS = 24; // so an edge is right to within 2⁻²³ h

/** @typedef {{lower: number, upper: number}} Edges */

/**
 * The edges at each point in turn. Each takes about 50 taut strings, so a caller can pause.
 *
 * Some best fit reaches c or above at a point exactly when the tube f ± h still holds a curve
 * with q sign changes once its floor there is lifted to c. The same goes for its ceiling.
 * @param {Fit} fit
 * @param {Start} start
 * @returns {Generator<Edges>}
 */
export function* envelope({ points, q, h, y }, start) {
  const low = [...points.low];
  const high = [...points.high];
  const holdsAFit = () => tubeHoldsAFit({ ...points, low, high }, h, q, start);
  for (const j of y.keys()) {
    const upper = farthest(y[j], points.low[j] + h, (c) => {
      high[j] = Math.max(points.high[j], c + h);
      return holdsAFit();
    });
    high[j] = points.high[j];
    const lower = farthest(y[j], points.high[j] - h, (c) => {
      low[j] = Math.min(points.low[j], c - h);
      return holdsAFit();
    });
    low[j] = points.low[j];
    yield { lower, upper };
  }
}

/**
 * @param {Points} points
 * @param {number} h
 * @param {number} q
 * @param {Start} start
 */
function tubeHoldsAFit(points, h, q, start) {
  const reach = h * (1 + 1e-12) + points.slack; // a shade wider, for ties
  return STARTS[start].some((first) => {
    const string = tautString(points, reach, first, q % 2 ? -first : first);
    return joinsOf(string).length <= q;
  });
}

/**
 * The last value, on the way from one that is reached to a limit, that is still reached.
 * @param {number} reached
 * @param {number} limit
 * @param {(value: number) => boolean} isReached
 */
function farthest(reached, limit, isReached) {
  if (reached === limit || isReached(limit)) return limit;
  let good = reached;
  let bad = limit;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (good + bad) / 2;
    if (isReached(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
