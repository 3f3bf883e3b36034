"""What to measure, and on which range, for one series or for all."""

from contextlib import suppress
from typing import TypeVar

import streamlit as st

from pcc.errors import InputError
from pcc.estimator.measures import MEASURES
from pcc.reports.places import range_label
from pcc.reports.report import EstimateReport
from pcc.reports.series import Estimates
from pcc.solver.points import Observations
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import as_text, control

Result = TypeVar("Result", EstimateReport, Estimates)
DIRECTIONS = {"": "Direction: automatic", "rise": "A rise or a peak", "fall": "A fall or a valley"}


def picker() -> None:
    control(
        st.selectbox,
        visit().measuring,
        "measure",
        "Measure",
        format_func=_name,
        label_visibility="collapsed",
        width=200,
    )


def _name(measure: str) -> str:
    if not measure:
        return "Measure: choose…"
    return f"{MEASURES[measure].title} ({MEASURES[measure].synonyms})"


def measured(result: Result, hint: str) -> Result:
    """Shows the measure's options, and takes it. `hint` says how to choose a range."""
    measuring = visit().measuring
    if not measuring.measure:
        return result
    _options(result.data, hint)
    try:
        request, size = measuring.request(result.data), len(result.data.points)
        return remember("measured", (result, request), lambda: result.measured([request]), size)
    except InputError as error:
        st.caption(f"**{as_text(str(error))}**")
        return result


def _options(data: Observations, hint: str) -> None:
    measuring = visit().measuring
    with st.container(horizontal=True, vertical_alignment="center"):
        if measuring.measure not in ("area", "knee"):
            control(
                st.selectbox,
                measuring,
                "direction",
                "Direction",
                format_func=DIRECTIONS.get,
                label_visibility="collapsed",
                width=195,
            )
        if measuring.measure == "crossing":
            control(
                st.number_input,
                measuring,
                "threshold",
                "Level to cross",
                placeholder="Level to cross",
                label_visibility="collapsed",
                width=195,
            )
        if measuring.between:
            with suppress(InputError):  # The measure will say what is wrong with the range.
                st.text(f"Measured from {range_label(measuring.span(data) or (), data)}")
            st.button("Measure the whole curve", on_click=measuring.drop_range)
        else:
            st.caption(hint)
