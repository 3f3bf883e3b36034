"""The diagrams on the string in its tube, on where the fit fails, and on the remedy."""

import numpy as np

import pcc
from pcc.lesson.chapters import say
from pcc.lesson.diagrams.parts import Diagram
from pcc.plots.frame import Drawn
from pcc.plots.style import area, dots, draw, line
from pcc.solver.arrays import Floats
from pcc.solver.points import KINDS
from pcc.solver.solution import workings_of
from pcc.solver.taut import taut_string
from pcc.words import count

TUBE = 1.5  # 2.5 standard deviations of the noise in the last diagram


def _string_in_tube(x: Floats, f: Floats, eps: float) -> tuple[list[Drawn], pcc.Fit]:
    fit = pcc.fit(x, f, eps=eps)
    work = workings_of(fit)
    points, sides = work.points, work.outline.sides
    taut = taut_string(points, eps * (1 + 1e-9) + points.slack, int(sides[0]), int(sides[-1]))
    at, heights = x[taut.vertices], taut.heights(points)
    outline = np.append(x, x[::-1]), np.append(f + eps, f[::-1] - eps)
    traces = [
        draw("tube", *outline, name="Tube", **area("data", 0.2)),
        draw("joins", at, heights, name="String"),
    ]
    for side, wall in zip(KINDS, ("ceiling", "floor"), strict=True):
        own = taut.sides == side
        name = f"On the {wall}"
        traces.append(draw(KINDS[side], at[own], heights[own], name=name, **dots(KINDS[side], 9)))
    return traces, fit


def string(x: Floats, f: Floats, eps: float) -> Diagram:
    traces, fit = _string_in_tube(x, f, eps)
    return Diagram(traces, say("string", "crossings", times=count(fit.q, "time"), eps=eps, fit=fit))


def truth(x: Floats) -> Floats:
    """The curve behind the last chapter's points."""
    return 1.5 + (x - 8) ** 2 / 12


def ends(x: Floats, f: Floats, parabola: Floats | None = None) -> Diagram:
    fit = pcc.fit(x, f, q=0, start="convex")
    curves = {"raised hull": fit.y, "smoothest fit": fit.smoothest().y}
    if parabola is not None:
        curves["least-squares parabola"] = parabola
    looks = (line("paper", 3), line("smoothest", 3), line("data", 2))
    traces = [draw("truth", x, truth(x))] + [
        draw("data", x, y, name=name.capitalize(), **look)
        for (name, y), look in zip(curves.items(), looks, strict=False)
    ]
    errors = ", ".join(f"{name} {np.abs(y - truth(x)).max():.2f}" for name, y in curves.items())
    clauses = "h" if parabola is None else "", "errors"
    return Diagram(traces, say("ends", *clauses, h=fit.h, errors=errors))


def normal(x: Floats, f: Floats) -> Diagram:
    return ends(x, f, np.polynomial.Polynomial.fit(x, f, 2, full=True)[0](x))


def average(x: Floats, f: Floats, span: float) -> Diagram:
    """Averaging k points divides the noise by √k, and the tube narrows with it."""
    k = min(int(span), len(x) - 2)
    mean_x, mean_f = (np.convolve(values, np.ones(k) / k, "valid") for values in (x, f))
    radius = TUBE / k**0.5
    traces, fit = _string_in_tube(mean_x, mean_f, radius)
    hidden_peak = 2.5 + 2.6 * np.exp(-(((x - 18) / 3) ** 2) / 2)
    traces = [*traces[:2], draw("truth", x, hidden_peak)]
    if k > 1:
        traces.append(draw("smoothest", mean_x, mean_f, name="Averages", **dots("smoothest", 5)))
    blanks = {"k": k, "radius": radius, "changes": count(fit.q, "sign change")}
    return Diagram(traces, say("average", "averaged" if k > 1 else "raw", "found", **blanks))
