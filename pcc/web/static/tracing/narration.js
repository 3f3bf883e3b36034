// A sentence for each step: what happened and why. pcc/tracing/narration.toml has the words.

import { argmax } from "../arrays.js";
import { CONVEX, kindOf } from "../solver/points.js";
import { witnessesOf } from "../solver/solution.js";
import { TABLES } from "../tables.js";
import { count, general, listing, nounFor, sentence } from "../words.js";

/** @import { Points } from "../solver/points.js" */
/** @import { Fit } from "../solver/solution.js" */
/** @import { Blanks } from "../words.js" */
/** @import { Step } from "./steps.js" */

/**
 * Is the step about the piece on the left of its join?
 * @param {Pick<Step, "side" | "alpha">} step
 * @param {number} start the first piece's side
 */
export function isLeft({ side, alpha = 0 }, start) {
  return side === (alpha % 2 ? -start : start);
}

/**
 * @param {Step} step
 * @param {number} hBefore
 * @param {Points} points
 * @param {number} start
 * @param {number} q
 */
export function narrate(step, hBefore, points, start, q) {
  const blanks = blanksFor(step, hBefore, points, start);
  const clauses = clausesFor(step, hBefore, points, q, blanks.lies === "on");
  blanks.q = q;
  blanks.times = count(q, "time");
  blanks.points = count(points.x.length, "point");
  return sentence(TABLES.narration[step.kind], clauses, blanks);
}

/**
 * @param {Step} step
 * @param {number} hBefore
 * @param {Points} points
 * @param {number} q
 * @param {boolean} isTie
 */
function clausesFor(step, hBefore, points, q, isTie) {
  const { section, join = [0, 0], hull = [] } = step;
  const withNoSection = points.floor ? "floor" : "zero";
  const cause = section ? "price" : withNoSection;
  switch (step.kind) {
    case "data":
      return step.h ? ["aim", "floor"] : ["aim"];
    case "first hull":
      return [points.x.length > 1 ? "even" : "one point", "hull"];
    case "new h":
      return [lookEqual(step.h, hBefore) ? "stays" : "falls", cause, "close"];
    case "round": {
      const joins = step.q_bar === 1 ? "one join" : "joins";
      const closed = step.q_bar ? joins : "";
      const then = step.q_bar < q ? "another" : "last";
      return [closed, cause, section ? then : "closest"];
    }
    case "finish":
      if (!step.h) return ["zero"];
      return [step.q_bar ? "pieces" : "hull", "fit"];
    case "close":
    case "closed":
      return [join[1] - join[0] > 1 ? "apart" : "neighbours"];
    case "hull":
      if (hull.length === 2) return ["turn", "none"];
      return ["turn", hull.length === 3 ? "one" : "several"];
    case "offer": {
      const cost = section && section.price > points.slack ? "price" : "free";
      const h = lookEqual(step.h, step.trial_h ?? step.h) ? "stays" : "rises";
      return ["try", cost, h, "compare"];
    }
    case "accept":
      return [isTie ? "tie" : "outside", lookEqual(step.h, hBefore) ? "stays" : "rises"];
    case "keep":
      return [isTie ? "tie" : "bend", "stays"];
    default:
      return ["text"];
  }
}

/**
 * @param {number} h
 * @param {number} other
 */
function lookEqual(h, other) {
  return general(h) === general(other);
}

/**
 * What a sentence can say of the step. Points count from 1, as in the paper.
 * @param {Step} step
 * @param {number} hBefore
 * @param {Points} points
 * @param {number} start
 */
export function blanksFor(step, hBefore, points, start) {
  const n = points.x.length;
  const [s, t] = step.join ?? [0, n - 1];
  const left = isLeft(step, start);
  const words = TABLES.narration.sides[kindOf(step.side ?? start)];
  /** @type {Blanks} */
  const blanks = {
    ...words,
    h: step.h,
    h_before: hBefore,
    trial_h: step.trial_h,
    q_bar: step.q_bar,
    n,
    s: s + 1,
    t: t + 1,
    join: (step.alpha ?? 0) + 1,
    between: count(t - s - 1, "point"),
    end: left ? "s" : "t",
    candidate: left ? "s⁺" : "t⁻",
  };
  const changed = step.removed.length ? step.removed : step.added.map(([point]) => point);
  const listed = step.hull ? step.hull.slice(1, -1) : changed;
  const numbers = listed.toSorted((a, b) => a - b).map((j) => j + 1);
  blanks.listed = `${nounFor(numbers.length, "point")} ${listing(numbers, 8)}`;
  if (step.section) {
    blanks.left = step.section.left + 1;
    blanks.right = step.section.right + 1;
    blanks.farthest = step.section.farthest + 1;
    blanks.price = step.section.price;
    blanks.gap = 2 * step.section.price;
  }
  if (step.triple) {
    const [a, b, c] = step.triple.map((point) => point + 1);
    const { bend = 0 } = step;
    const way = bend > 0 ? words.outward : words.inward;
    const off = `${general(Math.abs(bend), 3)} ${way}`;
    Object.assign(blanks, { a, b, c, near: left ? a : c });
    blanks.lies = Math.abs(bend) <= points.slack ? "on" : off;
  }
  return blanks;
}

/**
 * What the witnesses prove. pcc/reports/describe.toml has the words.
 * @param {Fit} fit
 * @param {(point: number) => string} label of a point's x
 */
export function whyNoCloser(fit, label) {
  const { points, q, h, start } = fit;
  const triples = witnessesOf(fit);
  const known = { fit: { q, h, start: kindOf(start) }, gap: 2 * h, against: kindOf(-start) };
  const say = (/** @type {string} */ name, /** @type {Blanks} */ more) =>
    sentence(TABLES.proof, [name], { ...known, ...more });
  if (h === 0) return say("exact", {});
  if (!triples.length) {
    const j = argmax(points.high.map((value, place) => value - points.low[place]));
    return say("shared x", { x: label(j), least: points.low[j], greatest: points.high[j] });
  }
  if (q === 0) {
    const x = triples[0].map(({ point }) => label(point));
    return say("one triple", { x, lies: start === CONVEX ? "above" : "below" });
  }
  const middles = triples.slice(0, 5).map((triple) => label(triple[1].point));
  const x = listing(middles, 5, triples.length);
  return say("triples", { x, more: q > 1 ? ", and so on" : "", needed: q + 1 });
}
