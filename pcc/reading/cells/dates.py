"""A column of cells as dates, in one format throughout."""

from contextlib import suppress

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from pcc.reading.cells import MONTHS, ZONES
from pcc.reading.cells.kinds import (
    GAP,
    MONTH,
    MOSTLY,
    ORDINAL,
    TIME,
    CellKind,
    cast,
    kinds_of,
    matches,
    parts_of,
    some_of,
)
from pcc.reading.cells.numbers import evident_mark, read_numbers, whole_numbers
from pcc.reading.cells.times import CLOCK, DAY_SECONDS, clock_seconds, read_times
from pcc.reading.grid import Cells, Values, buffers_of
from pcc.solver.arrays import Floats
from pcc.words import listing

# The fields a, b and c are the year, the month and the day, in some order.
DAY = (
    rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+)?(?P<a>\d{{1,4}}|{MONTH}){ORDINAL}"
    rf"(?P<mark>{GAP}[qm]??)(?P<b>\d{{1,4}}|{MONTH})(?:{ORDINAL}{GAP}(?P<c>\d{{1,4}}))?\.?"
)
DAY_AND_CLOCK = rf"^{DAY}(?:[t\pZ,_]+(?:at +)?{CLOCK})?$"
# In any language, a word before a whole date that starts with its day.
WEEKDAY = rf"^[^\d\s.,]+[., ]+(\d\d?(?:{ORDINAL}{GAP}{MONTH}{GAP}|[-/.]\d\d?[-/.])\d\d)"
EAST_ASIAN = r"年(\d+)月(\d*)日?"
ASCTIME = r"^(.*) (\d\d:\d\d:\d\d.*) (\d{4})$"  # C puts the year last.
ORDERS = {"ymd": "year first", "dmy": "day first", "mdy": "month first"}
# From the coarsest to the finest.
PERIODS = {
    "years": r"^\d{4}$",
    "quarters": r"(?i)^\d{4}[- ]?q\d$",
    "months": rf"(?i)^\d{{4}}([-/ ]({MONTH}|\d\d?)|[- ]?m\d\d?)$",
}
IN_UTC = "The times have zones, and were converted to UTC."
MANY = 20_000  # cells, from which it pays to parse each distinct day only once
IS_DIGIT = np.isin(np.arange(256), list(b"0123456789"))  # by byte
HOUR_DIGITS = 2
GLANCE = 500  # cells that show a column's form
LEAST_TIMES = 0.3  # the share of bare times that makes a column one of times
YEAR_MONTHS = 12
FIRST_SHORT_YEAR = 50  # 50 is 1950, and 49 is 2049.
MONTHS_DIFFER = 0.12  # in length, so steps of a month are regular to within this

Dates = NDArray[np.datetime64]


def read_dates(cells: Cells, dayfirst: bool | None) -> tuple[Values, list[str]]:
    """Dates with NaT for what is none; or, for times without a date, seconds with NaN."""
    found = _iso_dates(cells)
    if found is None and len(cells) > MANY:
        found = _dates_by_halves(cells, dayfirst)
    return found or _spelt_dates(cells, dayfirst)


def values_of(cells: Cells) -> Floats:
    """Dates, times or numbers as floats, to see whether they are in order."""
    sample = cells.take(some_of(np.arange(len(cells)), GLANCE))
    is_time = kinds_of(sample) >= CellKind.DATE
    if is_time.mean() > MOSTLY:
        dates, _ = read_dates(cells, dayfirst=None)
        return np.where(np.isnan(dates), np.nan, dates.astype(float))
    mark, _ = evident_mark(sample)
    numbers, _ = read_numbers(cells, mark or ".")
    return numbers.astype(float)


def _iso_dates(cells: Cells) -> tuple[Values, list[str]] | None:
    """pyarrow reads these itself, if every cell is one."""
    for zone in (None, "UTC"):
        for unit in ("us", "ns"):
            kind = pa.timestamp(unit, zone)
            with suppress(pa.ArrowInvalid):
                cells[:GLANCE].cast(kind)  # This fails sooner than the whole column would.
                notes = [IN_UTC] if zone else []
                return cast(cells, kind), notes
    return None


