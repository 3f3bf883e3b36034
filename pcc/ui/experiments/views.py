"""The three experiments: their controls, and their results."""

from collections import OrderedDict
from collections.abc import Callable
from typing import Any, NamedTuple

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from pcc.data.samples import signal_named
from pcc.experiments import figures, trials
from pcc.settings.course import DRAWS
from pcc.ui.component import show
from pcc.ui.state.visit import visit
from pcc.ui.turns import HEAVY, heavy_work
from pcc.ui.widgets import control, download

HEIGHT = "clamp(300px, 100vh - 440px, 480px)"
MOST_KEPT = 50


@st.cache_resource
def _finished() -> OrderedDict[Any, Any]:
    """The draws are seeded and hold nobody's data, so a whole class can share each result."""
    return OrderedDict()


def _run(compute: Callable[..., Any], *names: str) -> Any:
    arguments = tuple(getattr(visit().experimenting, name) for name in (*names, "draws", "seed"))
    bar, finished, key = st.empty(), _finished(), (compute.__name__, arguments)
    if (result := finished.get(key)) is None:
        bar.progress(0, "Waiting for a turn")
        with heavy_work(HEAVY):
            if (result := finished.get(key)) is None:
                result = compute(*arguments, lambda share: bar.progress(share, "Fitting the draws"))
                finished[key] = result
                if len(finished) > MOST_KEPT:
                    finished.popitem(last=False)
        bar.empty()
    return result


def _scores(draw: Callable[[pd.DataFrame, str], go.Figure], table: pd.DataFrame, key: str) -> None:
    for column, (place, name) in zip(st.columns(2), enumerate(trials.SCORES), strict=True):
        with column:
            show(draw(table, name), f"{key}_{place}", figures.TITLES[name], HEIGHT)


def _table(table: pd.DataFrame, name: str) -> None:
    formats = {
        str(column): st.column_config.NumberColumn(format="%.4g")
        for column in table.select_dtypes(float)
    }
    st.dataframe(table, hide_index=True, column_config=formats, height="content")
    _download(table, "Download the table", name)


def _download(table: pd.DataFrame, label: str, name: str) -> None:
    download(label, lambda: table.to_csv(index=False), f"{name}.csv")


def _table_one() -> None:
    st.markdown(
        "Cullinan's paper fits a convex curve to pure noise (ε = 0.1, q = 0) and prints one draw's "
        "scores: look for each diamond to lie within the spread of many draws."
    )
    draws = _run(trials.table_one)
    _scores(figures.table_one_figure, draws, "table_one")
    _table(trials.against_printed(draws), "table-1")


def _growing_n() -> None:
    q = signal_named(visit().experimenting.subject).q
    st.markdown(
        f"The paper's fit with q = {q}: with bounded noise, look "
        "for P₂ to climb toward 100 as n grows, while P∞ stays poor."
    )
    table, along = _run(trials.growing_n, "subject", "size", "noise")
    _scores(figures.growing_n_figure, table, "growing_n")
    st.markdown(
        f"The error along x at n = {trials.USUAL_N} shows why: look for it to gather at the "
        "ends, and to pull each peak down and each trough up."
    )
    show(figures.error_figure(along), "error_along", "The mean error along x", HEIGHT)
    _download(along, "Download the errors", "error-along-x")
    _table(table, "scores-against-n")


def _against_others() -> None:
    st.markdown(
        f"Five smoothers on the same draws of {trials.USUAL_N} points: look for the smoothest "
        "fit to do well when errors are bounded and badly otherwise, and for the estimate to "
        "hold up."
    )
    table = _run(trials.against_others, "subject", "size")
    _scores(figures.comparison_figure, table, "comparison")
    st.markdown(trials.winners(table))
    st.caption(
        "Each mark is a median, and its bar holds 10% to 90% of the draws; ▽ is below −100. Where "
        "a bar is long, the median of a few draws is itself unsure, and another number of draws "
        "will move it. The two ℓ∞ fits are told the true q. The estimate is told nothing. "
        "The others are tuned on each draw by generalised cross-validation, "
        "which smooths too little when neighbouring errors are alike. Rounding is not random, so "
        "it has one draw."
    )
    _table(table, "against-others")


class Experiment(NamedTuple):
    title: str
    show: Callable[[], None]
    settings: tuple[str, ...] = ()


EXPERIMENTS = {
    "table": Experiment("The paper's Table 1", _table_one),
    "curves": Experiment("The sine and the peak", _growing_n, ("subject", "size", "noise")),
    "others": Experiment("Against others", _against_others, ("subject", "size")),
}


def choose_experiment() -> Experiment:
    settings = visit().experimenting
    experiment, most = EXPERIMENTS[settings.experiment], DRAWS[settings.experiment].most
    if settings.draws > most:
        settings.set(draws=most)
        st.warning(f"This experiment takes at most {most} draws.")
    with st.sidebar:
        titles = {name: each.title for name, each in EXPERIMENTS.items()}
        hint = "Each is computed afresh from the seed."
        control(st.radio, settings, "experiment", "Experiment", hint, format_func=titles.get)
        if "subject" in experiment.settings:
            control(st.selectbox, settings, "subject", "Signal", "The true curve.")
            hint = "The size of the errors that are added."
            control(st.number_input, settings, "size", "Noise size, ε", hint)
        if "noise" in experiment.settings:
            hint = "Uniform, rounding and truncation errors stay within ε."
            control(st.selectbox, settings, "noise", "Noise", hint)
        hint = f"How many noisy copies to fit, up to {most}."
        control(st.number_input, settings, "draws", "Draws", hint, max_value=most)
        hint = "The first draw's seed. The others count on from it."
        control(st.number_input, settings, "seed", "Seed", hint)
        st.caption(
            "A score is the percentage of the data's error that a fit removes: 100 is perfect, and "
            "below 0 is worse than no smoothing."
        )
    return experiment
