"""Drawing your own points on the Fit and Steps pages. They live in the link's `points`."""

from contextlib import suppress
from typing import Any

import numpy as np
import streamlit as st

from pcc.api import Fit
from pcc.data.examples import MOST_LINK_POINTS, format_points, parse_points
from pcc.plots.fit_figure import fit_traces
from pcc.plots.ruler import ruler_for
from pcc.ui.component import mount
from pcc.ui.editor import editor_content, range_around
from pcc.ui.problem import Problem

LAYERS = ("convex", "concave", "joins", "parallelograms")
HOW = (
    "Drag a point to move it, and double-click to add one. By keyboard: Tab to a point, "
    "move it with the arrows, and remove it with Delete."
)


def is_drawing() -> bool:
    state = st.session_state
    return bool(state.draw and state.points and state.source == "Example")


def editor(problem: Problem, fit: Fit, key: str) -> None:
    state, data = st.session_state, problem.source.dataset
    # The frame is that of the points as they were, so that it holds still while they move.
    if state.get("drawn") != state.points:
        state.drawn = state.drawn_from = state.points
    first = parse_points(state.drawn_from)

    def edited(edit: dict[str, Any] | None) -> None:
        with suppress(TypeError, ValueError):
            text = format_points(*np.transpose(sorted((edit or {}).get("points", ()))))
            parse_points(text)
            state.points = state.drawn = text

    content = editor_content(
        list(fit_traces(fit, ruler_for(problem.kept), LAYERS)),
        HOW,
        (data.x, data.f),
        (first.x, first.f),
        [range_around(first.x, 0.08), range_around(first.f, 0.3)],
        limits=[2, MOST_LINK_POINTS],
        look="dots" if len(data.x) <= 30 else "plain",
    )
    mount("editor", key, content, edit=edited)
