"""Rounding in x makes no bend, and no second x."""

import numpy as np
import pytest

import pcc
from pcc.solver.points import observe

TWO_GRIDS = {
    "tenths": (np.arange(30) / 10, np.arange(30) * 0.1),
    "through zero": (np.arange(-15, 15) / 10, np.arange(-1.5, 1.45, 0.1)),
    "added up": (2020 + np.arange(1, 31) / 10, np.cumsum([2020, *[0.1] * 30])[1:]),
    "seconds since 1970": (1.7e9 + np.arange(30) / 10, np.nextafter(1.7e9 + np.arange(30) / 10, 0)),
    "log-spaced": (np.logspace(-3, 0, 30), np.exp(np.linspace(np.log(1e-3), 0, 30))),
}
DISTINCT = {
    "nanoseconds": 1_700_000_000_000_000_000 + np.array([0, 1, 10**12, 10**12 + 1, 10**13]),
    "whole floats": 2.0**52 + np.array([0, 1, 10**12, 10**12 + 1, 10**13]),
    "nanoseconds as floats": 1.7e18 + 256 * np.arange(50),
    "milliseconds since 1970": 1.7e9 + np.arange(50) / 1000,
    "neighbouring floats": 1 + np.arange(50) * 2.0**-52,
    "a dense burst": np.r_[0, 1 + np.arange(5000) * 2.0**-51, 1 + 1e-10, 2],
    "log-spaced": np.logspace(-30, 0, 11),
    "a sudden step": np.array([0, 1, 1 + 1e-9, 2]),
}


def tied_cases(count):
    """Whole x, the same on decimal x, and f with straight stretches."""
    rng = np.random.default_rng(0)
    for _ in range(count):
        n = rng.integers(3, 25)
        whole = np.cumsum(rng.integers(rng.integers(2), 3, n))
        decimal = rng.choice([100, 2020, -2020, 1.7e9]) + rng.choice([0.01, 0.1, 0.3]) * whole
        f = [
            3 * whole,
            100 * whole.clip(5, 9),
            rng.integers(0, 3, n) + rng.choice([0, 1, 50]) * whole,
            np.round(np.sin(whole / 3) + rng.uniform(-0.1, 0.1, n), 1),
        ][rng.integers(4)]
        yield whole, decimal.round(2), f, int(rng.integers(7))


def test_decimal_x_gives_what_whole_x_gives(route):
    for whole, decimal, f, q in tied_cases(100):
        exact = pcc.fit(whole, f, q)
        fit = pcc.fit(decimal, f, q)
        ranges = decimal[np.searchsorted(whole, exact.inflections)]
        assert np.array_equal(fit.inflections, ranges)
        assert (fit.start, fit.h == 0) == (exact.start, exact.h == 0)
        assert len(fit.witnesses) == len(exact.witnesses)
        assert fit.y == pytest.approx(exact.y, abs=1e-4 * np.ptp(f))

        prices = pcc.prices(whole, f)
        assert len(pcc.prices(decimal, f)) == len(prices)
        for eps in (None, exact.h, prices[-1]):
            assert pcc.fit(decimal, f, eps=eps).q == pcc.fit(whole, f, eps=eps).q


@pytest.mark.parametrize(("n", "dtype"), [(12, float), (12, np.float32), (6000, float)])
def test_a_line_is_its_own_fit(n, dtype):
    x = (2020 + np.arange(n) / 12).astype(dtype)
    fit = pcc.fit(x, range(n), q=5)
    assert (fit.h, len(fit.pieces), fit.inflections, fit.smoothest().inflections) == (0, 1, (), ())
    assert pcc.fit(x, range(n), eps=0).q == 0


def test_the_trace_of_a_line_splits_nothing():
    steps = pcc.trace(2020 + np.arange(12) / 10, range(12), q=4)
    assert {step.h for step in steps} == {0}
    assert "split" not in {step.kind for step in steps}


def test_the_smoothest_fit_is_the_same_on_decimal_x():
    whole = np.arange(15)
    for seed in range(6):
        f = np.sin(whole / 2) + np.random.default_rng(seed).uniform(-0.4, 0.4, 15)
        exact = pcc.fit(whole, f, q=2).smoothest()
        assert pcc.fit(2020 + whole / 10, f, q=2).smoothest().y == pytest.approx(exact.y, abs=1e-4)


@pytest.mark.parametrize("rise", [1, 5], ids=["jump", "ramp"])
def test_a_steep_stretch_hides_no_bend_elsewhere(rise, route):
    whole = np.arange(40)
    f = 100 * (whole - 20).clip(0, rise) + 0.001 * (whole % 2) * (whole < 10)
    x = 1.7e9 + whole / 1000
    assert pcc.fit(x, f, eps=0).q == pcc.fit(whole, f, eps=0).q
    assert pcc.fit(x, f, q=1).h > 0.0004


@pytest.mark.parametrize("name", TWO_GRIDS)
def test_two_grids_that_differ_by_rounding_are_one(name):
    first, second = TWO_GRIDS[name]
    assert (first != second).any()
    x = np.r_[first, second]
    f = np.tile(np.sin(np.arange(30) / 5), 2) + np.random.default_rng(0).uniform(-0.2, 0.2, 60)
    fit = pcc.fit(x, f, q=2)
    assert fit.y[:30].tolist() == fit.y[30:].tolist()
    assert fit(x) == pytest.approx(fit.y, abs=1e-5)
    assert fit.to_frame().x.tolist() == x.tolist()
    assert fit.smoothest().h == pytest.approx(fit.h, rel=1e-5)
    assert len(observe(np.sort(x), f).points) == 30


@pytest.mark.parametrize("name", DISTINCT)
def test_x_that_really_differ_stay_distinct(name):
    x = DISTINCT[name]
    assert len(observe(x, np.arange(len(x)) % 2).points) == len(x)
