"""A measure of an awkward curve is right, or has a note. One of an ordinary curve has none."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

import pcc
from pcc.estimator.measures.measuring import construction_of
from tests.estimator.helpers import bell, noisy, run_estimate

X = np.linspace(0, 10, 300)
STEP = 2 * expit(3 * (X - 5))
PEAK = bell(X, 4, 0.5)
FWHM = 0.5 * np.sqrt(8 * np.log(2))
OF_STEP = {"steepest": 5, "slope": 1.5, "midpoint": 5, "onset": 13 / 3, "end": 17 / 3, "change": 2}
OF_PEAK = {"peak": 4, "height": 1, "width": FWHM, "area": 0.5 * np.sqrt(2 * np.pi)}


def estimated(f, noise=0.002, x=X):
    return pcc.estimate(x, noisy(f, noise))


@pytest.mark.parametrize("name", ["steepest", "onset", "end"])
def test_a_brief_glitch_is_not_the_main_rise(name):
    found = estimated(STEP + 0.25 * expit(60 * (X - 2)) * expit(-8 * (X - 2.3))).measure(name)
    assert found.value == pytest.approx(OF_STEP[name], abs=0.05)


def test_a_slighter_but_steeper_rise_is_named():
    found = estimated(STEP + 0.3 * expit(30 * (X - 8))).measure("steepest")
    assert found.value == pytest.approx(5, abs=0.05)
    assert float(found.note.split("x = ")[1].split(",")[0]) == pytest.approx(8, abs=0.1)


def test_a_decay_is_steepest_at_its_start_despite_a_later_step():
    found = estimated(np.exp(-X) + 0.05 * expit(-6 * (X - 7))).measure("steepest")
    assert found.value == 0
    assert "at an end" in found.note


@pytest.mark.parametrize(
    ("f", "truths"), [(STEP + 0.1 * X, OF_STEP), (PEAK + 3 + 0.08 * X, OF_PEAK)]
)
@pytest.mark.parametrize(("sign", "direction"), [(1, "rise"), (-1, "fall")])
def test_a_baseline_takes_the_drift_away(f, truths, sign, direction):
    estimate = estimated(sign * f)
    for name, true in truths.items():
        found = estimate.measure(name, direction=direction, baseline=True)
        turned = sign if name in ("slope", "change", "height", "area") else 1
        assert found.value == pytest.approx(turned * true, rel=0.02), name
        assert found.note == ""
        assert construction_of(found).baseline


@pytest.mark.parametrize(
    ("f", "name"),
    [
        (STEP + 0.1 * X, "change"),
        (STEP + 0.1 * X, "onset"),
        (PEAK + 3, "area"),
        (PEAK - 1, "height"),
    ],
)
def test_a_baseline_that_matters_is_pointed_out(f, name):
    assert "option baseline" in estimated(f).measure(name).note


def test_a_step_against_the_drift_is_the_one_measured():
    found = estimated(0.3 * X - STEP / 2).measure("change", baseline=True)
    assert found.value == pytest.approx(-1, rel=0.02)


def test_a_baseline_on_a_flank_has_a_note():
    assert "flank" in estimated(PEAK).measure("area", between=(3.5, 8), baseline=True).note


def test_a_crossing_and_a_knee_take_no_notice_of_a_baseline():
    estimate = estimated(STEP + 0.1 * X)
    for name, level in (("crossing", 1.0), ("knee", None)):
        plain = estimate.measure(name, level=level)
        assert estimate.measure(name, level=level, baseline=True) == plain


@pytest.mark.parametrize("between", [(3.3, 4.7), (0, 4.3), (3.8, 10)])
def test_zooming_in_does_not_change_a_width(between):
    estimate = estimated(PEAK + 1)
    whole = estimate.measure("width").value
    assert estimate.measure("width", between=between).value == pytest.approx(whole, rel=1e-3)


def test_a_tail_that_the_record_cuts_off_is_no_base():
    kept = X < 4.9
    assert estimated(PEAK[kept], x=X[kept]).measure("width").value == pytest.approx(FWHM, rel=0.02)


@pytest.mark.parametrize(
    ("place", "is_spoilt"), [(5.2, True), (5.27, True), (5.5, True), (8.5, False)]
)
def test_a_neighbour_that_spoils_a_width_has_a_note(place, is_spoilt):
    found = estimated(PEAK + 0.7 * bell(X, place, 0.5)).measure("width")
    assert ("neighbouring peak" in found.note) == is_spoilt
    assert (abs(found.value / FWHM - 1) > 0.03) == is_spoilt


def test_a_step_between_two_doses_may_be_anywhere_between_them():
    log_dose = np.repeat(np.arange(6.0), 4)
    found = estimated(expit(9 * (log_dose - 2.35)), 0.01, log_dose).measure("midpoint")
    assert "between x = 2 and 3" in found.note
    assert (found.low, found.high) == pytest.approx((2, 3), abs=0.1)


def test_a_decay_of_two_half_lives_has_every_reason():
    note = estimated(2 ** (-X / 5)).measure("midpoint").note
    assert "at an end" in note
    assert "not levelled off" in note


@pytest.mark.parametrize(("lowest", "is_warned"), [(1, True), (0.005, False)])
def test_controls_that_contradict_the_first_level_have_a_note(tmp_path, lowest, is_warned):
    dose = np.repeat([0, *np.geomspace(lowest, 5000, 12)], 3)
    response = noisy(100 * dose / (dose + 5), 0.5)
    table = pd.DataFrame({"dose": dose, "response": response})
    done = run_estimate(tmp_path, table, "--log-x", "--measure", "midpoint")
    assert done.returncode == 0
    assert ("controls at x = 0" in done.stdout) == is_warned


def test_an_interval_stays_sane_over_a_long_last_step():
    x = np.r_[np.linspace(0, 10, 40), 200]
    found = estimated(8 * bell(x, 4, 1), 0.1, x).measure("height")
    assert 7 < found.low < 8 < found.high < 9


def test_a_range_may_be_open_but_not_missing():
    estimate = estimated(STEP)
    assert estimate.measure("area", between=(-np.inf, np.inf)) == estimate.measure("area")
    with pytest.raises(pcc.InputError):
        estimate.measure("area", between=(np.nan, 1))


@pytest.mark.parametrize(("f", "names"), [(STEP, OF_STEP), (PEAK, OF_PEAK)])
@pytest.mark.parametrize("noise", [0.002, 0.03])
def test_an_ordinary_curve_has_no_note(f, names, noise):
    estimate = estimated(f, noise)
    assert [estimate.measure(name).note for name in names] == [""] * len(names)


def test_the_command_takes_a_baseline(tmp_path):
    f = noisy(PEAK + 3 + 0.08 * X, 0.002)
    table = pd.DataFrame({"x": X, "f": f})
    done = run_estimate(tmp_path, table, "--measure", "height", "--baseline")
    assert pd.read_csv(io.StringIO(done.stdout)).height[0] == pytest.approx(1, abs=0.02)
    refused = run_estimate(tmp_path, table, "--baseline")
    assert "--baseline go with --measure" in refused.stderr
