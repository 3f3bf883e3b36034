import dataclasses
import datetime as dt
import pickle
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import pcc

ZIG = [0, 1, 0, 1, 0]
BIG = 1_700_000_000_000_000_000 + 100 * np.arange(5)
DAYS = pd.date_range("2024-03-29", periods=5, freq="24h", tz="Europe/Paris")
NAN = np.nan


def test_repeated_x_is_not_averaged():
    fit = pcc.fit([0, 1, 1, 2], [0, 1, 3, 4], q=0)
    assert fit.h == 1
    assert fit.y[1] == fit.y[2] == 2
    assert fit.witnesses == ()


@pytest.mark.parametrize("x", [[2, 0, 3, 1], [7, 3, 1, 0]])
def test_y_is_in_the_callers_order(x):
    fit = pcc.fit(x, np.square(x), q=0)
    assert (fit.h, fit.y.tolist()) == (0, [v * v for v in x])


def test_missing_rows_are_skipped():
    fit = pcc.fit([3, 0, NAN, 1, 2, 4], [9, 0, 5, 1, NAN, 16], q=0)
    np.testing.assert_equal(fit.y, [9, 0, NAN, 1, NAN, 16])
    assert fit.to_frame().piece.isna().tolist() == np.isnan(fit.y).tolist()


@pytest.mark.parametrize(
    "gappy",
    [
        np.ma.masked_equal([0, 1, -999, 9, 16], -999),
        np.ma.masked_invalid([0, 1, np.inf, 9, 16]),
        pd.Series([0, 1, pd.NA, 9, 16], dtype="Int64"),
        pd.array([0, 1, pd.NA, 9, 16], dtype="Float64"),
        [0, 1, pd.NA, 9, 16],
        [0, 1, None, 9, 16],
        [0, 1, None, 9.0, 16],
        [0, 1, None, Decimal(9), 16.0],
    ],
)
def test_every_kind_of_missing(gappy):
    np.testing.assert_equal(pcc.fit(range(5), gappy, q=0).y, [0, 1, NAN, 9, 16])
    frame = pcc.fit(gappy, range(5), q=0).to_frame()
    np.testing.assert_equal(frame.fit.to_numpy(), [0, 1, NAN, 3, 4])
    assert frame.x.isna().tolist() == [False, False, True, False, False]


@pytest.mark.parametrize(
    "x",
    [
        BIG,
        BIG.tolist(),
        BIG.astype("datetime64[ns]"),
        BIG.astype(np.uint64) + np.uint64(2**63),
        [10**30 + k for k in range(5)],
        np.arange(-2, 3) * (2**62 - 1),
        DAYS,
        pd.Series(DAYS),
        list(DAYS.to_pydatetime()),
        [dt.date(1500, 3, day) for day in range(1, 6)],
        np.arange(5).astype("datetime64[D]"),
        pd.period_range("2024-01-01", periods=5, freq="D"),
        pd.to_timedelta(range(5), unit="h"),
        np.arange(4, -1, -1, dtype=np.uint8),
        np.arange(5, dtype=np.float32),
        np.arange(10.0)[::2],
    ],
)
def test_every_kind_of_x(x):
    fit = pcc.fit(x, np.array(ZIG, np.uint8) * 201, q=0, start="convex")
    assert (fit.h, fit.y.dtype) == (100.5, np.float64)
    assert fit(x).tolist() == fit.y.tolist() == [100.5] * 5
    assert fit.to_frame().x.nunique() == 5


@pytest.mark.parametrize("x", [[*BIG.tolist(), NAN], pd.Series([*BIG, None], dtype="Int64")])
def test_a_gap_does_not_blur_big_integers(x):
    np.testing.assert_equal(pcc.fit(x, [*ZIG, 9], q=2).y, [*ZIG, NAN])


def test_series_are_paired_by_position():
    x = pd.Series([0, 1, 2, 3], index=[3, 1, 0, 2])
    f = pd.Series([0, 1, 4, 9], index=list("abcd"))
    assert pcc.fit(x, f, q=0).y.tolist() == [0, 1, 4, 9]


@pytest.mark.parametrize("q", [0, 3])
@pytest.mark.parametrize(("slope", "level"), [(0.1, 0.3), (0, 7), (0, 0)])
def test_a_straight_line_is_left_alone(route, q, slope, level):
    x = np.linspace(0, 10, 200)
    fit = pcc.fit(x, slope * x + level, q=q)
    assert (fit.h, fit.inflections, fit.start) == (0, (), "convex")
    assert (fit.y == slope * x + level).all()


