// What a picture shows: shapes and labels, in the data's units. painter.js draws them.

/**
 * @typedef {object} Corner
 * @property {number} x
 * @property {number} y
 * @property {string} [id] by which it is recognised in the next scene, and glides there
 * @property {Corner} [origin] where it glides from, if it is new
 */

/** @typedef {{look: string, corners: Corner[], isFaded: boolean}} Shape style.toml has the looks */

/**
 * @typedef {object} Label
 * @property {Corner} at
 * @property {string} text
 * @property {string} colour a name in style.toml, or "ink"
 * @property {number} up 1 if it would rather stand above its point, and −1 if below
 * @property {"number" | "sign" | "optional"} [kind] a point's small number, a large sign close to
 *   it, or words that are left out if there is no room
 */

export class Scene {
  /** @type {Shape[]} */
  shapes = [];
  /** @type {Map<unknown, Label>} those that come first get the best places */
  labels = new Map();
  /** @type {number[] | undefined} the range of x that it is about. The rest is dimmed. */
  span;

  /**
   * @param {string} look
   * @param {Corner[]} corners
   */
  add(look, corners, isFaded = false) {
    if (corners.length) this.shapes.push({ look, corners, isFaded });
    return this;
  }

  /**
   * A label with the same key replaces an earlier one.
   * @param {Corner} at
   * @param {string} text
   * @param {string} colour
   * @param {{up?: number, key?: unknown, kind?: Label["kind"]}} [options]
   */
  label(at, text, colour, { up = 1, key = this.labels.size + text, kind } = {}) {
    this.labels.set(key, { at, text, colour, up, kind });
    return this;
  }

  /**
   * A line, and the upright distance from it to a point.
   * @param {string} look
   * @param {Corner} from
   * @param {Corner} to
   * @param {Corner} point
   */
  measure(look, from, to, point) {
    return this.add(look, [from, to]).add(look, [footOf(from, to, point), point]);
  }
}

/**
 * The place on a line that is straight above or below a point.
 * @param {Corner} from
 * @param {Corner} to
 * @param {{x: number}} point
 * @returns {Corner}
 */
export function footOf(from, to, { x }) {
  return { x, y: from.y + (to.y - from.y) * ((x - from.x) / (to.x - from.x)) };
}

/**
 * The place at this share of the way from one corner to another.
 * @param {Corner} from
 * @param {Corner} to
 * @returns {Corner}
 */
export function between(from, to, share = 0.5) {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/**
 * @param {number[]} x
 * @param {number[]} y
 * @returns {Corner[]}
 */
export function cornersOf(x, y) {
  return x.map((own, k) => ({ x: own, y: y[k] }));
}
