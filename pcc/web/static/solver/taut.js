// A string pulled taut through the tube f ± h, by the funnel algorithm. See pcc/solver/taut.py.

import { sag } from "./paper/hull.js";
import { blur } from "./rounded_x.js";

/** @import { Outline } from "./outline.js" */

/**
 * The shortest path through the tube, in O(n). h must be above the floor.
 * @param {{x: number[], low: number[], high: number[]}} points
 * @param {number} h
 * @param {number} first the side of the tube that the left end is tied to; 0 is the middle
 * @param {number} final the same for the right end
 * @returns {Outline}
 */
export function tautString({ x, low, high }, h, first, final) {
  const n = x.length;
  const vertices = [0];
  const sides = [first];
  // From the last settled vertex, the apex, chain 0 hugs the tube's top and chain 1 its bottom.
  const apex = { x: x[0], f: first < 0 ? high[0] : low[0], side: first };
  // The chain c is chains[c].slice(heads[c], tails[c]).
  const chains = [new Int32Array(n), new Int32Array(n)];
  const heads = [0, 0];
  const tails = [0, 0];
  for (let k = 1; k < n; k++) {
    for (let turn = 0; turn < 2; turn++) {
      const wall = 1 - 2 * turn;
      const side = k < n - 1 ? wall : final;
      const fk = side < 0 ? high[k] : low[k];
      const chain = chains[turn];
      const own = turn === 0 ? low : high;
      // The new point cuts corners off its own chain.
      while (tails[turn] > heads[turn]) {
        const j = chain[tails[turn] - 1];
        const isFromApex = tails[turn] - heads[turn] === 1;
        const i = isFromApex ? j : chain[tails[turn] - 2];
        const left = x[j] - (isFromApex ? apex.x : x[i]);
        const before = isFromApex ? apex.f - own[j] + (apex.side - wall) * h : own[i] - own[j];
        const after = fk - own[j] + (side - wall) * h;
        if (wall * sag(left, x[k] - x[j], before, after) > 0) break;
        tails[turn]--;
      }
      // If it crosses the other chain, the string wraps round that one for good.
      const other = 1 - turn;
      while (tails[turn] === heads[turn] && tails[other] > heads[other]) {
        const j = chains[other][heads[other]];
        const fj = turn === 0 ? high[j] : low[j];
        const before = apex.f - fj + (apex.side + wall) * h;
        const after = fk - fj + (side + wall) * h;
        if (j === k || wall * sag(x[j] - apex.x, x[k] - x[j], before, after) >= 0) break;
        vertices.push(j);
        sides.push(-wall);
        apex.x = x[j];
        apex.f = fj;
        apex.side = -wall;
        heads[other]++;
      }
      if (k < n - 1) chain[tails[turn]++] = k;
    }
  }
  // At most one chain is left between the apex and the end.
  for (const [turn, chain] of chains.entries()) {
    for (const j of chain.slice(heads[turn], tails[turn])) {
      vertices.push(j);
      sides.push(1 - 2 * turn);
    }
  }
  if (n > 1) {
    vertices.push(n - 1);
    sides.push(final);
  }
  return { vertices, sides, h };
}

/**
 * The points at which a curve bends by more than rounding, and the side of each.
 * @param {number[]} x
 * @param {number[]} y
 * @param {number} slack the rounding in y
 * @param {number} epsilon that in x
 */
export function ownBends(x, y, slack, epsilon) {
  const low = y.slice();
  const high = y.slice();
  for (let j = 1; j < x.length - 1; j++) {
    const before = blur(epsilon, x[j - 1], x[j], y[j] - y[j - 1]);
    const after = blur(epsilon, x[j], x[j + 1], y[j + 1] - y[j]);
    // The gentler of a point's two edges counts, so that a jump hides no bend beside it.
    const extra = 3 * Math.min(before, after);
    low[j] += extra;
    high[j] -= extra;
  }
  const string = tautString({ x, low, high }, 3 * slack, 0, 0);
  return { vertices: string.vertices.slice(1, -1), sides: string.sides.slice(1, -1) };
}