def _dates_by_halves(cells: Cells, dayfirst: bool | None) -> tuple[Values, list[str]] | None:
    """A shortcut that parses each distinct day, and each distinct clock time, only once."""
    halves = _halves(cells).dictionary_encode()
    codes = np.asarray(halves.indices)
    day_places, day_codes = pd.factorize(codes[::2])
    clock_places, clock_codes = pd.factorize(codes[1::2])
    days = halves.dictionary.take(day_codes)
    clocks = halves.dictionary.take(clock_codes)

    every_clock = pc.binary_join_element_wise(days[0], clocks, " ")
    every_day = pc.binary_join_element_wise(days, clocks[0], " ")
    known, notes = _spelt_dates(pa.concat_arrays([every_clock, every_day]), dayfirst)
    if known.dtype.kind != "M" or np.isnat(known).any():
        return None
    after_first_clock = known[: len(clocks)] - known[0]
    at_first_clock = known[len(clocks) :]
    if np.abs(after_first_clock).max() >= np.timedelta64(2, "D"):
        return None  # The clock's half held more than a time, such as asctime's year.
    return at_first_clock[day_places] + after_first_clock[clock_places], notes


def _halves(cells: Cells) -> Cells:
    """Each cell as two, cut before its hour. No letters are copied."""
    edges, letters = buffers_of(cells)
    colons = np.array(pc.find_substring(cells, ":"))
    has_clock = colons >= HOUR_DIGITS  # Spreadsheets write midnight as the day alone.
    hours = (edges[:-1] + colons)[has_clock]
    for _ in range(HOUR_DIGITS):  # Step back from the colon, over any digit.
        hours -= IS_DIGIT.take(letters.take(hours - 1))
    cuts = np.repeat(edges, 2)[1:]
    middles = cuts[1::2]
    middles[has_clock] = hours
    return pa.StringArray.from_buffers(2 * len(cells), pa.py_buffer(cuts), pa.py_buffer(letters))


