"""Arrays as the Series and frames that callers get."""

import datetime as dt
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray


def as_series(
    values: NDArray[Any], missing: NDArray[np.bool_], zone: dt.tzinfo | None
) -> "pd.Series[Any]":
    series: pd.Series[Any] = pd.Series(values)
    is_whole = values.dtype.kind in "iuO"  # These have no NaN of their own.
    if zone:
        series = series.dt.tz_localize("UTC").dt.tz_convert(zone)
    elif is_whole and missing.any():
        series = series.convert_dtypes().mask(missing)
    return series


def as_categories(codes: NDArray[np.int64], names: list[str]) -> "pd.Categorical[Any]":
    """A code of −1 is missing."""
    return pd.Categorical.from_codes(codes, pd.Index(names))


def as_frame(columns: Mapping[str, object], labels: "pd.Index[Any] | None") -> pd.DataFrame:
    frame = pd.DataFrame(columns)
    return frame if labels is None else frame.set_axis(labels)
