// Adds up the changes that steps carry. It decides nothing: every verdict is the solver's.

/** The vertices, as [point, side] in order, and the hull in hand, after step `last`. */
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
