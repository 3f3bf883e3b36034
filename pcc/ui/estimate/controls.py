"""The few choices that an estimate has."""

import numpy as np
import pandas as pd
import streamlit as st

from pcc.data.dataset import Dataset
from pcc.estimator.measuring import Request
from pcc.pictures.problem import Source, logs_in_use
from pcc.solver.points import Observations
from pcc.ui.estimate import measure_controls
from pcc.ui.problem import log_switches
from pcc.ui.state.file import File
from pcc.ui.state.visit import visit
from pcc.ui.widgets import control
from pcc.words import number

NOISES = {"": "Let the data decide", "1": "Correlated", "0": "Independent"}
WAYS = {"": "May rise and fall", "increasing": "Only rises", "decreasing": "Only falls"}


def show(source: Source) -> None:
    file, estimating = visit().data.file, visit().estimating
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if file and (many := file.series_count()) > 1:
            views = {"all": f"All {many:,} series", "one": "One"}
            control(
                st.segmented_control,
                visit().estimate_view,
                "view",
                "Series shown",
                format_func=views.get,
                options=list(views),
                required=True,
                label_visibility="collapsed",
            )
        measure_controls.picker()
        control(
            st.selectbox,
            estimating,
            "inflections",
            "Inflections",
            format_func=_inflections,
            label_visibility="collapsed",
            width=150,
        )
        _smoothing(source.dataset)
        with st.popover("What you know"):
            _knowledge()
        log_switches(source.dataset)


def _smoothing(data: Dataset) -> None:
    estimating, f = visit().estimating, data.f
    f = np.log10(f[f > 0]) if logs_in_use(visit().data.scales, data)[1] else f[np.isfinite(f)]
    span = float(np.ptp(np.percentile(f, [1, 99]))) if len(f) else 0
    sizes = {float(number(span * share, 2)) for share in np.geomspace(0.001, 0.3, 18)}
    control(
        st.select_slider,
        estimating,
        "tolerance",
        "Smoothing: wiggles up to this size are noise",
        changed=lambda size: estimating.set(tolerance=size or None),
        value=estimating.tolerance or 0.0,
        options=sorted(sizes | {0.0, estimating.tolerance or 1.0 * (not span)}),
        format_func=lambda size: f"Ignore wiggles to {size:g}" if size else "Smoothing: automatic",
        label_visibility="collapsed",
        width=140,
    )


def _knowledge() -> None:
    estimating = visit().estimating
    control(
        st.radio,
        estimating,
        "correlated",
        "Noise",
        "Errors are correlated if the signal was filtered or averaged before it was saved.",
        format_func=NOISES.get,
    )
    control(
        st.radio,
        estimating,
        "monotone",
        "The true curve",
        "A note says so if the data clearly disagrees.",
        format_func=WAYS.get,
    )
    control(
        st.toggle,
        estimating,
        "keep_spikes",
        "Keep spikes",
        "Fit every point, however far it lies from its neighbours.",
    )


def _inflections(choice: str) -> str:
    return "Inflections: auto" if choice == "auto" else f"Inflections: ≤ {choice}"


def shows_all(file: File) -> bool:
    return visit().estimate_view.view == "all" and file.series_count() > 1


def given_arguments() -> list[str]:
    return [f"{name}={value!r}" for name, value in visit().estimating.options.items()]


def result_code(request: Request | None, data: Observations) -> str:
    """Python for what the page shows. The snippet's x and f are logarithms on a log axis."""
    if request is None:
        return "estimate.landmarks"

    def literal(value: object, is_log: bool) -> str:
        if isinstance(value, pd.Timedelta):
            return f'np.timedelta64({value.value}, "ns")'
        if isinstance(value, pd.Timestamp):
            return repr(value.isoformat())
        return f"np.log10({value!r})" if is_log else repr(value)

    arguments = [repr(request.name)]
    if request.between:
        ends = (literal(end, data.x.is_log) for end in request.between)
        arguments.append(f"between=({', '.join(ends)})")
    if request.direction:
        arguments.append(f"direction={request.direction!r}")
    if request.level is not None:
        arguments.append(f"level={literal(request.level, data.f.is_log)}")
    return f"estimate.measure({', '.join(arguments)})"


def call_code(has_sigma: bool, log_f: bool) -> str:
    sigma = "data.sigma / (data.f * np.log(10))" if log_f else "data.sigma"
    arguments = given_arguments()
    if has_sigma:
        arguments.append(f"sigma={sigma}")
    return f"estimate = pcc.estimate({', '.join(['x', 'f', *arguments])})"


def link() -> dict[str, str]:
    state = visit()
    view = (
        state.estimate_view.as_link() if state.data.file else state.estimate_view.as_link("lower")
    )
    return (
        state.figure_names.as_link() | state.estimating.as_link() | state.measuring.as_link() | view
    )
