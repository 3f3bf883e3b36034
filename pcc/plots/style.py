"""One name and one colour for each idea, on every page and in every export."""

import html
import textwrap
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from pcc.solver.arrays import Floats
from pcc.words import wording

# A figure as plain data. Checking it, as go.Figure does, takes far longer than a fit.
Chart = dict[str, Any]
# Its parts, in Plotly's own format
Drawn = dict[str, Any]  # a trace, or some of a trace's properties
Axis = dict[str, object]

STYLE = wording(__file__)
COLOURS: dict[str, str] = STYLE["colours"]
TEMPLATE = STYLE["template"]
TEMPLATE["yaxis"] = TEMPLATE["xaxis"]
GRID = TEMPLATE["xaxis"]["gridcolor"]
LOG_AXIS = {"type": "log", "minorloglabels": "complete", "tickformat": ".6~g", "nticks": 8}
QUIET = {"showlegend": False, "hoverinfo": "skip"}
CONFIG = {"displaylogo": False, "showSendToCloud": False, "responsive": True}


def tint(idea: str, alpha: float) -> str:
    red, green, blue = bytes.fromhex(COLOURS[idea][1:])
    return f"rgba({red},{green},{blue},{alpha})"


def line(idea: str, width: float = 2, dash: str = "solid") -> Drawn:
    stroke = {"color": COLOURS[idea], "width": width, "dash": dash}
    return {"mode": "lines", "line": stroke}


def dots(idea: str, size: float = 6, symbol: str = "circle") -> Drawn:
    outline = 2 if "open" in symbol else 0
    marker = {
        "color": COLOURS[idea],
        "size": size,
        "symbol": symbol,
        "line": {"width": outline},
    }
    return {"mode": "markers", "marker": marker}


def area(idea: str, alpha: float, edge: float = 1) -> Drawn:
    return line(idea, edge) | {"fill": "toself", "fillcolor": tint(idea, alpha)}


def _trace_style(look: dict[str, Any]) -> Drawn:
    """A look of style.toml, as the properties of a Plotly trace."""
    colour = look["colour"]
    style: Drawn = {"name": look["name"]}
    if "marker" in look:
        style |= dots(colour, look["size"], look["marker"])
    if "fill" in look:
        style |= area(colour, look["fill"], look["width"])
    elif "width" in look:
        style |= line(colour, look["width"], look.get("dash", "solid"))
    if "marker" in look and "width" in look:
        style["mode"] = "lines+markers"
    if "opacity" in look:
        style["opacity"] = look["opacity"]
    return style


def draw(idea: str, x: ArrayLike = (), y: ArrayLike = (), **changes: object) -> Drawn:
    """A trace in this idea's look. `changes` are any of Plotly's properties."""
    style = _trace_style(STYLE["looks"][idea])
    return {"type": "scatter", "meta": idea, "x": x, "y": y} | style | changes


def apart(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Lay shapes, one a row, end to end in one trace. A NaN in y parts them."""
    gaps = np.full(len(y), np.nan)
    x = np.column_stack([x, x[:, -1]])
    y = np.column_stack([y, gaps])
    return x.ravel(), y.ravel()


def plain(text: str) -> str:
    """Plotly reads tags, entities, TeX and templates such as %{y} in a label."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def upright_title(text: str, width: int = 26) -> dict[str, str]:
    """A long name would overrun its axis."""
    lines = textwrap.wrap(text, width, max_lines=2, placeholder="…")
    return {"text": "<br>".join(map(plain, lines))}


def figure(traces: list[Drawn], **layout: object) -> go.Figure:
    return go.Figure(chart(traces, **layout))


def chart(traces: list[Drawn], **layout: object) -> Chart:
    # Streamlit replaces Plotly's default template by placeholder colours, so always give one.
    template = {"layout": TEMPLATE}
    return {"data": traces, "layout": {"template": template, **layout}}


def as_html(shown: go.Figure | Chart) -> str:
    """A page that holds the chart and works offline."""
    page: str = go.Figure(shown).to_html(include_plotlyjs=True, config=CONFIG)
    return page.replace("<head>", "<head><title>pcc</title>", 1)
