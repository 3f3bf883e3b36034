"""The traces of a fit's chart: the data, the curve, and the parts of its construction."""

from collections.abc import Collection, Iterator

import numpy as np

from pcc.plots.frame import BELOW, data_look, on_scale_of
from pcc.plots.ruler import Ruler
from pcc.plots.style import QUIET, Drawn, apart, draw, line
from pcc.plots.thinning import MOST_DOTS, in_view, thin
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import CONCAVE, CONVEX, KINDS, Observations
from pcc.solver.solution import Curve, Solution, polygon_of, workings_of

# More than this in view are each under a pixel wide, and only slow the browser down.
MOST_JOINS = 600
MOST_MARKED = 40  # vertices. More would bury the data.
HULLS = {CONVEX: "lower hulls", CONCAVE: "upper hulls"}


def fit_traces(
    fit: Solution, ruler: Ruler, layers: Collection[str], truth: Floats | None = None
) -> Iterator[Drawn]:
    """The chosen layers, from back to front."""
    work = workings_of(fit)
    data = work.data
    shown = _points_shown(fit, ruler)
    joins = _joins_shown(fit, ruler)
    is_crowded = len(joins) > MOST_JOINS

    if "tube" in layers:
        yield _tube(fit, ruler, shown)
    if "envelope" in layers:  # The browser fills it in.
        yield draw("envelope", np.empty(0), np.empty(0), hoverinfo="skip")
    if "parallelograms" in layers and len(joins) and not is_crowded:
        yield _parallelograms(fit, ruler, joins)
    if "data" in layers:
        yield _cloud(data, ruler, shown)
    if "truth" in layers and truth is not None:
        y = on_scale_of(data, truth[data.rows(shown)])
        yield draw("truth", ruler.by_point[shown], y)
    if is_crowded:
        name = f"Fit (zoom in to see its {len(work.outline.joins):,} joins)"
        yield curve_trace("joins", fit, ruler) | line("join", 1) | {"name": name}
        return
    yield from _pieces(fit, ruler, layers, joins)
    if "witnesses" in layers:
        yield from _witnesses(fit, ruler)


def _points_shown(fit: Solution, ruler: Ruler) -> Ints:
    """Thinning must spare the witnesses."""
    work = workings_of(fit)
    points = work.points
    shown = thin(ruler.by_point, points.low, points.high, ruler.window)
    if len(shown) < len(points) and fit.q < MOST_JOINS:
        triples, _ = work.witnesses
        return np.union1d(shown, triples)
    return shown


def _joins_shown(fit: Solution, ruler: Ruler) -> Ints:
    """A row for each: the places of its s and t among the vertices."""
    outline = workings_of(fit).outline
    joins = outline.joins
    if len(joins) > MOST_JOINS:
        x = ruler.by_point[outline.vertices[joins]]
        joins = joins[in_view(x, ruler.window)]
    return np.column_stack([joins, joins + 1])


def _tube(fit: Solution, ruler: Ruler, shown: Ints) -> Drawn:
    points = workings_of(fit).points
    back = shown[::-1]
    top = points.low[shown] + fit.h
    bottom = points.high[back] - fit.h
    x = ruler.by_point[np.append(shown, back)]
    return draw("tube", x, np.append(top, bottom), hoverinfo="skip")


def _parallelograms(fit: Solution, ruler: Ruler, joins: Ints) -> Drawn:
    """Each goes round from the data at s: 2h off it, the data at t, 2h off that, and back."""
    work = workings_of(fit)
    corners = joins[:, [0, 0, 1, 1, 0]]
    offsets = 2 * fit.h * np.array([0, 1, 0, 1, 0])
    at = work.outline.vertices[corners]
    sides = work.outline.sides[corners]
    f = work.points.values(at, sides) + sides * offsets
    x, y = apart(ruler.by_point[at], f)
    return draw("parallelograms", x, y, hoverinfo="skip")


