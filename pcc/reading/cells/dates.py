"""A column of cells as dates in one format throughout, or as times and durations in seconds."""

from contextlib import suppress

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from pcc.errors import InputError
from pcc.reading.cells import MONTHS, ZONES
from pcc.reading.cells.kinds import GAP, MONTH, ORDINAL, TIME, cast, matches, parts_of
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.grid import Cells, Values, buffers_of
from pcc.solver.arrays import Floats, Ints
from pcc.words import listing

DAY = (
    rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+)?(?P<a>\d{{1,4}}|{MONTH}){ORDINAL}"
    rf"(?P<mark>{GAP}[qm]??)(?P<b>\d{{1,4}}|{MONTH})(?:{ORDINAL}{GAP}(?P<c>\d{{1,4}}))?\.?"
)
# In any language, a word before a whole date that starts with its day.
WEEKDAY = rf"^[^\d\s.,]+[., ]+(\d\d?(?:{ORDINAL}{GAP}{MONTH}{GAP}|[-/.]\d\d?[-/.])\d\d)"
ORDERS = {"ymd": "year first", "dmy": "day first", "mdy": "month first"}
IN_UTC = "The times have zones, and were converted to UTC."
MANY = 20_000  # cells, from which it pays to parse each distinct day only once
IS_DIGIT = np.isin(np.arange(256), list(b"0123456789"))  # by byte
GLANCE = 500  # cells that show a column's form
LEAST_TIMES = 0.3  # the share of bare times that makes a column one of times
YEAR_MONTHS = 12
SERIAL_DAYS = 20_000, 55_000  # 1954 to 2050, as a spreadsheet counts them
FIRST_SHORT_YEAR = 50  # 50 is 1950, and 49 is 2049.
MONTHS_DIFFER = 0.12  # in length, so steps of a month are regular to within this
# A Unix time's unit is the first in which it is before the year 5000.
UNIX_UNITS, LATEST_UNIX = {"s": 1, "ms": 1e3, "us": 1e6, "ns": 1e9}, 1e11
LIKELY_UNIX = 3e8, 4.2e9  # seconds: 1979 to 2103
PERIODS = {"years": r"^\d{4}$", "quarters": r"(?i)^\d{4}[- ]?q\d$"}
CLOCK = (
    r"(?P<hour>\d{1,4})(?::(?P<minute>\d\d)(?::(?P<second>\d\d))?(?:[.,:](?P<fraction>\d+))?)?"
    r"\pZ?(?:(?P<half>[ap])\.?m\.?)?\pZ?(?P<zone>[a-z]{0,5})"
    r"(?:(?P<east>[-+])(?P<hours>\d\d?):?(?P<minutes>(?:\d\d)?))?"
)
DAY_SECONDS = 86_400
LEAP_SECOND = 60  # the most that a clock's minutes or seconds can show
HOURS, MINUTES, SECONDS = r"(?P<h>\d{1,4}) ?h ?", r"(?P<m>\d\d?) ?m(?:in)? ?", r"(?P<s>\d\d?) ?s"
DURATION = f"^(?:{HOURS})?(?:{MINUTES})?(?:{SECONDS})?$"
# One part alone, as in "5 min", is a number with a unit, and "5 m" may be metres.
COMPOUND = r"^\d+ ?(h|min) ?\d+ ?(m|min|s)\b"
SEARCHED_CELLS, FEWEST_COMPOUND = 20_000, 3  # One or two may be a run's length in a preamble.

Dates = NDArray[np.datetime64]


def read_dates(cells: Cells, dayfirst: bool | None) -> tuple[Values, list[str]]:
    """Dates with NaT for what is none; or, for times without a date, seconds with NaN."""
    for unit, zone in (("us", None), ("ns", None), ("us", "UTC"), ("ns", "UTC")):
        with suppress(pa.ArrowInvalid):
            cells[:GLANCE].cast(pa.timestamp(unit, zone))
            return cast(cells, pa.timestamp(unit, zone)), [IN_UTC] if zone else []
    if len(cells) > MANY:
        spelt, days, clocks = _distinct_halves(cells)
        known, notes = _spelt_dates(spelt, dayfirst)
        if known.dtype.kind == "M" and not np.isnat(known).any():
            later = known - known[0]
            # Otherwise the clock's half held more than a time, such as asctime's year.
            if np.abs(later[: days[0]]).max() < np.timedelta64(2, "D"):
                return known[days] + later[clocks], notes
    return _spelt_dates(cells, dayfirst)


