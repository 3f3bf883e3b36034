"""The estimate on curves whose truth is known."""

import dataclasses
import pickle
import re

import numpy as np
import pandas as pd
import pytest

import pcc
from pcc.api.estimating import estimate_observed
from pcc.data.samples import NOISES, SIGNALS
from pcc.estimator.landmarks.comparison import main_inflections
from pcc.estimator.stages import EstimateOptions
from pcc.reports.places import value_labels
from pcc.solver.points import observe
from tests.estimator.helpers import bell, inflections, noisy, rms

X = np.linspace(0, 10, 201)
STEP = np.tanh(X - 4)


@pytest.mark.slow
@pytest.mark.parametrize("n", [12, 20])
def test_a_few_noisy_rows_are_not_taken_as_exact(n):
    x = np.linspace(-3, 3, n)
    truth = np.exp(-(x**2) / 1.5)
    estimates = [pcc.estimate(x, noisy(truth, 0.01, seed)) for seed in range(20)]
    bands = np.array([estimate.band(x) for estimate in estimates])
    assert np.mean((bands[:, 0] <= truth) & (truth <= bands[:, 1])) > 0.88
    assert sum(estimate.q == 2 for estimate in estimates) >= 18


def test_an_interval_allows_for_the_gaps_between_doses():
    doses = np.repeat(np.arange(6.0), 3)
    for seed, midpoint in enumerate(np.linspace(2, 3, 11)):
        response = noisy(np.tanh(1.5 * (doses - midpoint)), 0.02, seed)
        (found,) = inflections(pcc.estimate(doses, response)).itertuples()
        assert found.x_low < midpoint < found.x_high < found.x_low + 1


@pytest.mark.slow
def test_short_data_shows_a_plain_bend_and_says_how_little_it_can_tell():
    x = np.linspace(-3, 3, 20)
    found = [pcc.estimate(x, noisy(np.tanh(x), 0.2, seed)).q for seed in range(20)]
    assert found.count(1) >= 17
    assert "so few rows" in " ".join(pcc.estimate(range(7), [1, 3, 2, 5, 4, 7, 6]).notes)


@pytest.mark.parametrize("noise", NOISES)
@pytest.mark.parametrize("signal", ["sine", "two-peaks"])
def test_it_finds_the_shape_and_removes_most_of_the_noise(signal, noise):
    data = pcc.sample(signal, 401, 0.05, noise)
    estimate = pcc.estimate(data.x, data.f, correlated=noise == "correlated")
    assert estimate.q == len(inflections(estimate)) == SIGNALS[signal].q
    share = {"correlated": 0.9, "truncation": 1.2}.get(noise, 0.5)
    assert rms(estimate.y - data.truth) < share * rms(data.f - data.truth)


@pytest.mark.parametrize("q", [0, 1, 2, 3, 8])
def test_it_bends_at_most_q_times(q):
    estimate = pcc.estimate(X, noisy(np.sin(X * 1.4)), q)
    bends = np.sign(estimate(np.linspace(0, 10, 5000), nu=2))
    assert np.count_nonzero(np.diff(bends[bends != 0])) <= estimate.q == q


def test_derivatives_are_those_of_the_curve_and_nan_outside():
    estimate = pcc.estimate(X * 30, noisy(STEP) * 7)
    x = np.linspace(1, 299, 50)
    for nu in (1, 2):
        rate = (estimate(x + 1e-4, nu - 1) - estimate(x - 1e-4, nu - 1)) / 2e-4
        np.testing.assert_allclose(estimate(x, nu), rate, atol=1e-6)
    assert np.isnan([estimate(-1), estimate(301, 1), *estimate.band(400)]).all()
    np.testing.assert_allclose(estimate(X * 30), estimate.y)


@pytest.mark.slow
def test_the_band_and_the_intervals_hold_the_truth_about_as_often_as_they_say():
    held = []
    covered = []
    widths = []
    for seed in range(60):
        estimate = pcc.estimate(X, noisy(STEP, seed=seed))
        low, high = estimate.band(X)
        main = inflections(estimate).nlargest(1, "size").iloc[0]
        covered.append(np.mean((low <= STEP) & (high >= STEP)))
        held.append(main.x_low <= 4 <= main.x_high)
        widths.append([main.x_high - main.x_low, np.mean(high - low)])
    assert np.mean(covered) > 0.9
    assert np.mean(held) > 0.9
    assert (np.median(widths, axis=0) < [0.6, 0.07]).all()


