"""The estimate under the noise of real instruments, and with what the user knows."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter1d, uniform_filter1d
from scipy.signal import lfilter
from scipy.special import expit

import pcc
from pcc.estimator.pilot.penalty import even_pilots
from pcc.estimator.result import model_of
from pcc.estimator.rows.intake import take_in
from pcc.estimator.stages import _quantile
from pcc.reports.answers import landmark_sentences
from pcc.solver.points import observe
from tests.estimator.helpers import bell, inflections, noisy, peaks, said

X = np.linspace(0, 10, 300)
RISE = expit(1.3 * (X - 4.5))
FILTERS = {
    "first order": lambda e: lfilter([0.7], [1, -0.7], e),
    "moving average": lambda e: 2 * uniform_filter1d(e, 4),
    "Gaussian": lambda e: 2.5 * gaussian_filter1d(e, 2),
    "held": lambda e: np.repeat(e[::4], 4),
    "interpolated": lambda e: np.interp(np.arange(len(e)), np.arange(0, len(e), 4), e[::4]),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FILTERS)
def test_filtered_noise_is_recognised_and_the_band_allows_for_it(name):
    errors = [FILTERS[name](noisy(0 * X, 0.02, seed)) for seed in range(24)]
    estimates = [pcc.estimate(X, RISE + each) for each in errors]
    bands = np.array([estimate.band(X) for estimate in estimates])
    assert sum(estimate.q == 1 for estimate in estimates) >= 18
    assert np.mean((bands[:, 0] <= RISE) & (bands[:, 1] >= RISE)) > 0.88
    assert sum("Assumed independent" in said(estimate) for estimate in estimates) <= 4


def test_errors_that_are_alike_count_for_fewer_in_students_t():
    observed = observe(X[::5], noisy(RISE[::5]))
    data = take_in(observed, sigma=None, keep_spikes=False).data

    def quantile(rho):
        pilots = even_pilots(replace(data, correlation=rho), knots=data.t)
        return _quantile(pilots[-1], is_filtered=False)

    assert quantile(0) == pytest.approx(2.0, abs=0.1)
    assert quantile(0.8) == pytest.approx(2.4, abs=0.1)


@pytest.mark.parametrize("name", ["held", "interpolated"])
def test_repeated_rows_in_a_long_record_are_no_detail(name):
    x = np.linspace(0, 8, 40_000)
    estimate = pcc.estimate(x, np.sin(x) + FILTERS[name](noisy(0 * x, 0.05)))
    assert estimate.q == 2
    assert len(model_of(estimate).knots) < 1100


@pytest.mark.slow
def test_smooth_noise_is_recognised_in_a_record_too_long_for_the_knots():
    x = np.linspace(0, 8, 400_000)
    estimate = pcc.estimate(x, np.sin(x) + FILTERS["Gaussian"](noisy(0 * x, 0.05)))
    assert estimate.q == 2
    assert "look like filtered noise" in said(estimate)
    assert "more detail" not in said(estimate)


def test_readings_that_fall_between_the_rows_are_counted():
    read_at = np.linspace(0, 10, 97)
    estimate = pcc.estimate(X, np.interp(X, read_at, noisy(np.interp(read_at, X, RISE), 0.03)))
    assert estimate.q == 1
    assert "Only 32% of the rows count as readings" in said(estimate)


@pytest.mark.parametrize("size", [0.3, 0.5, 1, 2])
def test_rounded_noise_is_not_taken_for_repeated_readings(size):
    assert "count as readings" not in said(pcc.estimate(X, np.round(noisy(50 * RISE, size))))


@pytest.mark.slow
def test_faint_filtered_noise_on_few_points_adds_no_bend():
    cycles = np.arange(40.0)
    filtered = (uniform_filter1d(noisy(0 * cycles, 0.003, seed), 3) for seed in range(30))
    estimates = [pcc.estimate(cycles, expit((cycles - 30) / 3) + errors) for errors in filtered]
    assert sum(estimate.q == 1 for estimate in estimates) >= 26


@pytest.mark.slow
def test_two_steps_on_few_points_are_no_correlated_noise():
    x = np.linspace(0, 1, 40)
    steps = expit(28 * (x - 0.3)) + expit(24 * (x - 0.72))
    assert sum(pcc.estimate(x, noisy(steps, 0.06, seed)).q == 3 for seed in range(20)) >= 17


@pytest.mark.slow
def test_waves_far_finer_than_the_first_knots_are_no_noise():
    x = np.arange(32_000)
    waves = np.sin(x * np.pi / 4 + 0.3)
    assert np.std(pcc.estimate(x, noisy(waves, 0.05)).y - waves) < 0.05


def test_the_decision_is_stated_and_can_be_overruled():
    f = RISE + FILTERS["first order"](noisy(0 * X, 0.02))
    assert "say that the noise is independent" in said(pcc.estimate(X, f))
    assert pcc.estimate(X, f, correlated=False).q > 3
    assert "Assumed independent" in said(pcc.estimate(X, noisy(RISE)))


def test_seasons_bursts_shoulders_and_drift_are_no_noise():
    months = np.arange(360)
    weather = lfilter([1], [1, -0.4], noisy(0.0 * months, 1))
    assert len(peaks(pcc.estimate(months, 5 * np.cos(months * np.pi / 6 + 2) + weather))) == 30
    bursts = sum(40 * (months >= at) * np.exp(-abs(months - at) / 5) for at in (50, 170, 290))
    assert (peaks(pcc.estimate(months, bursts + weather)).y > 25).sum() == 3
    assert pcc.estimate(X, noisy(bell(X, 4, 0.6) + 0.35 * bell(X, 5.6, 0.6), 0.003)).q == 4
    walk = np.cumsum(noisy(np.zeros(400), 1))
    assert np.std(pcc.estimate(range(400), walk).y - walk) < np.std(walk) / 2


@pytest.mark.slow
def test_constant_stretches_and_a_flickering_digit_add_no_bends():
    f = np.where(abs(X - 8) < 1, noisy(bell(X, 8, 0.35), 0.03), 0)
    assert len(peaks(pcc.estimate(X, f))) == 1
    t = np.linspace(0, 5, 1500)
    cups = [np.round(noisy(18 + 60 * np.exp(-t), 0.04, seed)) for seed in range(10)]
    bends = sorted(pcc.estimate(t, cup).q for cup in cups)
    assert bends[:7] == [0] * 7
    assert bends[-1] <= 2


def test_a_long_record_keeps_its_heights_and_a_weak_peak_survives():
    t = np.arange(6000)
    found = peaks(pcc.estimate(t, noisy(bell(t % 150, 70, 3.5), 0.04)))
    assert len(found) == 40
    assert found.y.median() == pytest.approx(1, abs=0.04)
    x = np.linspace(0, 10, 900)
    estimate = pcc.estimate(x, noisy(3000 * bell(x, 7, 0.2) + bell(x, 2, 0.2), 0.02))
    assert peaks(estimate).x.tolist() == pytest.approx([2, 7], abs=0.05)
    assert estimate(2.0) == pytest.approx(1, abs=0.1)


def test_a_gap_is_named_and_widens_the_band_and_the_interval():
    known = (X < 4) | (X > 7)
    estimate = pcc.estimate(X[known], noisy(RISE, 0.005)[known])
    low, high = estimate.band(X)
    assert "a gap from 3.9799 to 7.0234" in said(estimate)
    assert ((low <= RISE) & (high >= RISE))[~known].all()
    assert (high - low)[~known].max() > 5 * np.median((high - low)[known])
    assert inflections(estimate).x_high.iloc[0] > 7
    assert "gap" not in said(pcc.estimate(np.geomspace(1, 1e6, 13), range(13)))


def test_a_gap_in_a_plain_stretch_may_hide_what_the_rest_of_the_curve_shows():
    known = (X < 5) | (X > 8)
    low, high = pcc.estimate(X[known], noisy(bell(X, 2, 0.3), 0.01)[known]).band(6.5)
    assert high - low > 1


def test_an_x_that_turns_back_is_named():
    assert "2 sweeps" in said(pcc.estimate(np.r_[X, X[::-1]], noisy(np.r_[RISE, RISE])))


@pytest.mark.slow
@pytest.mark.parametrize("options", [{"q": 1}, {"eps": 0.04}, {"q": 5, "eps": 0.04}])
def test_a_ripple_can_be_declared_noise(options):
    f = noisy(RISE + 0.025 * np.sin(11 * X), 0.001)
    assert pcc.estimate(X, f).q > 10
    estimate = pcc.estimate(X, f, **options)
    (found,) = inflections(estimate).itertuples()
    assert found.slope == pytest.approx(1.3 / 4, rel=0.12)
    assert found.x_low < 4.5 < found.x_high
    low, high = estimate.band(X)
    assert np.mean((low <= RISE) & (high >= RISE)) > 0.9


def test_an_eps_below_the_noise_changes_nothing():
    f = noisy(RISE)
    assert pcc.estimate(X, f, eps=1e-4).y.tolist() == pcc.estimate(X, f).y.tolist()


@pytest.mark.parametrize(("way", "sign"), [("increasing", 1), ("decreasing", -1)])
def test_monotone(way, sign):
    estimate = pcc.estimate(X, noisy(sign * RISE), monotone=way)
    assert (sign * estimate(np.linspace(0, 10, 4000), nu=1)).min() > -1e-9
    assert "disagrees" not in said(estimate)
    assert "disagrees" in said(pcc.estimate(X, noisy(bell(X, 5, 1)), monotone=way))


@pytest.mark.parametrize(
    ("name", "value"), [("eps", -1), ("monotone", True), ("correlated", "yes")]
)
def test_a_wrong_option_is_named(name, value):
    with pytest.raises(pcc.InputError, match=name):
        pcc.estimate(X, RISE, **{name: value})


def test_slight_wiggles_do_not_cut_a_great_rise_into_small_ones():
    f = noisy(np.tanh(X - 6) + 0.04 * np.sin(9 * X) + 0.3 * expit(8 * (X - 1)), 0.001)
    estimate = pcc.estimate(X, f, correlated=False)
    first, second = estimate.landmarks.nlargest(2, "size").itertuples()
    assert first.x == pytest.approx(6, abs=0.5)
    assert first.size == pytest.approx(2.3, abs=0.2)
    assert second.size < 0.6
    assert landmark_sentences(estimate, 1)[0].startswith(f"Steepest at {first.x:.1f}"[:13])


def test_a_peak_outranks_its_flanks_in_the_table_itself():
    marks = pcc.estimate(X, noisy(bell(X, 5, 1), 0.01)).landmarks
    assert marks.nlargest(1, "size").kind.tolist() == ["peak"]
