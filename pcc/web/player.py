"""What the player is given, however large the data, and the page and the frame that hold it."""

import base64
import gzip
import html
from functools import cache
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pcc.api import fit as closest_fit
from pcc.lesson.chapters import chapters
from pcc.plots.fit_figure import data_trace
from pcc.plots.ruler import Ruler, ruler_for
from pcc.plots.style import COLOURS, figure, upright_title
from pcc.reports.describe import why_no_closer
from pcc.solver.arrays import Ints
from pcc.solver.points import CONCAVE, CONVEX, x_labels
from pcc.solver.solution import Solution, workings_of
from pcc.tracing.narration import is_left
from pcc.tracing.questions import MOST_POINTS, questions
from pcc.tracing.recorder import MOST_STEPS, TooMuchWork, record_briefly
from pcc.tracing.steps import JOINS, ROUNDS, SCANS, Step, Trace
from pcc.web.assets import PLAYER_STYLES, PLOTLY, STATIC, script, styles, to_json
from pcc.words import count, sentence, wording

TEXT = wording(__file__)
MOST_JOINS = 200
MOST_WORK = 2e8  # about two seconds; see recorder.py
FEW_POINTS = 2000
# The most that the axis stretches, above and below the data, to show a whole Π.
HEADROOM = 0.45


def title_for(fit: Solution, description: str = "") -> str:
    data = description or count(len(workings_of(fit).points), "point")
    return f"Fitting {data}" if f"q = {fit.q})" in data else f"Fitting {data}, q = {fit.q}"


def playable(fit: Solution, finest: int = SCANS, **more: object) -> str:
    """The player's content as JSON. `more` is passed on to player.js."""
    given = {"q": fit.q, "title": title_for(fit)} | more
    notices = []
    if len(workings_of(fit).outline.joins) > MOST_JOINS:
        fit = _refit(fit, MOST_JOINS - fit.q % 2, slice(None))
        notices.append("rounds")
    try:
        trace = record_briefly(fit, finest, MOST_WORK)
    except TooMuchWork:
        fit = _refit(fit, fit.q, _few_rows(fit))
        trace = record_briefly(fit, finest)
        notices.append("sample")
    if trace.level < finest:
        notices.append("scans" if trace.level == JOINS else "joins")
    notice = sentence(TEXT["notices"], *notices, q=fit.q, n=len(trace.rows), steps=MOST_STEPS)
    return to_json(**_content(fit, trace), notice=notice, **given)


def _refit(fit: Solution, q: int, rows: Ints | slice) -> Solution:
    data = workings_of(fit).data
    x, f = data.x.series(rows).rename(data.x.name), data.f.series(rows).rename(data.f.name)
    return closest_fit(x, f, q=q, start=fit.start)


def _few_rows(fit: Solution) -> Ints:
    work = workings_of(fit)
    data, points = work.data, work.points
    evenly = np.linspace(0, len(points) - 1, FEW_POINTS).astype(np.int64)
    widest = (points.high - points.low).argmax()
    chosen = np.r_[evenly, widest, work.witnesses[0].ravel()]
    return np.union1d(data.rows(chosen, CONVEX), data.rows(chosen, CONCAVE))


def _content(fit: Solution, trace: Trace) -> dict[str, Any]:
    work = workings_of(fit)
    ruler, points, start = ruler_for(work.data), work.points, work.start
    always = range(len(points)) if len(points) <= MOST_POINTS else (0, len(points) - 1)
    mentioned = set(always).union(*map(_mentions, trace), *work.witnesses[0].tolist())
    asked = questions(trace, points, start)
    steps = [
        vars(step) | {"y": None, "line": line_of(step, start), "question": asked.get(place)}
        for place, step in enumerate(trace)
    ]
    # The closing view looks like a step, but is none of the trace's.
    proof = {"kind": "proof", "level": ROUNDS, "h": fit.h, "q_bar": trace[-1].q_bar}
    proof |= {"text": why_no_closer(fit), "triples": np.dstack(work.witnesses)}
    return {
        "figure": _backdrop(fit, trace, ruler),
        "points": {str(j): (ruler.by_point[j], points.low[j], points.high[j]) for j in mentioned},
        "steps": [{k: v for k, v in step.items() if v is not None} for step in steps],
        "proof": proof,
        "isFew": len(points) <= 60,
        "level": trace.level,
        "closings": _closings(fit, trace),
        "colours": COLOURS,
        "listing": TEXT["listing"],
        "terms": TEXT["terms"],
        "chapters": {number: chapter.title for number, chapter in chapters().items()},
    }


def line_of(step: Step, start: int) -> str:
    """The name by which a line of the pseudocode claims the step."""
    if step.kind not in ("hull", "offer", "accept", "refuse"):
        return step.kind
    return f"{'left' if is_left(step, start) else 'right'} {step.kind}"


def _closings(fit: Solution, trace: Trace) -> list[tuple[str, int]]:
    """For each join of the result: its name, and the step that begins its last closing."""
    openings = "first join", "close", "reopen"
    begun = {step.alpha: place for place, step in enumerate(trace) if step.kind in openings}
    ends = {step.alpha: step.join for step in trace if step.kind == "closed"}
    spans = {alpha: x_labels(workings_of(fit).data, np.array(join)) for alpha, join in ends.items()}
    return [(f"Join {(a or 0) + 1}: x = {' to '.join(spans[a])}", begun[a]) for a in ends]


def _mentions(step: Step) -> set[int]:
    section = (step.section.left, step.section.right, step.section.farthest) if step.section else ()
    added = (point for point, _ in step.added)
    return {*added, *section, *(step.hull or ()), *(step.triple or ()), *(step.join or ())}


def _backdrop(fit: Solution, trace: Trace, ruler: Ruler) -> go.Figure:
    """The data and the axes. stage.js draws each step over them."""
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
    points, start = workings_of(fit).points, workings_of(fit).start
    least, greatest = points.low.min(), points.high.max()
    span = greatest - least or abs(greatest) or 1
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


def saved_player(fit: Solution, description: str = "", finest: int = SCANS) -> str:
    """The player as one file that works offline. `description` says what the data is."""
    title = title_for(fit, description)
    page = (STATIC / "offline.html.template").read_text("utf-8")
    code = {"styles": styles(*PLAYER_STYLES, "offline"), "script": script("offline.js")}
    run = playable(fit, finest, title=title)
    return page.format(title=html.escape(title), run=run, plotly=_packed_plotly(), **code)


def notebook_frame(page: str) -> str:
    """A frame keeps its styles and keys apart from the notebook's, and from other players'."""
    return (STATIC / "frame.html.template").read_text("utf-8").format(page=html.escape(page))


@cache
def _packed_plotly() -> str:
    return base64.b64encode(gzip.compress(PLOTLY.read_bytes(), mtime=0)).decode()
