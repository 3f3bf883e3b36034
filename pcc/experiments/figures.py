"""The pictures of the experiments."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pcc.experiments.trials import PRINTED, SIZES
from pcc.plots.style import COLOURS, area, dots, draw, figure, line

METHODS = {
    "Paper's fit": (COLOURS["paper"], "circle"),
    "Smoothest fit": (COLOURS["smoothest"], "square"),
    "Estimate": (COLOURS["estimate"], "diamond"),
    "Savitzky–Golay": (COLOURS["data"], "triangle-up"),
    "Smoothing spline": ("#b5761a", "x"),  # a brown, which no idea of the fit has
}
TITLES = {"P₂": "RMS error removed, P₂ (%)", "P∞": "Largest error removed, P∞ (%)"}
LOWEST_SHOWN = -100


def _of_score(traces: list[dict[str, Any]], name: str, **x_axis: Any) -> go.Figure:
    y_axis = {"title": {"text": TITLES[name]}, "fixedrange": True}
    return figure(traces, xaxis={"fixedrange": True} | x_axis, yaxis=y_axis)


def table_one_figure(draws: pd.DataFrame, name: str) -> go.Figure:
    look = {"points": False, "spanmode": "hard", "line": {"color": COLOURS["paper"]}, "width": 0.4}
    violin = {"type": "violin", "x": [f"n = {n:,}" for n in draws.n], "y": draws[name].to_numpy()}
    sizes = draws.n.unique()
    printed = [PRINTED[n, name] for n in sizes]
    mark = dots("witness", 12, "diamond") | {"mode": "markers+text", "cliponaxis": False}
    mark |= {"text": printed, "textposition": "middle right", "name": "Printed in the paper"}
    traces = [
        violin | look | {"name": "Spread of the draws", "hoverinfo": "skip"},
        draw("data", [f"n = {n:,}" for n in sizes], printed, **mark),
    ]
    return _of_score(traces, name, range=[-0.5, 1.6])


def growing_n_figure(table: pd.DataFrame, name: str) -> go.Figure:
    own = table[table.Score == name]
    n, band = np.append(own.n, own.n[::-1]), np.append(own["10%"], own["90%"][::-1])
    traces = [
        draw("data", n, band, name="10% to 90% of draws", **area("paper", 0.2, 0)),
        draw("data", own.n.to_numpy(), own.Median.to_numpy(), name="Median", **line("paper", 3)),
    ]
    return _of_score(
        traces, name, type="log", tickvals=SIZES[::2], tickformat=",d", title={"text": "Points, n"}
    )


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
    for method, (colour, symbol) in METHODS.items():
        own = table[table.Method == method]
        low, median, high = (
            own[column].clip(LOWEST_SHOWN) for column in (f"{name}, 10%", name, f"{name}, 90%")
        )
        bars = {"array": list(high - median), "arrayminus": list(median - low), "width": 0}
        symbols = np.where(own[name] < LOWEST_SHOWN, "triangle-down-open", symbol).tolist()
        look: dict[str, Any] = {"error_y": bars | {"color": colour}, "offsetgroup": method}
        look["marker"] = {"symbol": symbols, "size": 8, "color": colour}
        look |= {"customdata": list(own[name]), "hovertemplate": "%{customdata:.1f}"}
        traces.append(draw("data", list(own.Noise), list(median), name=method, **look))
    chart = _of_score(traces, name, tickson="boundaries", showgrid=True)
    return chart.update_layout(
        scattermode="group",
        scattergap=0.25,
        yaxis_zeroline=True,
        yaxis_zerolinecolor=COLOURS["data"],
    )
