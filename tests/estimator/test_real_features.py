"""Under independent noise the curve is nearer the truth than the data is, whatever its shape."""

import numpy as np
import pytest
from scipy.special import expit

import pcc
from benchmarks.shapes import SHAPES, draw
from tests.estimator.helpers import bell, noisy, peaks, rms, said

X = np.linspace(0, 10, 600)
SEEDS = range(3)


def spectrum(seed):
    rng = np.random.default_rng(seed)
    places = np.linspace(0.5, 9.5, 16) + rng.uniform(-0.1, 0.1, 16)
    small = sum(rng.uniform(0.02, 0.05) * bell(X, place, 0.07) for place in places)
    return small + bell(X, 5, 0.12)


@pytest.mark.parametrize("seed", SEEDS)
def test_many_small_peaks_are_no_filtered_noise(seed):
    truth = spectrum(seed)
    f = noisy(truth, 0.002, seed)
    estimate = pcc.estimate(X, f)
    assert rms(estimate.y - truth) < rms(f - truth)
    assert len(peaks(estimate)) >= 15
    assert "filtered" not in said(estimate)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_peak_four_rows_wide_keeps_its_height(seed):
    truth = bell(np.arange(len(X)), 333, 4 / 2.355)
    f = noisy(truth, 0.01, seed)
    estimate = pcc.estimate(X, f)
    assert rms(estimate.y - truth) < rms(f - truth)
    assert estimate.y.max() == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_trace_survives_beside_a_giant(seed):
    truth = 1e4 * bell(X, 3, 0.2) + bell(X, 7, 0.2)
    estimate = pcc.estimate(X, noisy(truth, 0.02, seed))
    assert estimate(7) == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_running_total_keeps_its_surge(seed):
    truth = 10 * X + 5 * expit(25 * (X - 6))
    f = noisy(truth, 0.05, seed)
    estimate = pcc.estimate(X, f)
    assert np.abs(estimate.y - truth).max() < np.abs(f - truth).max()


def test_rows_that_are_given_twice_are_one_reading():
    f = noisy(np.sin(X))
    once = pcc.estimate(X, f)
    twice = pcc.estimate(np.tile(X, 2), np.tile(f, 2))
    assert twice.y[: len(X)] == pytest.approx(once.y)
    assert twice.band(5) == pytest.approx(once.band(5))
    assert "count as one reading" in said(twice)


def test_a_spike_that_is_kept_moves_the_curve():
    f = noisy(np.sin(X), 0.01)
    f[300] += 3
    kept = pcc.estimate(X, f, keep_spikes=True)
    assert not len(kept.spikes)
    assert kept.y[300] - np.sin(X[300]) > 1.5
    assert pcc.estimate(X, f).spikes.tolist() == [300]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_last_dose_of_a_short_series_is_no_spike(seed):
    dose = np.arange(12.0)
    truth = 100 * expit(3 * (dose - 11))
    estimate = pcc.estimate(dose, noisy(truth, 1, seed))
    assert not len(estimate.spikes)
    assert estimate.y[-1] == pytest.approx(50, abs=5)


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_exact_data_gains_no_bends_from_its_rounding(kind):
    assert pcc.estimate(X, expit(X - 5).astype(kind)).q == 1


def test_among_spikes_two_side_by_side_are_no_peak():
    x, f, truth = draw(SHAPES["Decay"], "spikes", 400, seed=2)
    assert rms(pcc.estimate(x, f).y - truth) < 0.006
