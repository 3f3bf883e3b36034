"""The picture of a fit: its chart, its figures, and what each of its parts is."""

from collections.abc import Collection
from typing import TypedDict

import numpy as np

from pcc.api.estimating import Estimate
from pcc.api.fitting import Fit
from pcc.pictures.fitted import Fitted, bound_in_use
from pcc.pictures.live import Editable, LiveData
from pcc.pictures.rivals import Rival
from pcc.pictures.view import ViewContent
from pcc.plots.fit_figure import fit_chart
from pcc.plots.ruler import ruler_for
from pcc.plots.style import Chart, chart, draw
from pcc.plots.thinning import Window
from pcc.reports.describe import doubt_about_q, logarithms
from pcc.solver.arrays import Floats
from pcc.solver.points import CONVEX, x_labels
from pcc.solver.solution import costliest_section, polygon_of, workings_of
from pcc.words import count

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
    """A place on the chart. static/drawing/scene.js reads it."""

    x: float
    y: float


class Part(TypedDict):
    """A piece or a join. static/app/fit.js shows its sentence when it is clicked."""

    span: Floats  # the x of its ends on the chart
    says: str


class FitPicture(ViewContent):
    """The Fit page's chart, and all that is around it. static/app/fit.js reads it."""

    facts: Facts | None  # There are none for a blank chart.
    layers: list[str]
    bar: list[Corner]
    parts: list[Part]
    live: LiveData | None  # There is none for data that is too large.
    editable: Editable | None
    canUndo: bool
    canRedo: bool
    hasSteps: bool


def fit_figure(
    fitted: Fitted,
    layers: Collection[str],
    window: Window,
    estimate: Estimate | None,
    rivals: list[Rival],
    can_drag: bool,
) -> Chart:
    problem = fitted.problem
    source = problem.source
    figure = fit_chart(
        fitted.fit,
        layers=layers,
        window=window,
        truth=source.truth,
        smoothest=fitted.smoothest,
        left_out=problem.left_out,
        estimate=estimate,
        rivals={rival.look: rival.by_point for rival in rivals},
        can_drag=can_drag,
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
    return chart(
        [unseen],
        xaxis={"title": {"text": "x"}},
        yaxis={"title": {"text": "f"}},
        margin=MARGIN,
    )


def facts_of(fitted: Fitted, note: str) -> Facts:
    problem = fitted.problem
    fitting = fitted.fitting
    fit = fitted.fit
    data = problem.kept
    how = fitting.choose
    if how == "bound" and bound_in_use(problem, fitting) < data.points.floor:
        how = "floor"
    doubt = doubt_about_q(fit, fitting.start) if how == "auto" else ""
    notes = [sentence for sentence in (doubt, note) if sentence]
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
        how=how,
        eps=fit.eps,
        isStartSet=fitting.start != "auto",
        isSmoothest=fitted.smoothest is not None,
        isLogF=data.f.is_log,
        notes=notes,
    )


def bar_of(fitted: Fitted) -> list[Corner]:
    """From a point that sets h to the curve."""
    work = workings_of(fitted.fit)
    points = work.points
    outline = work.outline
    if not outline.h:
        return []
    y = polygon_of(fitted.curve).by_point
    above = points.high - y
    below = y - points.low
    if fitted.smoothest or outline.h <= points.floor:
        j = int(np.maximum(above, below).argmax())
    else:  # Every vertex is h away too, but only because it was moved by h.
        _, j = costliest_section(points.x, points.low, points.high, outline.vertices, outline.sides)
    x = float(ruler_for(work.data).by_point[j])
    f = points.high[j] if above[j] > below[j] else points.low[j]
    return [Corner(x=x, y=float(f)), Corner(x=x, y=float(y[j]))]


def described_parts(fit: Fit) -> list[Part]:
    """The pieces and the joins, from left to right."""
    work = workings_of(fit)
    outline = work.outline
    if len(outline.joins) > MOST_DESCRIBED:
        return []
    # Places in the outline. Each part runs from one of these to the next.
    edges = [0]
    for join in outline.joins.tolist():
        edges += [join, join + 1]
    edges.append(len(outline.vertices) - 1)
    points = outline.vertices[edges]
    labels = x_labels(work.data, points)
    x = ruler_for(work.data).by_point

    parts = []
    for k in range(len(edges) - 1):
        first, last = int(points[k]), int(points[k + 1])
        span = f"from x = {labels[k]} to {labels[k + 1]}" if last > first else f"at x = {labels[k]}"
        number = k // 2 + 1
        if k % 2:  # Pieces and joins take turns.
            is_inflection = fit.joins[number - 1].is_inflection
            says = _on_join(number, span, held=last - first - 1, is_inflection=is_inflection)
        else:
            vertices = edges[k + 1] - edges[k] + 1
            is_convex = outline.sides[edges[k]] == CONVEX
            says = _on_piece(number, span, vertices, is_convex=is_convex, h=fit.h)
        parts.append(Part(span=x[[first, last]], says=says))
    return parts


def _on_join(number: int, span: str, held: int, is_inflection: bool) -> str:
    holds = f"holds the {count(held, 'point')}" if held else "has no point to hold"
    says = (
        f"Join {number}, {span}. "
        f"It is straight, and its parallelogram Π(h) {holds} between its ends."
    )
    if is_inflection:
        says += " The curve changes its bend here."
    return says


def _on_piece(number: int, span: str, vertices: int, is_convex: bool, h: float) -> str:
    kind = "Convex" if is_convex else "Concave"
    hull = "lower" if is_convex else "upper"
    moved = "raised" if is_convex else "lowered"
    what = f"the {hull} hull through {count(vertices, 'point')}" if vertices > 1 else "one point"
    return f"{kind} piece {number}, {span}. It is {what} of the data, {moved} by h = {h:.4g}."
