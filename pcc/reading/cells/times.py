"""Times of day and durations as seconds, whether written 1:10:00 or "1 h 10 min"."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells.kinds import CHUNK, TIME, matches, parts_of
from pcc.reading.grid import Cells, Grid
from pcc.reading.order import is_in_order
from pcc.solver.arrays import Flags, Floats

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
FEWEST_COMPOUND = 3  # One or two may be a run's length in a preamble.


def read_durations(cells: Cells) -> tuple[Floats, list[str]]:
    """Times as lengths of time, in seconds, which need not be in order."""
    seconds = _signed_seconds(pc.utf8_lower(cells))
    short = cells.filter(matches(cells, r"^\W?\d+:\d\d$"))
    how = f", with “{short[0]}” as hours and minutes" if len(short) else ""
    return seconds, [f"The durations were read as seconds{how}."]


def _signed_seconds(cells: Cells) -> Floats:
    seconds = clock_seconds(parts_of(cells, f"^[-−]?{CLOCK}$"))
    signed = np.where(matches(cells, "^[-−]"), -seconds, seconds)
    return np.where(matches(cells, TIME), signed, np.nan)


def whole_numbers(cells: Cells, otherwise: float = np.nan) -> Floats:
    digits = pc.if_else(pc.ascii_is_decimal(cells), cells, None)
    return np.array(digits.cast(pa.float64()).fill_null(otherwise))


def clock_seconds(parts: dict[str, Cells]) -> Floats:
    hour, minute, second = (whole_numbers(parts[unit], 0) for unit in ("hour", "minute", "second"))
    fraction = np.array(pc.binary_join_element_wise("0.", parts["fraction"], "").cast(pa.float64()))
    am, pm = (matches(parts["half"], half) for half in "ap")
    hour = np.where(am | pm, hour % 12 + 12 * pm, hour)
    seconds = np.where(np.maximum(minute, second) > LEAP_SECOND, np.nan, hour * 3600 + minute * 60)
    # 12:34.5 is a stopwatch's minutes and seconds.
    stopwatch = matches(parts["second"], "^$") & matches(parts["fraction"], ".")
    return np.asarray(seconds / (60 if stopwatch.any() else 1) + second + fraction)


def read_times(cells: Cells) -> tuple[Floats, list[str]]:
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


def as_clock_times(cells: Cells) -> Cells:
    return _rewritten(cells, _durations(cells))


def with_clock_times(grid: Grid) -> Grid:
    """Rewrite those that run down a column. A row of them may be a header, whose names stay."""
    is_duration = _durations(grid.cells)
    if not is_duration.any():
        return grid
    rows = np.searchsorted(grid.starts, np.flatnonzero(is_duration), "right")
    is_duration[is_duration] = np.bincount(rows)[rows] == 1
    return replace(grid, cells=_rewritten(grid.cells, is_duration))


def _durations(cells: Cells) -> Flags:
    """None, unless several of the cells have two or more parts."""
    if matches(cells[:CHUNK], COMPOUND).sum() < FEWEST_COMPOUND:
        return np.zeros(len(cells), bool)
    return matches(cells, DURATION) & ~matches(cells, r"^(\d+ ?m)?$")


def _rewritten(cells: Cells, is_duration: Flags) -> Cells:
    if not is_duration.any():
        return cells
    parts = parts_of(cells.filter(is_duration), DURATION).values()
    clocks = pc.binary_join_element_wise(*(pc.ascii_lpad(part, 2, "0") for part in parts), ":")
    return pc.replace_with_mask(cells, pa.array(is_duration), clocks)
