"""Figures, words and files made of a fit."""

import io
import json

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest

import pcc
from pcc.plots.fit_figure import fit_chart
from pcc.plots.plate_figure import plate_figure
from pcc.plots.style import as_html
from pcc.reports import describe, exports
from pcc.reports.report import FitReport
from pcc.reports.series import report_each
from tests.checks import awkward_cases


def by_name(figure):
    return {trace.name: trace for trace in go.Figure(figure).data}


@pytest.mark.slow
def test_every_fit_can_be_drawn_described_and_saved():
    for x, f, q, start in awkward_cases(1, 40):
        fit = pcc.fit(x, f, q=q, start=start)
        drawn = by_name(fit_chart(fit))
        assert sorted(drawn["Data"].y) == sorted(f)
        assert sorted(drawn["Residuals f − y"].y) == sorted(f - fit.y)
        assert f"h = {fit.h:.4g}" in describe.why_no_closer(fit)
        table = describe.parts_table(fit, 100)
        assert len(table) == len(fit.pieces) + len(fit.joins)
        assert len(describe.inflections_table(fit, 100)) == len(fit.inflections)
        saved = json.loads(FitReport(fit).json())
        assert saved["format"] == 1
        assert saved["fit"] == fit.y.tolist()


def test_axes_have_the_users_names_and_dates():
    days = pd.Series(pd.date_range("2024-01-01", periods=5), name="<b>Day</b>")
    fit = pcc.fit(days, pd.Series([0, 1, 0, 1, None], name="Depth"), q=1)
    figure = fit.plot()
    assert figure.layout.xaxis.title.text == "&lt;b&gt;Day&lt;/b&gt;"
    assert figure.layout.xaxis.type == "date"
    assert figure.layout.yaxis.title.text == "Depth"
    assert list(pd.to_datetime(by_name(figure)["Data"].x)) == list(days[:4])
    saved = json.loads(FitReport(fit).json())
    assert saved["x"][0] == "2024-01-01T00:00:00"
    assert saved["fit"][4] is None
    assert saved["piece"][4] is None


def test_the_other_starts_h_is_reported():
    fit = pcc.fit([0, 1, 2], [0, 3, 0], q=0)
    assert describe.other_start(fit) == "A convex start does worse: its h is 1.5."


@pytest.mark.slow
@pytest.mark.parametrize("q", [3, 5000])
def test_a_large_fit_is_drawn_from_few_points_that_keep_the_extremes(q):
    data = pcc.sample("sine", n=200_000)
    fit = pcc.fit(data.x, data.f, q=q)
    figure = fit.plot()
    assert sum(len(trace.x) for trace in figure.data) < 10_000
    rows = [data.f.argmin(), data.f.argmax()]
    if q == 3:
        rows += np.ravel(fit.witnesses).tolist()
    assert np.isin(data.f[rows], by_name(figure)["Data (dense)"].y).all()


def test_json_in_slices_is_plain_json(monkeypatch):
    monkeypatch.setattr(exports, "SLICE", 2)
    content = {"a": [1, None, 2.5, "é", 5], "b": [], "c": [{"d": [1, 2, 3], "e": (4, 5)}], '"': {}}
    assert exports.as_json(content) == json.dumps(content) + "\n"


def test_a_grid_of_fits_has_a_title_and_no_legend_for_marks_that_it_lacks():
    data = pcc.read(io.StringIO("0,0\n1,1\n2,0\n3,1"))
    batch = report_each([("a", data)], lambda d: FitReport(pcc.fit(d.x, d.f, q=1)))
    grid = plate_figure(batch)
    assert "Curve" in by_name(grid)
    assert "Main inflection" not in by_name(grid)
    assert "<title>pcc</title>" in as_html(grid)[:200]


def test_a_fit_and_its_smoothest_curve_plot_with_q_and_h():
    fit = pcc.fit([0, 1, 2, 3, 4], [0, 1, 0, 1, 0], q=1)
    curve = fit.smoothest()
    figure = curve.plot()
    assert fit.plot().layout.title.text == "Closest fit: q = 1, h = 0.5"
    assert figure.layout.title.text == "Smoothest fit: q = 1, h = 0.5"
    (drawn,) = [trace for trace in figure.data if trace.meta == "smoothest"]
    assert list(drawn.y) == pytest.approx(curve.y)
