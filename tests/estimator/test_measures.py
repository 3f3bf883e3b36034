"""Numbers read from the curve, in Python and from the command."""

import doctest
import io
import json
import pickle
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import fixed_quad
from scipy.signal import peak_widths
from scipy.special import expit

import pcc
from pcc.api.estimating import estimate_observed
from pcc.data.dataset import Dataset, observed
from pcc.estimator.landmarks.comparison import main_inflections
from pcc.estimator.measures.measuring import Request, range_from_text
from pcc.estimator.stages import EstimateOptions
from pcc.plots.labels import Placer
from pcc.reports.answers import landmark_sentences
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.estimated_series import Estimates
from pcc.reports.exports import as_csv
from pcc.reports.plate import plate_of
from pcc.reports.series import report_each
from pcc.solver.points import observe
from tests.estimator.helpers import bell, noisy, run_estimate

X = np.linspace(0, 10, 200)
RISE = 1 + 2 * expit(2 * (X - 5))
PEAK = 1 + bell(X, 4, 0.7)
CURVES = {"rise": RISE, "peak": PEAK, "decay": np.exp(-X)}
KNOWN = [
    ("rise", "steepest", 5),
    ("rise", "slope", 1),
    ("rise", "midpoint", 5),
    ("rise", "onset", 4),
    ("rise", "end", 6),
    ("rise", "change", 2),
    ("rise", "crossing", 5 - np.log(3) / 2),
    ("peak", "peak", 4),
    ("peak", "height", 2),
    ("peak", "width", 0.7 * np.sqrt(8 * np.log(2))),
    ("peak", "area", 10 + 0.7 * np.sqrt(2 * np.pi)),
    ("decay", "knee", np.log(10)),
]
each_measure = pytest.mark.parametrize(
    ("curve", "name", "true"), KNOWN, ids=[name for _, name, _ in KNOWN]
)


@cache
def exact_estimate(curve, sign):
    return pcc.estimate(X, sign * CURVES[curve])


@cache
def noisy_estimates(curve):
    return [pcc.estimate(X, noisy(CURVES[curve], 0.02, seed)) for seed in range(20)]


@each_measure
def test_each_measure_is_right_either_way_up(curve, name, true):
    level = 1.5 if name == "crossing" else None
    upright = exact_estimate(curve, 1).measure(name, level=level)
    assert upright.value == pytest.approx(true, rel=0.01)
    mirrored = exact_estimate(curve, -1).measure(name, direction="fall", level=level and -level)
    sign = -1 if name in ("slope", "change", "height", "area") else 1
    assert mirrored.value == pytest.approx(sign * true, rel=0.01)


@pytest.mark.slow
@each_measure
def test_each_measures_interval_holds(curve, name, true):
    level = 1.5 if name == "crossing" else None
    found = [estimate.measure(name, level=level) for estimate in noisy_estimates(curve)]
    assert sum(each.low < true < each.high for each in found) >= 16
    assert np.median([each.high - each.low for each in found]) < 0.3 * true


@pytest.mark.parametrize(
    ("f", "name", "options", "reason"),
    [
        (0 * X, "midpoint", {"direction": "rise"}, "no clear rise"),
        (RISE, "onset", {"direction": "fall"}, "no clear fall"),
        (RISE, "crossing", {"level": 9}, "does not rise through"),
        (RISE, "peak", {}, "no clear peak"),
        (PEAK, "width", {"between": (6, 10)}, "no clear peak"),
        (X, "knee", {}, "straight"),
    ],
)
def test_what_is_absent_is_nan_with_the_reason(f, name, options, reason):
    found = pcc.estimate(X, noisy(f, 0.01)).measure(name, **options)
    assert np.isnan([found.value, found.low, found.high]).all()
    assert reason in found.note


def test_an_unfinished_rise_comes_with_a_note():
    estimate = pcc.estimate(X, noisy(RISE, 0.005))
    assert estimate.measure("change").note == ""
    assert "at an end" in estimate.measure("steepest", between=(0, 4)).note
    assert "not levelled off" in estimate.measure("change", between=(0, 6)).note
    assert "not level at the start" in estimate.measure("change", between=(4, 10)).note


