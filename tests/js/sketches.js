// Points that a student might leave a diagram with: rich in ties, and of any size.

import { range } from "../../pcc/web/static/arrays.js";

let seed = 1;

function below(limit) {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % limit;
}

function awkward(number) {
  const unit = [1, 0.1, 1e-9, 1e12][number % 4];
  const x = range(0, 3 + below(9)).map((j) => 3 * j + below(3));
  return { x, f: x.map(() => unit * below(number % 3 ? 9 : 2)) };
}

export const SKETCHES = [
  { x: [0, 1, 2], f: [0, 0, 0] },
  { x: [1, 2, 3, 4], f: [9, 4, 1, 0] },
  { x: [1, 2, 3, 4], f: [0, 5, 8, 9] },
  ...range(0, 60).map(awkward),
];

/** These points, many times over, each time with up to six of them dragged to any height. */
export function dragged({ x, f }, times) {
  return range(0, times).map(() => {
    const heights = [...f];
    for (const _ of range(0, 1 + below(6))) heights[below(f.length)] = below(81) / 10;
    return { x, f: heights };
  });
}