def test_landmarks_have_their_kinds_places_and_sizes():
    marks = pcc.estimate(X, noisy(3 * np.sin(X * np.pi / 5), 0.01)).landmarks
    marks = marks[marks["size"] > 0.5]
    assert marks.kind.tolist() == ["peak", "inflection", "valley"]
    np.testing.assert_allclose(marks.x, [2.5, 5, 7.5], atol=0.1)
    np.testing.assert_allclose(marks.slope, [0, -0.6 * np.pi, 0], atol=0.03)
    np.testing.assert_allclose(marks["size"], [3, 6, 3], atol=0.15)
    assert ((marks.x_low < marks.x) & (marks.x < marks.x_high)).all()


@pytest.mark.slow
def test_pure_noise_seldom_has_a_landmark():
    x = X[:40]
    estimates = [pcc.estimate(x, noisy(0 * x, seed=seed)) for seed in range(60)]
    assert sum(len(estimate.landmarks) > 0 for estimate in estimates) <= 6


def test_spikes_are_listed_by_the_callers_rows_or_kept():
    f = noisy(STEP)
    f[[30, 150]] += [3, -2]
    order = np.random.default_rng(1).permutation(len(X))
    estimate = pcc.estimate(X[order], f[order])
    assert sorted(order[estimate.spikes]) == [30, 150]
    assert "2 spikes" in " ".join(estimate.notes)
    assert estimate.to_frame().spike.sum() == 2
    assert rms(estimate.y - STEP[order]) < 0.02
    assert not len(pcc.estimate(X, f, keep_spikes=True).spikes)


def test_two_spikes_side_by_side():
    f = noisy(STEP, 0.02)
    f[[120, 121]] += [0.3, 0.4]
    assert pcc.estimate(X, f).spikes.tolist() == [120, 121]


def test_a_narrow_peak_is_no_spike():
    estimate = pcc.estimate(X, noisy(np.exp(-(((X - 5) / 0.12) ** 2)), 0.01))
    assert not len(estimate.spikes)
    assert estimate(5.0) == pytest.approx(1, abs=0.08)


def test_error_bars_weight_the_rows():
    sigma = np.where(np.arange(len(X)) % 2, 0.01, 0.5)
    f = STEP + sigma * noisy(X * 0, 1)
    assert rms(pcc.estimate(X, f, sigma=sigma).y - STEP) < 0.006


@pytest.mark.parametrize("bad", [0, -1, np.nan])
def test_a_bad_error_bar_is_named_by_its_row(bad):
    with pytest.raises(pcc.InputError, match="row 7"):
        pcc.estimate(X, STEP, sigma=np.where(np.arange(len(X)) == 7, bad, 1))


@pytest.mark.slow
def test_a_sharp_rise_does_not_make_the_baseline_look_exact():
    truth = 1000 * np.tanh((np.arange(35) - 32) / 3)
    counts = [pcc.estimate(range(35), noisy(truth, 2, seed)).q for seed in range(20)]
    assert counts.count(1) >= 17


def test_counts():
    x = np.arange(90)
    counts = np.random.default_rng(0).poisson(200 * bell(x, 45, 9))
    estimate = pcc.estimate(x, counts)
    assert estimate.q == 2
    assert "varies in size" in estimate.notes[0]


def test_relative_errors():
    x = np.linspace(0, 10, 300)
    truth = np.exp(x / 2)
    f = truth * np.random.default_rng(0).uniform(0.98, 1.02, 300)
    assert pcc.estimate(x, f).q == pcc.estimate(x, f, sigma=0.02 * f).q == 0


def test_rounded_with_a_flat_baseline():
    truth = 20 * np.exp(-((X - 5) ** 2) / 0.8)
    estimate = pcc.estimate(X, truth.round())
    assert abs(estimate(1.0)) < 0.1
    assert rms(estimate.y - truth) < rms(truth.round() - truth)