def _spelt_dates(cells: Cells, dayfirst: bool | None) -> tuple[Values, list[str]]:
    cells = pc.utf8_lower(cells)
    if matches(cells[:: len(cells) // GLANCE + 1], TIME).mean() > LEAST_TIMES:
        return _read_times(cells)

    cells = pc.replace_substring_regex(cells, r"年(\d+)月(\d*)日?", r"-\1 \2 ")
    cells = pc.utf8_rtrim_whitespace(cells)
    cells = pc.replace_substring_regex(cells, WEEKDAY, r"\1")
    # C's asctime has the year last.
    cells = pc.replace_substring_regex(cells, r"^(.*) (\d\d:\d\d:\d\d.*) (\d{4})$", r"\1 \3 \2")
    parts = parts_of(cells, rf"^{DAY}(?:[t\pZ,_]+(?:at +)?{CLOCK})?$")
    seconds = _clock_seconds(parts)
    seconds[seconds > DAY_SECONDS + 1] = np.nan
    zones = set(pc.unique(parts["zone"]).to_pylist()) - {""}
    ahead = _whole_numbers(parts["hours"], 0) + _whole_numbers(parts["minutes"], 0) / 60
    ahead *= np.where(matches(parts["east"], "-"), -1, 1)
    if len(zones) > 1:
        ahead += [ZONES.get(zone or "utc", np.nan) for zone in parts["zone"].to_pylist()]
    clock = np.round((seconds - 3600 * ahead) * 1e6).astype("timedelta64[us]")
    readings = {order: _days(parts, order) + clock for order in ORDERS}
    order, notes = _likeliest(readings, dayfirst, bool(matches(parts["mark"][:GLANCE], "/").any()))
    return readings[order], [*notes, IN_UTC] if ahead.any() else notes


def serial_days(name: str, values: Values) -> Dates | None:
    """A column that is simply called Date, saved from a spreadsheet without its format."""
    if name.lower() not in ("date", "datetime", "date time") or values.dtype.kind != "f":
        return None
    if ((values < SERIAL_DAYS[0]) | (values > SERIAL_DAYS[1])).any():
        return None
    elapsed = np.round(values * DAY_SECONDS * 1000).astype("timedelta64[ms]")
    return np.asarray(np.datetime64("1899-12-30") + elapsed)


def unix_dates(values: Values) -> tuple[Dates, str]:
    """Counts from 1970 as dates in UTC, and the unit that their size shows."""
    floats = values.astype(float)
    size = np.nanmax(np.abs(floats), initial=0)
    unit = next((unit for unit, per in UNIX_UNITS.items() if size < LATEST_UNIX * per), None)
    if unit is None or size >= np.iinfo(np.int64).max:
        raise InputError(f"x reaches {size:g}, which is no Unix time. Leave out unix.")
    if unit == "ns":  # A float would blur these.
        whole = np.where(np.isnan(floats), 0, values).astype(np.int64).view("datetime64[ns]")
        return np.where(np.isnan(floats), np.datetime64("NaT"), whole), unit
    elapsed = np.round(floats * (UNIX_UNITS["us"] / UNIX_UNITS[unit])).astype("timedelta64[us]")
    return np.datetime64(0, "us") + elapsed, unit


def could_be_unix(values: Values) -> bool:
    if values.dtype.kind == "M" or not len(values):
        return False
    (earliest, latest), least, greatest = LIKELY_UNIX, values.min(), values.max()
    return any(earliest * per < least and greatest < latest * per for per in UNIX_UNITS.values())


def finest_periods(cells: Cells) -> tuple[Cells, list[str]]:
    """Where statistics give years, quarters and months in one column, blank all but the finest."""
    lengths = np.asarray(pc.binary_length(cells))
    if not ((lengths > 0) & (lengths <= len("2030 Q1"))).any():  # This spares whole dates.
        return cells, []
    found = {name: matches(cells, pattern) for name, pattern in PERIODS.items()}
    found["months"] = matches(cells, rf"(?i)^\d{{4}}([-/ ]({MONTH}|\d\d?)|[- ]?m\d\d?)$")
    *coarser, finest = [name for name in found if found[name].sum() > 1] or [""]
    if not coarser:
        return cells, []
    note = f"There are {listing([*coarser, finest])}, and only the {finest} were read."
    return pc.if_else(np.any([found[name] for name in coarser], axis=0), "", cells), [note]


def _days(parts: dict[str, Cells], order: str) -> Dates:
    fields = dict(zip(order, (parts[name] for name in "abc"), strict=True))
    if not matches(parts["c"], ".").any():  # Only a year and a month, or a quarter.
        fields = dict(zip(order.replace("d", ""), (parts["a"], parts["b"]), strict=True))
    year, month = _whole_numbers(fields["y"]), month_numbers(fields["m"])
    day = _whole_numbers(fields["d"]) if "d" in fields else np.ones(len(year))
    month = np.where(matches(parts["mark"], "q"), 3 * month - 2, month)
    digits = np.array(pc.binary_length(fields["y"]))
    century = np.where(year < FIRST_SHORT_YEAR, 2000, 1900)
    year += np.where(digits == len("yy"), century, np.where(digits == len("yyyy"), 0, np.nan))
    return calendar_days(year, month, day)


def month_numbers(cells: Cells) -> Floats:
    """From names, digits, M01 or Q1, and NaN for anything else."""
    known = MONTHS | {form: n for n in range(1, 13) for form in (f"{n}", f"{n:02}", f"m{n:02}")}
    known |= {form: 3 * n - 2 for n in range(1, 5) for form in (f"q{n}", f"q{n:02}")}
    known |= {f"{n}.0": n for n in range(1, 13)}
    places = pc.index_in(pc.utf8_rtrim(pc.utf8_lower(cells), "."), pa.array(list(known)))
    return np.array(pa.array(list(known.values()), pa.float64()).take(places))


def calendar_days(year: Floats, month: Floats, day: Floats) -> Dates:
    """NaT where there is no such day."""
    months = ((year - 1970) * 12 + month - 1).astype("timedelta64[M]") + np.datetime64("1970-01")
    days: Dates = months + (day - 1).astype("timedelta64[D]")
    is_month = (month >= 1) & (month <= YEAR_MONTHS) & (year > 0)
    days[~is_month | (days.astype(months.dtype) != months)] = None
    return days


def _likeliest(
    readings: dict[str, Dates], dayfirst: bool | None, slashes: bool
) -> tuple[str, list[str]]:
    """The order that fits most cells, and among those the one with the most regular steps."""
    asked = "dmy" if dayfirst else "mdy"
    if dayfirst is not None and not np.isnat(readings[asked]).all():
        return asked, []
    counts = {order: int((~np.isnat(dates)).sum()) for order, dates in readings.items()}
    usual = ("mdy", "dmy", "ymd") if slashes else ("dmy", "mdy", "ymd")
    possible = [order for order in usual if counts[order] == max(counts.values())]

    def regularity(order: str) -> tuple[float, float]:
        dates = readings[order]
        steps = np.diff(dates[~np.isnat(dates)]).astype(float)
        if not len(steps := steps[steps != 0]):
            return 0, 0
        typical = np.median(steps)
        is_regular = np.abs(steps - typical) <= MONTHS_DIFFER * abs(typical)
        return is_regular.mean(), -np.abs(steps).sum()

    best = max(possible, key=regularity)
    if all(np.array_equal(readings[order], readings[best], equal_nan=True) for order in possible):
        return best, []
    first = str(readings[best][~np.isnat(readings[best])][0])[:10]
    return best, [
        f"The order of day and month is in doubt. It was taken as {ORDERS[best]}, so the first "
        f"date is {first}. If that is wrong, set the day order."
    ]


def _distinct_halves(cells: Cells) -> tuple[Cells, Ints, Ints]:
    """Every clock time on the first day, and then every day at the first clock time.

    With them come, for each cell, the place of its day and the place of its clock time.
    """
    edges, letters = buffers_of(cells)
    colons = np.array(pc.find_substring(cells, ":"))
    has_clock = colons >= len("hh")  # Spreadsheets write midnight as the day alone.
    hours = (edges[:-1] + colons)[has_clock]
    for _ in "hh":
        hours -= IS_DIGIT.take(letters.take(hours - 1))
    cuts = np.repeat(edges, 2)[1:]
    cuts[1::2][has_clock] = hours
    halves = pa.StringArray.from_buffers(2 * len(cells), pa.py_buffer(cuts), pa.py_buffer(letters))
    coded = halves.dictionary_encode()
    codes = np.asarray(coded.indices)
    (day_places, days), (clock_places, clocks) = (pd.factorize(codes[half::2]) for half in (0, 1))
    days, clocks = coded.dictionary.take(days), coded.dictionary.take(clocks)
    pairs = ((days[0], clocks), (days, clocks[0]))
    spelt = pa.concat_arrays([pc.binary_join_element_wise(*pair, " ") for pair in pairs])
    return spelt, day_places + len(clocks), clock_places


def read_durations(cells: Cells) -> tuple[Floats, list[str]]:
    """Times as lengths of time, in seconds, which need not be in order."""
    seconds = _signed_seconds(pc.utf8_lower(cells))
    short = cells.filter(matches(cells, r"^\W?\d+:\d\d$"))
    how = f", with “{short[0]}” as hours and minutes" if len(short) else ""
    return seconds, [f"The durations were read as seconds{how}."]


def _signed_seconds(cells: Cells) -> Floats:
    seconds = _clock_seconds(parts_of(cells, f"^[-−]?{CLOCK}$"))
    signed = np.where(matches(cells, "^[-−]"), -seconds, seconds)
    return np.where(matches(cells, TIME), signed, np.nan)


def _whole_numbers(cells: Cells, otherwise: float = np.nan) -> Floats:
    digits = pc.if_else(pc.ascii_is_decimal(cells), cells, None)
    return np.array(digits.cast(pa.float64()).fill_null(otherwise))


def _clock_seconds(parts: dict[str, Cells]) -> Floats:
    hour, minute, second = (_whole_numbers(parts[unit], 0) for unit in ("hour", "minute", "second"))
    fraction = np.array(pc.binary_join_element_wise("0.", parts["fraction"], "").cast(pa.float64()))
    am, pm = (matches(parts["half"], half) for half in "ap")
    hour = np.where(am | pm, hour % 12 + 12 * pm, hour)
    seconds = np.where(np.maximum(minute, second) > LEAP_SECOND, np.nan, hour * 3600 + minute * 60)
    # 12:34.5 is a stopwatch's minutes and seconds.
    stopwatch = matches(parts["second"], "^$") & matches(parts["fraction"], ".")
    return np.asarray(seconds / (60 if stopwatch.any() else 1) + second + fraction)


def _read_times(cells: Cells) -> tuple[Floats, list[str]]:
    seconds = _signed_seconds(cells)
    known = ~np.isnan(seconds)
    note = "The times were read as seconds after 0:00"
    is_short = known & matches(cells, r"^\d+:\d\d$")
    # Timers write 59:00 and then 1:00:00. A clock that drops its seconds is in order as it stands.
    as_minutes = np.where(is_short, seconds / 60, seconds)
    if is_short.any() and _is_rising(as_minutes[known]) and not _is_rising(seconds[known]):
        seconds = as_minutes
    elif is_short.any():
        note += f", with “{cells.filter(is_short)[-1]}” as hours and minutes"
    midnights = np.cumsum(np.diff(seconds[known], prepend=0) < -DAY_SECONDS / 2)
    unwrapped = seconds[known] + DAY_SECONDS * midnights
    if (unwrapped != seconds[known]).any() and _is_rising(unwrapped):
        seconds[known], note = unwrapped, f"{note}, counting on past midnight"
    return seconds, [f"{note}."]


def _is_rising(values: Floats) -> bool:
    return is_in_order(values, least=1) and bool(values[0] < values[-1])


def as_clock_times(cells: Cells, row_starts: Ints | None = None) -> Cells:
    """Rewrite "1 h 10 min" and its like, if several of the cells have two or more parts.

    With `row_starts`, only those that run down a column: a row of them may be a header.
    """
    if matches(cells[:SEARCHED_CELLS], COMPOUND).sum() < FEWEST_COMPOUND:
        return cells
    is_duration = matches(cells, DURATION) & ~matches(cells, r"^(\d+ ?m)?$")
    if row_starts is not None:
        rows = np.searchsorted(row_starts, np.flatnonzero(is_duration), "right")
        is_duration[is_duration] = np.bincount(rows)[rows] == 1
    parts = parts_of(cells.filter(is_duration), DURATION).values()
    clocks = pc.binary_join_element_wise(*(pc.ascii_lpad(part, 2, "0") for part in parts), ":")
    return pc.replace_with_mask(cells, pa.array(is_duration), clocks)
