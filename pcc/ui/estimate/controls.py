"""The choices of an estimate and of what to measure, for one series or for all."""

from contextlib import suppress
from typing import TypeVar

import numpy as np
import pandas as pd
import streamlit as st

from pcc.data.dataset import Dataset
from pcc.errors import InputError
from pcc.estimator.measures.definitions import MEASURES, greater_way
from pcc.estimator.measures.measuring import Request
from pcc.pictures.problem import Source, logs_in_use
from pcc.reports.places import range_label
from pcc.reports.report import EstimateReport
from pcc.reports.series import Estimates
from pcc.ui.problem import log_switches
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import as_text, control, folded
from pcc.words import number

Result = TypeVar("Result", EstimateReport, Estimates)


def show(source: Source) -> None:
    data = source.dataset
    file, estimating = visit().data.file, visit().estimating
    if not visit().data.awaited:
        axis = f"{file.table_identity} {data.x_name}" if file else source.subject
        visit().measuring.turn_to(axis)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if file and (many := file.series_count()) > 1:
            views = {"all": f"All {many:,} series", "one": "One"}
            control(st.segmented_control, visit().estimate_view, "view", options=views)
        control(st.selectbox, visit().measuring, "measure")
        control(st.selectbox, estimating, "inflections")
        _smoothing(data)
        folded(st.popover, "What you know", "known", _what_is_known)
        log_switches(data)


def _what_is_known() -> None:
    control(st.radio, visit().estimating, "correlated")
    control(st.radio, visit().estimating, "monotone")
    control(st.toggle, visit().estimating, "keep_spikes")


def _smoothing(data: Dataset) -> None:
    estimating, f = visit().estimating, data.f
    _, is_log = logs_in_use(visit().data.scales, data)
    if not visit().data.awaited:
        estimating.turn_to(is_log)
    f = np.log10(f[f > 0]) if is_log else f[np.isfinite(f)]
    label = "Ignore {:g} decades" if is_log else "Ignore wiggles to {:g}"
    span = float(np.ptp(np.percentile(f, [1, 99]))) if len(f) else 0
    sizes = {float(number(span * share, 2)) for share in np.geomspace(0.001, 0.3, 18)}
    control(
        st.select_slider,
        estimating,
        "tolerance",
        changed=lambda size: estimating.set(tolerance=size or None),
        value=estimating.tolerance or 0.0,
        options=sorted(sizes | {0.0, estimating.tolerance or 1.0 * (not span)}),
        format_func=lambda size: label.format(size) if size else "Smoothing: automatic",
    )


def measured(result: Result, hint: str) -> Result:
    """Shows the measure's options, and takes it. `hint` says how to choose a range."""
    measuring, data = visit().measuring, result.data
    if not measuring.measure:
        return result
    with st.container(horizontal=True, vertical_alignment="center"):
        is_plain_area = measuring.measure == "area" and not measuring.baseline
        if measuring.measure != "knee" and not is_plain_area:
            control(st.selectbox, measuring, "direction")
        if measuring.measure == "crossing":
            control(st.number_input, measuring, "threshold")
        if MEASURES[measuring.measure].takes_baseline:
            control(st.toggle, measuring, "baseline")
        if measuring.between:
            with suppress(InputError):  # The measure will say what is wrong with the range.
                st.text(f"Measured from {range_label(measuring.span(data) or (), data)}")
            st.button("Measure the whole curve", on_click=visit().show_whole_curve)
        else:
            st.caption(hint)
    try:
        request, size = _as_for_all(measuring.request(data)), len(data.points)
        return remember("measured", (result, request), lambda: result.measured([request]), size)
    except InputError as error:
        st.caption(f"**{as_text(str(error))}**")
        return result


def _as_for_all(request: Request) -> Request:
    """A series that is opened goes the way that its row in the table of all the series does."""
    file = visit().data.file
    directions = file.directions.get(file.table_identity) if file else None
    return directions.applied_to(request) if directions else request


def given_arguments() -> list[str]:
    return [f"{name}={value!r}" for name, value in visit().estimating.options.items()]


def code(result: EstimateReport | Estimates, has_sigma: bool, prefix: str = "") -> str:
    """Python that prints what the page shows."""
    arguments = ["x", "f", *given_arguments()]
    if has_sigma:
        arguments.append("sigma=data.sigma")
    if result.data.x.is_log:
        arguments.append("log_x=True")
    if result.data.f.is_log:
        arguments.append("log_f=True")
    shown = _measure_code(result.requests[0]) if result.requests else "landmarks"
    return f"estimate = pcc.estimate({', '.join(arguments)})\nprint({prefix}estimate.{shown})"


def _measure_code(request: Request) -> str:
    arguments = [repr(request.name)]
    if request.between:
        arguments.append(f"between=({', '.join(map(_literal, request.between))})")
    if request.direction:
        arguments.append(f"direction={request.direction!r}")
    if request.level is not None:
        arguments.append(f"level={request.level!r}")
    if request.baseline:
        arguments.append("baseline=True")
    return f"measure({', '.join(arguments)})"


def _literal(value: object) -> str:
    if isinstance(value, pd.Timedelta):
        return f'np.timedelta64({value.value}, "ns")'
    if isinstance(value, pd.Timestamp):
        return repr(value.isoformat())
    return repr(value).replace("inf", "np.inf")


def _direction_link() -> dict[str, str]:
    measuring = visit().measuring
    if measuring.direction or MEASURES[measuring.measure].way is not greater_way:
        return {}
    request = _as_for_all(Request(measuring.measure, baseline=measuring.baseline))
    return {"direction": request.direction} if request.direction else {}


def link() -> dict[str, str]:
    state = visit()
    view = state.estimate_view.as_link(*(() if state.data.file else ["lower"]))
    chosen = state.estimating.as_link() | state.measuring.as_link()
    if state.measuring.measure and state.estimate_view.view == "one":
        # A link to one series cannot tell which way the others go.
        chosen |= _direction_link()
    return state.figure_names.as_link() | chosen | view