def _pieces(fit: Solution, ruler: Ruler, layers: Collection[str], joins: Ints) -> Iterator[Drawn]:
    work = workings_of(fit)
    outline = work.outline
    x = ruler.by_point[outline.vertices]
    heights = outline.heights(work.points)
    if "joins" in layers and len(joins):
        yield draw("joins", *apart(x[joins], heights[joins]))

    shown = np.union1d(thin(x, heights, heights, ruler.window), joins)
    vertices_in_view = len(x[in_view(x, ruler.window)])
    look = {"mode": "lines"} if vertices_in_view > MOST_MARKED else {}
    for side in (CONVEX, CONCAVE):
        own = shown[outline.sides[shown] == side]
        if not len(own):
            continue
        # All of a side's pieces are one trace, with a gap before each new piece.
        piece_numbers = np.searchsorted(outline.joins, own)
        gaps = np.flatnonzero(np.diff(piece_numbers)) + 1
        own_x = x[np.insert(own, gaps, own[gaps])]
        own_y = np.insert(heights[own], gaps, np.nan)
        if "hulls" in layers:
            yield draw(HULLS[side], own_x, own_y - side * fit.h)
        if KINDS[side] in layers:
            yield draw(KINDS[side], own_x, own_y, **look)


def _witnesses(fit: Solution, ruler: Ruler) -> Iterator[Drawn]:
    work = workings_of(fit)
    triples, sides = work.witnesses
    if len(triples) > MOST_JOINS:
        middles = ruler.by_point[triples[:, 1]]
        view = in_view(middles, ruler.window)
        triples = triples[view]
        sides = sides[view]
    if len(triples):
        x = ruler.by_point[triples]
        f = work.points.values(triples, sides)
        yield _chords(x, f)
        yield draw("witnesses", x.ravel(), f.ravel(), legendgroup="witnesses")


def _chords(x: Floats, f: Floats) -> Drawn:
    """Each triple's chord, with the gap from it to the middle witness."""
    x_left, x_middle, x_right = x.T
    f_left, f_middle, f_right = f.T
    share = (x_middle - x_left) / (x_right - x_left)
    on_chord = f_left + (f_right - f_left) * share
    path_x = np.column_stack([x_left, x_right, x_middle, x_middle])
    path_y = np.column_stack([f_left, f_right, on_chord, f_middle])
    x, y = apart(path_x, path_y)
    return draw("chords", x, y, legendgroup="witnesses", meta="witnesses", **QUIET)


def curve_trace(idea: str, curve: Curve, ruler: Ruler) -> Drawn:
    """The whole curve, as one line."""
    polygon = polygon_of(curve)
    x = ruler.by_point[polygon.corners]
    y = polygon.by_point[polygon.corners]
    shown = thin(x, y, y, ruler.window)
    return draw(idea, x[shown], y[shown])


def residual_traces(curve: Curve, ruler: Ruler) -> Iterator[Drawn]:
    polygon = polygon_of(curve)
    points = polygon.data.points
    x = ruler.by_point
    y = polygon.by_point
    shown = thin(x, points.low - y, points.high - y, ruler.window)
    below = BELOW | {"meta": "residuals"}
    cloud = _cloud(polygon.data, ruler, shown, base=y)
    yield cloud | below | {"name": "Residuals f − y"}
    h = curve.h
    yield draw("limits", x[[0, -1, -1, 0, -1]], [h, h, np.nan, -h, -h], **below)


def _cloud(data: Observations, ruler: Ruler, shown: Ints, base: Floats | None = None) -> Drawn:
    """The rows of the points shown, less any base, which has a value for each point."""
    if data.point_of_row is None:
        at = shown
        f = data.points.low[shown]
    else:
        rows = np.flatnonzero(np.isin(data.point_of_row, shown, kind="table"))
        if len(rows) > 2 * MOST_DOTS:  # Then each point has only its lowest and its highest.
            rows = np.union1d(data.rows(shown, CONVEX), data.rows(shown, CONCAVE))
        rows = rows[np.argsort(data.point_of_row[rows], kind="stable")]
        at = data.point_of_row[rows]
        f = data.f.since(0)[rows]
    if base is not None:
        f = f - base[at]
    look = data_look(ruler.by_point, ruler.window, len(at))
    return draw("data", ruler.by_point[at], f, **look)
