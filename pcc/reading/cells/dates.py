"""A column of cells as dates, or as times of day, in one format throughout."""

from contextlib import suppress
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from pcc.reading.cells.kinds import GAP, ORDINAL, TIME, matches, parts_of
from pcc.reading.cells.months import MONTH, month_numbers
from pcc.reading.cells.timestamps import distinct_halves
from pcc.reading.grid import Cells
from pcc.solver.arrays import Floats

CLOCK = (
    r"(?P<hour>\d{1,4})(?::(?P<minute>\d\d)(?::(?P<second>\d\d))?(?:[.,:](?P<fraction>\d+))?)?"
    r"\pZ?(?:(?P<half>[ap])\.?m\.?)?\pZ?(?P<zone>[a-z]{0,5})"
    r"(?:(?P<east>[-+])(?P<hours>\d\d?):?(?P<minutes>(?:\d\d)?))?"
)
DAY = (
    rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+)?(?P<a>\d{{1,4}}|{MONTH}){ORDINAL}"
    rf"(?P<mark>{GAP}[qm]??)(?P<b>\d{{1,4}}|{MONTH})(?:{ORDINAL}{GAP}(?P<c>\d{{1,4}}))?\.?"
)
# In any language, a word before a whole date that starts with its day.
WEEKDAY = rf"^[^\d\s.,]+[., ]+(\d\d?(?:{ORDINAL}{GAP}{MONTH}{GAP}|[-/.]\d\d?[-/.])\d\d)"
ORDERS = {"ymd": "year first", "dmy": "day first", "mdy": "month first"}
# Needed only where a column passes from one to another, as when the clocks change.
ZONES = {"utc": 0, "gmt": 0, "z": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "eet": 2}
ZONES |= {"eest": 3, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8}
ZONES |= {"pdt": -7, "aest": 10, "aedt": 11}
IN_UTC = "The times have zones, and were converted to UTC."
MANY = 20_000

Dates = NDArray[np.datetime64]


def read_dates(cells: Cells, dayfirst: bool | None) -> tuple[NDArray[Any], list[str]]:
    """Dates with NaT for what is none; or, for times without a date, seconds with NaN."""
    for unit, zone in (("us", None), ("ns", None), ("us", "UTC"), ("ns", "UTC")):
        with suppress(pa.ArrowInvalid):
            cells[:50].cast(pa.timestamp(unit, zone))
            return np.array(cells.cast(pa.timestamp(unit, zone))), [IN_UTC] if zone else []
    if len(cells) > MANY:
        spelt, days, clocks = distinct_halves(cells)
        known, notes = _spelt_dates(spelt, dayfirst)
        if known.dtype.kind == "M" and not np.isnat(known).any():
            later = known - known[0]
            # Otherwise the clock's half held more than a time, such as asctime's year.
            if np.abs(later[: days[0]]).max() < np.timedelta64(2, "D"):
                return known[days] + later[clocks], notes
    return _spelt_dates(cells, dayfirst)


