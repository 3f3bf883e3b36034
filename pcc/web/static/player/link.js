// A player's problem, as an address changes it. The course and a saved file both read it so.

import { MOST_LINK_POINTS, parsePoints } from "../address.js";
import { warning } from "../dom.js";
import { STARTS } from "../solver/routes.js";
import { MOST_Q, withPoints } from "./picker.js";

/** @import { Address } from "../address.js" */
/** @import { Start } from "../solver/routes.js" */
/** @import { Problem } from "./run.js" */

/**
 * @param {string} name
 * @param {string} wanted
 */
export function refusal(name, wanted) {
  return warning(`The link's ${name} is not ${wanted}. The default is used instead.`);
}

/**
 * `usual`, with the address's points, q and start. A bad value is passed over, with a warning.
 * @param {Problem} usual
 * @param {Address} address
 */
export function asLinked(usual, address) {
  const warnings = [];
  const text = usual.canEdit && address.get("points");
  const rows = text ? parsePoints(text) : undefined;
  if (text && !rows) {
    const wanted = `a list of up to ${MOST_LINK_POINTS} pairs like 1:0,2:1.5,3:1`;
    warnings.push(refusal("points", wanted));
  }
  const problem = rows ? withPoints(usual, rows) : { ...usual };
  const q = address.number("q", -1);
  if (q >= 0 && q <= MOST_Q) {
    problem.q = q;
  } else if (address.get("q") !== null) {
    warnings.push(refusal("q", `a whole number from 0 to ${MOST_Q}`));
  }
  const start = address.get("start") ?? usual.start;
  if (Object.hasOwn(STARTS, start)) problem.start = /** @type {Start} */ (start);
  else warnings.push(refusal("start", "one of auto, convex, concave"));
  return { problem, warnings };
}
