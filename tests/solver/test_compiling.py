import math
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import pcc
from pcc.reading.formats.splitting import split
from pcc.solver.compiling import SMALL, allowance, compiled
from pcc.solver.noise import off_chords
from pcc.solver.sweeps import sweep_numbers
from tests.checks import awkward_cases

WIDEST_SECTION = """
import numpy as np
from pcc.solver.compiling import has_compiled_before
from pcc.solver.solution import costliest_section

print(has_compiled_before())
f = np.array([0.0, 1.0, 2.0, 0.0])
print(costliest_section.compiled(np.arange(4.0), f, f, np.array([0, 3]), np.array([1, 1]))[1])
print(sum(costliest_section.compiled.stats.cache_hits.values()))
"""
# Factors for x and for f, out to where products overflow and underflow
UNITS = [(1, 1), (1e13, 1e288), (1e-310, 1e-310), (1e-200, 1e200)]


def every_result(x, f, q, start):
    """Pickles are equal only if the values' bits and types are."""
    fit = pcc.fit(x, f, q=q, start=start)
    chosen = pcc.fit(x, f, start=start)
    return [
        pickle.dumps((fit.h, fit.y, fit.pieces, fit.joins, fit.witnesses)),
        pickle.dumps((chosen.q, chosen.eps, chosen.y)),
        pickle.dumps(pcc.prices(x, f, start)),
        pickle.dumps(pcc.trace(x, f, q, start, level=2)[:]),
    ]


@pytest.mark.parametrize(("x_unit", "f_unit"), UNITS)
def test_plain_python_gives_the_compiled_codes_bits(route, monkeypatch, x_unit, f_unit):
    for x, f, q, start in awkward_cases(10, 15):
        results = []
        for seconds in (math.inf, 0):
            monkeypatch.setattr(allowance, "seconds", seconds)
            results.append(every_result(x * x_unit, f * f_unit, q, start))
        assert results[0] == results[1]


def test_plain_python_finds_the_same_sweeps(monkeypatch):
    x = np.interp(range(300), [0, 80, 150, 230, 299], [0, 1, 1, 0, 1])
    x += np.random.default_rng(0).normal(0, 0.001, len(x))
    expected = sweep_numbers(x).tolist()
    monkeypatch.setattr(allowance, "seconds", math.inf)
    assert sweep_numbers(x).tolist() == expected
    assert set(expected) == {-1, 0, 1, 2}


def test_plain_python_cuts_text_into_the_same_cells(monkeypatch):
    rng = np.random.default_rng(0)
    for _ in range(300):
        text = "".join(rng.choice(list('1é,;"" \t\r\n\x01'), rng.integers(30))).encode()
        separator = rng.choice(list(",; \t"))
        results = []
        for seconds in (math.inf, 0):
            monkeypatch.setattr(allowance, "seconds", seconds)
            grid = split(text, separator)
            results.append((grid.cells.to_pylist(), grid.starts.tolist(), grid.lines.tolist()))
        assert results[0] == results[1]


def test_large_data_or_long_work_ends_the_plain_running(monkeypatch):
    small = np.arange(SMALL / 8)
    large = np.arange(SMALL / 8 + 1)
    monkeypatch.setattr(allowance, "seconds", 100)
    off_chords(small, small)
    assert allowance.seconds > 0
    off_chords(large, large)
    assert allowance.seconds <= 0

    allowance.seconds = 0.001
    for _ in range(100):
        off_chords(small, small)
    assert allowance.seconds <= 0


@pytest.mark.parametrize(("n", "is_plain"), [(201, True), (1000, False)])
def test_only_a_short_estimate_runs_plain(monkeypatch, n, is_plain):
    monkeypatch.setattr(allowance, "seconds", 100)
    data = pcc.sample("sigmoid", n)
    pcc.estimate(data.x, data.f)
    assert (allowance.seconds > 0) == is_plain


def test_it_compiles_where_no_cache_can_be_written():
    # numba finds no folder for the cache of a function without a source file, either.
    assert compiled(eval("lambda a: a + 1"))(1) == 2


@pytest.mark.slow
def test_the_cache_is_used_until_a_function_in_another_file_changes(tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(pcc.__file__).parent, tmp_path / "pcc", ignore=ignore)

    def warmth_farthest_and_hits():
        command = [sys.executable, "-c", WIDEST_SECTION]
        return subprocess.check_output(command, cwd=tmp_path, text=True).split()

    assert warmth_farthest_and_hits() == ["False", "2", "0"]
    assert warmth_farthest_and_hits() == ["True", "2", "1"]
    hull = tmp_path / "pcc" / "solver" / "paper" / "hull.py"
    changed = hull.read_text("utf-8").replace("range(a + 1, b)", "range(a + 1, 2)")
    hull.write_text(changed, "utf-8")
    assert warmth_farthest_and_hits() == ["False", "1", "0"]
