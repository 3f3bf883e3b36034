// What each question's right answer is, worked from the chapters' words with none of pcc's solver.

import { range } from "../../pcc/web/static/arrays.js";

export const TIE = 1e-9;

export const lifted = ({ x, f }, j, by) => ({ x, f: f.with(j, f[j] + by) });
export const without = ({ x, f }, j) => ({ x: x.toSpliced(j, 1), f: f.toSpliced(j, 1) });
export const upsideDown = ({ x, f }) => ({ x, f: f.map((height) => -height) });

/** How far point j is above the line through a and c, once those two are lifted. */
function above({ x, f }, a, j, c, [liftA, liftC] = [0, 0]) {
  const share = (x[j] - x[a]) / (x[c] - x[a]);
  return f[j] - (1 - share) * (f[a] + liftA) - share * (f[c] + liftC);
}

export function signChanges(rows) {
  let side = 1;
  let changes = 0;
  for (const j of range(1, rows.x.length - 1)) {
    if (side * above(rows, j - 1, j, j + 1) <= TIE) continue;
    side = -side;
    changes++;
  }
  return changes;
}

/** From a convex start: the most that any q + 1 triples, bent down and up in turn, can prove. */
export function leastH(rows, q) {
  const n = rows.x.length;
  let chains = [{ b: 0, c: 0, h: Number.POSITIVE_INFINITY }];
  for (const turn of range(0, q + 1)) {
    const longer = [];
    for (let b = 1; b < n; b++) {
      for (let c = b + 1; c < n; c++) {
        let h = 0;
        for (let a = 0; a < b; a++) {
          const own = ((-1) ** turn * above(rows, a, b, c)) / 2;
          if (own <= h) continue;
          for (const chain of chains) {
            if (chain.b <= a && chain.c <= b) h = Math.max(h, Math.min(own, chain.h));
          }
        }
        if (h > TIE) longer.push({ b, c, h });
      }
    }
    chains = longer;
  }
  return Math.max(0, ...chains.map(({ h }) => h));
}

export function leastQ(rows, bound) {
  return range(0, rows.x.length).find((q) => leastH(rows, q) <= bound + TIE);
}

/** The points from s to t that are outside every chord over them. The side is 1 for a lower hull. */
export function hull(rows, s, t, side = 1) {
  const isOutside = (j) =>
    range(s, j).every((a) => range(j + 1, t + 1).every((c) => side * above(rows, a, j, c) < -TIE));
  return range(s, t + 1).filter(isOutside);
}

function price(rows, a, c, side) {
  return Math.max(0, ...range(a + 1, c).map((j) => (side * above(rows, a, j, c)) / 2));
}

/** How far a candidate is outside the edge of Π(h) that runs from its piece's end to the far one. */
function outside(rows, near, j, far, side, h) {
  return -side * above(rows, near, j, far, [0, -2 * side * h]);
}

/** Whether Π(h) holds every point between s and t. */
export function holdsAll(rows, s, t, h) {
  return range(s + 1, t).every((j) => Math.abs(above(rows, s, j, t, [h, -h])) <= h + TIE);
}

/** One turn of a piece, which is a list that ends at the join. Returns h after it. */
export function turn(rows, piece, far, side, given) {
  let h = given;
  const end = piece.at(-1);
  const vertices = end < far ? hull(rows, end, far, side) : hull(rows, far, end, side).reverse();
  for (const candidate of vertices.slice(1, -1)) {
    const near = piece.at(-1);
    const cost = price(rows, Math.min(near, candidate), Math.max(near, candidate), side);
    const trial = Math.max(h, cost);
    if (outside(rows, near, candidate, far, side, trial) < -TIE) break;
    piece.push(candidate);
    h = trial;
  }
  return h;
}

function closed(rows, s, t, side, given) {
  const [left, right] = [[s], [t]];
  let h = given;
  for (const _ of rows.x) {
    h = turn(rows, left, right.at(-1), side, h);
    h = turn(rows, right, left.at(-1), -side, h);
  }
  return { left, right, h };
}

/** What the first round does to join 1, for each point at which it may split the hull. */
export function fatesOfFirstJoin(rows) {
  const vertices = hull(rows, 0, rows.x.length - 1);
  const sections = vertices.slice(1).map((c, k) => [vertices[k], c]);
  const gap = 2 * leastH(rows, 0);
  if (!gap) return ["Not checked"];
  return sections.flatMap(([a, c]) => {
    const others = sections.filter(([own]) => own !== a).map((ends) => price(rows, ...ends, 1));
    const splits = range(a + 1, c).filter((j) => above(rows, a, j, c) > gap - TIE);
    return splits.map((split) => {
      const { left, right, h: before } = closed(rows, a, split, 1, Math.max(0, ...others));
      const { h } = closed(rows, split, c, -1, before);
      if (h <= before + TIE || left.length + right.length === 2) return "Not checked";
      const needsEnd = (piece, far, side) =>
        piece.length < 2 || outside(rows, ...piece.slice(-2), far.at(-1), side, h) >= -TIE;
      return needsEnd(left, right, 1) && needsEnd(right, left, -1)
        ? "Checked, and kept"
        : "Reopened";
    });
  });
}

/** A best bowl may be h above point 1. It stays above any line from a ceiling through a floor. */
export function spreadAtFirstPoint(rows) {
  const h = leastH(rows, 0);
  const n = rows.x.length;
  const rooms = range(1, n).flatMap((k) =>
    range(k + 1, n).map((i) => h + above(rows, k, 0, i, [-h, h])),
  );
  return Math.min(2 * h, ...rooms);
}
