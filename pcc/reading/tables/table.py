"""What every format gives: sheets of tables, with the name and the kind of each column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.cells.kinds import MOSTLY, NUMBERS, TIME, CellKind, matches, survey
from pcc.reading.grid import Cells, Grid, check_shape
from pcc.reading.names import LONGEST_NAME, Key, find, numbered, position
from pcc.reading.notes import Note, quoted
from pcc.solver.arrays import Flags, Ints


class ColumnGrid(Grid):
    """A table that is held column by column, and makes text only of the cells asked for."""

    def __init__(self, columns: Sequence[Any], lines: Ints, separator: str = "") -> None:
        super().__init__(None, np.arange(len(lines) + 1) * len(columns), lines, separator)
        self.columns = [c.combine_chunks() if hasattr(c, "chunks") else c for c in columns]

    def typed(self, column: int) -> Any:
        return None if self.columns[column].type == pa.string() else self.columns[column]

    def take(self, rows: Ints | int, columns: Ints | int) -> Cells:
        if np.ndim(columns) == 0:
            return self._text(np.atleast_1d(rows), int(columns))
        wanted, places = np.unique(rows, return_inverse=True)
        cells = pa.concat_arrays([self._text(wanted, c) for c in range(len(self.columns))])
        return cells.take((columns * len(wanted) + places).ravel())

    def _text(self, rows: Ints, column: int) -> Cells:
        if column >= len(self.columns):
            return pa.repeat("", len(rows))
        cells = self.columns[column]
        if len(rows) != len(self) or (rows[1:] <= rows[:-1]).any():
            cells = cells.take(rows)
        if pa.types.is_timestamp(cells.type):
            # Writing a zone needs a database of them, which may be absent or may not know it.
            cells = cells.view(pa.timestamp(cells.type.unit))
        cells = cells.cast(pa.string())
        return cells.fill_null("") if cells.null_count else cells  # Filling makes a copy.


@dataclass(eq=False)
class Table:
    grid: Grid
    rows: Ints
    given_names: list[str]  # one for each column, perhaps empty
    notes: list[Note] = field(default_factory=list)
    title: list[str] = field(default_factory=list)  # the cells of the line above
    top: int = 0  # the first row of the grid that belongs to no earlier table
    aliases: list[list[str]] = field(default_factory=list)  # further names of each column
    # In a table that was transposed or gathered, the place of x. Series come after it, and any
    # columns before it only describe the readings.
    axis: int = -1
    is_transposed: bool = False
    banners: list[str] = field(default_factory=list)  # the sample that each column belongs to
    is_gathered: bool = False  # from the file's other tables
    section: str = ""  # the name in a line such as [Name] above it

    def __post_init__(self) -> None:
        self.width, self.lines = len(self.given_names), self.grid.lines[self.rows]
        self.sample, kinds = survey(self.grid, self.rows)
        self.kinds = kinds = np.pad(kinds, ((0, 0), (0, self.width)))[:, : self.width]
        for column in range(self.width):
            typed = self.grid.typed(column)
            if typed is not None and pa.types.is_duration(typed.type):  # Its text is a bare count.
                kinds[kinds[:, column] == CellKind.NUMBER, column] = CellKind.TIME

        # For each column, the share of its cells that are of a kind, and what that makes it.
        self.text_share = (kinds == CellKind.TEXT).mean(axis=0)
        self.date_share = (kinds == CellKind.DATE).mean(axis=0)
        self.number_share = np.isin(kinds, NUMBERS).mean(axis=0)
        self.is_text: Flags = self.text_share > MOSTLY
        self.is_time: Flags = (kinds >= CellKind.DATE).mean(axis=0) > self.number_share
        self.is_date = self.is_time & (self.date_share > (kinds == CellKind.TIME).mean(axis=0))
        valued = (kinds >= CellKind.NUMBER).mean(axis=0)
        self.sparse = np.flatnonzero((valued < MOSTLY) & (self.text_share < valued)).tolist()
        self.usable: list[int] = np.flatnonzero(valued >= MOSTLY).tolist()
        if len(self.usable) <= 1:  # The sparse columns must make up a pair.
            self.usable += [c for c in self.sparse if self.given_names[c] or not self.usable]

        # What its columns and lines are in the file.
        self.column_word = "row" if self.is_transposed else "column"
        self.line_word = "column" if self.is_transposed else "line"
        names = [name or f"{self.column_word} {n}" for n, name in enumerate(self.given_names, 1)]
        if self.banners:
            names = [" ".join(pair).strip() for pair in zip(self.banners, names, strict=True)]
        self.series_names = numbered(names)
        self.names = self.series_names if self.is_transposed else _distinct(self.given_names)
        self.aliases = self.aliases or [[name] for name in self.series_names]

    @property
    def heading(self) -> str:
        return self.section or " ".join(self.title)

    def has(self, key: Key) -> bool:
        return find(key, self.names, self.aliases) is not None

    def position(self, key: Key) -> int:
        return position(key, self.names, self.column_word, self.aliases)

    def quoted(self, *columns: int) -> str:
        return quoted([self.names[column] for column in columns])

    def cells(self, column: int, rows: Ints | None = None) -> Cells:
        return self.grid.take(self.rows if rows is None else rows, column)

    def is_timed(self, column: int) -> bool:
        """Its cells are times, or seconds with their unit, as in "628s"."""
        first_cells = self.cells(column, self.rows[:3])
        return bool(self.is_time[column] or matches(first_cells, r"\d ?s$").all())

    def followers(self, column: int) -> list[int]:
        """A date takes its time from the next column, and a time its AM or PM."""

        def share(column: int, pattern: str) -> float:
            return float(matches(self.cells(column, self.sample), pattern).mean())

        if not self.is_time[column] or self.grid.typed(column) is not None:
            return []
        clock = column if share(column, ":") else column + 1
        times = [clock] if clock > column and share(clock, TIME) > MOSTLY else []
        return [*times, clock + 1] if share(clock + 1, "(?i)^[ap]m$") > MOSTLY else times

    def preview(self, rows: int = 6, columns: int = 30) -> pd.DataFrame:
        first, names = self.rows[:rows], self.names[:columns]
        cells = {name: self.cells(column, first).to_pylist() for column, name in enumerate(names)}
        return pd.DataFrame(cells, pd.Index(self.lines[:rows]))


class Sheet(NamedTuple):
    """Only a workbook has several, with names."""

    origin: str  # for the summary
    tables: Callable[[], list[Table]]  # the main one first, found when they are first needed
    name: str = ""
    weight: float = 0  # how much data it seems to hold
    is_listed: bool = True  # not if it is hidden or empty


def typed_table(
    columns: pa.Table, doubts: Sequence[str], title: str = "", lines: Ints | None = None
) -> Table:
    """A table whose columns come with their names and types, and need no layout."""
    check_shape(columns.num_rows, columns.num_columns)
    if not columns.num_rows or not columns.num_columns:
        raise InputError("The file's table is empty.")
    rows = np.arange(columns.num_rows)
    names = [" ".join(name.split())[:LONGEST_NAME] for name in columns.column_names]
    grid = ColumnGrid(columns.columns, rows + 1 if lines is None else lines)
    notes = [Note(doubt) for doubt in doubts]
    return Table(grid, rows, names, notes, [title[:LONGEST_NAME]] if title else [])


def _distinct(names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    for place, given in enumerate(names, 1):
        name = given or f"column {place}"
        while name in taken:
            name += f" (column {place})"
        taken[name] = None
    return list(taken)
