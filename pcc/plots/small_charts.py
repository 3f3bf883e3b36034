"""What each cell of a plate shows, and the scales on which it is drawn."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from pcc.estimator.measures.measuring import construction_of
from pcc.estimator.result import model_of
from pcc.plots.marks import landmark_mark
from pcc.reports.answers import worded
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.places import range_label
from pcc.reports.report import FitReport, Report
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations
from pcc.solver.solution import polygon_of
from pcc.words import number

NOTHING = np.empty((0, 2))


class SmallChart(NamedTuple):
    """Rows of (x, f) on the solver's scales, and what hovering says."""

    data: Floats
    curve: Floats
    mark: Floats = NOTHING
    says: str = ""


class Extent(NamedTuple):
    """The box of (x, f) that a small chart shows."""

    corner: Floats  # the lower left
    span: Floats

    def shares(self, points: Floats) -> Floats:
        """Where the points lie, from 0 to 1. A curve may stray a little beyond its data."""
        return np.clip((points - self.corner) / self.span, -0.1, 1.1)

    def in_words(self, data: Observations) -> str:
        """The small charts have no ticks, so say what they span."""
        x, f = np.column_stack([self.corner, self.corner + self.span])
        across = range_label(data.x_from(x).tolist(), data)
        low, high = data.f.restored(f)
        return f"{data.x.name[:30]} from {across}; values from {number(low)} to {number(high)}."


def extent_of(charts: Iterable[SmallChart]) -> Extent:
    """Data with no width, or no height, lies in the middle of a span of 1."""
    points = np.vstack([chart.data for chart in charts])
    least = points.min(axis=0)
    span = np.ptp(points, axis=0)
    is_flat = span == 0
    corner = np.where(is_flat, least - 0.5, least)
    return Extent(corner, np.where(is_flat, 1, span))


def small_chart(report: Report, main_inflection: int | None, most_dots: int) -> SmallChart:
    if isinstance(report, FitReport):
        return _of_fit(report, most_dots)
    assert isinstance(report, EstimateReport)
    return _of_estimate(report, main_inflection, most_dots)


def _of_fit(report: FitReport, most_dots: int) -> SmallChart:
    _, x, f = report.data.in_order()
    dots = np.column_stack([x, f])
    polygon = polygon_of(report.smoothest or report.fit)
    curve = np.column_stack([report.data.points.x, polygon.by_point])
    return SmallChart(_some(dots, most_dots), curve[polygon.corners])


def _of_estimate(report: EstimateReport, main_inflection: int | None, most_dots: int) -> SmallChart:
    model = model_of(report.estimate)
    units = model.units
    rows, x, f = report.data.in_order()
    dots = np.column_stack([x, f])[~model.is_spike[rows]]
    corners = min(max(most_dots, 30), 300)
    along = np.linspace(x[0], x[-1], corners)
    curve = np.column_stack([along, model.curve(units.t(along))])

    point, says = _marked(report, main_inflection)
    mark = NOTHING
    if point is not None:
        t, y = point.T
        mark = np.column_stack([t * units.width + units.left, y])
    return SmallChart(_some(dots, most_dots), curve, mark, says)


def _marked(report: EstimateReport, main_inflection: int | None) -> tuple[Floats | None, str]:
    """The point to mark, if there is one, and what to say of it."""
    if report.measures:
        measure = report.measures[0]
        return construction_of(measure).point, worded(measure, report.data).sentence
    if main_inflection is None:
        return None, "No clear inflection"
    mark = landmark_mark(model_of(report.estimate), main_inflection)
    return mark.point, f"{mark.heading} ({mark.doubt})"


def _some(dots: Floats, most: int) -> Floats:
    stride = len(dots) // max(most, 10) + 1
    return dots[::stride]