def test_a_width_is_at_half_the_prominence_over_the_higher_base():
    x = np.linspace(0, 10, 2001)
    f = bell(x, 5, 0.7) + 0.4 * expit(4 * (x - 5))
    (true,), *_ = peak_widths(f, [f.argmax()])
    assert pcc.estimate(x, f).measure("width").value == pytest.approx(true / 200, rel=0.005)


def test_an_area_is_the_splines_own_integral():
    estimate = pcc.estimate(X, np.exp(X))
    exact = fixed_quad(lambda t: estimate(X[:-1, None] + X[1] * t).sum(axis=0), 0, 1, n=2)[0] * X[1]
    assert estimate.measure("area").value == pytest.approx(exact, rel=1e-10)


def test_the_midpoint_is_on_the_main_rise_and_not_on_an_earlier_bump():
    f = 0.2 * expit(-4 * (X - 3)) + 0.6 * bell(X, 1.5, 0.3) + expit(4 * (X - 7))
    assert pcc.estimate(X, f).measure("midpoint").value == pytest.approx(7, abs=0.02)


def test_a_crossing_goes_either_way_unasked():
    assert pcc.estimate(X, -RISE).measure("crossing", level=-2).value == pytest.approx(5, abs=0.01)


def test_a_place_in_a_gap_may_be_anywhere_in_it():
    known = (X < 4) | (X > 6)
    found = pcc.estimate(X[known], noisy(RISE, 0.002)[known]).measure("midpoint")
    assert found.low < 4
    assert found.high > 6


def test_a_level_that_the_curve_barely_reaches_comes_with_a_note():
    estimate = pcc.estimate(X, noisy(PEAK, 0.02))
    assert "lack it" in estimate.measure("crossing", level=estimate.y.max() - 1e-3).note


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("ec50", {}, "midpoint"),
        ("crossing", {}, "needs a level"),
        ("onset", {"level": 1}, "belongs to crossing"),
        ("onset", {"direction": "up"}, "rise"),
        ("area", {"between": (5, 2)}, "lesser x"),
        ("area", {"between": (20, 30)}, "misses the data"),
        ("area", {"between": 3}, "pair"),
    ],
)
def test_a_wrong_request_is_explained(name, options, words):
    with pytest.raises(pcc.InputError, match=words):
        pcc.estimate(X, RISE).measure(name, **options)


def test_dates_stay_dates_and_a_pickle_measures_the_same():
    days = pd.Timestamp("2024-01-01", tz="Europe/Paris") + pd.to_timedelta(X, "D")
    dated = pcc.estimate(days, PEAK)
    plain = pcc.estimate(X, PEAK)
    assert abs(dated.measure("peak").value - days[0] - pd.Timedelta(days=4)).total_seconds() < 600
    assert dated.measure("width").value / pd.Timedelta(days=1) == pytest.approx(1.648, rel=0.01)
    assert dated.measure("area").value == pytest.approx(plain.measure("area").value)
    assert dated.measure("crossing", level=7).value is pd.NaT
    assert pickle.loads(pickle.dumps(plain)).measure("width") == plain.measure("width")


@pytest.mark.slow
def test_a_narrow_peak_in_long_data():
    x = np.arange(50_000)
    found = pcc.estimate(x, noisy(bell(x, 31_000, 15), 0.005)).measure("width")
    assert found.value == pytest.approx(15 * 2.355, rel=0.04)


def test_the_slope_has_a_band():
    low, high = pcc.estimate(X, noisy(RISE, 0.02)).band(X, nu=1)
    true = np.gradient(RISE, X)
    assert np.mean((low < true) & (true < high)) > 0.9
    assert np.median(high - low) < 0.2


@pytest.fixture
def run(tmp_path):
    def on(table, *arguments):
        done = run_estimate(tmp_path, table, *arguments)
        assert done.returncode == 0, done.stderr
        return done

    return on


