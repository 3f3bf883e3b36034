"""The pictures of the experiments."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pcc.experiments.trials import PRINTED, SCORES, SIZES
from pcc.plots.style import COLOURS, area, dots, draw, figure, line

METHODS = {
    "Paper's fit": {"color": COLOURS["paper"]},
    "Smoothest fit": {"color": COLOURS["smoothest"]},
    "Savitzky–Golay": {"color": COLOURS["data"]},
    "Smoothing spline": {"color": COLOURS["data"], "pattern": {"shape": "/"}},
}
PANELS = {"P₂": {}, "P∞": {"xaxis": "x2", "yaxis": "y2"}}
TITLES = {"P₂": "P₂: RMS error removed, %", "P∞": "P∞: largest error removed, %"}


def _side_by_side(traces: list[dict[str, Any]], **x_axis: Any) -> go.Figure:
    """One panel for each score. The legend lists the first panel's traces, which stand for both."""
    return figure(
        [trace | ({"showlegend": False} if "xaxis" in trace else {}) for trace in traces],
        xaxis={"domain": [0, 0.43], "fixedrange": True} | x_axis,
        xaxis2={"domain": [0.57, 1], "fixedrange": True, "anchor": "y2"} | x_axis,
        yaxis={"title": {"text": TITLES["P₂"]}, "fixedrange": True},
        yaxis2={"title": {"text": TITLES["P∞"]}, "fixedrange": True, "anchor": "x2"},
    )


def table_one_figure(draws: pd.DataFrame) -> go.Figure:
    traces, sizes = [], draws.n.unique()
    for name, panel in PANELS.items():
        look = {"points": False, "spanmode": "hard", "line": {"color": COLOURS["paper"]}}
        x = [f"n = {n:,}" for n in draws.n]
        violin = {"type": "violin", "x": x, "y": draws[name].to_numpy(), "hoverinfo": "skip"}
        traces.append(violin | look | panel | {"name": "Spread of the draws", "width": 0.5})
        x, printed = [f"n = {n:,}" for n in sizes], [PRINTED[n, name] for n in sizes]
        mark = dots("witness", 12, "diamond") | {"mode": "markers+text", "text": printed}
        mark |= {"textposition": "middle right", "name": "Printed in the paper"}
        traces.append(draw("data", x, printed, **mark, **panel))
    return _side_by_side(traces)


def growing_n_figure(table: pd.DataFrame) -> go.Figure:
    traces = []
    for name in SCORES:
        own = table[table.Score == name]
        n, band = np.append(own.n, own.n[::-1]), np.append(own["10%"], own["90%"][::-1])
        looks = area("paper", 0.2, 0) | PANELS[name], line("paper", 3) | PANELS[name]
        traces.append(draw("data", n, band, name="10% to 90% of draws", **looks[0]))
        traces.append(
            draw("data", own.n.to_numpy(), own.Median.to_numpy(), name="Median", **looks[1])
        )
    return _side_by_side(
        traces, type="log", tickvals=SIZES[::2], tickformat=",d", title={"text": "Points, n"}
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


def comparison_figure(table: pd.DataFrame) -> go.Figure:
    traces = [
        {
            "type": "bar",
            "name": method,
            "x": list(own.Noise),
            "y": list(own[name]),
            "marker": marker,
        }
        | panel
        for name, panel in PANELS.items()
        for method, marker in METHODS.items()
        for own in [table[table.Method == method]]
    ]
    return _side_by_side(traces, title={"text": "Noise"})
