from itertools import product

import numpy as np
import pytest

import pcc
from pcc.data.samples import SIGNALS
from tests.checks import awkward_cases, check_fit, tolerance

ZIG = [0, 1, 0, 1, 0]


@pytest.mark.parametrize("max_q", [pytest.param(None, marks=pytest.mark.slow), 0, 5])
def test_prices_are_the_papers_h_for_every_q(max_q, monkeypatch):
    monkeypatch.setattr("pcc.solver.screening.BLOCK", 2)
    monkeypatch.setattr("pcc.solver.screening.MOST_SHARE", 1)
    for x, f, q, start in awkward_cases(6, 70, most=22):
        start = "auto" if q % 3 == 0 else start
        prices = pcc.prices(x, f, start, max_q)
        papers = [pcc.fit(x, f, q=q, start=start).h for q in range(len(prices))]
        assert prices == pytest.approx(papers, abs=tolerance(f), rel=0)
        if max_q is None:
            assert prices[-1] == pcc.fit(x, f, q=10**9).h < min(prices[:-1], default=np.inf)
        else:
            assert len(prices) == max_q + 1


def test_eps_takes_the_least_q_within_it(route):
    for x, f, q, start in awkward_cases(7, 150):
        prices = pcc.prices(x, f, start, 40)
        for eps in (prices[q], (prices[q] + prices[q + 1]) / 2 + 1e-7):
            fit = pcc.fit(x, f, eps=eps, start=start)
            assert (fit.q, fit.eps) == (np.argmax(prices <= eps + tolerance(f) / 100), eps)
            check_fit(x, f, fit)


def test_zero_is_a_value():
    fit = pcc.fit(range(5), ZIG, eps=0)
    assert (fit.q, fit.start, fit.h, fit.eps) == (2, "concave", 0, 0)
    assert pcc.fit(range(5), ZIG, q=0).eps is None
    assert pcc.fit(range(5), ZIG, eps=1e308).q == 0


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"q": 1, "eps": 1}, "not both"),
        ({"q": 0, "eps": 0}, "not both"),
        ({"eps": -1}, "eps must"),
        ({"eps": 0.9}, "share an x"),
    ],
)
def test_unusable_bounds(options, cause):
    with pytest.raises(pcc.InputError, match=cause):
        pcc.fit([0, 1, 1, 2], [0, 1, 3, 4], **options)


@pytest.mark.parametrize("noise", ["uniform", "normal", "rounding"])
@pytest.mark.parametrize("spacing", ["even", "random"])
@pytest.mark.slow
def test_the_true_q_is_found(noise, spacing):
    sizes = [(151, 0.02), (501, 0.02 if noise == "rounding" else 0.1)]
    found = []
    for name, (n, eps), seed in product(SIGNALS, sizes, range(8)):
        data = pcc.sample(name, n, eps, noise, seed, spacing=spacing)
        found.append(pcc.fit(data.x, data.f).q == SIGNALS[name].q)
    assert np.mean(found) >= 0.9


def test_bounded_errors_do_not_hide_a_weak_peak():
    data = pcc.sample("peak", 5001, eps=0.1)
    fit = pcc.fit(data.x, data.f)
    assert fit.q == 2
    assert 0.1 < fit.eps < 0.15


def test_the_estimate_suits_replicates_in_any_order_and_at_any_scale():
    rng = np.random.default_rng(0)
    x = np.repeat(np.linspace(-2, 2, 60), 5)
    f = np.sin(np.pi * x) + rng.normal(0, 0.05, len(x))
    fit = pcc.fit(x, f)
    order = rng.permutation(len(x))
    assert fit.q == 3
    assert pcc.fit(x[order], f[order] * 2.0**-400).eps == fit.eps * 2.0**-400
    assert [pcc.fit(range(n), ZIG[:n]).q for n in (1, 2, 3)] == [0, 0, 0]


@pytest.mark.parametrize(
    ("f", "q"),
    [
        (100.0 * (np.arange(101) > 50), 1),
        (1.0 * (abs(np.arange(101) - 50) < 20), 2),
        (np.repeat([0, 30, 100], 30), 3),
        (np.sin(2 * np.linspace(0, 2 * np.pi, 16)), 3),
    ],
    ids=["step", "box", "two steps", "coarse sine"],
)
def test_clean_data_is_its_own_fit(f, q):
    fit = pcc.fit(range(len(f)), f)
    assert (fit.q, fit.h) == (q, 0)


def test_the_search_on_a_few_of_many_points_finds_the_least_q(monkeypatch):
    monkeypatch.setattr("pcc.solver.screening.MANY_POINTS", 1000)
    monkeypatch.setattr("pcc.solver.screening.BLOCK", 16)
    for seed in range(10):
        data = pcc.sample("damped", 5000, 0.1, "normal", seed)
        prices = pcc.prices(data.x, data.f, max_q=60)
        for eps in (prices[5], prices[9] * 0.9999, prices[30]):
            assert pcc.fit(data.x, data.f, eps=eps).q == np.argmax(prices <= eps * (1 + 1e-12))
        assert pcc.fit(data.x, data.f).q == 5


@pytest.mark.parametrize("n", [9, 10, 11, 14])
def test_a_short_clean_table_is_followed(n):
    rng = np.random.default_rng(n)
    x = np.linspace(0, 1, n)
    for at in rng.uniform(0.4, 0.6, 5):
        for truth in (np.exp(-((x - at) ** 2) / 0.045), np.sin(2 * np.pi * (x + at)) / 2):
            assert pcc.fit(x, truth + rng.normal(0, 0.01, n)).h < 0.05


def test_a_short_table_of_whole_numbers_is_followed():
    fit = pcc.fit(range(9), [0, 6, 7, 4, 1, 4, 9, 6, 0])
    assert (fit.q, fit.h) == (2, 0)


def test_a_short_noisy_line_is_seldom_followed():
    rng = np.random.default_rng(0)
    sizes = rng.integers(7, 21, 150)
    bent = [pcc.fit(range(n), np.arange(n) + rng.normal(0, 1, n)).q > 1 for n in sizes]
    assert np.mean(bent) < 0.07
