import pickle

import numpy as np
import pytest
from scipy.optimize import minimize

import pcc
from pcc.data.samples import NOISES, SIGNALS, score
from pcc.solver import smoothest
from tests.checks import SIDES, awkward_cases, sign_changes, tolerance


def bending(x, y):
    x, first = np.unique(x, return_index=True)
    gaps = np.diff(x)
    return np.sum(np.diff(np.diff(y[first]) / gaps) ** 2 / ((gaps[1:] + gaps[:-1]) / 2))


def check_smoothest(x, f, fit):
    curve = fit.smoothest()
    tol = tolerance(f)
    assert np.abs(curve.y - f).max() == pytest.approx(fit.h, rel=1e-6, abs=tol)
    assert sign_changes(x, curve.y, fit.start, tol) <= fit.q
    assert bending(x, curve.y) <= bending(x, fit.y) * (1 + 1e-6) + 1e-6
    assert curve(x) == pytest.approx(curve.y, abs=tol)
    return curve


def test_awkward_data():
    for x, f, q, start in awkward_cases(8, 120):
        check_smoothest(x, f, pcc.fit(x, f, q=q, start=start))


@pytest.mark.parametrize("name", SIGNALS)
@pytest.mark.parametrize("noise", NOISES)
def test_samples(name, noise):
    data = pcc.sample(name, 3001, 0.05, noise, spacing="random")
    check_smoothest(data.x, data.f, pcc.fit(data.x, data.f, q=SIGNALS[name].q))


@pytest.mark.filterwarnings("ignore:Values in x were outside bounds")  # older SciPy's own SLSQP
@pytest.mark.parametrize("seed", range(4))
def test_a_general_optimiser_finds_the_same_least_bending(seed):
    data = pcc.sample("sine", 20, 0.3, seed=seed)
    x = np.cumsum(np.random.default_rng(seed).uniform(0.5, 1.5, 20))
    f = data.f
    fit = pcc.fit(x, f, q=3)
    middles = [x[list(join.rows)].mean() for join in fit.joins]
    signs = SIDES[fit.start] * (-1) ** np.searchsorted(middles, x[1:-1])
    best = minimize(
        lambda y: bending(x, y),
        fit.y,
        method="SLSQP",
        bounds=np.column_stack([f - fit.h - 1e-7, f + fit.h + 1e-7]),
        constraints={"type": "ineq", "fun": lambda y: signs * np.diff(np.diff(y) / np.diff(x))},
        tol=1e-12,
    )
    assert bending(x, fit.smoothest().y) == pytest.approx(best.fun, rel=1e-4)


@pytest.mark.parametrize(("scale", "offset"), [(1e-150, 0), (1e150, 0), (1, 1e6)])
def test_scale_offset_order_and_gaps_change_nothing(scale, offset):
    data = pcc.sample("peak", 101, 0.03)
    plain = pcc.fit(data.x, data.f, q=2).smoothest().y
    x = np.append(data.x[::-1] / scale, 0)
    f = np.append(data.f[::-1] * scale + offset, np.nan)
    curve = pickle.loads(pickle.dumps(pcc.fit(x, f, q=2).smoothest()))
    assert (curve.y[-2::-1] - offset) / scale == pytest.approx(plain, abs=1e-5)
    assert np.isnan(curve.y[-1])


def test_it_mends_the_ends():
    data = pcc.sample("sine")
    fit = pcc.fit(data.x, data.f, q=3)
    papers = score(fit.y, data.f, data.truth, np.inf)
    smooth = score(fit.smoothest().y, data.f, data.truth, np.inf)
    assert smooth > max(papers + 30, 60)


@pytest.mark.parametrize("move", [np.nan, 0.01])
def test_a_failed_or_wrong_answer_is_never_passed_off(monkeypatch, move):
    monkeypatch.setattr(smoothest, "_best_move", lambda *_: np.full(501, move))
    data = pcc.sample("sine")
    with pytest.raises(pcc.InputError, match="could not find"):
        pcc.fit(data.x, data.f, q=3).smoothest()


@pytest.mark.parametrize("decades", [4, 9, 14])
@pytest.mark.parametrize("q", [0, 1, 4])
def test_log_spaced_x(decades, q):
    x = np.geomspace(1, 10.0**decades, 70)
    f = 1000 / (1 + (x / 300) ** 0.7) + np.random.default_rng(q).normal(0, 5, 70)
    check_smoothest(x, f, pcc.fit(x, f, q=q))
