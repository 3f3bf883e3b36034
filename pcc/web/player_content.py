"""What the player is given: the steps, the points that they mention, and a figure to draw on."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from pcc.plots.fit_figure import data_trace
from pcc.plots.ruler import Ruler, ruler_for
from pcc.plots.style import COLOURS, figure, upright_title
from pcc.reports.describe import why_no_closer
from pcc.solver.points import x_labels
from pcc.solver.solution import Solution, workings_of
from pcc.tracing.pseudocode import LISTING, TERMS, line_of
from pcc.tracing.questions import MOST_POINTS, questions
from pcc.tracing.steps import ROUNDS, Step, Trace

# The most that the axis stretches, above and below the data, to show a whole Π.
HEADROOM = 0.45


def player_content(fit: Solution, trace: Trace) -> dict[str, Any]:
    work = workings_of(fit)
    ruler, points, start = ruler_for(work.data), work.points, work.start
    mentioned = {0, len(points) - 1}.union(*map(_mentions, trace), *work.witnesses[0].tolist())
    mentioned |= set(range(len(points) if len(points) <= MOST_POINTS else 0))
    asked = questions(trace, start)
    return {
        "figure": _backdrop(fit, trace, ruler),
        "points": {str(j): (ruler.by_point[j], points.low[j], points.high[j]) for j in mentioned},
        "steps": [
            {name: value for name, value in vars(step).items() if name != "y" and _is_set(value)}
            | {"line": line_of(step, start)}
            | ({"question": asked[place]._asdict()} if place in asked else {})
            for place, step in enumerate(trace)
        ],
        "proof": _proof(fit, trace),
        "terms": TERMS,
        "isFew": len(points) <= 60,
        "level": trace.level,
        "closings": _closings(fit, trace),
        "listing": LISTING,
        "colours": COLOURS,
    }


def _proof(fit: Solution, trace: Trace) -> dict[str, Any]:
    """The closing view. It looks like a step, but is none of the trace's."""
    last = {"kind": "proof", "level": ROUNDS, "h": fit.h, "q_bar": trace[-1].q_bar}
    return last | {"text": why_no_closer(fit), "triples": np.dstack(workings_of(fit).witnesses)}


def _closings(fit: Solution, trace: Trace) -> list[tuple[str, int]]:
    """For each join of the result: its name, and the step that begins its last closing."""
    begun = {
        step.alpha: place
        for place, step in enumerate(trace)
        if step.kind in ("first join", "close", "reopen")
    }
    ends = {step.alpha: step.join for step in trace if step.kind == "closed"}
    spans = {alpha: x_labels(workings_of(fit).data, np.array(join)) for alpha, join in ends.items()}
    return [(f"Join {(a or 0) + 1}: x = {' to '.join(spans[a])}", begun[a]) for a in ends]


def _is_set(value: object) -> bool:
    return bool(value) if isinstance(value, tuple) else value is not None


def _mentions(step: Step) -> set[int]:
    section = (step.section.left, step.section.right, step.section.farthest) if step.section else ()
    added = (point for point, _ in step.added)
    return {*added, *section, *(step.hull or ()), *(step.triple or ()), *(step.join or ())}


def _backdrop(fit: Solution, trace: Trace, ruler: Ruler) -> go.Figure:
    """The data and the axes. web/stage.js draws each step over them."""
    work = workings_of(fit)
    data = data_trace(work.data, ruler) | {"hoverinfo": "none"}

    x = ruler.by_point
    margin = (x[-1] - x[0]) * 0.04 or 1
    numbered = len(x) <= 30 and np.array_equal(x, np.arange(1, len(x) + 1))
    x_axis = ruler.axis() | {"range": list(ruler.drawn(np.array([x[0] - margin, x[-1] + margin])))}
    if numbered:
        x_axis |= {"tickvals": x, "tickangle": 0, "title": {"text": "x, the point's number"}}
    y_axis = {"title": upright_title(work.data.f.name), "range": _height(fit, trace)}
    frame = {"showlegend": False, "margin": {"t": 2, "r": 4, "l": 30, "b": 30}, "hoverdistance": 40}
    return figure([data], xaxis=x_axis, yaxis=y_axis, **frame)


def _height(fit: Solution, trace: Trace) -> list[float]:
    """One range for the whole run, so that the axes hold still."""
    work = workings_of(fit)
    points = work.points
    least, greatest = points.low.min(), points.high.max()
    span = greatest - least or abs(greatest) or 1
    start = work.start
    reached = [least - 0.13 * span, greatest + 0.13 * span]
    for step in trace:
        if step.join and step.alpha is not None:
            side = start * (-1) ** step.alpha
            for j, own in zip(step.join, (side, -side), strict=True):
                reached.append(points.followed_by(own)[j] + 2 * own * (step.trial_h or step.h))
    return [
        max(min(reached), least - HEADROOM * span) - 0.08 * span,
        min(max(reached), greatest + HEADROOM * span) + 0.08 * span,
    ]
