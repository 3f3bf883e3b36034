import json
import subprocess
import sys

import pytest

SMALL_JOBS = """
import json, sys

import numpy as np

import pcc

for x, f in [
    (np.arange(200), np.sin(np.arange(200.0) ** 2)),
    ([3, 1, 2, 2, None, 5, 10**30], [0, 1.5, 0, 1, 2, float("nan"), 1]),
]:
    for fit in (pcc.fit(x, f), pcc.fit(x, f, q=1), pcc.fit(x, f, q=30)):
        fit.pieces, fit.joins, fit.witnesses, fit.inflections, fit(2.5)
    pcc.prices(x, f)
    pcc.trace(x, f, q=1)

print(json.dumps(list(sys.modules)))
"""
HEAVY = {
    "numba",
    "pandas",
    "pyarrow",
    "plotly",
    "streamlit",
    "pcc.estimator",
    "pcc.reading",
    "pcc.web",
}


@pytest.mark.slow
def test_small_plain_data_loads_nothing_heavy_and_compiles_nothing():
    output = subprocess.check_output([sys.executable, "-c", SMALL_JOBS])
    assert not HEAVY & set(json.loads(output))
