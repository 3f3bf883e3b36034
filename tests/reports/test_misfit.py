import numpy as np
import pytest

import pcc
from pcc.reports.misfit import misfit_of_the_paper
from pcc.solver.points import observe


def said(x, f):
    return misfit_of_the_paper(observe(x, f))


@pytest.mark.parametrize("n", [501, 20_000])
@pytest.mark.parametrize(
    ("noise", "fault"), [("normal", "unbounded"), ("varying", "uneven"), ("spikes", "spiky")]
)
def test_errors_that_the_papers_fit_does_not_suit_are_named(noise, fault, n):
    data = pcc.sample("sine", n, 0.1, noise)
    assert fault in said(data.x, data.f)


@pytest.mark.parametrize("n", [501, 20_000])
@pytest.mark.parametrize("noise", ["uniform", "rounding"])
def test_bounded_errors_get_no_remark(noise, n):
    data = pcc.sample("sine", n, 0.1, noise)
    assert not said(data.x, data.f)


def test_a_short_series_of_uniform_errors_is_seldom_called_unbounded():
    samples = [pcc.sample("sine", 40, 0.1, "uniform", seed) for seed in range(30)]
    assert sum("unbounded" in said(data.x, data.f) for data in samples) <= 3


def test_counts_vary_in_size():
    x = np.arange(90)
    counts = np.random.default_rng(0).poisson(200 * np.exp(-(((x - 45) / 9) ** 2) / 2))
    assert "vary in size" in said(x, counts)


def test_one_spike_is_found_anywhere_in_a_long_series():
    data = pcc.sample("sine", 100_000, 0.1, "uniform")
    for row in (777, 54_321):
        assert said(data.x, data.f + (np.arange(100_000) == row)) == "The errors look spiky"


@pytest.mark.parametrize("eps", [0, 0.02])
def test_a_jump_is_no_error(eps):
    x = np.linspace(0, 1, 400)
    noise = np.random.default_rng(0).uniform(-eps, eps, 400)
    assert not said(x, x + (x > 0.4) + noise)


@pytest.mark.parametrize("unit", [1e-300, 1, 1e280])
def test_awkward_data_gives_no_warning(unit):
    x = np.arange(40.0)
    assert not said(x, 0 * x)
    assert not said(x * unit, x * x * unit)
    assert not said(x // 20, x % 2 * unit)
    assert not said([1, 2, 3], [0, unit, 0])
