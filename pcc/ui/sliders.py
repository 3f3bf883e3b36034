"""Sliders that redraw the page's picture as they move, each beside the box of its setting."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
import streamlit as st

from pcc.settings.kinds import Settings
from pcc.settings.link import take
from pcc.solver.arrays import Floats
from pcc.ui.component import mount
from pcc.ui.widgets import control
from pcc.web.assets import to_json

USUAL_Q = 20
STOPS = 120
BOUND_DECADES = 2.5


def box_and_slider(
    settings: Settings,
    name: str,
    label: str,
    hint: str,
    value: float,
    stops: Sequence[float],
    width: int,
) -> None:
    """With no stops, there is only the box."""
    # As in Fitting.set, a q that is set is chosen by hand.
    also = {"choose": "hand"} if name == "q" else {}
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        control(st.number_input, settings, name, label, hint, value=value, width=width)
        if stops:
            content = to_json(name=name, label=label, value=value, stops=stops, also=also)
            mount("slider", f"{name}_slider", content, released=partial(take, settings, name))


def q_stops(q: int) -> list[int]:
    end = _end_that_holds(q, USUAL_Q)
    return [int(stop) for stop in np.unique(np.linspace(0, end, STOPS + 1).round())]


def noise_stops(eps: float, usual_end: float) -> list[float]:
    """Round steps: 1, 2 or 5 times a power of ten."""
    end = _end_that_holds(eps, usual_end)
    power = 10.0 ** math.floor(math.log10(end / STOPS))
    step = next(k * power for k in (1, 2, 5, 10) if end / (k * power) < STOPS + 1)
    return _short(np.arange(0, end + step / 2, step))


def bound_stops(spread: float) -> list[float]:
    """Equal ratios, up to half the spread of f, where one straight line is close enough."""
    return [0.0, *_short((spread / 2 or 1) * np.logspace(-BOUND_DECADES, 0, STOPS))]


def _end_that_holds(value: float, usual_end: float) -> float:
    doublings = math.ceil(math.log2(value / usual_end)) if value > usual_end else 0
    return usual_end * 2.0**doublings


def _short(values: Floats) -> list[float]:
    return sorted({float(f"{value:.3g}") for value in values})