@pytest.mark.parametrize("q", [1, 10, 10**30])
@pytest.mark.parametrize("n", [1, 2, 3])
def test_very_few_points(route, n, q):
    assert pcc.fit(range(n), ZIG[:n], q=q).y.tolist() == ZIG[:n]


@pytest.mark.parametrize(
    ("x", "f", "options", "cause"),
    [
        ([], [], {}, "empty"),
        ([1, NAN], [NAN, 2], {}, "missing"),
        ([1, 2], [None, None], {}, "missing"),
        ([1, 2, 3], [1, 2], {}, "same length"),
        ([1, 2, 3], [1, np.inf, 2], {}, "f is infinite in row 1"),
        ([NAN, 2, -np.inf], [1, 2, 3], {}, "x is infinite in row 2"),
        ([1, 2, 3], [1, 2, "many"], {}, "text 'many' in row 2"),
        ([1, 2], [1j, 2], {}, "row 0"),
        ([1, 2], [10**400, 2], {}, "f cannot be used"),
        ([[1, 2], [3, 4]], [1, 2], {}, "one-dimensional"),
        ([[1, 2], [3]], [1, 2], {}, "one-dimensional"),
        (None, [1], {}, "one-dimensional"),
        (ZIG, DAYS, {}, "not dates"),
        (ZIG, ZIG, {"q": -1}, "q must be a whole number"),
        (ZIG, ZIG, {"q": 1.5}, "q must be a whole number"),
        (ZIG, ZIG, {"q": NAN}, "q must be a whole number"),
        (ZIG, ZIG, {"start": "up"}, "'convex'"),
    ],
)
def test_refusals_name_the_cause(x, f, options, cause):
    with pytest.raises(pcc.InputError, match=cause):
        pcc.fit(x, f, **{"q": 0} | options)


def test_the_fit_and_the_callers_arrays_are_independent():
    x = np.arange(5.0)
    f = np.array(ZIG, float)
    fit = pcc.fit(x, f, q=2, start="concave")
    assert f.tolist() == ZIG
    x[:] = f[:] = 7
    assert fit.y.tolist() == fit.to_frame().f.tolist() == ZIG
    assert fit(1) == 1


def test_a_fit_is_immutable_even_after_pickling():
    fit = pcc.fit([4, 0, 1, 2, 3], ZIG, q=0)
    copy = pickle.loads(pickle.dumps(fit))
    assert (copy.pieces, copy.witnesses, copy(1.5)) == (fit.pieces, fit.witnesses, fit(1.5))
    for result in (fit, copy):
        with pytest.raises(ValueError, match="read-only"):
            result.y[0] = 1
        with pytest.raises(dataclasses.FrozenInstanceError):
            result.h = 0


def test_new_x_is_interpolated_inside_and_nan_outside():
    fit = pcc.fit([0, 1, 2], [0, 1, 4], q=0)
    np.testing.assert_equal(fit([[-1, 0.5], [2, NAN]]), [[NAN, 0.5], [4, NAN]])
    days = pcc.fit(np.arange(3).astype("datetime64[D]"), [0, 1, 4], q=0)
    assert days("1970-01-02 12:00") == days(pd.Timestamp("1970-01-02 12:00").as_unit("ns")) == 2.5
    with pytest.raises(pcc.InputError, match="like the data's"):
        days(1.5)


def test_dates_stay_dates():
    fit = pcc.fit(DAYS, [0, 0, 1, 2, 2], q=1)
    assert fit.inflections == ((DAYS[1], DAYS[3]),)
    assert fit.to_frame().x.tolist() == list(DAYS)
    assert fit.to_frame().piece.tolist() == ["convex 1"] * 2 + ["join 1"] + ["concave 2"] * 2


def test_a_fit_goes_back_into_a_shuffled_frame():
    frame = pd.DataFrame({"x": range(9), "f": [0, 6, 7, 4, 1, 4, 9, 6, 0]})
    frame = frame.sample(frac=1, random_state=0)
    fit = pcc.fit(frame.x, frame.f, q=0)
    for curve in (fit, fit.smoothest()):
        frame["fit"] = curve.to_frame()["fit"]
        assert frame["fit"].tolist() == curve.y.tolist()
        assert curve.to_frame(keep_index=False).index.tolist() == list(range(9))
