"""What was solved, thinned to what a chart can show. The browser makes the picture from it."""

from collections.abc import Mapping
from typing import TypedDict

import numpy as np

from pcc.estimator.result import Smoothed, model_of
from pcc.plots.estimate_figure import curve_places
from pcc.plots.fit_layers import MOST_JOINS, joins_shown, rows_shown
from pcc.plots.frame import on_scale_of, outliers_shown
from pcc.plots.ruler import Ruler
from pcc.plots.thinning import in_view, thin
from pcc.solver.arrays import Floats, Ints
from pcc.solver.solution import Curve, Workings, costliest_section, polygon_of


class Places(TypedDict):
    given: Floats
    low: Floats
    high: Floats


class Outline(TypedDict):
    vertices: Ints
    sides: Ints
    h: float


class Witness(TypedDict):
    point: int
    side: int


class Rows(TypedDict):
    x: Floats
    f: Floats


class NumberedRows(TypedDict):
    x: Floats
    f: Floats
    rows: Ints


class InView(TypedDict):
    points: int
    vertices: int
    joins: int


class Solved(TypedDict):
    """static/drawing/solved.js has the same shape, and explains it and its parts."""

    points: Places
    outline: Outline
    y: Floats
    kept: NumberedRows
    leftOut: NumberedRows
    residuals: Rows
    witnesses: list[list[Witness]]
    setter: int | None
    size: int
    inView: InView
    lines: dict[str, Rows]


def solved_of(
    work: Workings, curve: Curve, ruler: Ruler, left_out: Floats | None, lines: Mapping[str, Rows]
) -> Solved:
    """`curve` is the fit, or the smoothest. `left_out` goes by row, and is NaN in the rest."""
    points = work.points
    outline = work.outline
    x = ruler.by_point
    y = polygon_of(curve).by_point
    joins = joins_shown(outline, ruler)
    is_crowded = len(joins) > MOST_JOINS
    heights = outline.heights(points)
    places = thin(x[outline.vertices], heights, heights, ruler.window)
    if not is_crowded:
        places = np.union1d(places, joins)
    vertices = outline.vertices[places]
    triples, sides = _witnesses_shown(work, ruler, is_crowded)
    setter = _setter(work)

    # Thinning must spare the points that the picture singles out.
    singled_out = np.append(triples, setter or 0)
    dotted = np.union1d(thin(x, points.low, points.high, ruler.window), singled_out)
    shown = np.union1d(dotted, vertices)
    rows, at = rows_shown(work.data, dotted)
    renumbered = np.searchsorted(shown, triples).tolist()
    return Solved(
        points=Places(given=x[shown], low=points.low[shown], high=points.high[shown]),
        outline=Outline(
            vertices=np.searchsorted(shown, vertices), sides=outline.sides[places], h=outline.h
        ),
        y=y[shown],
        kept=NumberedRows(x=x[at], f=work.data.f.since(0)[rows], rows=rows),
        leftOut=_left_out(work, ruler, left_out),
        residuals=_residuals(work, y, ruler),
        witnesses=list(map(_triple, renumbered, sides.tolist())),
        setter=None if setter is None else int(np.searchsorted(shown, setter)),
        size=len(points),
        inView=InView(
            points=_count_in_view(x, ruler),
            vertices=_count_in_view(x[outline.vertices], ruler),
            joins=len(joins),
        ),
        lines=dict(lines),
    )


def _count_in_view(x: Floats, ruler: Ruler) -> int:
    return len(x[in_view(x, ruler.window)])


def _triple(points: list[int], sides: list[int]) -> list[Witness]:
    return [Witness(point=point, side=side) for point, side in zip(points, sides, strict=True)]


def _witnesses_shown(work: Workings, ruler: Ruler, is_crowded: bool) -> tuple[Ints, Ints]:
    triples, sides = work.witnesses
    view = slice(0) if is_crowded else slice(None)
    if len(triples) > MOST_JOINS and not is_crowded:
        view = in_view(ruler.by_point[triples[:, 1]], ruler.window)
    return triples[view], sides[view]


def _setter(work: Workings) -> int | None:
    """A point that sets h. Every vertex is h away too, but only because it was moved by h."""
    points = work.points
    outline = work.outline
    if not outline.h:
        return None
    if outline.h <= points.floor:
        return int((points.high - points.low).argmax())
    _, j = costliest_section(points.x, points.low, points.high, outline.vertices, outline.sides)
    return int(j)


def _residuals(work: Workings, y: Floats, ruler: Ruler) -> Rows:
    """They have extremes of their own."""
    x = ruler.by_point
    shown = thin(x, work.points.low - y, work.points.high - y, ruler.window)
    rows, at = rows_shown(work.data, shown)
    return Rows(x=x[at], f=work.data.f.since(0)[rows] - y[at])


def _left_out(work: Workings, ruler: Ruler, left_out: Floats | None) -> NumberedRows:
    if left_out is None:
        return NumberedRows(x=np.empty(0), f=np.empty(0), rows=np.empty(0, np.int64))
    f = on_scale_of(work.data, left_out)
    rows = outliers_shown(ruler, f)
    return NumberedRows(x=ruler.by_row[rows], f=f[rows], rows=rows)


def line_of(x: Floats, y: Floats, ruler: Ruler) -> Rows:
    shown = thin(x, y, y, ruler.window)
    return Rows(x=x[shown], f=y[shown])


def estimate_line(estimate: Smoothed, ruler: Ruler) -> Rows:
    model = model_of(estimate)
    t = curve_places(model, ruler)
    return Rows(x=ruler.along(t), f=model.curve(t))
