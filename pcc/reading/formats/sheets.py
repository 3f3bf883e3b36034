"""What a format gives: sheets, each of which finds its tables when they are first needed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from pcc.reading.cells.durations import with_clock_times
from pcc.reading.formats.long_text import long_tables
from pcc.reading.formats.separators import split_text, unwrapped
from pcc.reading.grid import Grid
from pcc.reading.notes import Note
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.table import Table


@dataclass(frozen=True)
class Sheet:
    """Only a workbook has several, and gives them names."""

    origin: str  # for the summary
    find: Callable[[], list[Table]]  # the main table first
    name: str = ""
    weight: float = 0  # how much data it seems to hold
    is_listed: bool = True  # not if it is hidden or empty

    @cached_property
    def tables(self) -> list[Table]:
        return self.find()


def tables_in_text(text: bytes, decimal: str | None) -> list[Table]:
    def split(some: bytes) -> tuple[Grid, list[Note]]:
        grid, notes = split_text(some, decimal)
        return _tidied(grid, notes, decimal)

    return long_tables(text, split) or find_tables(*split(text))


def tables_in_grid(grid: Grid, decimal: str | None) -> list[Table]:
    return find_tables(*_tidied(grid, [], decimal))


def _tidied(grid: Grid, notes: list[Note], decimal: str | None) -> tuple[Grid, list[Note]]:
    if text := unwrapped(grid):
        grid, notes = split_text(text, decimal)
    return with_clock_times(grid), notes
