"""The picture of a fit: its chart, its figures, and what each of its parts is."""

from collections.abc import Collection
from typing import TypedDict

import numpy as np

from pcc.api.estimating import Estimate
from pcc.api.fitting import Fit
from pcc.pictures.fitted import Fitted, bound_in_use
from pcc.pictures.live import Editable, LiveData
from pcc.pictures.rivals import Rival
from pcc.pictures.solved import Solved, estimate_line, line_of, solved_of
from pcc.pictures.view import ViewContent
from pcc.plots.fit_figure import residual_axis
from pcc.plots.frame import on_scale_of, panels
from pcc.plots.ruler import ruler_for
from pcc.plots.style import Chart, chart
from pcc.plots.thinning import Window
from pcc.reports.describe import doubt_about_q, logarithms
from pcc.solver.arrays import Floats
from pcc.solver.points import CONVEX, Observations, x_labels
from pcc.solver.solution import polygon_of, workings_of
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


class Scales(TypedDict):
    """The axes' plain names, and whether each is "linear", "log" or "date"."""

    xName: str
    yName: str
    xKind: str
    yKind: str


class Part(TypedDict):
    """A piece or a join. static/app/fit.js shows its sentence when it is clicked."""

    span: Floats  # the x of its ends on the chart
    says: str
    isJoin: bool


class FitPicture(ViewContent):
    """The Fit page's chart, and all that is around it. static/app/fit.js reads it."""

    facts: Facts | None  # There are none for a blank chart.
    layers: list[str]
    solved: Solved | None  # The figure has no traces. The browser makes them from this.
    scales: Scales
    parts: list[Part]
    live: LiveData | None  # There is none for data that is too large.
    editable: Editable | None
    canUndo: bool
    canRedo: bool
    hasSteps: bool


def solved_for(
    fitted: Fitted,
    layers: Collection[str],
    window: Window,
    estimate: Estimate | None,
    rivals: list[Rival],
) -> Solved:
    """`window` is the range of x that gets full detail."""
    work = workings_of(fitted.fit)
    ruler = ruler_for(work.data, window=window)
    x = ruler.by_point
    lines = {rival.look: line_of(x, rival.by_point, ruler) for rival in rivals}
    truth = fitted.problem.source.truth
    if "truth" in layers and truth is not None:
        y = on_scale_of(work.data, truth[work.data.rows(np.arange(len(x)))])
        is_drawn = np.isfinite(y)
        lines["truth"] = line_of(x[is_drawn], y[is_drawn], ruler)
    if fitted.smoothest:
        polygon = polygon_of(fitted.smoothest)
        lines["smoothest"] = line_of(x[polygon.corners], polygon.by_point[polygon.corners], ruler)
    if estimate:
        lines["estimate"] = estimate_line(estimate, ruler)
    return solved_of(work, fitted.curve, ruler, fitted.problem.left_out, lines)


def scales_of(data: Observations) -> Scales:
    ruler = ruler_for(data)
    return Scales(
        xName=ruler.title,
        yName=data.f.name,
        xKind=str(ruler.axis()["type"]),
        yKind="log" if data.f.is_log else "linear",
    )


def fit_frame(fitted: Fitted) -> Chart:
    """The two panels, with nothing in them."""
    problem = fitted.problem
    source = problem.source
    data = problem.kept
    lower = residual_axis(fitted.fit.h, data.f.is_log)
    figure = panels(data, ruler_for(data), [], upper={}, lower=lower)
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


def blank_frame() -> Chart:
    return chart(
        [],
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
        parts.append(Part(span=x[[first, last]], says=says, isJoin=k % 2 == 1))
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
