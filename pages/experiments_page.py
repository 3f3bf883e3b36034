"""The three experiments: their controls, their figures and their tables."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from pcc import experiments
from pcc.data.samples import signal_named
from pcc.plots.style import COLOURS, area, dots, draw, figure, line
from pcc.ui.component import mount, publish
from pcc.ui.state.visit import visit
from pcc.ui.turns import HEAVY, heavy_work
from pcc.ui.widgets import control, download, show_table
from pcc.web.assets import to_json
from pcc.words import wording

TEXT = wording(__file__)
WIDGETS: dict[str, Any] = {"subject": st.selectbox, "size": st.number_input, "noise": st.selectbox}
HEIGHT = "clamp(300px, 100vh - 440px, 480px)"
TITLES = TEXT["titles"]
LOWEST_SHOWN = -100


def main() -> None:
    settings = visit().experimenting
    experiment = experiments.EXPERIMENTS[settings.experiment]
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
    st.markdown(introduction.format(q=signal_named(settings.subject).q, n=experiments.USUAL_N))
    names = *experiment.settings, "draws", "seed"
    show_result(settings.experiment, result(experiment, [getattr(settings, n) for n in names]))
    publish("experiments", settings.as_link("experiment", *names))


@st.cache_resource(max_entries=50, show_spinner=False)
def finished(title: str, arguments: list[object]) -> list[Any]:
    """A place for one result. The draws are seeded and hold nobody's data, so a class shares it."""
    return []


def result(experiment: experiments.Experiment, arguments: list[object]) -> Any:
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
        show_scores(table_one_figure, found)
        offer_table(experiments.against_printed(found), "table-1")
    elif experiment == "curves":
        table, along = found
        show_scores(growing_n_figure, table)
        st.markdown(TEXT["curves"]["errors"].format(n=experiments.USUAL_N))
        show(error_figure(along), "error_along", "The mean error along x")
        download("Download the errors", lambda: along.to_csv(index=False), "error-along-x.csv")
        offer_table(table, "scores-against-n")
    else:
        show_scores(comparison_figure, found)
        st.markdown(experiments.winners(found))
        st.caption(TEXT["others"]["marks"])
        offer_table(found, "against-others")


def show(figure: go.Figure, key: str, label: str) -> None:
    mount("view", key, to_json(figure=figure, label=label, height=HEIGHT))


def show_scores(plot: Callable[[pd.DataFrame, str], go.Figure], table: pd.DataFrame) -> None:
    for column, (place, name) in zip(st.columns(2), enumerate(experiments.SCORES), strict=True):
        with column:
            show(plot(table, name), f"{plot.__name__}_{place}", TITLES[name])


def offer_table(table: pd.DataFrame, name: str) -> None:
    show_table(table, digits=4, height="content")
    download("Download the table", lambda: table.to_csv(index=False), f"{name}.csv")


def score_figure(traces: list[dict[str, Any]], name: str, **x_axis: Any) -> go.Figure:
    y_axis = {"title": {"text": TITLES[name]}, "fixedrange": True}
    return figure(traces, xaxis={"fixedrange": True} | x_axis, yaxis=y_axis)


def table_one_figure(draws: pd.DataFrame, name: str) -> go.Figure:
    look = {"points": False, "spanmode": "hard", "line": {"color": COLOURS["paper"]}, "width": 0.4}
    violin = {"type": "violin", "x": [f"n = {n:,}" for n in draws.n], "y": draws[name].to_numpy()}
    sizes = draws.n.unique()
    printed = [experiments.PRINTED[n, name] for n in sizes]
    mark = dots("witness", 12, "diamond") | {"mode": "markers+text", "cliponaxis": False}
    mark |= {"text": printed, "textposition": "middle right", "name": "Printed in the paper"}
    traces = [
        violin | look | {"name": "Spread of the draws", "hoverinfo": "skip"},
        draw("data", [f"n = {n:,}" for n in sizes], printed, **mark),
    ]
    return score_figure(traces, name, range=[-0.5, 1.6])


def growing_n_figure(table: pd.DataFrame, name: str) -> go.Figure:
    own = table[table.Score == name]
    n, band = np.append(own.n, own.n[::-1]), np.append(own["10%"], own["90%"][::-1])
    traces = [
        draw("data", n, band, name="10% to 90% of draws", **area("paper", 0.2, 0)),
        draw("data", own.n.to_numpy(), own.Median.to_numpy(), name="Median", **line("paper", 3)),
    ]
    ticks = {"tickvals": experiments.SIZES[::2], "tickformat": ",d"}
    return score_figure(traces, name, type="log", title={"text": "Points, n"}, **ticks)


def error_figure(along: pd.DataFrame) -> go.Figure:
    x = along.x.to_numpy()
    traces = [draw("truth", x, along["True curve"].to_numpy(), yaxis="y2")] + [
        draw("data", x, along[name].to_numpy(), name=name, **line("paper", width, dash))
        for name, width, dash in (("Mean error", 3, "solid"), ("Mean size of error", 1.5, "dot"))
    ]
    return figure(
        traces,
        xaxis={"title": {"text": "x"}},
        yaxis={"domain": [0, 0.68], "title": {"text": "Fit − true curve"}, "zeroline": True},
        yaxis2={"domain": [0.74, 1], "anchor": "x"},
    )


def comparison_figure(table: pd.DataFrame, name: str) -> go.Figure:
    traces = []
    for method, (idea, symbol) in TEXT["methods"].items():
        own, colour = table[table.Method == method], COLOURS[idea]
        low, median, high = (
            own[column].clip(LOWEST_SHOWN) for column in (f"{name}, 10%", name, f"{name}, 90%")
        )
        bars = {"array": list(high - median), "arrayminus": list(median - low), "width": 0}
        symbols = np.where(own[name] < LOWEST_SHOWN, "triangle-down-open", symbol).tolist()
        look: dict[str, Any] = {"error_y": bars | {"color": colour}, "offsetgroup": method}
        look["marker"] = {"symbol": symbols, "size": 8, "color": colour}
        look |= {"customdata": list(own[name]), "hovertemplate": "%{customdata:.1f}"}
        traces.append(draw("data", list(own.Noise), list(median), name=method, **look))
    chart = score_figure(traces, name, tickson="boundaries", showgrid=True)
    chart.update_yaxes(zeroline=True, zerolinecolor=COLOURS["data"])
    return chart.update_layout(scattermode="group", scattergap=0.25)


main()
