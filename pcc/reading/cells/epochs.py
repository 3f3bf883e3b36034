"""Numbers that count from an epoch, as dates: Unix times, and a spreadsheet's days."""

import numpy as np

from pcc.errors import InputError
from pcc.reading.cells.dates import Dates
from pcc.reading.cells.times import DAY_SECONDS
from pcc.reading.grid import Values

SPREADSHEET_EPOCH = np.datetime64("1899-12-30")
LIKELY_DAYS = 20_000, 55_000  # 1954 to 2050, as a spreadsheet counts them
PER_SECOND = {"s": 1, "ms": 1e3, "us": 1e6, "ns": 1e9}
LATEST_UNIX = 1e11  # seconds: about the year 5000
LIKELY_UNIX = 3e8, 4.2e9  # seconds: 1979 to 2103


def serial_days(name: str, values: Values) -> Dates | None:
    """A column that is simply called Date, saved from a spreadsheet without its format."""
    if name.lower() not in ("date", "datetime", "date time") or values.dtype.kind != "f":
        return None
    earliest, latest = LIKELY_DAYS
    if (values < earliest).any() or (values > latest).any():
        return None
    milliseconds = np.round(values * DAY_SECONDS * 1000)
    return np.asarray(SPREADSHEET_EPOCH + milliseconds.astype("timedelta64[ms]"))


def unix_dates(values: Values) -> tuple[Dates, str]:
    """Counts from 1970 as dates in UTC, and the unit that their size shows."""
    floats = values.astype(float)
    unit = _unix_unit(np.nanmax(np.abs(floats), initial=0))
    if unit == "ns":  # A float would blur these.
        is_hole = np.isnan(floats)
        whole = np.where(is_hole, 0, values).astype(np.int64)
        dates = whole.view("datetime64[ns]")
        dates[is_hole] = np.datetime64("NaT")
        return dates, unit
    microseconds = np.round(floats * (PER_SECOND["us"] / PER_SECOND[unit]))
    return np.datetime64(0, "us") + microseconds.astype("timedelta64[us]"), unit


def _unix_unit(size: float) -> str:
    """The longest in which this is no later than LATEST_UNIX."""
    if size < np.iinfo(np.int64).max:
        for unit, per_second in PER_SECOND.items():
            if size < LATEST_UNIX * per_second:
                return unit
    raise InputError(f"x reaches {size:g}, which is no Unix time. Leave out unix.")


def could_be_unix(values: Values) -> bool:
    if values.dtype.kind == "M" or not len(values):
        return False
    earliest, latest = LIKELY_UNIX
    least, greatest = values.min(), values.max()
    return any(
        earliest * per_second < least and greatest < latest * per_second
        for per_second in PER_SECOND.values()
    )
