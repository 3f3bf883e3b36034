"""Times without a date, and durations, as seconds."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells.kinds import TIME, matches, parts_of
from pcc.reading.cells.numbers import is_in_order, whole_numbers
from pcc.reading.grid import Cells
from pcc.solver.arrays import Floats, Ints

CLOCK = (
    r"(?P<hour>\d{1,4})(?::(?P<minute>\d\d)(?::(?P<second>\d\d))?(?:[.,:](?P<fraction>\d+))?)?"
    r"\pZ?(?:(?P<half>[ap])\.?m\.?)?\pZ?(?P<zone>[a-z]{0,5})"
    r"(?:(?P<east>[-+])(?P<hours>\d\d?):?(?P<minutes>(?:\d\d)?))?"
)
DAY_SECONDS = 86_400
LEAP_SECOND = 60  # the most that a clock's minutes or seconds can show
DURATION = (
    r"^(?:(?P<hours>\d{1,4}) ?h ?)?"
    r"(?:(?P<minutes>\d\d?) ?m(?:in)? ?)?"
    r"(?:(?P<seconds>\d\d?) ?s)?$"
)
# One part alone, as in "5 min", is a number with a unit, and "5 m" may be metres.
COMPOUND = r"^\d+ ?(h|min) ?\d+ ?(m|min|s)\b"
EMPTY_OR_METRES = r"^(\d+ ?m)?$"
SEARCHED_CELLS = 20_000
FEWEST_COMPOUND = 3  # One or two may be a run's length in a preamble.


def read_times(cells: Cells) -> tuple[Floats, list[str]]:
    """Times in lower case, as seconds that count on past midnight."""
    seconds = _signed_seconds(cells)
    is_known = ~np.isnan(seconds)
    note = "The times were read as seconds after 0:00"

    # Timers write 59:00 and then 1:00:00. A clock that drops its seconds is in order as it stands.
    is_short = is_known & matches(cells, r"^\d+:\d\d$")
    if is_short.any():
        as_timer = np.where(is_short, seconds / 60, seconds)
        if _is_rising(as_timer[is_known]) and not _is_rising(seconds[is_known]):
            seconds = as_timer
        else:
            example = cells.filter(is_short)[-1]
            note += f", with “{example}” as hours and minutes"

    known = seconds[is_known]
    is_new_day = np.diff(known, prepend=0) < -DAY_SECONDS / 2
    unwrapped = known + DAY_SECONDS * np.cumsum(is_new_day)
    if is_new_day.any() and _is_rising(unwrapped):
        seconds[is_known] = unwrapped
        note += ", counting on past midnight"
    return seconds, [f"{note}."]


def read_durations(cells: Cells) -> tuple[Floats, list[str]]:
    """Times as lengths of time, in seconds, which need not be in order."""
    seconds = _signed_seconds(pc.utf8_lower(cells))
    note = "The durations were read as seconds"
    short = cells.filter(matches(cells, r"^\W?\d+:\d\d$"))
    if len(short):
        note += f", with “{short[0]}” as hours and minutes"
    return seconds, [f"{note}."]


def clock_seconds(parts: dict[str, Cells]) -> Floats:
    """From the parts of CLOCK. A zone is left to the caller."""
    hour = whole_numbers(parts["hour"], otherwise=0)
    minute = whole_numbers(parts["minute"], otherwise=0)
    second = whole_numbers(parts["second"], otherwise=0)
    decimals = pc.binary_join_element_wise("0.", parts["fraction"], "")
    fraction = np.array(decimals.cast(pa.float64()))

    is_am = matches(parts["half"], "a")
    is_pm = matches(parts["half"], "p")
    hour[is_am | is_pm] %= 12
    hour[is_pm] += 12
    seconds = hour * 3600 + minute * 60
    seconds[np.maximum(minute, second) > LEAP_SECOND] = np.nan

    # 12:34.5 is a stopwatch's minutes and seconds.
    is_stopwatch = matches(parts["second"], "^$") & matches(parts["fraction"], ".")
    if is_stopwatch.any():
        seconds /= 60
    return np.asarray(seconds + second + fraction)


def _signed_seconds(cells: Cells) -> Floats:
    seconds = clock_seconds(parts_of(cells, f"^[-−]?{CLOCK}$"))
    seconds[matches(cells, "^[-−]")] *= -1
    seconds[~matches(cells, TIME)] = np.nan
    return seconds


def _is_rising(values: Floats) -> bool:
    return is_in_order(values, least=1) and bool(values[0] < values[-1])


def as_clock_times(cells: Cells, row_starts: Ints | None = None) -> Cells:
    """Rewrite "1 h 10 min" and its like, if several of the cells have two or more parts.

    With `row_starts`, only those that run down a column: a row of them may be a header.
    """
    if matches(cells[:SEARCHED_CELLS], COMPOUND).sum() < FEWEST_COMPOUND:
        return cells
    is_duration = matches(cells, DURATION) & ~matches(cells, EMPTY_OR_METRES)
    if row_starts is not None:
        places = np.flatnonzero(is_duration)
        rows = np.searchsorted(row_starts, places, "right")
        is_alone_in_row = np.bincount(rows)[rows] == 1
        is_duration[places] = is_alone_in_row
    parts = parts_of(cells.filter(is_duration), DURATION)
    padded = [pc.ascii_lpad(part, 2, "0") for part in parts.values()]
    clocks = pc.binary_join_element_wise(*padded, ":")
    return pc.replace_with_mask(cells, pa.array(is_duration), clocks)
