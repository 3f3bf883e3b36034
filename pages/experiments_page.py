"""The three experiments: their controls, and their results."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from pcc.data.samples import signal_named
from pcc.experiments import figures, trials
from pcc.ui.component import mount, publish
from pcc.ui.state.visit import visit
from pcc.ui.turns import HEAVY, heavy_work
from pcc.ui.widgets import control, download
from pcc.web.assets import to_json

HEIGHT = "clamp(300px, 100vh - 440px, 480px)"


def main() -> None:
    settings = visit().experimenting
    experiment = trials.EXPERIMENTS[settings.experiment]
    if settings.draws > experiment.most_draws:
        settings.set(draws=experiment.most_draws)
        st.warning(f"This experiment takes at most {experiment.most_draws} draws.")
    with st.sidebar:
        controls(experiment)
    st.subheader(experiment.title, anchor=False)
    st.caption("The sidebar has two more experiments, and their settings.")
    VIEWS[settings.experiment]()
    publish("experiments", settings.as_link("experiment", *experiment.settings, "draws", "seed"))


def controls(experiment: trials.Experiment) -> None:
    settings, most = visit().experimenting, experiment.most_draws
    hint = "Each is computed afresh from the seed."
    control(st.radio, settings, "experiment", "Experiment", hint)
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


@st.cache_resource(max_entries=50, show_spinner=False)
def finished(title: str, arguments: tuple[object, ...]) -> list[Any]:
    """A place for one result. The draws are seeded and hold nobody's data, so a class shares it."""
    return []


def result() -> Any:
    settings, bar = visit().experimenting, st.empty()
    experiment = trials.EXPERIMENTS[settings.experiment]
    arguments = tuple(getattr(settings, name) for name in (*experiment.settings, "draws", "seed"))
    if not (kept := finished(experiment.title, arguments)):
        bar.progress(0, "Waiting for a turn")
        with heavy_work(HEAVY):
            if not kept:  # Another visitor may have had the turn before.
                progress = partial(bar.progress, text="Fitting the draws")
                kept.append(experiment.run(*arguments, progress))
        bar.empty()
    return kept[0]


def show(figure: go.Figure, key: str, label: str) -> None:
    mount("view", key, to_json(figure=figure, label=label, height=HEIGHT))


def show_scores(
    draw: Callable[[pd.DataFrame, str], go.Figure], table: pd.DataFrame, key: str
) -> None:
    for column, (place, name) in zip(st.columns(2), enumerate(trials.SCORES), strict=True):
        with column:
            show(draw(table, name), f"{key}_{place}", figures.TITLES[name])


def show_table(table: pd.DataFrame, name: str) -> None:
    formats = {
        str(column): st.column_config.NumberColumn(format="%.4g")
        for column in table.select_dtypes(float)
    }
    st.dataframe(table, hide_index=True, column_config=formats, height="content")
    offer(table, "Download the table", name)


def offer(table: pd.DataFrame, label: str, name: str) -> None:
    download(label, lambda: table.to_csv(index=False), f"{name}.csv")


def table_one() -> None:
    st.markdown(
        "Cullinan's paper fits a convex curve to pure noise (ε = 0.1, q = 0) and prints one draw's "
        "scores: look for each diamond to lie within the spread of many draws."
    )
    draws = result()
    show_scores(figures.table_one_figure, draws, "table_one")
    show_table(trials.against_printed(draws), "table-1")


def growing_n() -> None:
    q = signal_named(visit().experimenting.subject).q
    st.markdown(
        f"The paper's fit with q = {q}: with bounded noise, look "
        "for P₂ to climb toward 100 as n grows, while P∞ stays poor."
    )
    table, along = result()
    show_scores(figures.growing_n_figure, table, "growing_n")
    st.markdown(
        f"The error along x at n = {trials.USUAL_N} shows why: look for it to gather at the "
        "ends, and to pull each peak down and each trough up."
    )
    show(figures.error_figure(along), "error_along", "The mean error along x")
    offer(along, "Download the errors", "error-along-x")
    show_table(table, "scores-against-n")


def against_others() -> None:
    st.markdown(
        f"Five smoothers on the same draws of {trials.USUAL_N} points: look for the smoothest "
        "fit to do well when errors are bounded and badly otherwise, and for the estimate to "
        "hold up."
    )
    table = result()
    show_scores(figures.comparison_figure, table, "comparison")
    st.markdown(trials.winners(table))
    st.caption(
        "Each mark is a median, and its bar holds 10% to 90% of the draws; ▽ is below −100. Where "
        "a bar is long, the median of a few draws is itself unsure, and another number of draws "
        "will move it. The two ℓ∞ fits are told the true q. The estimate is told nothing. "
        "The others are tuned on each draw by generalised cross-validation, "
        "which smooths too little when neighbouring errors are alike. Rounding is not random, so "
        "it has one draw."
    )
    show_table(table, "against-others")


VIEWS = {"table": table_one, "curves": growing_n, "others": against_others}

main()
