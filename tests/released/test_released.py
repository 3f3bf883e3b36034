"""What each release offered still works, and what its users stored still opens.

Each folder here is named after a released commit, and holds files that it wrote.
"""

import inspect
import io
import json
import pickle
import re
import subprocess
import sys
from contextlib import chdir
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

import pcc
from pcc.cli import commands

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/offered.json"))
MEASURING = [folder for folder in RELEASES if (folder / "measured.pickle").exists()]
in_each_measuring_release = pytest.mark.parametrize("folder", MEASURING, ids=lambda each: each.name)


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


def run(*arguments, folder):
    """What the command prints. It runs in this process, which is much quicker."""
    with chdir(folder):
        done = CliRunner().invoke(commands, [str(argument) for argument in arguments])
    assert done.exit_code == 0, done.output
    return done.stdout


def stored(release, name):
    return json.loads((release / name).read_text("utf-8"))


def assert_holds(new, old):
    """`new` may have more keys, and floats may differ in their last digits."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert_holds(new[key], value)
    elif isinstance(old, list):
        for pair in zip(new, old, strict=True):
            assert_holds(*pair)
    else:
        assert new == (pytest.approx(old) if isinstance(old, float) else old)


def test_calls(release):
    for name, offered in stored(release, "offered.json")["functions"].items():
        now = inspect.signature(getattr(pcc, name)).parameters
        for place, (parameter, kind, default) in enumerate(offered):
            # `correlated` now decides from the data, where it gave a wrong result by default.
            assert repr(now[parameter].default) == {"correlated": "None"}.get(parameter, default)
            assert now[parameter].kind.name == kind
            assert kind == "KEYWORD_ONLY" or list(now)[place] == parameter


def test_flags(release):
    for name, flags in stored(release, "offered.json")["flags"].items():
        words = run(name, "--help", folder=release).replace(",", "").split()
        assert set(flags) <= set(words)


def test_exports_keep_their_form(release, tmp_path):
    text = run("fit", "input.csv", "-q", 2, folder=release)
    pd.testing.assert_frame_equal(pd.read_csv(io.StringIO(text)), pd.read_csv(release / "fit.csv"))
    run("fit", "input.csv", "-q", 2, "-o", tmp_path / "fit.json", folder=release)
    assert_holds(stored(tmp_path, "fit.json"), stored(release, "fit.json"))


def test_the_stored_csv_reads_back(release):
    fitted = stored(release, "fit.json")["fit"]
    np.testing.assert_equal(pcc.read(release / "fit.csv", f="fit").f, np.array(fitted, float))


def test_pickles_open_whole(release):
    pickled = (release / "results.pickle").read_bytes()
    fit, curve, steps, sample, data = pickle.loads(pickled)
    fresh = pcc.fit(data.x, data.f, q=fit.q)
    assert (fit.h, fit.pieces, fit.joins) == (fresh.h, fresh.pieces, fresh.joins)
    assert (fit.witnesses, fit.inflections) == (fresh.witnesses, fresh.inflections)
    assert fit.to_frame().equals(fresh.to_frame())
    assert len(fit.plot().data) == len(fresh.plot().data)
    assert curve.y == pytest.approx(fit.smoothest().y, abs=1e-4, nan_ok=True)
    assert steps[-1].h == fit.h
    assert any(step.section and step.section.price > 0 for step in steps)
    assert all(values.tobytes() in pickled for values in (sample.x, sample.f, sample.truth))
    # The last bit of NumPy's exp depends on the processor.
    np.testing.assert_allclose(sample.f, pcc.sample("peak", 21).f, rtol=0, atol=2e-16)
    assert pickle.loads(pickle.dumps(steps))[:] == steps[:]


@pytest.mark.slow
def test_pickles_open_before_pcc_is_imported():
    code = "import pickle; print(pickle.loads(b'cpcc.solver.steps\\nTrace\\n.').__name__)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "Trace"


def test_new_pickles_name_the_public_classes():
    data = pcc.sample("peak", 21)
    for result in (pcc.fit(data.x, data.f), pcc.estimate(data.x, data.f), pcc.InputError("why")):
        pickled = pickle.dumps(result, protocol=0)
        assert f"cpcc\n{type(result).__name__}\n".encode() in pickled
        assert repr(pickle.loads(pickled)) == repr(result)


def test_new_pickles_name_a_trace_by_its_home():
    steps = pcc.trace([1, 2, 3], [0, 2, 0], q=0)
    assert b"cpcc.api.tracing\nTrace\n" in pickle.dumps(steps, protocol=0)


@pytest.mark.parametrize("commit", ["5f51b89", "4078cdd"])
def test_an_early_trace_says_why_it_cannot_be_played(commit):
    steps = pickle.loads((Path(__file__).parent / commit / "results.pickle").read_bytes())[2]
    with pytest.raises(pcc.InputError, match="without its points"):
        steps.to_html()
    assert steps._repr_html_() is None


def test_a_stored_estimate_gives_the_values_that_it_gave():
    folder = Path(__file__).parent / "4078cdd"
    estimate, series = pickle.loads((folder / "estimate.pickle").read_bytes())
    rows, marks = pd.read_csv(folder / "estimate.csv"), pd.read_csv(folder / "landmarks.csv")
    for result in (estimate, pickle.loads(pickle.dumps(estimate))):
        found = [result(rows.t), *result.band(rows.t), result(rows.t, nu=1)]
        np.testing.assert_allclose(found, rows[["estimate", "low", "high", "slope"]].T, atol=1e-9)
        pd.testing.assert_frame_equal(result.landmarks, marks, check_dtype=False)
        assert result.plot().data
    assert list(series) == ["A1", "A2"]
    with pytest.raises(pcc.InputError, match=r"saved by pcc 0\.2"):
        estimate.band(rows.t, nu=1)


@in_each_measuring_release
def test_a_stored_trace_can_be_played(folder):
    for name in ("results.pickle", "measured.pickle"):
        steps = pickle.loads((folder / name).read_bytes())[2]
        content = re.search(r'id="content">(.*?)</script>', steps.to_html())[1]
        problem = json.loads(content)["problem"]
        x, f, q, start = (problem[name] for name in ("x", "f", "q", "start"))
        again = pcc.trace(x, f, q, start, level=steps.level)
        assert [(step.kind, step.h) for step in again] == [(step.kind, step.h) for step in steps]


@in_each_measuring_release
def test_a_stored_estimate_measures_as_it_did(folder):
    estimate, measurement, _ = pickle.loads((folder / "measured.pickle").read_bytes())
    (record,) = stored(folder, "measures.json")["measures"]
    assert (measurement.name, measurement.value) == (record["name"], pytest.approx(record["value"]))
    assert estimate.measure("midpoint").value == pytest.approx(measurement.value, abs=1e-3)


@in_each_measuring_release
def test_the_measures_keep_their_columns(folder):
    names = "--measure", "midpoint", "--measure", "area"
    text = run("estimate", "plate.csv", "--all", *names, folder=folder)
    old = pd.read_csv(folder / "measures.csv")
    new = pd.read_csv(io.StringIO(text))
    assert list(new)[: old.shape[1]] == list(old)
    numbers = list(old)[: list(old).index("note")]
    pd.testing.assert_frame_equal(new[numbers], old[numbers], atol=0.05)


def test_a_seed_gives_the_homework_that_it_gave(tmp_path):
    run("homework", "-n", 3, "--seed", 7, "-o", "sheets.html", "--key", "key.csv", folder=tmp_path)
    old = pd.read_csv(Path(__file__).parent / "01163ce" / "key.csv")
    new = pd.read_csv(tmp_path / "key.csv")
    pd.testing.assert_frame_equal(new.iloc[:, : old.shape[1]], old)
