"""The diagrams on closing a join."""

from itertools import pairwise

import numpy as np

import pcc
from pcc.lesson.diagrams.parts import (
    PIECES,
    Given,
    Picture,
    bend_signs,
    layers_of,
    letter,
    parallelogram,
    rings,
)
from pcc.plots.frame import Trace
from pcc.plots.style import draw
from pcc.solver.arrays import Floats, Ints
from pcc.solver.paper.hull import price_section, scan_hull
from pcc.solver.points import KINDS, observe
from pcc.solver.solution import workings_of
from pcc.words import count, listing


def outside_of_join(x: Floats, f: Floats, h: float) -> tuple[pcc.Fit, Floats, Ints]:
    """The best pieces for q = 1, their curve when moved by some other h, and what it misses."""
    fit = pcc.fit(x, f, q=1, start="convex")
    work = workings_of(fit)
    vertices, sides = work.outline.vertices, work.outline.sides
    y = np.interp(x, x[vertices], f[vertices] + sides * h)
    return fit, y, np.flatnonzero(np.abs(y - f) > h + 1e-9 * np.ptp(f))


def _join_traces(x: Floats, f: Floats, y: Floats, h: float, hulls: dict[int, Ints]) -> list[Trace]:
    s, t = hulls[1][-1], hulls[-1][0]
    traces = [parallelogram(x, f, s, t, h), draw("joins", x[[s, t]], y[[s, t]], name="Join")]
    for (side, rows), end, name in zip(hulls.items(), (s, t), "st", strict=True):
        traces += [
            draw("lower hulls" if side > 0 else "upper hulls", x[rows], f[rows], showlegend=False),
            draw(KINDS[side], x[rows], y[rows], name=KINDS[side].capitalize()),
            letter(x[end], f[end], name, side),
        ]
    return traces


def join(given: Given) -> Picture:
    x, f, h = given.x, given.f, given.slider
    fit, y, missed = outside_of_join(x, f, h)
    if not fit.joins:
        return Picture(layers_of(fit, PIECES), "The data is convex, so one hull is enough.")
    s, t = fit.joins[0].rows
    hulls = {side: np.array(piece.rows) for side, piece in zip(KINDS, fit.pieces, strict=True)}
    traces = _join_traces(x, f, y, h, hulls)
    if len(missed):
        traces.append(rings(x[missed], f[missed], "Farther than h"))
    between = t - s - 1
    held = between - int(((missed > s) & (missed < t)).sum())
    says = (
        f"Π(h) holds {held} of the {count(between, 'point')} between s = {s + 1} and t = {t + 1}. "
    )
    if not between:
        says = f"s = {s + 1} and t = {t + 1} are neighbours, so Π(h) has nothing to hold. "
    if len(missed):
        return Picture(traces, f"{says}Still farther than h: {listing(list(missed + 1), 12)}.")
    return Picture(traces, f"{says}No point is missed. The least h that does it is {fit.h:.3g}.")


def ends_of_join(given: Given) -> Picture:
    """The pieces for the reader's s and t, with the h that their sections' prices demand."""
    x, f, last = given.x, given.f, len(given.x) - 1
    s, t = (int(np.clip(end - 1, 0, last)) for end in given.sliders)
    if s >= t:
        return Picture([], "s must lie to the left of t.")
    points = observe(x, f).points
    hulls = {
        side: scan_hull(points.x, points.low, *ends, side, None)
        for side, ends in zip(KINDS, ((0, s), (t, last)), strict=True)
    }
    prices = (
        price_section(points, a, b, side).price
        for side, hull in hulls.items()
        for a, b in pairwise(hull)
    )
    h = max(prices, default=0.0)
    vertices = np.concatenate(list(hulls.values()))
    sides = np.where(vertices <= s, 1, -1)
    heights = f[vertices] + sides * h
    y = np.interp(x, x[vertices], heights)
    outside = np.flatnonzero(np.abs(y - f) > h + 1e-9 * np.ptp(f))
    wrong = vertices[1:-1][bend_signs(x[vertices], heights) == -sides[1:-1]]
    traces = _join_traces(x, f, y, h, hulls)
    verdict = "Π(h) holds every point between s and t, so the join is closed."
    if len(outside):
        traces.append(rings(x[outside], f[outside], "Outside"))
        verdict = f"Outside Π(h): {listing(list(outside + 1), 12)}. The join is open."
    if len(wrong):
        traces.append(rings(x[wrong], y[wrong], "Wrong bend", "square-open"))
        verdict += f" The curve bends the wrong way at {listing(list(wrong + 1))}."
    return Picture(traces, f"The hulls make h = {h:.3g}. {verdict}")
