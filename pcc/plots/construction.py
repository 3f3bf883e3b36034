"""How a measure was read from the curve, drawn over it."""

from collections.abc import Iterator

import numpy as np

from pcc.estimator.bspline import subdivided
from pcc.estimator.measuring import Measurement, construction_of
from pcc.estimator.result import Model
from pcc.plots.frame import Trace
from pcc.plots.ruler import Ruler
from pcc.plots.style import area, dots, draw, line
from pcc.reports.measured import title


def construction_traces(model: Model, ruler: Ruler, measurement: Measurement) -> Iterator[Trace]:
    found = construction_of(measurement)
    if found.point is None:
        return
    quiet = {"meta": "construction", "showlegend": False, "hoverinfo": "skip"}
    if measurement.name == "area":
        inner = model.knots[(model.knots > found.span[0]) & (model.knots < found.span[1])]
        t = subdivided(np.r_[found.span[0], inner, found.span[1]], 400)
        x, y = ruler.drawn(ruler.along(np.r_[t[0], t, t[-1]])), np.r_[0, model.curve(t), 0]
        yield draw("landmarks", x, y, name="Area", meta="measure", **area("join", 0.2, 0))
        return
    for t, y in (points.T for points in found.lines):
        look = line("join", 1.5, "dash")
        yield draw("landmarks", ruler.drawn(ruler.along(t)), y, **look, **quiet)
    t, y = found.point.T
    if found.interval is not None:
        ends = ruler.drawn(ruler.along(found.interval))
        yield draw("landmarks", ends, np.repeat(y, 2), **line("join", 3.5), **quiet)
    look = dots("join", 11, "diamond") | {"name": title(measurement), "meta": "measure"}
    yield draw("landmarks", ruler.drawn(ruler.along(t)), y, **look)
