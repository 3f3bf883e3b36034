"""The picture of a fit: its chart, its figures, and what each of its parts is."""

from collections.abc import Collection
from typing import TypedDict

import numpy as np

from pcc.api import Estimate, Fit
from pcc.pictures.fitted import Fitted, bound_in_use
from pcc.pictures.rivals import Rival
from pcc.plots.fit_figure import fit_chart
from pcc.plots.ruler import ruler_for
from pcc.plots.style import Chart, chart, draw
from pcc.plots.thinning import Window
from pcc.reports.describe import logarithms
from pcc.solver.arrays import Floats
from pcc.solver.points import KINDS, x_labels
from pcc.solver.solution import costliest_section, polygon_of, workings_of
from pcc.words import count, sentence, wording

TEXT = wording(__file__)
MOST_DESCRIBED = 200  # joins. More are too narrow to click on.
# The fit is what the page is about, so its residuals get only a strip.
PANELS = {"yaxis": [0.155, 1], "yaxis2": [0, 0.125]}
MARGIN = {"t": 6, "b": 44}


class Facts(TypedDict):
    """static/drawing/readout.js makes the figures and the sentence from these."""

    q: int
    h: float
    inflections: int
    start: str
    description: str
    how: str
    eps: float | None
    isStartSet: bool
    isSmoothest: bool
    isLogF: bool
    notes: list[str]


class Corner(TypedDict):
    x: float
    y: float


class DescribedPart(TypedDict):
    span: Floats  # the x of its ends on the chart
    says: str


def fit_figure(
    fitted: Fitted,
    layers: Collection[str],
    window: Window,
    estimate: Estimate | None,
    rivals: list[Rival],
    can_drag: bool,
) -> Chart:
    problem, source = fitted.problem, fitted.problem.source
    figure = fit_chart(
        fitted.fit,
        layers,
        window,
        source.truth,
        fitted.smoothest,
        problem.left_out,
        estimate,
        {rival.look: rival.by_point for rival in rivals},
        can_drag,
    )
    layout = figure["layout"]
    layout["margin"] = MARGIN
    for axis, domain in PANELS.items():
        layout[axis]["domain"] = domain
    if source.generator and source.truth is not None and not problem.kept.f.is_log:
        # The frame holds still while the noise grows, so it starts with room for all of it.
        room = source.generator.showing.most_eps
        ends = [source.truth.min() - room, source.truth.max() + room]
        layout["yaxis"]["autorangeoptions"] = {"include": ends}
    return figure


def blank_figure() -> Chart:
    """Plotly gives an axis its range only if a trace uses it."""
    unseen = draw("data", [7], [4], opacity=0, hoverinfo="skip", showlegend=False)
    across, up = ({"title": {"text": name}} for name in "xf")
    return chart([unseen], xaxis=across, yaxis=up, margin=MARGIN)


def facts_of(fitted: Fitted, note: str) -> Facts:
    problem, fitting, fit = fitted.problem, fitted.fitting, fitted.fit
    data = problem.kept
    is_below_floor = (
        fitting.choose == "bound" and bound_in_use(problem, fitting) < data.points.floor
    )
    notes = [note] if note else []
    if data.is_log:
        notes.append(logarithms(data, "ε, h and the residuals"))
    if data.not_positive:
        notes.append(data.skipped()[-1])
    return Facts(
        q=fit.q,
        h=fitted.curve.h,
        inflections=len(polygon_of(fitted.curve).turns),
        start=fit.start,
        description=problem.source.description,
        how="floor" if is_below_floor else fitting.choose,
        eps=fit.eps,
        isStartSet=fitting.start != "auto",
        isSmoothest=fitted.smoothest is not None,
        isLogF=data.f.is_log,
        notes=notes,
    )


def bar_of(fitted: Fitted) -> list[Corner]:
    """From a point that sets h to the curve."""
    work = workings_of(fitted.fit)
    points, outline = work.points, work.outline
    if not outline.h:
        return []
    y = polygon_of(fitted.curve).by_point
    above, below = points.high - y, y - points.low
    if fitted.smoothest or outline.h <= points.floor:
        j = int(np.maximum(above, below).argmax())
    else:  # Every vertex is h away too, but only because it was moved by h.
        _, j = costliest_section(points.x, points.low, points.high, outline.vertices, outline.sides)
    x = float(ruler_for(work.data).by_point[j])
    f = points.high[j] if above[j] > below[j] else points.low[j]
    return [Corner(x=x, y=float(f)), Corner(x=x, y=float(y[j]))]


def described_parts(fit: Fit) -> list[DescribedPart]:
    """From left to right: the x of each one's ends on the chart, and a sentence."""
    work = workings_of(fit)
    outline, x = work.outline, ruler_for(work.data).by_point
    if len(outline.joins) > MOST_DESCRIBED:
        return []
    # Places in the outline. Each part runs from one of these to the next.
    edges = np.r_[0, np.column_stack([outline.joins, outline.joins + 1]).ravel(), -1]
    edges %= len(outline.vertices)
    points = outline.vertices[edges]
    labels, parts = x_labels(work.data, points), []
    for k in range(len(edges) - 1):
        first, last, number = int(points[k]), int(points[k + 1]), k // 2 + 1
        span = f"from x = {labels[k]} to {labels[k + 1]}" if last > first else f"at x = {labels[k]}"
        if k % 2:
            kind, size = "join", last - first - 1
            turn = "inflection" if fit.joins[number - 1].is_inflection else ""
            names = ["holds" if size else "empty", turn]
        else:
            kind, size = KINDS[outline.sides[edges[k]]], int(edges[k + 1] - edges[k]) + 1
            names = ["hull" if size > 1 else "point"]
        blanks = {"number": number, "span": span, "points": count(size, "point"), "h": fit.h}
        says = sentence(TEXT[kind], *names, **blanks)
        parts.append(DescribedPart(span=x[[first, last]], says=says))
    return parts
