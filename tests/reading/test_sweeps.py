import io

import numpy as np
import pandas as pd
import pytest

import pcc
from tests.reading.test_forms import read

UP = np.arange(40.0)
JITTER = np.random.default_rng(0).normal(0, 0.6, 400)


def table(x, **more):
    return pd.DataFrame({"T": x, "v": np.arange(len(x)), **more}).to_csv(index=False)


def sweeps(text, by="sweep"):
    found = pcc.read_all(io.StringIO(text), x="T", f="v", by=by)
    return {name: (data.f[0], data.f[-1]) for name, data in found.items()}


@pytest.mark.parametrize(
    ("x", "rows"),
    [
        (np.r_[UP, UP[-2::-1]], [(0, 39), (40, 78)]),
        (np.r_[UP, UP[::-1], UP[1:]], [(0, 39), (40, 79), (80, 118)]),
        (np.r_[UP, [40] * 30, UP[::-1]], [(0, 39), (70, 109)]),
        (np.r_[UP, [40] * 30], [(0, 39)]),
        (np.cos(np.linspace(0, 2 * np.pi, 2001)), [(0, 1000), (1001, 2000)]),
    ],
)
def test_turns_and_holds(x, rows):
    assert sweeps(table(x)) == {f"sweep {k}": ends for k, ends in enumerate(rows, 1)}
    for options in ({}, {"x": "T"}):
        assert f"makes {len(rows)} sweep" in " ".join(read(table(x), **options).notes)


def test_a_noisy_hold_between_noisy_ramps():
    x = np.r_[np.arange(150), [150] * 100, np.arange(150)[::-1]] + JITTER / 4
    ends = np.ravel(list(sweeps(table(x)).values()))
    assert ends == pytest.approx([0, 149, 250, 399], abs=4)


@pytest.mark.parametrize("jitter", [0.02, 0.2, 1])
def test_slow_cooling_is_no_hold_however_densely_it_is_logged(jitter):
    x = np.r_[np.linspace(25, 300, 2000), [300] * 1500, np.linspace(300, 25, 16_000)]
    x += np.random.default_rng(1).normal(0, jitter, len(x))
    ends = np.ravel(list(sweeps(table(x)).values()))
    assert ends == pytest.approx([0, 2000, 3500, 19_500], abs=250)


@pytest.mark.parametrize(
    "x",
    [
        np.arange(400) + 3 * JITTER,
        np.repeat(np.geomspace(0.001, 100, 20), 3),
        np.round(np.arange(400) / 7),
        JITTER,
        np.tile(UP, 3),
    ],
    ids=["jitter", "triplicates", "rounded", "shuffled", "stacked"],
)
def test_no_sweeps(x):
    assert "sweep" not in " ".join(read(table(x)).notes)


def test_stacked_rows_are_refused_and_a_column_of_that_name_wins():
    with pytest.raises(pcc.InputError, match="jumps back"):
        sweeps(table(np.tile(UP, 2)))
    assert list(sweeps(table(np.tile(UP, 2), Sweep=np.repeat(["a", "b"], 40)))) == ["a", "b"]


def test_sweeps_within_groups():
    text = table(np.tile(np.r_[UP, UP[::-1]], 2), cell=np.repeat(["a", "b"], 80))
    assert sweeps(text, ["cell", "sweep"])["b, sweep 2"] == (120, 159)


def test_a_measurement_that_repeats_names_no_series():
    rng = np.random.default_rng(0)
    temperature = np.repeat(np.arange(100.0), 2)
    mass = np.round(np.linspace(10, 5, 200) + rng.normal(0, 0.3, 200), 1)
    text = table(temperature, mass=mass)
    assert "several series" not in " ".join(read(text, x="T", f="v").notes)
