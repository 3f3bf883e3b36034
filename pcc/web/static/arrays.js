// What NumPy would do for a list of numbers.

/**
 * The whole numbers from `first`, up to but without `end`.
 * @param {number} first
 * @param {number} end
 */
export function range(first, end) {
  // Array.from is many times slower.
  const numbers = [];
  for (let number = first; number < end; number++) numbers.push(number);
  return numbers;
}

/**
 * The least and the greatest. Math.min would overflow the stack on a long list.
 * @param {ArrayLike<number>} values
 * @returns {[number, number]}
 */
export function extent(values) {
  let least = Infinity;
  let greatest = -Infinity;
  // An iterator would box each number.
  for (let place = 0; place < values.length; place++) {
    const value = values[place];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

/**
 * The place of the first of the greatest.
 * @param {number[]} values
 */
export function argmax(values) {
  return values.indexOf(extent(values)[1]);
}

/** @param {number[]} values */
export function argmin(values) {
  return values.indexOf(extent(values)[0]);
}

/**
 * If the limits cross, the upper one wins.
 * @param {number} value
 * @param {number} least
 * @param {number} greatest
 */
export function clip(value, least, greatest) {
  return Math.min(Math.max(value, least), greatest);
}

/**
 * The places of the items that pass a test.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => unknown} passes
 */
export function placesWhere(items, passes) {
  const places = [];
  for (let place = 0; place < items.length; place++) {
    if (passes(items[place])) places.push(place);
  }
  return places;
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * @template T
 * @param {T[]} items there must be one
 */
export function last(items) {
  return items[items.length - 1];
}

/**
 * Each item with the next.
 * @template T
 * @param {T[]} items
 * @returns {[T, T][]}
 */
export function pairwise(items) {
  return items.slice(1).map((item, k) => [items[k], item]);
}

/**
 * A polygon's height at x. It is level beyond its ends.
 * @param {number} x
 * @param {number[]} xs ascending
 * @param {number[]} ys
 */
export function interpolate(x, xs, ys) {
  const after = xs.findIndex((own) => own >= x);
  if (after < 0) return last(ys);
  if (after === 0) return ys[0];
  const share = (x - xs[after - 1]) / (xs[after] - xs[after - 1]);
  return ys[after - 1] + share * (ys[after] - ys[after - 1]);
}