def _spelt_dates(cells: Cells, dayfirst: bool | None) -> tuple[NDArray[Any], list[str]]:
    cells = pc.utf8_lower(cells)
    if matches(cells[:: len(cells) // 500 + 1], TIME).mean() > 0.3:
        return _times(cells)

    cells = pc.replace_substring_regex(cells, r"年(\d+)月(\d*)日?", r"-\1 \2")
    cells = pc.utf8_rtrim_whitespace(cells)
    cells = pc.replace_substring_regex(cells, WEEKDAY, r"\1")
    # C's asctime has the year last.
    cells = pc.replace_substring_regex(cells, r"^(.*) (\d\d:\d\d:\d\d.*) (\d{4})$", r"\1 \3 \2")
    parts = parts_of(cells, rf"^{DAY}(?:[t ,_]+(?:at )?{CLOCK})?$")
    seconds = _seconds(parts)
    seconds[seconds > 86_401] = np.nan
    zones = set(pc.unique(parts["zone"]).to_pylist()) - {""}
    ahead = _number(parts["hours"], 0) + _number(parts["minutes"], 0) / 60
    ahead *= np.where(matches(parts["east"], "-"), -1, 1)
    if len(zones) > 1:
        ahead += [ZONES.get(zone, np.nan) if zone else 0 for zone in parts["zone"].to_pylist()]
    clock = np.round((seconds - 3600 * ahead) * 1e6).astype("timedelta64[us]")
    readings = {order: _days(parts, order) + clock for order in ORDERS}
    order, notes = _likeliest(readings, dayfirst, bool(matches(parts["mark"][:50], "/").any()))
    return readings[order], [*notes, IN_UTC] if ahead.any() else notes


def serial_days(name: str, values: NDArray[Any]) -> Dates | None:
    """A column that is simply called Date, saved from a spreadsheet without its format."""
    if name.lower() not in ("date", "datetime", "date time") or values.dtype.kind != "f":
        return None
    if ((values < 20_000) | (values > 55_000)).any():
        return None
    elapsed = np.round(values * 86_400_000).astype("timedelta64[ms]")
    dates: Dates = np.datetime64("1899-12-30") + elapsed
    return dates


def _number(cells: Cells, otherwise: float = np.nan) -> Floats:
    digits = pc.if_else(pc.ascii_is_decimal(cells), cells, None)
    return np.array(digits.cast(pa.float64()).fill_null(otherwise))


def _seconds(parts: dict[str, Cells]) -> Floats:
    hour, minute, second = (_number(parts[name], 0) for name in ("hour", "minute", "second"))
    fraction = np.array(pc.binary_join_element_wise("0.", parts["fraction"], "").cast(pa.float64()))
    am, pm = (matches(parts["half"], half) for half in "ap")
    hour = np.where(am | pm, hour % 12 + 12 * pm, hour)
    seconds: Floats = np.where(np.maximum(minute, second) > 60, np.nan, hour * 3600 + minute * 60)
    # 12:34.5 is a stopwatch's minutes and seconds.
    stopwatch = matches(parts["second"], "^$") & matches(parts["fraction"], ".")
    return np.asarray(seconds / (60 if stopwatch.any() else 1) + second + fraction)


def _times(cells: Cells) -> tuple[Floats, list[str]]:
    seconds = _seconds(parts_of(cells, f"^{CLOCK}$"))
    known = matches(cells, TIME) & ~np.isnan(seconds)
    seconds[~known] = np.nan
    note = "The times were read as seconds after 0:00"
    is_short = known & matches(cells, r"^\d+:\d\d$")
    # Timers write 59:00 and then 1:00:00. A clock that drops its seconds is in order as it stands.
    as_minutes = np.where(is_short, seconds / 60, seconds)
    if is_short.any() and _is_rising(as_minutes[known]) and not _is_rising(seconds[known]):
        seconds = as_minutes
    elif is_short.any():
        note += f", with “{cells.filter(is_short)[-1]}” as hours and minutes"
    unwrapped = seconds[known] + 86_400 * np.cumsum(np.diff(seconds[known], prepend=0) < -43_200)
    if (unwrapped != seconds[known]).any() and _is_rising(unwrapped):
        seconds[known], note = unwrapped, f"{note}, counting on past midnight"
    return seconds, [f"{note}."]


def _is_rising(values: Floats) -> bool:
    return bool((np.diff(values) >= 0).all())


def _days(parts: dict[str, Cells], order: str) -> Dates:
    fields = dict(zip(order, (parts[name] for name in "abc"), strict=True))
    if not matches(parts["c"], ".").any():  # Only a year and a month, or a quarter.
        fields = dict(zip(order.replace("d", ""), (parts["a"], parts["b"]), strict=True))
    year, month = _number(fields["y"]), month_numbers(fields["m"])
    day = _number(fields["d"]) if "d" in fields else np.ones(len(year))
    month = np.where(matches(parts["mark"], "q"), 3 * month - 2, month)
    digits = np.array(pc.binary_length(fields["y"]))
    year += np.where(digits == 2, np.where(year < 50, 2000, 1900), np.where(digits == 4, 0, np.nan))
    return calendar_days(year, month, day)


def calendar_days(year: Floats, month: Floats, day: Floats) -> Dates:
    """NaT where there is no such day."""
    months = ((year - 1970) * 12 + month - 1).astype("timedelta64[M]") + np.datetime64("1970-01")
    days: Dates = months + (day - 1).astype("timedelta64[D]")
    is_real = (month >= 1) & (month <= 12) & (year > 0) & (days.astype(months.dtype) == months)
    days[~is_real] = None
    return days


def _likeliest(
    readings: dict[str, Dates], dayfirst: bool | None, slashes: bool
) -> tuple[str, list[str]]:
    """The order that fits most cells, and among those the one with the most regular steps."""
    if (
        dayfirst is not None
        and not np.isnat(readings["dmy"] if dayfirst else readings["mdy"]).all()
    ):
        return "dmy" if dayfirst else "mdy", []
    counts = {order: int((~np.isnat(dates)).sum()) for order, dates in readings.items()}
    usual = ("mdy", "dmy", "ymd") if slashes else ("dmy", "mdy", "ymd")
    possible = [order for order in usual if counts[order] == max(counts.values())]

    def regularity(order: str) -> tuple[float, float]:
        dates = readings[order]
        steps = np.diff(dates[~np.isnat(dates)]).astype(float)
        if not len(steps := steps[steps != 0]):
            return 0, 0
        # Months differ in length by a tenth.
        typical = np.median(steps)
        return np.mean(np.abs(steps - typical) <= 0.12 * abs(typical)), -np.abs(steps).sum()

    best = max(possible, key=regularity)
    if all(np.array_equal(readings[order], readings[best], equal_nan=True) for order in possible):
        return best, []
    first = str(readings[best][~np.isnat(readings[best])][0])[:10]
    return best, [
        f"The order of day and month is in doubt. It was taken as {ORDERS[best]}, so the first "
        f"date is {first}. If that is wrong, set the day order."
    ]
