"""The picture of a fit to points that the user is drawing."""

import numpy as np

from pcc.data.examples import MOST_LINK_POINTS, parse_points
from pcc.pictures.editor import Pairs, editor_chart, handles, range_around
from pcc.pictures.fit import Picture, readout, solve
from pcc.pictures.problem import LINEAR, listed, pose
from pcc.plots.fit_figure import fit_traces
from pcc.settings.data import Listed
from pcc.settings.fitting import Fitting

LAYERS = ("convex", "concave", "joins", "parallelograms")
BLANK_FRAME = [(0.0, 14.0), (0.0, 8.0)]
MOST_NUMBERED = 30


def drawing_picture(settings: Listed, fitting: Fitting, rules: str) -> Picture:
    points, original = _pairs(settings.points), _pairs(settings.drawn_from)
    ranges = BLANK_FRAME
    if settings.drawn_from:
        ranges = [range_around(original[0], 0.08), range_around(original[1], 0.3)]
    if settings.points:
        problem = pose(listed(settings), rules, LINEAR)
        fitted = solve(problem, fitting)
        traces = list(fit_traces(fitted.fit, problem.ruler, LAYERS))
        words = readout(fitted)
    else:
        traces = []
        figures = dict.fromkeys(["Largest deviation, h", "Changes used"], "–")
        words = {"figures": figures, "says": "Click on the chart to add points."}
    look = "dots" if len(points[0]) <= MOST_NUMBERED else "plain"
    return (
        {"figure": editor_chart(traces, points[1], ranges)}
        | words
        | handles(points, original, ranges, (0, MOST_LINK_POINTS), look)
    )


def _pairs(text: str) -> Pairs:
    if not text:
        return np.empty(0), np.empty(0)
    data = parse_points(text)
    return data.x, data.f
