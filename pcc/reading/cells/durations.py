"""Durations that are spelt out, such as "1 h 10 min", rewritten as clock times."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells.kinds import CHUNK, matches, parts_of
from pcc.reading.grid import Cells, Grid
from pcc.solver.arrays import Flags

HOURS, MINUTES, SECONDS = r"(?P<h>\d{1,4}) ?h ?", r"(?P<m>\d\d?) ?m(?:in)? ?", r"(?P<s>\d\d?) ?s"
DURATION = f"^(?:{HOURS})?(?:{MINUTES})?(?:{SECONDS})?$"
# One part alone, as in "5 min", is a number with a unit, and "5 m" may be metres.
COMPOUND = r"^\d+ ?(h|min) ?\d+ ?(m|min|s)\b"
FEWEST_COMPOUND = 3  # One or two may be a run's length in a preamble.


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
