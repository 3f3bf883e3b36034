"""The figures of the experiments. `score` is the name of one in `experiments.SCORES`."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pcc import experiments
from pcc.plots.style import COLOURS, Chart, area, dots, draw, figure, line

SCORE_TITLES = {
    "P₂": "RMS error removed, P₂ (%)",
    "P∞": "Largest error removed, P∞ (%)",
}
LOWEST_SHOWN = -100


class Mark(NamedTuple):
    colour: str  # its name in plots/style.toml
    symbol: str


METHODS = {
    "Paper's fit": Mark("paper", "circle"),
    "Smoothest fit": Mark("smoothest", "square"),
    "Estimate": Mark("estimate", "diamond"),
    "Savitzky–Golay": Mark("data", "triangle-up"),
    "Smoothing spline": Mark("spline", "x"),
}


def table_one_figure(draws: pd.DataFrame, score: str) -> go.Figure:
    violins = {
        "type": "violin",
        "x": [f"n = {n:,}" for n in draws.n],
        "y": draws[score].to_numpy(),
        "name": "Spread of the draws",
        "points": False,
        "spanmode": "hard",
        "line": {"color": COLOURS["paper"]},
        "width": 0.4,
        "hoverinfo": "skip",
    }
    sizes = draws.n.unique()
    printed = [experiments.PRINTED[n, score] for n in sizes]
    diamonds = draw(
        "data",
        x=[f"n = {n:,}" for n in sizes],
        y=printed,
        name="Printed in the paper",
        mode="markers+text",
        marker=dots("witness", 12, "diamond")["marker"],
        text=printed,
        textposition="middle right",
        cliponaxis=False,
    )
    return _score_figure([violins, diamonds], score, x_axis={"range": [-0.5, 1.6]})


def growing_n_figure(table: pd.DataFrame, score: str) -> go.Figure:
    rows = table[table.Score == score]
    band = draw(
        "data",
        x=np.append(rows.n, rows.n[::-1]),
        y=np.append(rows["10%"], rows["90%"][::-1]),
        name="10% to 90% of draws",
        **area("paper", 0.2, 0),
    )
    median = draw(
        "data",
        x=rows.n.to_numpy(),
        y=rows.Median.to_numpy(),
        name="Median",
        **line("paper", 3),
    )
    x_axis = {
        "type": "log",
        "title": {"text": "Points, n"},
        "tickvals": experiments.SIZES[::2],
        "tickformat": ",d",
    }
    return _score_figure([band, median], score, x_axis)


def error_figure(along: pd.DataFrame) -> go.Figure:
    x = along.x.to_numpy()

    def error(name: str, width: float, dash: str) -> Chart:
        y = along[name].to_numpy()
        return draw("data", x, y, name=name, **line("paper", width, dash))

    traces = [
        draw("truth", x, along["True curve"].to_numpy(), yaxis="y2"),
        error("Mean error", width=3, dash="solid"),
        error("Mean size of error", width=1.5, dash="dot"),
    ]
    return figure(
        traces,
        xaxis={"title": {"text": "x"}},
        yaxis={"domain": [0, 0.68], "title": {"text": "Fit − true curve"}, "zeroline": True},
        yaxis2={"domain": [0.74, 1], "anchor": "x"},
    )


def comparison_figure(table: pd.DataFrame, score: str) -> go.Figure:
    traces = [_medians_with_bars(table, method, score) for method in METHODS]
    chart = _score_figure(traces, score, x_axis={"tickson": "boundaries", "showgrid": True})
    chart.update_yaxes(zeroline=True, zerolinecolor=COLOURS["data"])
    return chart.update_layout(scattermode="group", scattergap=0.25)


def _medians_with_bars(table: pd.DataFrame, method: str, score: str) -> Chart:
    rows = table[table.Method == method]
    low = rows[f"{score}, 10%"].clip(LOWEST_SHOWN)
    median = rows[score].clip(LOWEST_SHOWN)
    high = rows[f"{score}, 90%"].clip(LOWEST_SHOWN)
    mark = METHODS[method]
    colour = COLOURS[mark.colour]
    symbols = np.where(rows[score] < LOWEST_SHOWN, "triangle-down-open", mark.symbol)
    bars = {
        "array": list(high - median),
        "arrayminus": list(median - low),
        "width": 0,
        "color": colour,
    }
    return draw(
        "data",
        x=list(rows.Noise),
        y=list(median),
        name=method,
        error_y=bars,
        offsetgroup=method,
        marker={"symbol": symbols.tolist(), "size": 8, "color": colour},
        customdata=list(rows[score]),
        hovertemplate="%{customdata:.1f}",
    )


def _score_figure(traces: list[Chart], score: str, x_axis: Mapping[str, object]) -> go.Figure:
    return figure(
        traces,
        xaxis={"fixedrange": True, **x_axis},
        yaxis={"fixedrange": True, "title": {"text": SCORE_TITLES[score]}},
    )
