"""The few choices that an estimate has."""

from typing import Any

import streamlit as st

from pcc.ui.problem import log_switches
from pcc.ui.settings import control
from pcc.ui.sources.own_data import series_count
from pcc.ui.sources.source import Source


def show(source: Source) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if source.file and (many := series_count(source.file)) > 1:
            views = {"all": f"All {many:,} series", "one": "One"}
            control(
                st.segmented_control,
                "view",
                "Series shown",
                format_func=views.get,
                options=list(views),
                required=True,
                label_visibility="collapsed",
            )
        control(
            st.selectbox,
            "inflections",
            "Inflections",
            format_func=_inflections,
            label_visibility="collapsed",
            width=195,
        )
        log_switches(source.dataset)
        control(
            st.toggle,
            "keep_spikes",
            "Keep spikes",
            "Fit every point, however far it lies from its neighbours.",
        )
        control(
            st.toggle,
            "correlated",
            "Correlated noise",
            "For a signal that was filtered or averaged, so that neighbouring errors are alike.",
        )


def _inflections(choice: str) -> str:
    return "Inflections: automatic" if choice == "auto" else f"Inflections: at most {choice}"


def shows_all(source: Source) -> bool:
    return bool(source.file and st.session_state.view == "all" and series_count(source.file) > 1)


def how() -> dict[str, Any]:
    """The arguments of `pcc.estimate` that are not its defaults."""
    state = st.session_state
    given = {} if state.inflections == "auto" else {"q": int(state.inflections)}
    return given | {name: True for name in ("correlated", "keep_spikes") if state[name]}


def call_code(has_sigma: bool, log_f: bool) -> str:
    sigma = "data.sigma / (data.f * np.log(10))" if log_f else "data.sigma"
    arguments = [f"{name}={value}" for name, value in how().items()]
    if has_sigma:
        arguments.append(f"sigma={sigma}")
    return f"estimate = pcc.estimate({', '.join(['x', 'f', *arguments])})"


def settings_used(source: Source) -> list[str]:
    names = [name for name in ("title", "x_name", "f_name") if st.session_state[name]]
    names += ["inflections", "correlated", "keep_spikes", "lower"]
    return [*names, "view"] if source.file else names
