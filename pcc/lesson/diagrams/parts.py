"""What a diagram gives back, and the parts that several share."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

import pcc
from pcc.plots.fit_figure import fit_traces
from pcc.plots.frame import Drawn
from pcc.plots.ruler import ruler_for
from pcc.plots.style import dots, draw
from pcc.solver.arrays import Floats, Ints
from pcc.solver.paper.hull import sag
from pcc.solver.solution import workings_of

PIECES = ("convex", "concave", "joins")


class Diagram(NamedTuple):
    traces: list[Drawn]
    says: str
    last: int | None = None  # the slider's end, if it counts steps


def bend_signs(x: Floats, f: Floats) -> Ints:
    """+1 (convex), −1 (concave) or 0 at each inner point."""
    widths = np.diff(x)
    sags = list(map(sag, widths[:-1], widths[1:], f[:-2] - f[1:-1], f[2:] - f[1:-1]))
    return np.where(np.abs(sags) > 1e-12 * np.abs(f).max(), np.sign(sags), 0).astype(np.int64)


def layers_of(fit: pcc.Fit, layers: Collection[str] = PIECES) -> list[Drawn]:
    names = {"convex": "Convex", "concave": "Concave", "joins": "Join", "parallelograms": "Π(h)"}
    traces = fit_traces(fit, ruler_for(workings_of(fit).data), layers)
    return [t | {"name": names.get(t["meta"], t["name"]), "legendgroup": ""} for t in traces]


def rings(x: Floats, y: Floats, name: str, symbol: str = "circle-open") -> Drawn:
    return draw("witnesses", x, y, name=name, **dots("witness", 22, symbol))


def letter(x: float, y: float, text: str, side: int) -> Drawn:
    """Under a point of a lower hull, or over one of an upper hull."""
    look = {"mode": "markers+text", "textfont": {"size": 20}, "marker": {"size": 16, "opacity": 0}}
    place = f"{'bottom' if side > 0 else 'top'} center"
    return draw("joins", [x], [y], text=text, textposition=place, showlegend=False, **look)
