"""The pictures whose points can be dragged: the user's own drawing, and the lesson's diagrams."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from pcc.data.examples import MOST_LINK_POINTS, parse_points
from pcc.lesson.chapters import FEWEST_POINTS, MOST_POINTS, Chapter, sketch
from pcc.lesson.diagrams import DIAGRAMS
from pcc.pictures.fit import Picture, readout, solve
from pcc.pictures.problem import LINEAR, listed, pose
from pcc.plots.fit_figure import fit_traces
from pcc.plots.frame import Drawn
from pcc.plots.style import chart
from pcc.settings.data import Listed
from pcc.settings.fitting import Fitting
from pcc.solver.arrays import Floats

Range = tuple[float, float]
Pairs = tuple[Floats, Floats]  # x and f

# A fixed margin, so that the points hold still when the legend changes.
FRAME = {"margin": {"l": 30, "t": 44, "b": 24}, "showlegend": True, "hovermode": False}
STEPS_ACROSS = 50  # A point snaps to a power of ten that gives at least this many places.
LAYERS = ("convex", "concave", "joins", "parallelograms")
USUAL_WIDTH, USUAL_HEIGHT = (0.0, 14.0), (0.0, 8.0)
MOST_NUMBERED = 30


def drawing_picture(settings: Listed, fitting: Fitting, rules: str) -> Picture:
    points, original = _pairs(settings.points), _pairs(settings.drawn_from)
    bounds = [USUAL_WIDTH, USUAL_HEIGHT]
    if settings.drawn_from:
        bounds = [_range_around(original[0], 0.08), _range_around(original[1], 0.3)]
    if settings.points:
        fitted = solve(pose(listed(settings), rules, LINEAR), fitting)
        traces, words = list(fit_traces(fitted.fit, fitted.problem.ruler, LAYERS)), readout(fitted)
    else:
        figures = dict.fromkeys(["Largest deviation, h", "Changes used"], "–")
        traces, words = [], {"figures": figures, "says": "Click on the chart to add points."}
    look = "dots" if len(points[0]) <= MOST_NUMBERED else "plain"
    board = _board(traces, points, original, bounds)
    return board | words | {"limits": (0, MOST_LINK_POINTS), "look": look}


def _pairs(text: str) -> Pairs:
    if not text:
        return np.empty(0), np.empty(0)
    data = parse_points(text)
    return data.x, data.f


def diagram_picture(
    chapter: Chapter,
    name: str,
    points: str,
    values: Sequence[float],
    asked_about: str,
    handed_out: str = "",
) -> Picture:
    """`asked_about` is the points of the chapter's question, and `handed_out` those of a link."""
    settings, now = chapter.diagrams[name], sketch(points)
    original, sliders = sketch(settings["points"]), chapter.sliders(name, len(now[0]))
    values = slider_values(sliders, values)
    # The challenge has no slider. It is a curve that the reader fits to the question's points.
    more = sketch(asked_about) if name == "challenge" else values
    traces, says, last = DIAGRAMS[name](*now, *more)
    if last:
        sliders = [sliders[0] | {"max": last}]
        values = slider_values(sliders, values)
    usual = (0, original[0][-1] + 1), USUAL_HEIGHT
    bounds = list(map(_range, usual, sketch(handed_out) if handed_out else original))
    return (
        _board(traces, now, original, bounds)
        | {"says": says, "sliders": sliders, "values": values, "canFillScreen": True}
        | {"limits": (FEWEST_POINTS, MOST_POINTS), "look": settings.get("look", "dots")}
    )


def slider_values(sliders: list[dict[str, Any]], given: Sequence[float]) -> tuple[float, ...]:
    """The given values within their sliders' ends, or the sliders' own if none are given."""
    values = given or [slider["value"] for slider in sliders]
    pairs = zip(values, sliders, strict=True)
    return tuple(min(slider["max"], max(slider["min"], value)) for value, slider in pairs)


def _range(usual: Range, first: Floats) -> Range:
    """The lesson's own range, or one for a link's points. Neither shifts as points are dragged."""
    is_usual = usual[0] <= first.min() and first.max() <= usual[1]
    return usual if is_usual else _range_around(first, 0.15)


def _range_around(values: Floats, share: float) -> Range:
    least, greatest = float(values.min()), float(values.max())
    margin = max(share * (greatest - least or abs(greatest) or 1), 1e-9 * abs(greatest), 1e-200)
    return least - margin, greatest + margin


def _board(traces: list[Drawn], points: Pairs, original: Pairs, bounds: list[Range]) -> Picture:
    """The points stay within `bounds`. The frame is taller than that if the traces need it."""
    width, (low, high) = bounds
    reach = np.concatenate([points[1], *(np.asarray(trace["y"], float) for trace in traces)])
    margin = 0.04 * (high - low)
    height = np.nanmin(reach - margin, initial=low), np.nanmax(reach + margin, initial=high)
    across, up = ({"range": ends, "fixedrange": True} for ends in (width, height))
    return {
        "figure": chart(traces, xaxis=across, yaxis=up, dragmode=False, **FRAME),
        "points": np.transpose(points),
        "original": np.transpose(original),
        "bounds": bounds,
        "steps": [10.0 ** math.floor(math.log10((b - a) / STEPS_ACROSS)) for a, b in bounds],
    }
