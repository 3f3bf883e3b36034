"""JSON and gzip, and pcc's own exports read back."""

import gzip
import io
import json

import numpy as np
import pandas as pd
import pytest

import pcc
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.report import FitReport
from pcc.reports.series import report_each
from tests.reading.test_forms import F, X, read
from tests.reading.test_tables import read_all, values

RECORDS = [{"t": x, "v": f} for x, f in zip(X, F, strict=True)]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS),
        json.dumps({"count": 3, "range": [1, 4], "t": X, "v": F}, indent=1),
        json.dumps({"station": {"at": [5, 6]}, "hourly": {"t": X, "v": F}}),
        json.dumps([{"page": 1}, RECORDS]),
        "\n".join(map(json.dumps, RECORDS)),
        *(
            pd.DataFrame(RECORDS).to_json(orient=way)
            for way in ("columns", "split", "index", "values", "table")
        ),
    ],
)
def test_json_plain_and_packed(text):
    for content in (text.encode(), gzip.compress(text.encode())):
        data = read(content)
        assert (data.x.tolist(), data.f.tolist()) == (X, F)


@pytest.mark.slow
def test_own_exports_read_back():
    data = pcc.sample("peak", n=30)
    days = pd.date_range("2024", periods=30)
    fit = FitReport(pcc.fit(days, data.f, q=2))
    estimate = EstimateReport(pcc.estimate(days, data.f))
    batch = report_each([("=a", pcc.read(io.StringIO(fit.csv())))], lambda _: estimate)
    for text in (fit.json(), estimate.json(), estimate.csv(), batch.csv(), batch.json()):
        again = read(text)
        np.testing.assert_array_equal(again.f, data.f)
        assert list(again.x) == list(days)
    assert batch.csv().splitlines()[1].startswith("'=a,")


def test_json_whose_columns_lie_at_different_depths():
    data = read(json.dumps({"chart": {"result": [{"t": X, "quote": [{"v": F}]}]}}))
    assert (data.x.tolist(), data.f.tolist()) == (X, F)


def test_json_keeps_an_index_and_records_inside_records():
    frame = pd.DataFrame({"a": [5, 1, 7], "b": [3, 8, 2]}, [0.5, 1.5, 4.0])
    data = read(frame.to_json(orient="split"))
    assert (data.x.tolist(), data.f.tolist()) == ([0.5, 1.5, 4.0], [5, 1, 7])
    sites = [
        {"site": {"name": name}, "runs": [{"points": [{"t": t, "v": t * k} for t in range(5)]}]}
        for k, name in enumerate("AB", 2)
    ]
    series = read_all(json.dumps({"sites": sites}), by="site.name")
    assert values(series) == {"A": [0, 2, 4, 6, 8], "B": [0, 3, 6, 9, 12]}
