// Finds room for labels, clear of lines, dots and each other. Everything is in pixels.

const DIRECTIONS = Array.from({ length: 16 }, (_, k) => [
  Math.sin((k * Math.PI) / 8),
  -Math.cos((k * Math.PI) / 8),
]);

/** Whether a segment enters a box, by clipping it to each pair of sides in turn. */
function enters([from, to], box) {
  let [first, last] = [0, 1];
  for (const axis of [0, 1]) {
    const [offset, run] = [from[axis] - box.centre[axis], to[axis] - from[axis]];
    const ends = [(-box.half[axis] - offset) / run, (box.half[axis] - offset) / run];
    first = Math.max(first, Math.min(...ends));
    last = Math.min(last, Math.max(...ends));
  }
  return first <= last;
}

function overlap(one, other) {
  const reach = (axis) => one.half[axis] + other.half[axis];
  return [0, 1].every((axis) => Math.abs(one.centre[axis] - other.centre[axis]) < reach(axis));
}

export class Placer {
  /** `frame` and each of `dots` is a box: a centre, and half its width and height. */
  constructor(frame, paths, dots) {
    this.frame = frame;
    this.segments = paths.flatMap((path) => path.slice(1).map((end, k) => [path[k], end]));
    this.boxes = [...dots];
  }

  /** The box nearest to the point that covers least, sooner in the direction `up` (1 or −1). */
  place(point, [width, height], gaps, up = 1) {
    const half = [width / 2, height / 2];
    let best = { cost: Infinity };
    for (const gap of gaps) {
      for (const [across, down] of DIRECTIONS) {
        const toEdge = Math.min(half[0] / Math.abs(across), half[1] / Math.abs(down));
        const centre = [point[0] + across * (toEdge + gap), point[1] + down * (toEdge + gap)];
        const distance = gap + 5 * (1 + up * down);
        if (distance >= best.cost) continue;
        const cost = distance + 1000 * this.faults({ centre, half: half.map((v) => v + 3) });
        if (cost < best.cost) best = { cost, centre, half, gap, way: [across, down] };
      }
    }
    this.boxes.push(best);
    return best;
  }

  faults(box) {
    const { centre, half } = this.frame;
    const isOut = [0, 1].some((k) => Math.abs(box.centre[k] - centre[k]) + box.half[k] > half[k]);
    const covered = this.boxes.filter((other) => overlap(box, other)).length;
    return 100 * isOut + covered + this.segments.filter((line) => enters(line, box)).length;
  }
}
