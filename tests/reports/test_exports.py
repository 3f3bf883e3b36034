"""pandas and the json module are the references for what a file means."""

import csv
import io
import json

import numpy as np
import pandas as pd
import pytest

from pcc.reports import exports
from pcc.reports.exports import as_csv, as_json, spreadsheet_text, with_nulls

TEXTS = ["a", "=1+1", "-2", "a,b", 'say "x"', "two\nlines", " é ", "a;@b", "True", None]
EDGES = [0.0, -0.0, 1e-7, 1e-6, -1e-5, 1e-4, 1e10, 1e15, 1e16, 1e22, 5e-324, np.inf, -np.inf]
FLOATS = ("bits", "sizes", "rounded", "whole", "edges")


def random_table(seed):
    rng = np.random.default_rng(seed)
    n = int(rng.choice([0, 1, 3, 200]))
    sizes = rng.normal(size=n) * 10.0 ** rng.integers(-9, 19, n)
    unit = rng.choice(["s", "ms", "us", "ns"])
    tick = rng.choice([1, 1000, 10**6, 10**9, 86400 * 10**9])
    spans = (rng.integers(-20_000, 20_000, n) * tick).astype("m8[ns]").astype(f"m8[{unit}]")
    dates = pd.Series(np.datetime64("2024-02-29") + spans)
    table = pd.DataFrame(
        {
            "bits": rng.integers(-(2**63), 2**63, n).view(float),
            "sizes": sizes,
            "rounded": rng.normal(size=n).round(2),
            "whole": sizes.round(),
            "edges": np.nextafter(edges := rng.choice(EDGES, n), edges * rng.choice([0.5, 1], n)),
            "date": dates,
            "zoned": dates.dt.tz_localize("UTC").dt.tz_convert("Asia/Kolkata"),
            "span": spans,
            "nullable": pd.array(rng.integers(-5, 5, n), "Int64"),
            "huge": pd.Series([10**30 + k for k in range(n)], dtype=object),
            "piece": pd.Categorical(rng.choice(["convex 1", "join 1"], n)),
            "series": pd.Series(rng.choice(TEXTS, n), dtype="str"),
            "note": pd.Series(rng.choice(TEXTS, n), dtype=object),
        }
    )
    table = table.mask(rng.random(table.shape) < rng.choice([0, 0.2, 1]))
    return table.assign(spike=rng.random(n) < 0.5, count=rng.integers(-(2**62), 2**62, n))


def columns_of(text):
    header, *rows = csv.reader(io.StringIO(text, newline=""))
    return {name: [row[at] for row in rows] for at, name in enumerate(header)}


def bits(cells):
    """A cell that would be read as an integer stays one."""
    return [repr(json.loads(cell.replace("inf", "Infinity") or "null")) for cell in cells]


@pytest.mark.parametrize("seed", range(40))
def test_a_csv_means_what_pandas_would_write(seed, monkeypatch):
    monkeypatch.setattr(exports, "SLICE", 70)
    table = random_table(seed)
    safe = {name: table[name].map(spreadsheet_text, "ignore") for name in ("series", "note")}
    expected = table.assign(**safe).to_csv(index=False, lineterminator="\n")
    written = as_csv(table)
    assert written.partition("\n")[:2] == expected.partition("\n")[:2]
    assert written.count("\n") == expected.count("\n")
    found = columns_of(written)
    for name, cells in columns_of(expected).items():
        if name in FLOATS:
            assert bits(found[name]) == bits(cells)
        else:
            assert found[name] == cells


@pytest.mark.parametrize("seed", range(40))
def test_json_columns_mean_what_the_json_module_would_write(seed):
    table = random_table(seed)
    lists = {name: list(column) for name, column in with_nulls(table).items()}
    expected = json.dumps(lists, default=lambda date: date.isoformat())
    written = as_json(dict(table.items()))
    assert repr(json.loads(written)) == repr(json.loads(expected))


def test_usual_numbers_are_spelt_as_python_spells_them():
    numbers = [3.0, -0.0, 0.1, 1.2345678901234567e-6, -1e-5, 1700000000000.0, 1e22]
    assert as_csv(pd.DataFrame({"v": numbers})).split() == ["v", *map(repr, numbers)]


def test_a_name_is_quoted_only_if_it_must_be_and_is_no_formula():
    table = pd.DataFrame({"x": [1.0], "f": [2.0], "fit": [3.0]})
    assert as_csv(table, x='t, "s"', f="=A1") == '"t, ""s""",\'=A1,fit\n1.0,2.0,3.0\n'
