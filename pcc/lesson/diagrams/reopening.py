"""The diagrams on a join that a rise of h spoils. Both show one round, from a convex start."""

from collections import deque
from itertools import groupby
from typing import Any

import numpy as np

import pcc
from pcc.lesson.diagrams.parts import Given, Picture, parallelogram, rings
from pcc.plots.frame import Trace
from pcc.plots.style import apart, draw
from pcc.solver.arrays import Floats
from pcc.solver.paper.rounds import still_bends_rightly
from pcc.solver.paper.run import Run
from pcc.solver.points import CONVEX, KINDS, observe
from pcc.tracing.steps import Step

NO_ROUND = "The data is convex, so there is no round and no join."
STAGES = ("new h", "closed", "holds", "fails", "reopen")

Pieces = list[deque[int]]


def stages(x: Floats, f: Floats) -> list[tuple[Step, Pieces]]:
    """The main steps of the round, each with the pieces as it leaves them."""
    sides: dict[int, int] = {}
    found = []
    for step in pcc.trace(x, f, 2, "convex", level=2):
        sides = {j: side for j, side in sides.items() if j not in step.removed} | dict(step.added)
        if step.kind in STAGES:
            found.append((step, [deque(piece) for _, piece in groupby(sorted(sides), sides.get)]))
    return found


def _curve(run: Run, given: Given) -> list[Trace]:
    outline, x = run.outline(), given.x
    y = np.zeros(len(x))
    y[outline.vertices] = given.f[outline.vertices] + outline.sides * run.h
    ends = np.array([run.ends(alpha) for alpha in range(len(run.pieces) - 1)])
    traces = [draw("joins", apart(x[ends], False), apart(y[ends], True), name="Join")]
    for alpha, rows in enumerate(map(list, run.pieces)):
        kind = KINDS[run.side(alpha)]
        traces.append(draw(kind, x[rows], y[rows], name=kind.capitalize(), showlegend=alpha < 2))
    return traces


def _check(given: Given, triple: tuple[int, int, int], h: float) -> list[Trace]:
    """An end of the first join, and the Π(h) that the join would have without it."""
    x, f, (a, end, c) = given.x, given.f, triple
    return [parallelogram(x, f, a, c, h), rings(x[[end]], f[[end]], "Checked")]


def tilt(given: Given) -> Picture:
    """The first join as it was closed, and the algorithm's own check of it at a higher h."""
    if not (found := stages(given.x, given.f)):
        return Picture([], NO_ROUND)
    (_, opened), (closed, pieces) = found[:2]
    checks: list[dict[str, Any]] = []
    run = Run(observe(given.x, given.f).points, CONVEX, closed.h + given.slider, pieces=pieces)
    run.watch = lambda *_, **facts: checks.append(facts)
    holds = still_bends_rightly(run, 0, opened[0][-1], opened[1][0])
    says = f"Join 1 was closed at h = {closed.h:.3g}, and now h = {run.h:.3g}."
    if not checks:
        return Picture(_curve(run, given), f"{says} Its pieces gained nothing that h could spoil.")
    triple, side = checks[-1]["triple"], checks[-1]["side"]
    end, piece = f"point {triple[1] + 1}", f"The {KINDS[side]} piece"
    verdict = f"{piece} still needs {end}."
    if not holds:
        verdict = f"{piece} no longer needs {end}, and the curve bends the wrong way there."
    return Picture([*_check(given, triple, run.h), *_curve(run, given)], f"{says} {verdict}")


def again(given: Given) -> Picture:
    x, f = given.x, given.f
    if not (found := stages(x, f)):
        return Picture([], NO_ROUND)
    step, pieces = found[min(int(given.slider), len(found)) - 1]
    run = Run(observe(x, f).points, CONVEX, step.h, pieces=pieces)
    if step.triple:
        bands = _check(given, step.triple, step.h)
    else:
        bands = [
            parallelogram(x, f, *run.ends(alpha), run.side(alpha) * step.h)
            | {"showlegend": not alpha}
            for alpha in (0, 1)
        ]
    says = step.text
    if step.kind == "closed" and step.join and step.join[1] - step.join[0] == 1:
        says += f" Now h = {step.h:.4g}."  # Every other stage's sentence gives it.
    return Picture([*bands, *_curve(run, given)], says, len(found))
