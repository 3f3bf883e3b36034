"""A page's main chart: it fills the first screen, keeps its zoom, and lets points be picked."""

from collections.abc import Callable
from functools import partial
from typing import Any

from pcc.pictures.problem import Problem
from pcc.plots.style import Chart
from pcc.ui import outliers
from pcc.ui.component import mount
from pcc.ui.state.visit import visit
from pcc.web.assets import to_json


def main_chart(
    problem: Problem,
    widget: str,
    key: str,
    revision: str,
    figure: Chart,
    listeners: dict[str, Callable[[Any], None]] | None = None,
    **content: Any,
) -> None:
    """The chart keeps its zoom while `revision` stays the same."""
    omissions = visit().omissions
    for trace in figure["data"] if omissions.is_picking else ():
        if trace["meta"] not in ("data", "left out", "spikes") or trace.get("yaxis") == "y2":
            trace["hoverinfo"] = "skip"
    figure["layout"] |= {"uirevision": revision, "selectionrevision": omissions.out}
    figure["layout"]["dragmode"] = "select" if omissions.is_picking else "zoom"
    shown = to_json(figure=figure, picks=omissions.is_picking, **content)
    picked = partial(outliers.picked, problem)
    mount(widget, key, shown, zoom=lambda _: None, pick=picked, **listeners or {})
