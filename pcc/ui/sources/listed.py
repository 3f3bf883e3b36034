"""The examples, and the ways to start drawing your own points."""

import numpy as np
import streamlit as st

from pcc.data.dataset import Dataset
from pcc.data.examples import EXAMPLES, MOST_LINK_POINTS, format_points
from pcc.pictures.problem import Source
from pcc.ui.state.data import EXAMPLE
from pcc.ui.state.visit import visit
from pcc.ui.widgets import control


def _has_own_points() -> bool:
    data = visit().data
    return data.shown == EXAMPLE and bool(data.listed.points or data.listed.draw)


def example_controls(can_draw: bool) -> None:
    data = visit().data
    if data.problem is not None:
        st.caption("This is an exercise. To set it for a class, give out the page's address.")
        _examples_button()
        return
    if _has_own_points():
        st.caption("These are your own points. The page's address holds them.")
        if can_draw and data.listed.points:
            control(st.toggle, data.listed, "draw", "Edit the points")
        _examples_button()
        return
    control(st.radio, data.listed, "example", "Example", changed=data.choose_example)
    st.caption(EXAMPLES[data.listed.example].shows)


def _examples_button() -> None:
    data = visit().data
    st.button("Show the examples", on_click=data.choose_example, args=[data.listed.example])


def drawing_buttons(source: Source) -> None:
    start, dataset = visit().data.start_drawing, source.dataset
    if not _has_own_points():
        st.button(
            "Draw your own, from these points",
            help=f"Move, add and remove points. There can be up to {MOST_LINK_POINTS}.",
            disabled=len(dataset.f) > MOST_LINK_POINTS,
            on_click=lambda: start(_short_points(dataset)),
        )
    st.button("Draw on a blank chart", on_click=start, args=[""])


def _short_points(data: Dataset) -> str:
    """Every point, to the four digits that keep the address short."""
    x, f = (np.array([float(f"{value:.4g}") for value in values]) for values in (data.x, data.f))
    return format_points(x, f)
