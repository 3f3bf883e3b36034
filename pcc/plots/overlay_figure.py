"""A few series in one chart, with axes."""

from collections.abc import Mapping
from itertools import cycle

import plotly.graph_objects as go

from pcc.estimator.measuring import construction_of
from pcc.estimator.result import model_of
from pcc.plots.estimate_figure import curve_places
from pcc.plots.frame import padded, panels
from pcc.plots.ruler import ruler_for
from pcc.plots.style import draw, plain
from pcc.plots.thinning import EVERYWHERE
from pcc.reports.places import time_unit
from pcc.reports.report import EstimateReport

# Okabe and Ito's colours, which suit colour-blind readers. Here a colour is a series.
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
MOST_DOTS = 500  # of one series


def overlay_figure(reports: Mapping[str, EstimateReport]) -> go.Figure:
    traces, heights, unit = [], [], time_unit(next(iter(reports.values())).data)
    dashes = cycle(dash for dash in ("solid", "dash", "dot") for _ in PALETTE)
    for (name, report), colour, dash in zip(reports.items(), cycle(PALETTE), dashes):
        model, ruler = model_of(report.estimate), ruler_for(report.data, unit)
        rows, _, f = report.data.in_order()
        some = slice(None, None, len(f) // MOST_DOTS + 1)
        t = curve_places(model, ruler, EVERYWHERE)
        group = {"name": plain(name), "legendgroup": plain(name)}
        dots = group | {"showlegend": False, "opacity": 0.5, "marker": {"color": colour, "size": 4}}
        curve = group | {"line": {"color": colour, "dash": dash}}
        traces.append(draw("data", ruler.drawn(ruler.by_row[rows][some]), f[some], **dots))
        traces.append(draw("estimate", ruler.drawn(ruler.along(t)), model.curve(t), **curve))
        heights += [model.curve(t), f[~model.is_spike[rows]]]
        for point in (construction_of(each).point for each in report.measures):
            if point is not None:
                mark = {"showlegend": False, "marker": {"color": colour, "size": 12, "symbol": 2}}
                x = ruler.drawn(ruler.along(point[:, 0]))
                traces.append(draw("landmarks", x, point[:, 1], **group, **mark))
    figure = go.Figure(panels(report.data, ruler, traces, {"range": padded(*heights)}, None))
    if len({each.data.f.name for each in reports.values()}) > 1:
        figure.update_layout(yaxis_title_text="Value")
    return figure
