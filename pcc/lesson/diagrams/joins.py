"""The diagrams on closing a join, and on a rise of h that spoils it. All start convex."""

from collections import deque
from itertools import groupby
from typing import Any

import numpy as np

import pcc
from pcc.lesson.chapters import say
from pcc.lesson.diagrams.parts import Diagram, bend_signs, layers_of, letter, rings
from pcc.plots.frame import Drawn
from pcc.plots.style import apart, draw
from pcc.solver.arrays import Floats, Ints
from pcc.solver.paper.rounds import still_bends_rightly
from pcc.solver.paper.run import Run
from pcc.solver.points import CONCAVE, CONVEX, KINDS, observe
from pcc.tracing.steps import JOINS, Step
from pcc.words import count, listing

NO_ROUND = say("again", "convex")
STAGES = ("new h", "closed", "holds", "fails", "reopen")

Pieces = list[list[int]]


def run_at(x: Floats, f: Floats, pieces: Pieces, h: float) -> Run:
    """The algorithm's state, as it would be with these pieces and this h."""
    return Run(observe(x, f).points, CONVEX, h, pieces=[deque(piece) for piece in pieces])


def _curve(run: Run) -> Floats:
    outline, x = run.outline(), run.points.x
    return np.interp(x, x[outline.vertices], outline.heights(run.points))


def missed_by(run: Run) -> Ints:
    f = run.points.low
    return np.flatnonzero(np.abs(_curve(run) - f) > run.h + 1e-9 * np.ptp(f))


def _band(run: Run, s: int, t: int, side: int) -> Drawn:
    """Π(h) for a join that leaves a piece of this side."""
    x, f, width = run.points.x, run.points.low, 2 * side * run.h
    heights = [f[s], f[s] + width, f[t], f[t] - width, f[s]]
    return draw("parallelograms", x[[s, s, t, t, s]], heights, name="Π(h)", showlegend=side > 0)


def _check(run: Run, triple: tuple[int, int, int]) -> list[Drawn]:
    """An end of the first join, and the Π(h) that the join would have without it."""
    x, f, (s, end, t) = run.points.x, run.points.low, triple
    return [_band(run, s, t, CONVEX), rings(x[[end]], f[[end]], "Checked")]


def _pieces_and_joins(run: Run) -> list[Drawn]:
    x, y = run.points.x, _curve(run)
    ends = np.array([run.ends(alpha) for alpha in range(len(run.pieces) - 1)])
    traces = [draw("joins", *apart(x[ends], y[ends]), name="Join")]
    for alpha, rows in enumerate(map(list, run.pieces)):
        kind = KINDS[run.side(alpha)]
        traces.append(draw(kind, x[rows], y[rows], name=kind.capitalize(), showlegend=alpha < 2))
    return traces


def _one_join(run: Run) -> list[Drawn]:
    """The curve, with the hulls that its two pieces come from, and the names of their ends."""
    x, f = run.points.x, run.points.low
    (left, right), (s, t) = map(list, run.pieces), run.ends(0)
    return [
        _band(run, s, t, CONVEX),
        draw("lower hulls", x[left], f[left], showlegend=False),
        draw("upper hulls", x[right], f[right], showlegend=False),
        *_pieces_and_joins(run),
        letter(x[s], f[s], "s", CONVEX),
        letter(x[t], f[t], "t", CONCAVE),
    ]


def join(x: Floats, f: Floats, h: float) -> Diagram:
    """The best pieces for q = 1, moved by the reader's h."""
    fit = pcc.fit(x, f, q=1, start="convex")
    if not fit.joins:
        return Diagram(layers_of(fit), say("join", "convex"))
    run = run_at(x, f, [list(piece.rows) for piece in fit.pieces], h)
    traces, missed, (s, t) = _one_join(run), missed_by(run), run.ends(0)
    if len(missed):
        traces.append(rings(x[missed], f[missed], "Farther than h"))
    held = t - s - 1 - np.count_nonzero((missed > s) & (missed < t))
    clauses = "apart" if t - s > 1 else "neighbours", "missed" if len(missed) else "closed"
    lists = {"between": count(t - s - 1, "point"), "missed": listing(list(missed + 1), 12)}
    return Diagram(traces, say("join", *clauses, s=s + 1, t=t + 1, h=fit.h, held=held, **lists))


