"""What web/editor.js is given: points to drag, over a picture that follows them."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from pcc.plots.frame import Trace
from pcc.plots.style import figure
from pcc.solver.arrays import Floats
from pcc.web.assets import to_json

Range = tuple[float, float]


def editor_content(
    traces: list[Trace],
    says: str,
    points: tuple[Floats, Floats],
    original: tuple[Floats, Floats],
    ranges: list[Range],
    sliders: Sequence[dict[str, Any]] = (),
    **more: Any,
) -> str:
    """The points stay within `ranges`. The frame is taller than that if the picture needs it."""
    (low, high), heights = ranges[1], [np.asarray(trace["y"], float) for trace in traces]
    reach = np.concatenate([points[1], *heights])
    margin = 0.04 * (high - low)
    height = min(low, np.nanmin(reach) - margin), max(high, np.nanmax(reach) + margin)
    axes = [{"range": ends, "fixedrange": True} for ends in (ranges[0], height)]
    # A fixed margin, so that the points hold still when the legend changes.
    frame = {"margin": {"l": 30, "t": 44, "b": 24}, "showlegend": True, "hovermode": False}
    return to_json(
        figure=figure(traces, xaxis=axes[0], yaxis=axes[1], dragmode=False, **frame),
        says=says,
        bounds=ranges,
        sliders=list(sliders),
        points=np.transpose(points).tolist(),
        original=np.transpose(original).tolist(),
        steps=[10.0 ** math.floor(math.log10((high - low) / 50)) for low, high in ranges],
        **more,
    )


def range_around(values: Floats, share: float) -> Range:
    least, greatest = float(values.min()), float(values.max())
    margin = max(share * (greatest - least or abs(greatest) or 1), 1e-9 * abs(greatest), 1e-200)
    return least - margin, greatest + margin
