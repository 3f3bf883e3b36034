"""The landmarks and measures on an estimate's chart: their traces and their labels."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from pcc.estimator.landmarks import Kind
from pcc.estimator.measures.measuring import Construction, Measurement, construction_of
from pcc.estimator.pilot.bspline import subdivided
from pcc.estimator.result import Model
from pcc.plots.labels import PLOT, Placer
from pcc.plots.ruler import Ruler
from pcc.plots.style import COLOURS, QUIET, Drawn, apart, area, draw, line, plain
from pcc.reports.answers import worded
from pcc.reports.places import TO_DAY, place_labels
from pcc.solver.arrays import Floats

MOST_MARKS = 12
SLIGHT = 0.1  # of the largest landmark's size. Smaller ones are left to the table.
LABEL = {
    "axref": "x",
    "ayref": "y",
    "arrowcolor": COLOURS["join"],
    "arrowwidth": 1,
    "standoff": 5,
    "font": {"size": 12},
}


class Mark(NamedTuple):
    """A landmark or a measure, to draw and to label. Points are rows of t and the fitted f."""

    heading: str
    doubt: str  # the interval, in words
    point: Floats
    interval: Floats | None  # of a place
    lines: tuple[Floats, ...] = ()  # how it was found


def main_landmarks(model: Model, ruler: Ruler) -> list[int]:
    """Those in view that are large enough to mark, largest first."""
    ranking = model.landmarks.ranking
    x = ruler.along(model.landmarks.t[ranking])
    left, right = ruler.window
    in_view = ranking[(x >= left) & (x <= right)]
    sizes = model.landmarks.size[in_view]
    large = in_view[sizes >= SLIGHT * sizes.max(initial=0)]
    return list(large[:MOST_MARKS])


def landmark_mark(model: Model, index: int) -> Mark:
    found = model.landmarks
    t = np.array([found.t[index], found.low[index], found.high[index]])
    places = model.x(t).tolist()
    x, low, high = place_labels(places, model.data)
    has_time_of_day = isinstance(places[0], pd.Timestamp) and len(x) > TO_DAY
    if has_time_of_day and low[:TO_DAY] == high[:TO_DAY]:  # The heading gives the day.
        low = low[TO_DAY:].lstrip()
        high = high[TO_DAY:].lstrip()
    name = Kind(found.kind[index]).name.capitalize()
    points = np.column_stack([t, model.curve(t)])
    return Mark(f"{name} at {x}", f"{low} to {high}", point=points[:1], interval=t[1:])


def measure_mark(model: Model, measure: Measurement) -> Mark | None:
    """None if the curve lacks what was asked for."""
    found = construction_of(measure)
    if found.point is None:
        return None
    words = worded(measure, model.data)
    value, low, high = words.labels
    heading = f"{words.title} {value} {words.unit}".strip()
    return Mark(heading, f"{low} to {high}", found.point, found.interval, found.lines)


def measure_traces(model: Model, ruler: Ruler, measure: Measurement, mark: Mark) -> Iterator[Drawn]:
    found = construction_of(measure)
    if found.baseline:
        yield _baseline(ruler, found.baseline)
    if measure.name == "area":
        yield _shading(model, ruler, found)
    else:
        title = worded(measure, model.data).title
        yield from mark_traces(ruler, [mark], name=title, meta="measure")


def mark_traces(ruler: Ruler, marks: list[Mark], **look: str) -> Iterator[Drawn]:
    """The marks' lines, then their intervals, then their points."""
    dashed = line("join", 1.5, "dash") | QUIET | look
    for mark in marks:
        for points in mark.lines:
            t, y = points.T
            yield draw("landmarks", ruler.along(t), y, **dashed)

    places = [mark for mark in marks if mark.interval is not None]
    if places:
        intervals = np.array([mark.interval for mark in places])
        heights = [mark.point[0, 1] for mark in places]
        x, y = apart(ruler.along(intervals), np.column_stack([heights, heights]))
        solid = line("join", 3) | QUIET | look
        yield draw("landmarks", x, y, **solid)

    if marks:
        t, y = np.vstack([mark.point for mark in marks]).T
        yield draw("landmarks", ruler.along(t), y, **look)


def _baseline(ruler: Ruler, polygons: tuple[Floats, ...]) -> Drawn:
    parts = []
    for polygon in polygons:
        gap = np.array([polygon[-1, 0], np.nan])
        parts += [polygon, gap]
    t, y = np.vstack(parts).T
    look = line("witness", 2, "dash")
    return draw("landmarks", ruler.along(t), y, name="Baseline", meta="baseline", **look)


def _shading(model: Model, ruler: Ruler, found: Construction) -> Drawn:
    """Between the curve and its baseline, or else 0."""
    left, right = found.span
    inner = model.knots[(model.knots > left) & (model.knots < right)]
    along = subdivided(np.r_[left, inner, right], 400)
    curve = np.column_stack([along, model.curve(along)])
    zero = np.array([[left, 0], [right, 0]])
    floor = found.baseline[0] if found.baseline else zero
    t, y = np.vstack([curve, floor[::-1]]).T
    look = area("join", 0.2, edge=0)
    return draw("landmarks", ruler.along(t), y, name="Area", meta="measure", **look)


def labels(model: Model, ruler: Ruler, marks: list[Mark], height: list[float]) -> Iterator[Drawn]:
    """Each goes where it covers least. It is placed by the axes, so it keeps clear at any size."""
    left, right = np.interp(ruler.window, ruler.by_point[[0, -1]], [0, 1])
    bottom, top = height
    corner = np.array([left, bottom])
    size = np.array([right - left or 1, top - bottom])

    def in_pixels(points: Floats) -> Floats:
        return np.asarray((points - corner) / size * PLOT)

    along = np.linspace(left, right, 1500)
    curve = np.column_stack([along, model.curve(along)])
    placer = Placer(in_pixels(curve), in_pixels(_some_points(model)))
    for mark in marks:
        for ends in mark.lines:
            placer.avoid(in_pixels(ends))

    for mark in marks:
        letters = max(len(mark.heading), len(mark.doubt))
        centre = placer.place(in_pixels(mark.point[0]), letters)
        if centre is not None:
            yield _label(ruler, mark, corner + centre / PLOT * size)


def _some_points(model: Model) -> Floats:
    """Enough of the data to show where it lies."""
    points = model.data.points
    stride = len(points) // 1000 + 1
    t = model.units.t(points.x[::stride])
    return np.column_stack([t, points.low[::stride]])


def _label(ruler: Ruler, mark: Mark, centre: Floats) -> Drawn:
    """Plotly's annotation: text at the centre, and an arrow from there to the mark."""
    t, y = np.vstack([mark.point, centre]).T
    x = ruler.along(t)
    head = {"x": x[0], "y": y[0]}
    tail = {"ax": x[1], "ay": y[1]}
    text = f"<b>{plain(mark.heading)}</b><br>{plain(mark.doubt)}"
    return {**head, **tail, **LABEL, "text": text}