def _spelt_dates(cells: Cells, dayfirst: bool | None) -> tuple[Values, list[str]]:
    cells = pc.utf8_lower(cells)
    sample = cells[:: len(cells) // GLANCE + 1]
    if matches(sample, TIME).mean() > LEAST_TIMES:
        return read_times(cells)

    parts = parts_of(_day_then_clock(cells), DAY_AND_CLOCK)
    seconds = clock_seconds(parts)
    seconds[seconds > DAY_SECONDS + 1] = np.nan
    hours_ahead = _hours_ahead(parts)
    microseconds = np.round((seconds - 3600 * hours_ahead) * 1e6)
    clock = microseconds.astype("timedelta64[us]")

    readings = {order: _days(parts, order) + clock for order in ORDERS}
    has_slashes = bool(matches(parts["mark"][:GLANCE], "/").any())
    order, notes = _likeliest(readings, dayfirst, has_slashes)
    if hours_ahead.any():
        notes.append(IN_UTC)
    return readings[order], notes


def _day_then_clock(cells: Cells) -> Cells:
    """Respells the forms that DAY_AND_CLOCK would not match."""
    cells = pc.replace_substring_regex(cells, EAST_ASIAN, r"-\1 \2 ")
    cells = pc.utf8_rtrim_whitespace(cells)
    cells = pc.replace_substring_regex(cells, WEEKDAY, r"\1")
    return pc.replace_substring_regex(cells, ASCTIME, r"\1 \3 \2")


def _hours_ahead(parts: dict[str, Cells]) -> Floats:
    """Of UTC. A zone's name counts only if it changes along the column."""
    hours = whole_numbers(parts["hours"], otherwise=0)
    hours += whole_numbers(parts["minutes"], otherwise=0) / 60
    hours[matches(parts["east"], "-")] *= -1
    names = set(pc.unique(parts["zone"]).to_pylist()) - {""}
    if len(names) > 1:
        zones = parts["zone"].to_pylist()
        hours += [ZONES.get(zone or "utc", np.nan) for zone in zones]
    return hours


def _days(parts: dict[str, Cells], order: str) -> Dates:
    has_day = matches(parts["c"], ".").any()  # If not, it is a year and a month, or a quarter.
    if not has_day:
        order = order.replace("d", "")
    written = [parts["a"], parts["b"], parts["c"]]
    year = _years(written[order.index("y")])
    month = month_numbers(written[order.index("m")])
    is_quarter = matches(parts["mark"], "q")
    month[is_quarter] = first_month(month[is_quarter])
    day = whole_numbers(written[order.index("d")]) if has_day else np.ones(len(year))
    return calendar_days(year, month, day)


def _years(cells: Cells) -> Floats:
    """From two digits or four, and NaN for anything else."""
    years = whole_numbers(cells)
    digits = np.array(pc.binary_length(cells))
    is_short = digits == 2
    years[is_short] += np.where(years[is_short] < FIRST_SHORT_YEAR, 2000, 1900)
    years[~is_short & (digits != 4)] = np.nan
    return years


def first_month(quarters: Floats) -> Floats:
    return 3 * quarters - 2


def month_numbers(cells: Cells) -> Floats:
    """From names, digits, M01 or Q1, and NaN for anything else."""
    known = dict(MONTHS)
    for month in range(1, YEAR_MONTHS + 1):
        for spelt in (f"{month}", f"{month:02}", f"{month}.0", f"m{month:02}"):
            known[spelt] = month
    for quarter, month in enumerate((1, 4, 7, 10), start=1):
        known[f"q{quarter}"] = month
        known[f"q{quarter:02}"] = month
    words = pc.utf8_rtrim(pc.utf8_lower(cells), ".")
    places = pc.index_in(words, pa.array(list(known)))
    numbers = pa.array(list(known.values()), pa.float64())
    return np.array(numbers.take(places))


def calendar_days(year: Floats, month: Floats, day: Floats) -> Dates:
    """NaT where there is no such day."""
    months_on = (year - 1970) * YEAR_MONTHS + month - 1
    months = np.datetime64("1970-01") + months_on.astype("timedelta64[M]")
    days: Dates = months + (day - 1).astype("timedelta64[D]")
    is_month = (month >= 1) & (month <= YEAR_MONTHS) & (year > 0)
    is_in_month = days.astype(months.dtype) == months
    days[~(is_month & is_in_month)] = None
    return days


def _likeliest(
    readings: dict[str, Dates], dayfirst: bool | None, has_slashes: bool
) -> tuple[str, list[str]]:
    """The order that fits most cells, and among those the one with the most regular steps."""
    known = {order: dates[~np.isnat(dates)] for order, dates in readings.items()}
    asked = "dmy" if dayfirst else "mdy"
    if dayfirst is not None and len(known[asked]):
        return asked, []

    most = max(len(dates) for dates in known.values())
    by_custom = ("mdy", "dmy", "ymd") if has_slashes else ("dmy", "mdy", "ymd")
    possible = [order for order in by_custom if len(known[order]) == most]
    best = max(possible, key=lambda order: _regularity(known[order]))
    if all(np.array_equal(readings[order], readings[best], equal_nan=True) for order in possible):
        return best, []
    first = np.datetime_as_string(known[best][0], unit="D")
    return best, [
        f"The order of day and month is in doubt. It was taken as {ORDERS[best]}, so the first "
        f"date is {first}. If that is wrong, set the day order."
    ]


def _regularity(dates: Dates) -> tuple[float, float]:
    """The share of the steps that are regular, and then how short they are in all."""
    steps = np.diff(dates).astype(float)
    steps = steps[steps != 0]
    if not len(steps):
        return 0, 0
    typical = np.median(steps)
    is_regular = np.abs(steps - typical) <= MONTHS_DIFFER * abs(typical)
    return is_regular.mean(), -np.abs(steps).sum()


def finest_periods(cells: Cells) -> tuple[Cells, list[str]]:
    """Where statistics give years, quarters and months in one column, blank all but the finest."""
    lengths = np.asarray(pc.binary_length(cells))
    is_short = (lengths > 0) & (lengths <= len("2030 Q1"))
    if not is_short.any():  # This spares whole dates.
        return cells, []
    is_period = {name: matches(cells, pattern) for name, pattern in PERIODS.items()}
    present = [name for name in PERIODS if is_period[name].sum() > 1]
    if len(present) < 2:
        return cells, []
    *coarser, finest = present
    is_coarser = np.any([is_period[name] for name in coarser], axis=0)
    note = f"There are {listing(present)}, and only the {finest} were read."
    return pc.if_else(is_coarser, "", cells), [note]