def ends_of_join(x: Floats, f: Floats, *ends: float) -> Diagram:
    """The pieces for the reader's s and t, with the h that their sections' prices demand."""
    s, t = (int(np.clip(end - 1, 0, len(x) - 1)) for end in ends)
    if s >= t:
        return Diagram([], say("ends_of_join", "crossed"))
    left = pcc.fit(x[: s + 1], f[: s + 1], q=0, start="convex")
    right = pcc.fit(x[t:], f[t:], q=0, start="concave")
    pieces = [list(left.pieces[0].rows), [t + row for row in right.pieces[0].rows]]
    run = run_at(x, f, pieces, max(left.h, right.h))
    traces, outline, y = _one_join(run), run.outline(), _curve(run)
    if len(outside := missed_by(run)):
        traces.append(rings(x[outside], f[outside], "Outside"))
    signs = bend_signs(x[outline.vertices], y[outline.vertices])
    if len(wrong := outline.vertices[1:-1][signs == -outline.sides[1:-1]]):
        traces.append(rings(x[wrong], y[wrong], "Wrong bend", "square-open"))
    clauses = "open" if len(outside) else "closed", "wrong" if len(wrong) else ""
    lists = {"outside": listing(list(outside + 1), 12), "wrong": listing(list(wrong + 1))}
    return Diagram(traces, say("ends_of_join", *clauses, h=run.h, **lists))


def stages(x: Floats, f: Floats) -> list[tuple[Step, Pieces]]:
    """The main steps of one round, each with the pieces as it leaves them."""
    sides: dict[int, int] = {}
    found = []
    for step in pcc.trace(x, f, 2, "convex", level=JOINS):
        sides = {j: side for j, side in sides.items() if j not in step.removed} | dict(step.added)
        if step.kind in STAGES:
            found.append((step, [list(piece) for _, piece in groupby(sorted(sides), sides.get)]))
    return found


def tilt(x: Floats, f: Floats, rise: float) -> Diagram:
    """The first join as it was closed, and the algorithm's own check of it at a higher h."""
    if not (found := stages(x, f)):
        return Diagram([], NO_ROUND)
    (_, opened), (closed, pieces) = found[:2]
    checks: list[dict[str, Any]] = []
    run = run_at(x, f, pieces, closed.h + rise)
    run.watch = lambda *_, **facts: checks.append(facts)
    holds = still_bends_rightly(run, 0, opened[0][-1], opened[1][0])
    curve, blanks = _pieces_and_joins(run), {"before": closed.h, "h": run.h}
    if not checks:
        return Diagram(curve, say("tilt", "rise", "unchecked", **blanks))
    triple, shape = checks[-1]["triple"], KINDS[checks[-1]["side"]]
    verdict = "holds" if holds else "fails"
    says = say("tilt", "rise", verdict, shape=shape, point=triple[1] + 1, **blanks)
    return Diagram(_check(run, triple) + curve, says)


def again(x: Floats, f: Floats, stage: float) -> Diagram:
    if not (found := stages(x, f)):
        return Diagram([], NO_ROUND)
    step, pieces = found[min(int(stage), len(found)) - 1]
    run, says = run_at(x, f, pieces, step.h), step.text
    if step.kind == "closed" and step.join and step.join[1] - step.join[0] == 1:
        says += f" Now h = {step.h:.4g}."  # Every other stage's sentence gives it.
    bands = [_band(run, *run.ends(alpha), run.side(alpha)) for alpha in (0, 1)]
    behind = _check(run, step.triple) if step.triple else bands
    return Diagram(behind + _pieces_and_joins(run), says, len(found))
