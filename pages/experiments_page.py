"""The three experiments: their controls, their words and their tables."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from pcc import experiments
from pcc.data.samples import signal_named
from pcc.pictures.experiments import (
    SCORE_TITLES,
    comparison_figure,
    error_figure,
    growing_n_figure,
    table_one_figure,
)
from pcc.pictures.view import ViewContent
from pcc.settings.experimenting import Experimenting
from pcc.ui import widgets
from pcc.ui.component import mount, publish
from pcc.ui.state.visit import visit
from pcc.ui.tables import download, show_table
from pcc.ui.turns import HEAVY, heavy_work
from pcc.ui.widgets import bind

HEIGHT = "clamp(300px, 100vh - 440px, 480px)"
Result = TypeVar("Result")


def main() -> None:
    settings = visit().experimenting
    experiment = experiments.EXPERIMENTS[settings.experiment]
    if settings.draws > experiment.most_draws:
        settings.set(draws=experiment.most_draws)
        st.warning(f"This experiment takes at most {experiment.most_draws} draws.")
    with st.sidebar:
        controls(settings, experiment)
    st.subheader(experiment.title, anchor=False)
    st.caption("The sidebar has two more experiments, and their settings.")
    if settings.experiment == "table":
        table_one(settings)
    elif settings.experiment == "curves":
        growing_n(settings)
    else:
        against_others(settings)
    publish("experiments", link())


def link() -> dict[str, str]:
    """The settings on which the result depends."""
    settings = visit().experimenting
    experiment = experiments.EXPERIMENTS[settings.experiment]
    return settings.as_link("experiment", *experiment.settings, "draws", "seed")


def controls(settings: Experimenting, experiment: experiments.Experiment) -> None:
    widgets.radio(
        "Experiment",
        bind(settings, "experiment"),
        help="Each is computed afresh from the seed.",
    )
    if "subject" in experiment.settings:
        widgets.selectbox("Signal", bind(settings, "subject"), help="The true curve.")
    if "size" in experiment.settings:
        widgets.number_input(
            "Noise size, ε",
            bind(settings, "size"),
            help="The size of the errors that are added.",
        )
    if "noise" in experiment.settings:
        widgets.selectbox(
            "Noise",
            bind(settings, "noise"),
            help="Uniform, rounding and truncation errors stay within ε.",
        )
    widgets.number_input(
        "Draws",
        bind(settings, "draws"),
        help=f"How many noisy copies to fit, up to {experiment.most_draws}.",
        most=experiment.most_draws,
    )
    widgets.number_input(
        "Seed",
        bind(settings, "seed"),
        help="The same seed gives the same draws. Another gives independent ones.",
    )
    st.caption(
        "A score is the percentage of the data's error that a fit removes: 100 is perfect, and "
        "below 0 is worse than no smoothing."
    )


def table_one(settings: Experimenting) -> None:
    st.markdown(
        "Cullinan's paper fits a convex curve to pure noise (ε = 0.1, q = 0) and prints one "
        "draw's scores: look for each diamond to lie within the spread of many draws."
    )
    draws = result_of(partial(experiments.table_one, settings.draws, settings.seed))
    show_scores(table_one_figure, draws, key="table_one_figure")
    offer_table(experiments.against_printed(draws), "table-1.csv")


def growing_n(settings: Experimenting) -> None:
    q = signal_named(settings.subject).q
    st.markdown(
        f"The paper's fit with q = {q}: with bounded noise, look for P₂ to climb toward 100 as n "
        "grows, while P∞ stays poor."
    )

    def run(progress: experiments.Progress) -> tuple[pd.DataFrame, pd.DataFrame]:
        return experiments.growing_n(
            settings.subject,
            eps=settings.size,
            noise=settings.noise,
            draws=settings.draws,
            seed=settings.seed,
            progress=progress,
        )

    table, errors = result_of(run)
    show_scores(growing_n_figure, table, key="growing_n_figure")
    st.markdown(
        f"The error along x at n = {experiments.USUAL_N} shows why: look for it to gather at the "
        "ends, and to pull each peak down and each trough up."
    )
    show(error_figure(errors), key="error_along", label="The mean error along x")
    download("Download the errors", lambda: errors.to_csv(index=False), "error-along-x.csv")
    offer_table(table, "scores-against-n.csv")


def against_others(settings: Experimenting) -> None:
    st.markdown(
        f"Five smoothers on the same draws of {experiments.USUAL_N} points: look for the smoothest "
        "fit to do well when errors are bounded and badly otherwise, and for the estimate to hold "
        "up."
    )

    def run(progress: experiments.Progress) -> pd.DataFrame:
        return experiments.against_others(
            settings.subject,
            eps=settings.size,
            draws=settings.draws,
            seed=settings.seed,
            progress=progress,
        )

    table = result_of(run)
    show_scores(comparison_figure, table, key="comparison_figure")
    st.markdown(experiments.winners(table))
    st.caption(
        "Each mark is a median, and its bar holds 10% to 90% of the draws; ▽ is below −100. Where "
        "a bar is long, the median of a few draws is itself unsure, and another number of draws "
        "will move it. The two ℓ∞ fits are told the true q. The estimate is told nothing. The "
        "others are tuned on each draw by generalised cross-validation, which smooths too little "
        "when neighbouring errors are alike. Rounding is not random, so it has one draw."
    )
    offer_table(table, "against-others.csv")


@st.cache_resource(max_entries=50, show_spinner=False)
def finished(link: dict[str, str]) -> list[Any]:
    """A place for one result. The draws are seeded and hold nobody's data, so a class shares it."""
    return []


def result_of(run: Callable[[experiments.Progress], Result]) -> Result:
    """Runs the experiment, unless anyone has done so with the same settings."""
    bar = st.empty()
    kept: list[Result] = finished(link())
    if not kept:
        bar.progress(0, "Waiting for a turn")
        with heavy_work(HEAVY):
            if not kept:  # Another visitor may have had the turn before.
                progress = partial(bar.progress, text="Fitting the draws")
                kept.append(run(progress))
        bar.empty()
    return kept[0]


def show(figure: go.Figure, key: str, label: str) -> None:
    mount("view", key, ViewContent(figure=figure, label=label, height=HEIGHT))


def show_scores(
    plot: Callable[[pd.DataFrame, str], go.Figure], table: pd.DataFrame, key: str
) -> None:
    """A figure for each score, side by side."""
    columns = st.columns(len(experiments.SCORES))
    for place, score in enumerate(experiments.SCORES):
        with columns[place]:
            show(plot(table, score), key=f"{key}_{place}", label=SCORE_TITLES[score])


def offer_table(table: pd.DataFrame, file_name: str) -> None:
    show_table(table, digits=4, height="content")
    download("Download the table", lambda: table.to_csv(index=False), file_name)


main()
