// Works out the envelope of all best fits a few points at a time, so that no drag has to wait.

import { envelope, MOST_ENVELOPE_POINTS } from "../solver/envelope.js";

/** @import { Edges } from "../solver/envelope.js" */
/** @import { Start } from "../solver/routes.js" */
/** @import { Fit } from "../solver/solution.js" */

const SLICE = 5; // ms
export const TOO_MANY = `All best fits is offered for up to ${MOST_ENVELOPE_POINTS} points.`;

export class SlowEnvelope {
  timer = 0;

  stop() {
    clearTimeout(this.timer);
  }

  /**
   * Gives the edges at once if they are quickly found. Otherwise they go to `later`, unless this
   * is called again first, or there are too many points.
   * @param {Fit} fit
   * @param {Start} start
   * @param {(edges: Edges[]) => void} later
   */
  find(fit, start, later) {
    this.stop();
    const wanted = fit.y.length;
    if (wanted > MOST_ENVELOPE_POINTS) return undefined;
    const coming = envelope(fit, start);
    /** @type {Edges[]} */
    const edges = [];
    const work = () => {
      const end = performance.now() + SLICE;
      while (edges.length < wanted && performance.now() < end) edges.push(coming.next().value);
      if (edges.length === wanted) return true;
      this.timer = setTimeout(() => work() && later(edges));
      return false;
    };
    return work() ? edges : undefined;
  }
}
