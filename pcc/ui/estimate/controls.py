"""The choices of an estimate and of what to measure, for one series or for all."""

from contextlib import suppress
from functools import partial
from typing import TypeVar

import numpy as np
import streamlit as st

from pcc.data.dataset import Dataset
from pcc.errors import InputError
from pcc.estimator.measures.definitions import MEASURES
from pcc.estimator.measures.measuring import Request
from pcc.pictures.problem import Source, logs_in_use
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.estimated_series import Estimates
from pcc.reports.places import range_label
from pcc.reports.plate import Plate
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations
from pcc.ui import widgets
from pcc.ui.problem import log_switches
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import Binding, as_text, bind
from pcc.words import number

Result = TypeVar("Result", EstimateReport, Estimates)


def show(source: Source) -> None:
    data = source.dataset
    file = visit().data.file
    if not visit().data.awaited:
        axis = f"{file.table_identity} {data.x_name}" if file else source.subject
        visit().measuring.turn_to(axis)
    series_count = file.series_count() if file else 1
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        series_switch()
        widgets.selectbox(
            "Measure",
            bind(visit().measuring, "measure"),
            label_visibility="collapsed",
            # The longest title needs 280, for which a row with the switch has no room.
            width=200 if series_count > 1 else 280,
        )
        widgets.selectbox(
            "Inflections",
            bind(visit().estimating, "inflections"),
            label_visibility="collapsed",
            width=150,
        )
        _smoothing(data)
        widgets.popover("What you know", key="known", fill=_what_is_known)
        log_switches(data)


def series_switch() -> None:
    file = visit().data.file
    if file and file.series_count() > 1:
        widgets.segmented_control(
            "Series shown",
            bind(visit().estimate_view, "view"),
            choices={"all": f"All {file.series_count():,} series", "one": "One"},
            label_visibility="collapsed",
        )


def _what_is_known() -> None:
    estimating = visit().estimating
    widgets.radio(
        "Noise",
        bind(estimating, "correlated"),
        help="Errors are correlated if the signal was filtered or averaged before it was saved.",
    )
    widgets.radio(
        "The true curve",
        bind(estimating, "monotone"),
        help="A note says so if the data clearly disagrees.",
    )
    widgets.toggle(
        "Keep spikes",
        bind(estimating, "keep_spikes"),
        help="Fit every point, however far it lies from its neighbours.",
    )


def _smoothing(data: Dataset) -> None:
    estimating = visit().estimating
    is_log = logs_in_use(visit().data.scales, data).f
    if not visit().data.awaited:
        estimating.turn_to(is_log)
    f = np.log10(data.f[data.f > 0]) if is_log else data.f[np.isfinite(data.f)]
    tolerance = estimating.tolerance or 0.0  # On the slider, 0 stands for None.

    def label_of(size: float) -> str:
        if not size:
            return "Smoothing: automatic"
        return f"Ignore {size:g} decades" if is_log else f"Ignore wiggles to {size:g}"

    widgets.select_slider(
        "Smoothing: wiggles up to this size are noise",
        Binding("tolerance", tolerance, lambda size: estimating.set(tolerance=size or None)),
        choices={size: label_of(size) for size in _tolerance_stops(f, tolerance)},
        label_visibility="collapsed",
        width=140,
    )


def _tolerance_stops(f: Floats, tolerance: float) -> list[float]:
    span = 0.0
    if len(f):
        low, high = np.percentile(f, [1, 99])
        span = float(high - low)
    stops = {0.0, tolerance}
    for share in np.geomspace(0.001, 0.3, 18):
        stops.add(float(number(span * share, 2)))
    if not span and not tolerance:
        stops.add(1.0)  # A slider needs two.
    return sorted(stops)


def measured(result: Result, hint: str, plate: Plate | None = None) -> Result:
    """Shows the measure's options, and takes it. `hint` says how to choose a range.

    One well is measured as it is among the others of its `plate`.
    """
    measuring = visit().measuring
    if not measuring.measure:
        return result
    data = result.data
    with st.container(horizontal=True, vertical_alignment="center"):
        _measure_options()
        if measuring.between:
            _measured_range(data)
        else:
            st.caption(hint)

    def take(request: Request) -> Result:
        if plate and isinstance(result, EstimateReport):
            return plate.measured(result, [request])
        return result.measured([request])

    try:
        request = measuring.request(data)
        key = (result, request, plate)
        return remember("measured", key, partial(take, request), len(data.points))
    except InputError as error:
        st.caption(f"**{as_text(str(error))}**")
        return result


def _measure_options() -> None:
    measuring = visit().measuring
    is_plain_area = measuring.measure == "area" and not measuring.baseline
    if measuring.measure != "knee" and not is_plain_area:
        widgets.selectbox(
            "Direction",
            bind(measuring, "direction"),
            label_visibility="collapsed",
            width=195,
        )
    if measuring.measure == "crossing":
        widgets.number_input(
            "Level to cross",
            bind(measuring, "threshold"),
            placeholder="Level to cross",
            label_visibility="collapsed",
            width=195,
        )
    if MEASURES[measuring.measure].takes_baseline:
        widgets.toggle(
            "Baseline",
            bind(measuring, "baseline"),
            help="Allow for a raised or drifting baseline: a band stretched under a peak, or "
            "straight lines before and after a step.",
        )


def _measured_range(data: Observations) -> None:
    with suppress(InputError):  # The measure will say what is wrong with the range.
        span = visit().measuring.span(data) or ()
        st.text(f"Measured from {range_label(span, data)}")
    st.button("Measure the whole curve", on_click=visit().show_whole_curve)


def link() -> dict[str, str]:
    state = visit()
    view = state.estimate_view
    settings = state.figure_names.as_link()
    settings |= state.estimating.as_link()
    settings |= state.measuring.as_link()
    # Only a file can have several series to view.
    settings |= view.as_link() if state.data.file else view.as_link("lower")
    return settings
