"""How h falls as q grows."""

import numpy as np
import plotly.graph_objects as go

from pcc.plots.style import dots, draw, figure, line
from pcc.solver.arrays import Floats

MOST_MARKS = 150


def price_figure(prices: Floats, q: int, eps: float, eps_name: str) -> go.Figure:
    last = len(prices) - 1
    qs = np.union1d(np.linspace(0, last, min(last + 1, MOST_MARKS)).round().astype(int), [q])
    look = dots("data", 7) | line("data", 1.5) | {"mode": "lines+markers"}
    hover = "q = %{x}, h = %{y:.4g}<extra></extra>"
    quiet = {"hoverinfo": "skip"}
    traces = [
        draw("data", qs, prices[qs], name="h for each q", hovertemplate=hover, **look),
        draw("data", [q], [prices[q]], name="This fit", **dots("join", 13), **quiet),
    ]
    if eps:
        bound = line("parallelogram", 1.5, "dash")
        traces.append(draw("data", [0, last], [eps, eps], name=eps_name, **bound, **quiet))
    is_steep = prices[0] > 8 * prices[last] > 0
    scale = {"type": "log", "dtick": "D2"} if is_steep else {"rangemode": "tozero"}
    return figure(
        traces,
        hovermode="x",
        xaxis={"title": {"text": "Sign changes, q"}, "fixedrange": True},
        yaxis={"title": {"text": "Largest deviation, h"}, "fixedrange": True} | scale,
    )
