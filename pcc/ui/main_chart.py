"""A page's main chart: it fills the first screen, keeps its zoom, and lets points be picked."""

from functools import partial
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from pcc.ui import outliers
from pcc.ui.component import mount
from pcc.ui.problem import Problem
from pcc.web.assets import to_json


def main_chart(
    problem: Problem, figure: go.Figure, key: str, revision: str, **options: Any
) -> None:
    state = st.session_state
    picking = state.get("picking", False)
    content = figure.to_plotly_json()
    for trace in content["data"] if picking else ():
        if trace["meta"] not in ("data", "left out", "spikes") or trace.get("yaxis") == "y2":
            trace["hoverinfo"] = "skip"
    content["layout"] |= {"uirevision": revision, "selectionrevision": state.out}
    content["layout"]["dragmode"] = "select" if picking else "zoom"
    shown = to_json(figure=content, picks=picking, **options)
    mount("view", key, shown, zoom=lambda _: None, pick=partial(outliers.picked, problem))
