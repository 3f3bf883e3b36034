"""No estimate that the rows plainly contradict."""

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter1d
from scipy.special import expit

import pcc
from tests.estimator.helpers import bell, noisy, peaks, rms, said

# Each takes x from 0 to 1, a place, and the step between two x.
SHAPES = {
    "line": lambda x, at, step: at * x,
    "sigmoid": lambda x, at, step: expit(9 * (x - at)),
    "steep": lambda x, at, step: expit(5 * (x - at) / step),
    "jump": lambda x, at, step: (x > at) + x / 4,
    "peak": lambda x, at, step: bell(x, at, max(0.08, 1.5 * step)),
    "decay": lambda x, at, step: np.exp(-8 * at * x),
    "wave": lambda x, at, step: np.sin(min(20, 0.6 / step) * (x + at)) / 2,
}


def drawn(shape, seed):
    """x, f, the truth and the noise's size. Some have replicates, a ceiling or dropouts."""
    rng = np.random.default_rng([seed, list(SHAPES).index(shape)])
    has_replicates = seed % 3 == 0
    if has_replicates:
        places = rng.integers(8, 30)
        x = np.repeat(np.linspace(0, 1, places), rng.integers(2, 9))
    else:
        places = round(np.geomspace(8, 2000, 8)[seed // 3])
        x = np.linspace(0, 1, places)
    truth = SHAPES[shape](x, rng.uniform(0.35, 0.65), 1 / (places - 1))
    # A dozen rows cannot tell faint noise from the curve's own bend.
    sigma = 10 ** rng.uniform(-2.3 if len(x) >= 16 else -1.5, -1.3)
    f = truth + rng.normal(0, sigma, len(x))
    if seed % 4 == 1:
        ceiling = truth.min() + 0.85 * np.ptp(truth)
        f = f.clip(None, ceiling)
        truth = truth.clip(None, ceiling)
    if seed % 4 == 2 and places >= 30:
        f[[*rng.choice(6, 2, replace=False), -1 - rng.integers(6)]] = -3
    return x, f, truth, sigma


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
def test_the_curve_is_never_much_worse_than_the_rows_or_far_from_a_mean(shape):
    for seed in range(24):
        x, f, truth, sigma = drawn(shape, seed)
        y = pcc.estimate(x, f).y
        assert rms(y - truth) < (1.5 if len(x) >= 20 else 4) * sigma, seed
        _, dose, counts = np.unique(x, return_inverse=True, return_counts=True)
        if counts.min() > 1:
            mean_misses = np.bincount(dose, y - f) / counts
            assert np.abs(mean_misses * np.sqrt(counts)).max() < 5 * sigma, seed


def test_a_step_between_two_doses_is_followed_and_called_a_guess():
    doses = np.repeat(np.arange(9.0), 4)
    estimate = pcc.estimate(doses, noisy(80 * expit(7 * (doses - 3.4)), 0.5))
    fine = np.linspace(0, 8, 161)
    low, high = estimate.band(fine)
    truth = 80 * expit(7 * (fine - 3.4))
    assert estimate.q == 1
    assert ((low < truth) & (truth < high))[(fine > 3) & (fine < 4)].mean() > 0.9
    assert (high - low)[fine > 6].max() < 16
    assert "turn sharply near x = " in said(estimate)
    assert "sharply" not in said(pcc.estimate(doses, noisy(80 * expit(doses - 3.4), 0.5)))


def test_outcomes_of_0_or_1_keep_every_row():
    doses = np.repeat(np.arange(7.0), 24)
    dead = np.concatenate([np.arange(24) < count for count in (0, 0, 1, 12, 23, 24, 24)])
    estimate = pcc.estimate(doses, 1.0 * dead)
    assert not len(estimate.spikes)
    assert estimate([1, 3, 5]) == pytest.approx([0, 0.5, 1], abs=0.06)


@pytest.mark.parametrize("rows", [(0, 3), (1, 2), (-1, -2), (-2, -5)])
def test_two_dropouts_near_an_end_are_set_aside(rows):
    f = noisy(np.linspace(30, 20, 50), 0.1)
    f[list(rows)] = 0
    assert sorted(pcc.estimate(range(50), f).spikes) == sorted(np.mod(rows, 50))


def test_the_top_of_a_sudden_rise_is_no_spike():
    hours = np.arange(16.0)
    level = np.where(hours >= 5, np.exp((5 - hours) / 3), 0)
    assert pcc.estimate(hours, noisy(level, 0.005)).y == pytest.approx(level, abs=0.03)


def test_crowded_narrow_peaks_are_no_noise_but_wild_errors_are():
    x = np.arange(400.0)
    rng = np.random.default_rng(0)
    truth = sum(rng.uniform(40, 90) * bell(x, at, 0.7) for at in rng.uniform(8, 392, 36))
    estimate = pcc.estimate(x, noisy(truth, 1))
    assert rms(estimate.y - truth) < 2
    assert "follows narrow features" in said(estimate)
    assert pcc.estimate(x, rng.lognormal(0, 1, 400)).q <= 1


def test_a_plain_peak_on_few_rows_is_no_correlated_noise():
    x = np.arange(30.0)
    truth = 0.4 * x + 24 * bell(x, 13, 2.4)
    assert all(len(peaks(pcc.estimate(x, noisy(truth, 2.2, seed)))) for seed in range(12))


def test_a_running_total_is_not_smoothed_past_its_surge():
    days = np.arange(600.0)
    waves = np.exp(gaussian_filter1d(noisy(0 * days, 1.5), 8) + noisy(0 * days, 0.15, 1))
    total = np.cumsum(days * waves + 2500 * bell(days, 540, 14))
    assert np.abs(pcc.estimate(days, total).y - total).max() < 0.015 * total[-1]


def test_a_finely_smoothed_spectrum_has_few_inflections():
    x = np.arange(1500.0)
    rng = np.random.default_rng(0)
    places = rng.uniform(50, 1450, 30)
    bands = sum(0.7**k * bell(x, at, rng.uniform(5, 40)) for k, at in enumerate(places))
    noise = gaussian_filter1d(noisy(0 * x, 0.002), 1.2) * (0.3 + x / 800)
    estimate = pcc.estimate(x, bands + noise)
    assert estimate.q < 60
    assert rms(estimate.y - bands) < rms(noise)


def test_a_noisy_patch_counts_for_less_and_ringing_does_not():
    x = np.arange(240.0)
    truth = x / 300 + bell(x, 70, 8)
    patch = noisy(truth, 0.01)
    patch[170:184] += noisy(np.zeros(14), 0.3, 1)
    assert np.abs(pcc.estimate(x, patch).y - truth).max() < 0.04
    rung = truth + (x >= 170) * np.exp(-abs(x - 170) / 8) * np.sin(x - 170) / 2
    assert rms(pcc.estimate(x, noisy(rung, 0.01)).y - rung) < 0.015


def test_a_fast_wave_is_followed_and_a_faster_one_is_named():
    x = np.arange(120.0)
    wave = np.sin(x * 2 * np.pi / 5.3)
    assert rms(pcc.estimate(x, noisy(wave)).y - wave) < 0.07
    quarterly = noisy(x / 20 + np.tile([1, 0.2, -1.1, -0.1], 30))
    assert "repeats about every 4 rows" in said(pcc.estimate(x, quarterly))
    assert "independent" not in said(pcc.estimate(x, quarterly))
    assert rms(pcc.estimate(x, quarterly, correlated=False).y - quarterly) < 0.1


def test_an_onset_at_a_corner_is_within_its_interval_or_noted():
    x = np.arange(0, 20, 0.05)
    since = (x - 7).clip(0)
    truth = 10 * (1 - np.exp(-since / 0.5)) * np.exp(-since / 8)
    onsets = [pcc.estimate(x, noisy(truth, 0.8, seed)).measure("onset") for seed in range(12)]
    assert sum(each.low <= 7 <= each.high or "corner" in each.note for each in onsets) >= 11


@pytest.mark.parametrize("drift", [0.05, 0.2])
def test_a_midpoints_interval_allows_for_a_slight_drift(drift):
    x = np.linspace(0, 1, 300)
    found = pcc.estimate(x, noisy(expit(40 * (x - 0.38)) + drift * x, 0.001)).measure("midpoint")
    assert found.low < 0.38 < found.high < found.low + 0.005
