// @ts-nocheck
// Finds room for labels, clear of lines, dots and each other. Everything is in pixels.

const DIRECTIONS = Array.from({ length: 16 }, (_, k) => [
  Math.sin((k * Math.PI) / 8),
  -Math.cos((k * Math.PI) / 8),
]);

// Each counts as this many dots or lines covered. Words over words cannot be read at all.
const OVER_LABEL = 1000;
const OUTSIDE = 5000;
// A leader, the line from a label to its point, seems to end at whatever it runs through.
const THROUGH_LABEL = 0.5;
const THROUGH_DOT = 0.1;
const OVER_LEADER = 0.25;

/** Whether a segment enters a box, by clipping it to each pair of sides in turn. */
function enters([from, to], box) {
  let first = 0;
  let last = 1;
  for (let axis = 0; axis < 2; axis++) {
    const offset = from[axis] - box.centre[axis];
    const run = to[axis] - from[axis];
    const one = (-box.half[axis] - offset) / run;
    const other = (box.half[axis] - offset) / run;
    first = Math.max(first, Math.min(one, other));
    last = Math.min(last, Math.max(one, other));
  }
  return first <= last;
}

function overlap(one, other) {
  return (
    Math.abs(one.centre[0] - other.centre[0]) < one.half[0] + other.half[0] &&
    Math.abs(one.centre[1] - other.centre[1]) < one.half[1] + other.half[1]
  );
}

/** The place at a distance from a point, in one of the directions. */
export function along(point, way, distance) {
  return point.map((own, k) => own + distance * way[k]);
}

export class Placer {
  /** `frame` and each of `dots` is a box: a centre, and half its width and height. */
  constructor(frame, paths, dots) {
    this.frame = frame;
    this.segments = paths.flatMap((path) => path.slice(1).map((end, k) => [path[k], end]));
    this.dots = dots;
    this.labels = [];
    this.leaders = [];
  }

  /**
   * The box nearest to the point that covers least, sooner in the direction `up` (1 or −1).
   * A label that is `isLed` may get a leader, which should run through nothing.
   * @returns {{centre: number[], gap: number, way: number[], isClear: boolean}}
   */
  place(point, size, gaps, up = 1, isLed = false) {
    const half = size.map((length) => length / 2);
    const padded = half.map((length) => length + 3);
    let best = { cost: Infinity };
    for (const gap of gaps) {
      for (const [across, down] of DIRECTIONS) {
        const toEdge = Math.min(half[0] / Math.abs(across), half[1] / Math.abs(down));
        const centre = [point[0] + across * (toEdge + gap), point[1] + down * (toEdge + gap)];
        const distance = gap + 5 * (1 + up * down);
        if (distance >= best.cost) continue;
        const faults = this.faults({ centre, half: padded }, (best.cost - distance) / 1000);
        let cost = distance + 1000 * faults;
        if (isLed && cost < best.cost) {
          cost += 1000 * this.leaderFaults(point, along(point, [across, down], gap));
          const isOver = this.leaders.some((leader) => enters(leader, { centre, half }));
          if (isOver) cost += 1000 * OVER_LEADER;
        }
        if (cost < best.cost) {
          best = { cost, centre, half, gap, way: [across, down], isClear: !faults };
        }
      }
    }
    return best;
  }

  occupy(box) {
    this.labels.push(box);
  }

  /** Later labels keep clear of it. */
  lead(leader) {
    this.leaders.push(leader);
  }

  leaderFaults(point, end) {
    const start = { centre: point, half: [0, 0] };
    const isCrossed = (box) => !overlap(start, box) && enters([point, end], box);
    if (this.labels.some(isCrossed)) return THROUGH_LABEL;
    return this.dots.some(isCrossed) ? THROUGH_DOT : 0;
  }

  /** The count stops at `enough`, since the box has then lost to another. */
  faults(box, enough) {
    const { centre, half } = this.frame;
    const isOut = [0, 1].some((k) => Math.abs(box.centre[k] - centre[k]) + box.half[k] > half[k]);
    let count = isOut ? OUTSIDE : 0;
    for (const label of this.labels) {
      if (overlap(box, label)) count += OVER_LABEL;
    }
    for (const dot of this.dots) {
      if (overlap(box, dot)) count++;
    }
    for (const segment of this.segments) {
      if (count >= enough) break;
      if (enters(segment, box)) count++;
    }
    return count;
  }
}
