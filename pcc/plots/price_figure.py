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
    traces = [
        draw("data", qs, prices[qs], name="h for each q", hovertemplate=hover, **look),
        draw("data", [q], [prices[q]], name="This fit", **dots("join", 13), hoverinfo="skip"),
    ]
    if eps:
        bound = line("parallelogram", 1.5, "dash")
        traces.append(draw("data", [0, last], [eps, eps], name=eps_name, **bound, hoverinfo="skip"))
    positive = prices[prices > 0]
    scale: dict[str, object] = {"rangemode": "tozero"}
    if len(positive) and positive[0] > 8 * positive[-1]:
        decades = np.log10(positive[0] / positive[-1])
        scale = {"type": "log", "dtick": np.ceil(decades / 6) if decades > 2.5 else "D2"}
        scale |= {"tickformat": ".3~g", "minorloglabels": "complete"}
    return figure(
        traces,
        hovermode="x",
        xaxis={"title": {"text": "Changes of bend, q"}, "fixedrange": True, "tickformat": ",d"}
        | ({"dtick": 1} if last <= 20 else {}),
        yaxis={"title": {"text": "Largest deviation, h"}, "fixedrange": True} | scale,
    )