def test_the_command_has_a_row_for_every_series(run):
    table = pd.DataFrame({"t": X, "up": noisy(RISE, 0.01), "flat": noisy(0 * X, 0.01)})
    done = run(table, "--all", "--measure", "midpoint", "--measure", "crossing", "--level", "2")
    rows = pd.read_csv(io.StringIO(done.stdout), index_col="series")
    assert list(rows)[2:7] == ["midpoint_high", "crossing", "crossing_low", "crossing_high", "note"]
    assert list(rows)[7:] == ["midpoint_unit", "crossing_unit"]
    assert rows.midpoint.tolist() == pytest.approx([5, np.nan], abs=0.05, nan_ok=True)
    assert "no clear" in rows.note["flat"]


def test_on_log_axes_the_answers_are_in_the_datas_units(run, tmp_path):
    table = pd.DataFrame({"dose": 10**X, "y": 10**RISE})
    out = tmp_path / "out.json"
    names = ["--measure", "midpoint", "--measure", "change", "--measure", "peak"]
    run(table, "--log-x", "--log-f", *names, "--between", "0", "1e12", "-o", str(out))
    values = [record["value"] for record in json.loads(out.read_text())["measures"]]
    assert values == [pytest.approx(1e5, rel=0.01), pytest.approx(990, rel=0.01), None]


def test_on_log_axes_a_level_and_a_width_are_in_the_datas_units(run):
    asked = "--measure", "crossing", "--level", str(10**1.5), "--measure", "width"
    done = run(pd.DataFrame({"dose": 10**X, "y": 10**PEAK}), "--log-x", "--log-f", *asked)
    (row,) = pd.read_csv(io.StringIO(done.stdout)).itertuples()
    left, right = 10 ** (4 + 0.7 * np.sqrt(2 * np.log(2)) * np.array([-1, 1]))
    assert (row.crossing, row.width) == pytest.approx((left, right - left), rel=0.02)


def test_wells_go_one_way_and_a_flat_one_is_not_clear():
    dips = expit(3 * (X - 3)) - 1.2 * expit(3 * (X - 8))
    curves = {"A1": RISE, "A2": RISE, "A3": dips, "A4": 0.01 * RISE}
    estimates = {name: pcc.estimate(X, noisy(f, 1e-4)) for name, f in curves.items()}
    plate = plate_of({name: observe(X, f) for name, f in curves.items()})
    mains = main_inflections(estimates, curves, plate.way)
    places = {name: round(estimates[name].landmarks.x[mark]) for name, mark in mains.items()}
    assert places == {"A1": 5, "A2": 5, "A3": 3}


def test_places_and_rates_are_in_units_that_suit_the_data():
    (hourly,) = landmark_sentences(pcc.estimate(pd.to_timedelta(X, "h"), noisy(RISE, 1e-3)), 1)
    assert " h to " in hourly
    assert float(hourly.split("slope is ")[1].removesuffix(" per hour.")) == pytest.approx(1, 0.03)
    months = pd.date_range("2000", periods=200, freq="MS")
    f = expit((months - pd.Timestamp("2008-04-15")).days / 300)
    assert landmark_sentences(pcc.estimate(months, f), 1)[0].startswith("Steepest at 2008-04 (")


def test_a_rate_and_an_area_are_worded_in_the_unit_of_time_that_is_shown():
    report = EstimateReport(pcc.estimate(pd.to_timedelta(X, "h"), RISE))
    slope, area = report.measured([Request("slope"), Request("area")]).summary().splitlines()[:2]
    assert float(slope.split()[2]) == pytest.approx(1, 0.01)
    assert slope.endswith("per hour.")
    assert float(area.split()[1]) == pytest.approx(20, 0.01)
    assert area.endswith("× hours.")


def test_a_bare_number_in_a_range_of_durations_is_seconds():
    data = observe(pd.to_timedelta(X, "h"), RISE)
    assert range_from_text(data, ("90", "2h")) == (pd.Timedelta(seconds=90), pd.Timedelta(hours=2))


