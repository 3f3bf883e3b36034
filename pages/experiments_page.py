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
from pcc.words import wording

TEXT = wording(__file__)
WIDGETS: dict[str, Any] = {"subject": st.selectbox, "size": st.number_input, "noise": st.selectbox}
HEIGHT = "clamp(300px, 100vh - 440px, 480px)"


def main() -> None:
    settings = visit().experimenting
    experiment = trials.EXPERIMENTS[settings.experiment]
    if settings.draws > (most := experiment.most_draws):
        settings.set(draws=most)
        st.warning(f"This experiment takes at most {most} draws.")
    with st.sidebar:
        control(st.radio, settings, "experiment")
        for name in experiment.settings:
            control(WIDGETS[name], settings, name)
        hint = f"How many noisy copies to fit, up to {most}."
        control(st.number_input, settings, "draws", help=hint, max_value=most)
        control(st.number_input, settings, "seed")
        st.caption(TEXT["scores"])
    st.subheader(experiment.title, anchor=False)
    st.caption("The sidebar has two more experiments, and their settings.")
    introduction = TEXT[settings.experiment]["introduction"]
    st.markdown(introduction.format(q=signal_named(settings.subject).q, n=trials.USUAL_N))
    names = *experiment.settings, "draws", "seed"
    show_result(settings.experiment, result(experiment, [getattr(settings, n) for n in names]))
    publish("experiments", settings.as_link("experiment", *names))


@st.cache_resource(max_entries=50, show_spinner=False)
def finished(title: str, arguments: list[object]) -> list[Any]:
    """A place for one result. The draws are seeded and hold nobody's data, so a class shares it."""
    return []


def result(experiment: trials.Experiment, arguments: list[object]) -> Any:
    bar = st.empty()
    if not (kept := finished(experiment.title, arguments)):
        bar.progress(0, "Waiting for a turn")
        with heavy_work(HEAVY):
            if not kept:  # Another visitor may have had the turn before.
                progress = partial(bar.progress, text="Fitting the draws")
                kept.append(experiment.run(*arguments, progress))
        bar.empty()
    return kept[0]


def show_result(experiment: str, found: Any) -> None:
    if experiment == "table":
        show_scores(figures.table_one_figure, found)
        show_table(trials.against_printed(found), "table-1")
    elif experiment == "curves":
        table, along = found
        show_scores(figures.growing_n_figure, table)
        st.markdown(TEXT["curves"]["errors"].format(n=trials.USUAL_N))
        show(figures.error_figure(along), "error_along", "The mean error along x")
        download("Download the errors", lambda: along.to_csv(index=False), "error-along-x.csv")
        show_table(table, "scores-against-n")
    else:
        show_scores(figures.comparison_figure, found)
        st.markdown(trials.winners(found))
        st.caption(TEXT["others"]["marks"])
        show_table(found, "against-others")


def show(figure: go.Figure, key: str, label: str) -> None:
    mount("view", key, to_json(figure=figure, label=label, height=HEIGHT))


def show_scores(draw: Callable[[pd.DataFrame, str], go.Figure], table: pd.DataFrame) -> None:
    for column, (place, name) in zip(st.columns(2), enumerate(trials.SCORES), strict=True):
        with column:
            show(draw(table, name), f"{draw.__name__}_{place}", figures.TITLES[name])


def show_table(table: pd.DataFrame, name: str) -> None:
    short = st.column_config.NumberColumn(format="%.4g")
    formats = dict.fromkeys(table.select_dtypes(float).columns, short)
    st.dataframe(table, hide_index=True, column_config=formats, height="content")
    download("Download the table", lambda: table.to_csv(index=False), f"{name}.csv")


main()
