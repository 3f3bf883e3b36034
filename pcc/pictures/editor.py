"""What editor.js is given beside its picture: the points to drag, and the frame that holds them."""

import math
from typing import Any

import numpy as np

from pcc.plots.frame import Trace
from pcc.plots.style import Chart, chart
from pcc.solver.arrays import Floats

Range = tuple[float, float]
Pairs = tuple[Floats, Floats]  # x and f
# A fixed margin, so that the points hold still when the legend changes.
FRAME = {"margin": {"l": 30, "t": 44, "b": 24}, "showlegend": True, "hovermode": False}
STEPS_ACROSS = 50  # A point snaps to a power of ten that gives at least this many places.


def editor_chart(traces: list[Trace], f: Floats, ranges: list[Range]) -> Chart:
    """The frame is taller than `ranges` if the picture needs it."""
    low, high = ranges[1]
    reach = np.concatenate([f, *(np.asarray(trace["y"], float) for trace in traces)])
    margin = 0.04 * (high - low)
    height = (
        float(np.nanmin(reach - margin, initial=low)),
        float(np.nanmax(reach + margin, initial=high)),
    )
    across, up = ({"range": ends, "fixedrange": True} for ends in (ranges[0], height))
    return chart(traces, xaxis=across, yaxis=up, dragmode=False, **FRAME)


def handles(
    points: Pairs, original: Pairs, ranges: list[Range], limits: tuple[int, int], look: str
) -> dict[str, Any]:
    """The points stay within `ranges`, and their number within `limits`."""
    steps = [10.0 ** math.floor(math.log10((high - low) / STEPS_ACROSS)) for low, high in ranges]
    return {
        "points": np.transpose(points).tolist(),
        "original": np.transpose(original).tolist(),
        "bounds": ranges,
        "steps": steps,
        "limits": limits,
        "look": look,
    }


def range_around(values: Floats, share: float) -> Range:
    least, greatest = float(values.min()), float(values.max())
    margin = max(share * (greatest - least or abs(greatest) or 1), 1e-9 * abs(greatest), 1e-200)
    return least - margin, greatest + margin