def test_the_methods_text_says_what_was_done_and_gives_no_advice():
    data = pcc.sample("sigmoid", noise="correlated")
    report = EstimateReport(pcc.estimate(data.x, data.f))
    text = report.measured([Request("onset", (-5, 5), "rise")]).methods("default settings")
    assert f"pcc {pcc.__version__} (default settings)" in text
    assert "slow wiggles were taken as noise. The onset" in text
    assert "on the rise, for x from -5 to 5" in text


def test_a_series_that_fails_has_its_reason_in_the_table_as_text():
    def job(data):
        if not data.f.any():
            raise pcc.InputError("=1+1")
        return EstimateReport(pcc.estimate(data.x, data.f))

    batch = report_each([("a", Dataset(X, RISE)), ("b", Dataset(X, 0 * X))], job)
    table = Estimates.of(batch).measured([Request("midpoint")]).measures_table()
    assert as_csv(table).endswith("\nb,,,,'=1+1,\n")


def test_the_methods_text_leaves_out_a_measure_that_was_not_found():
    report = EstimateReport(pcc.estimate(X, RISE)).measured([Request("peak"), Request("onset")])
    text = report.methods("default settings")
    assert "onset" in text
    assert "peak" not in text


def test_files_name_the_unit_of_time():
    data = observed(Dataset(3600 * X, RISE, "Time", "OD", is_elapsed=True))
    report = EstimateReport(estimate_observed(data, EstimateOptions()))
    report = report.measured([Request("slope"), Request("onset"), Request("area")])
    row = report.measures_row()
    units = ["OD per second", "seconds", "OD × seconds"]
    assert [row[f"{name}_unit"] for name in ("slope", "onset", "area")] == units
    assert [each["unit"] for each in json.loads(report.json())["measures"]] == units


def test_a_width_between_dates_is_also_a_number():
    dates = pd.Timestamp("2024-01-01") + pd.to_timedelta(X, "D")
    report = EstimateReport(pcc.estimate(dates, PEAK)).measured([Request("width")])
    days = pcc.estimate(X, PEAK).measure("width").value
    assert report.measures_row()["width_days"] == pytest.approx(days, rel=1e-3)
    assert json.loads(report.json())["measures"][0]["days"] == pytest.approx(days, rel=1e-3)


def test_a_later_label_never_covers_the_data():
    everywhere = np.random.default_rng(0).random((5000, 2)) * [760, 250]
    placer = Placer(everywhere[:2], everywhere)
    assert placer.place(np.array([200, 120]), 15) is not None
    assert placer.place(np.array([600, 120]), 15) is None


def test_a_label_keeps_off_a_construction_line():
    placer = Placer(np.zeros((2, 2)), np.zeros((1, 2)))
    point = np.array([300, 120])
    placer.avoid(np.array([[300, 0], [300, 250]]))
    assert abs(placer.place(point, 15)[0] - 300) > 50


@pytest.mark.slow
def test_the_recipes_run():
    page = Path(__file__).parents[2] / "docs" / "recipes.md"
    failed, tried = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert failed == 0
    assert tried > 20


def test_on_log_scales_python_answers_in_the_units_of_the_data():
    logs = pcc.estimate(X, RISE)
    estimate = pcc.estimate(10**X, 10**RISE, log_x=True, log_f=True)
    assert estimate.y == pytest.approx(10**logs.y)
    assert estimate(10 ** X[5]) == pytest.approx(estimate.y[5])
    assert estimate.band(10 ** X[5]) == pytest.approx(10 ** np.array(logs.band(X[5])))
    assert estimate.landmarks.y.tolist() == pytest.approx(10**logs.landmarks.y)
    assert estimate.to_frame().residual.tolist() == pytest.approx(
        logs.to_frame().residual, abs=1e-6
    )
    assert estimate.measure("midpoint").value == pytest.approx(10 ** logs.measure("midpoint").value)