@pytest.mark.parametrize("f", [[3], [3, 5], [0, 1, 4], [0, 1, 4, 9], [7] * 30, list(range(30))])
def test_few_points_and_exact_lines_are_their_own_estimate(f):
    np.testing.assert_allclose(pcc.estimate(range(len(f)), f).y, f, atol=0.01)


@pytest.mark.parametrize(("scale", "offset"), [(1e-200, 0), (1e200, 0), (-1, 1e6)])
def test_scale_and_offset_change_nothing(scale, offset):
    plain = pcc.estimate(X, noisy(STEP))
    moved = pcc.estimate(X * abs(scale) + offset, noisy(STEP) * scale + offset)
    np.testing.assert_allclose((moved.y - offset) / scale, plain.y, atol=1e-3)


def test_x_over_nine_decades_repeated_and_missing():
    x = np.repeat(np.geomspace(1e-4, 1e5, 60), 2)
    truth = x / (x + 3)
    f = noisy(truth, 0.01)
    f[5] = np.nan
    estimate = pcc.estimate(x, f)
    assert np.flatnonzero(np.isnan(estimate.y)).tolist() == [5]
    assert np.nanmax(np.abs(estimate.y - truth)) < 0.05


def test_dates_stay_dates_and_slopes_are_per_day():
    days = pd.date_range("2024", periods=len(X), freq="12h", tz="Asia/Tokyo")
    main = inflections(pcc.estimate(days, noisy(STEP, 0.01))).nlargest(1, "size").iloc[0]
    assert main.x_low < days[80] < main.x_high
    assert str(main.x.tz) == "Asia/Tokyo"
    assert main.slope == pytest.approx(0.1, rel=0.05)


def test_results_are_repeatable_immutable_and_can_be_pickled():
    f = pd.Series(noisy(STEP), np.arange(len(X)) + 3)
    estimate = pcc.estimate(X, f)
    for other in (pickle.loads(pickle.dumps(estimate)), pcc.estimate(X, f)):
        pd.testing.assert_frame_equal(other.landmarks, estimate.landmarks)
        assert not other.y.flags.writeable
    with pytest.raises(dataclasses.FrozenInstanceError):
        estimate.q = 5
    assert estimate.to_frame().index.equals(f.index)
    layers = {trace.meta for trace in estimate.plot().data}
    assert {"data", "band", "convex", "concave", "landmarks"} <= layers


def test_a_wandering_baseline_claims_no_inflection_on_a_plate():
    wells = {"A1": noisy(1000 * STEP, 3), "A2": noisy(6 * np.sin(X), 3)}
    estimates = {name: pcc.estimate(X, f) for name, f in wells.items()}
    assert estimates["A2"].q > 0
    assert list(main_inflections(estimates, (), "rise")) == ["A1"]


def test_places_have_the_digits_that_their_intervals_justify():
    assert value_labels(3.02137, 2.98112, 3.06241) == ["3.02", "2.98", "3.06"]


def test_a_peak_of_three_points_has_shoulders_and_is_kept():
    f = noisy(X * 0, 0.01)
    f[99:102] += [0.25, 1, 0.25]
    assert not len(pcc.estimate(X, f).spikes)


@pytest.mark.slow
def test_bounded_errors_beat_normal_ones_of_the_same_variance():
    def error(noise):
        samples = [pcc.sample("parabola", 2000, 0.1, noise, seed) for seed in range(8)]
        return rms([pcc.estimate(data.x, data.f).y - data.truth for data in samples])

    assert error("uniform") < 0.6 * error("normal")


def test_the_curve_does_not_dip_below_the_data():
    f = np.maximum(noisy(50 * np.sin(X), 1), 0)
    assert pcc.estimate(X, f)(np.linspace(0, 10, 2000)).min() > -0.01


def test_error_bars_are_in_the_datas_units_on_a_log_scale():
    truth = 10 ** (X / 3)
    data = observe(X, truth * noisy(X * 0 + 1, 0.02), log_f=True)
    said = estimate_observed(data, EstimateOptions(sigma=0.02 * truth)).notes[0]
    assert float(re.search(r"is (\S+) times those bars", said)[1]) == pytest.approx(1, abs=0.15)
