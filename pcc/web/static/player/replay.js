// @ts-nocheck
// Adds up the changes that steps carry. It decides nothing: every verdict is the solver's.

/**
 * The vertices, as [point, side] in order, and the hull in hand, after step `last`.
 * @returns {{vertices: number[][], sides: Map<number, number>, hull: number[]}}
 */
export function replay(steps, last) {
  const vertices = new Map();
  let hull = [];
  for (const step of steps.slice(0, last + 1)) {
    for (const point of step.removed ?? []) vertices.delete(point);
    for (const [point, side] of step.added ?? []) vertices.set(point, side);
    if (step.hull) hull = [...step.hull];
    else if (step.level === 3) {
      if (step.kind === "drop") hull.pop();
      if (step.kind === "keep" || hull.length === 1) hull.push(step.triple[2]);
    } else if (!step.section || step.level === 1) hull = [];
  }
  return { vertices: [...vertices].sort((a, b) => a[0] - b[0]), sides: vertices, hull };
}

/** The step that gave a piece its first vertex, or a join the later of its two ends. */
export function stepThatMade(run, [left, right]) {
  const addedAt = new Map();
  run.steps.forEach((step, place) => {
    for (const [point] of step.added ?? []) addedAt.set(point, place);
  });
  // The run may be on fewer points than the fit, so the part's ends are found by their x.
  const { vertices } = replay(run.steps, run.steps.length - 1);
  const nearest = (x) => {
    const distances = vertices.map(([point]) => Math.abs(run.points.given[point] - x));
    return distances.indexOf(Math.min(...distances));
  };
  const part = vertices.slice(nearest(left), nearest(right) + 1);
  const places = part.map(([point]) => addedAt.get(point));
  const isJoin = part[0][1] !== part.at(-1)[1];
  return places.reduce((a, b) => (isJoin ? Math.max(a, b) : Math.min(a, b)));
}
