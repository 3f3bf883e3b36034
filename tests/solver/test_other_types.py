"""Dates, quantities and shapes as other libraries hand them over."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import pcc

F = [0, 1, 4, 9, 14, 17, 18, 18.5, 18.6]
TOKYO = pd.date_range("2024-03-01", periods=9, tz="Asia/Tokyo")
pytestmark = pytest.mark.parametrize(
    "smooth", [lambda x, f: pcc.fit(x, f, q=1), pcc.estimate], ids=["fit", "estimate"]
)


class Quantity:
    """What pcc sees of one from pint."""

    def __init__(self, magnitude, units):
        self.magnitude = np.asarray(magnitude, float)
        self.units = units

    def to(self, units):
        metres = {"m": 1, "cm": 0.01}
        return Quantity(self.magnitude * metres[self.units] / metres[str(units)], units)

    def __array__(self, dtype=None, copy=None):
        return self.magnitude


def test_zoned_dates_from_arrow(smooth):
    x = pa.array(TOKYO)
    result = smooth(x, F)
    place = result.inflections[0][0] if isinstance(result, pcc.Fit) else result.landmarks.x[0]
    assert str(place.tz) == "Asia/Tokyo"
    np.testing.assert_allclose(result(x), result.y)


def test_other_spellings_of_a_date(smooth):
    months = pd.period_range("2024-01", periods=9, freq="M")
    result = smooth(list(months), F)
    assert result(months[2]) == result("2024-03-01") == pytest.approx(result.y[2])
    spelt = [
        day.tz_convert("UTC" if i % 2 else "Asia/Tokyo").isoformat() for i, day in enumerate(TOKYO)
    ]
    np.testing.assert_allclose(smooth(pd.Series(spelt), F)(spelt), smooth(TOKYO, F).y)


def test_a_far_date_does_not_wrap_round(smooth):
    days = pd.date_range("2024-01-01", periods=9, freq="120D", unit="ns")
    assert np.isnan(smooth(days, F)(np.datetime64("2608-12-01")))


def test_quantities_are_converted(smooth):
    result = smooth(Quantity(range(9), "m"), F)
    assert result(Quantity([5], "cm")) == pytest.approx(result(Quantity([0.05], "m")))
    assert result(Quantity([5], "cm")) < 1


def test_one_column(smooth):
    np.testing.assert_array_equal(
        smooth(np.arange(9)[:, None], pd.DataFrame({"f": F})).y, smooth(range(9), F).y
    )


def test_labels_on_the_way_out(smooth):
    f = pd.Series(F, range(3, 12))
    assert smooth(range(9), f).to_frame().index.equals(f.index)


def test_wrong_kinds_of_argument(smooth):
    with pytest.raises(pcc.InputError, match="ragged"):
        smooth(range(9), F)([[1, 2], [3]])
    with pytest.raises(pcc.InputError, match="eps must"):
        pcc.fit(range(9), F, eps=10**400)
