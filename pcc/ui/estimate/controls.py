"""The few choices that an estimate has."""

import streamlit as st

from pcc.pictures.source import Source
from pcc.ui.problem import log_switches
from pcc.ui.state.file import File
from pcc.ui.state.visit import visit
from pcc.ui.widgets import control


def show(source: Source) -> None:
    file, estimating = visit().data.file, visit().estimating
    with st.container(horizontal=True, vertical_alignment="center"):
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
        control(
            st.selectbox,
            estimating,
            "inflections",
            "Inflections",
            format_func=_inflections,
            label_visibility="collapsed",
            width=195,
        )
        log_switches(source.dataset)
        control(
            st.toggle,
            estimating,
            "keep_spikes",
            "Keep spikes",
            "Fit every point, however far it lies from its neighbours.",
        )
        control(
            st.toggle,
            estimating,
            "correlated",
            "Correlated noise",
            "For a signal that was filtered or averaged, so that neighbouring errors are alike.",
        )


def _inflections(choice: str) -> str:
    return "Inflections: automatic" if choice == "auto" else f"Inflections: at most {choice}"


def shows_all(file: File) -> bool:
    return visit().estimate_view.view == "all" and file.series_count() > 1


def call_code(has_sigma: bool, log_f: bool) -> str:
    sigma = "data.sigma / (data.f * np.log(10))" if log_f else "data.sigma"
    arguments = [f"{name}={value}" for name, value in visit().estimating.options.items()]
    if has_sigma:
        arguments.append(f"sigma={sigma}")
    return f"estimate = pcc.estimate({', '.join(['x', 'f', *arguments])})"


def link() -> dict[str, str]:
    state = visit()
    view = (
        state.estimate_view.as_link() if state.data.file else state.estimate_view.as_link("lower")
    )
    return state.figure_names.as_link() | state.estimating.as_link() | view
