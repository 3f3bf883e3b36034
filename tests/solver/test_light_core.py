import json
import os
import subprocess
import sys

import pytest

SMALL_JOBS = """
import json, sys

import numpy as np
from numba.core import event

import pcc

with event.install_recorder("numba:compile") as compilations:
    for x, f in [
        (np.arange(200), np.sin(np.arange(200.0) ** 2)),
        ([3, 1, 2, 2, None, 5, 10**30], [0, 1.5, 0, 1, 2, float("nan"), 1]),
    ]:
        for fit in (pcc.fit(x, f), pcc.fit(x, f, q=1), pcc.fit(x, f, q=30)):
            fit.pieces, fit.joins, fit.witnesses, fit.inflections, fit(2.5)
        pcc.prices(x, f)
        pcc.trace(x, f, q=1)

print(json.dumps({"modules": list(sys.modules), "compilations": len(compilations.buffer)}))
"""
HEAVY = {"pandas", "pyarrow", "plotly", "streamlit", "pcc.estimator", "pcc.reading", "pcc.web"}


@pytest.mark.slow
def test_small_plain_data_loads_nothing_heavy_and_compiles_nothing(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    output = subprocess.check_output([sys.executable, "-c", SMALL_JOBS], env=environment)
    found = json.loads(output)
    assert not HEAVY & set(found["modules"])
    assert found["compilations"] == 0
