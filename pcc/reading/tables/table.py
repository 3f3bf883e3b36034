"""What every format gives: sheets of tables, with the name and the kind of each column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.cells.kinds import MOSTLY, NUMBERS, TIME, VALUES, CellKind, matches, survey
from pcc.reading.grid import Cells, Grid, check_shape
from pcc.reading.names import LONGEST_NAME, Key, find, numbered, position
from pcc.reading.notes import Note, quoted
from pcc.solver.arrays import Flags, Floats, Ints


class ColumnGrid(Grid):
    """A table that is held column by column, and makes text only of the cells asked for."""

    def __init__(self, columns: Sequence[Any], lines: Ints, separator: str = "") -> None:
        super().__init__(cells=None, starts=np.zeros(0, np.int64), lines=lines, separator=separator)
        self.widths = np.broadcast_to(len(columns), len(lines))
        self.columns = [_in_one_piece(column) for column in columns]

    def typed(self, column: int) -> Any:
        cells = self.columns[column]
        return None if cells.type == pa.string() else cells

    def take(self, rows: Ints | int, columns: Ints | int) -> Cells:
        if np.ndim(columns) == 0:
            return self._text(np.atleast_1d(rows), int(columns))
        wanted, places = np.unique(rows, return_inverse=True)
        texts = [self._text(wanted, column) for column in range(len(self.columns))]
        places_in_all = columns * len(wanted) + places
        return pa.concat_arrays(texts).take(places_in_all.ravel())

    def _text(self, rows: Ints, column: int) -> Cells:
        if column >= len(self.columns):
            return pa.repeat("", len(rows))
        cells = self.columns[column]
        is_every_row = len(rows) == len(self) and (rows[1:] > rows[:-1]).all()
        if not is_every_row:
            cells = cells.take(rows)
        if pa.types.is_timestamp(cells.type):
            # Writing a zone needs a database of them, which may be absent or may not know it.
            cells = cells.view(pa.timestamp(cells.type.unit))
        cells = cells.cast(pa.string())
        return cells.fill_null("") if cells.null_count else cells  # Filling makes a copy.


def _in_one_piece(cells: Cells) -> Cells:
    return cells.combine_chunks() if isinstance(cells, pa.ChunkedArray) else cells


class Skipped(NamedTuple):
    """The rows of a sheet that are in no table and no header."""

    grid: Grid
    rows: Ints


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
    skipped: Skipped | None = None

    def __post_init__(self) -> None:
        self.width = len(self.given_names)
        is_whole_grid = len(self.rows) == len(self.grid)
        self.lines = self.grid.lines if is_whole_grid else self.grid.lines[self.rows]
        self.sample, self.kinds = self._survey()

        # For each column, the share of its cells that are of a kind, and what that makes it.
        self.text_share = self._share(CellKind.TEXT)
        self.date_share = self._share(CellKind.DATE)
        self.number_share = self._share(*NUMBERS)
        self.is_text: Flags = self.text_share > MOSTLY
        self.is_time: Flags = self._share(CellKind.DATE, CellKind.TIME) > self.number_share
        self.is_date = self.is_time & (self.date_share > self._share(CellKind.TIME))

        value_share = self._share(*VALUES)
        is_sparse = (value_share < MOSTLY) & (value_share > self.text_share)
        self.sparse: list[int] = np.flatnonzero(is_sparse).tolist()
        self.usable: list[int] = np.flatnonzero(value_share >= MOSTLY).tolist()
        # With fewer than two, the sparse columns must make up a pair.
        if not self.usable:
            self.usable += self.sparse
        elif len(self.usable) == 1:
            self.usable += [column for column in self.sparse if self.given_names[column]]

        # What its columns and lines are in the file.
        self.column_word = "row" if self.is_transposed else "column"
        self.line_word = "column" if self.is_transposed else "line"
        self._name_columns()

    def _survey(self) -> tuple[Ints, Ints]:
        """Some rows, and the kind of their cell in each column."""
        sample, kinds = survey(self.grid, self.rows)
        padded = np.pad(kinds, ((0, 0), (0, self.width)))
        kinds = padded[:, : self.width]
        for column in range(self.width):
            typed = self.grid.typed(column)
            if typed is not None and pa.types.is_duration(typed.type):
                is_count = kinds[:, column] == CellKind.NUMBER  # A duration's text has no unit.
                kinds[is_count, column] = CellKind.TIME
        return sample, kinds

    def _share(self, *kinds: CellKind) -> Floats:
        return np.asarray(np.isin(self.kinds, kinds).mean(axis=0))

    def _name_columns(self) -> None:
        """A column is shown with its banner, and can also be found without it."""
        plain = [
            name or f"{self.column_word} {place}" for place, name in enumerate(self.given_names, 1)
        ]
        pairs = zip_longest(self.banners[: self.width], plain, fillvalue="")
        full_names = [f"{banner} {name}".strip() for banner, name in pairs]
        self.series_names = numbered(full_names)
        self.names = self.series_names if self.is_transposed else _distinct(full_names)
        if not self.is_transposed:
            own = zip(self.series_names, _distinct(plain), strict=True)
            both = zip_longest(own, self.aliases[: self.width], fillvalue=())
            self.aliases = [[*names, *others] for names, others in both]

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
        if not self.is_time[column] or self.grid.typed(column) is not None:
            return []
        followers = []
        clock = column
        if not self._share_matching(column, ":"):
            clock = column + 1
            if self._share_matching(clock, TIME) > MOSTLY:
                followers.append(clock)
        if self._share_matching(clock + 1, "(?i)^[ap]m$") > MOSTLY:
            followers.append(clock + 1)
        return followers

    def _share_matching(self, column: int, pattern: str) -> float:
        cells = self.cells(column, self.sample)
        return float(matches(cells, pattern).mean())

    def preview(self, rows: int = 6, columns: int = 30) -> pd.DataFrame:
        cells = {}
        for column, name in enumerate(self.names[:columns]):
            cells[name] = self.cells(column, self.rows[:rows]).to_pylist()
        return pd.DataFrame(cells, index=pd.Index(self.lines[:rows]))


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
    if lines is None:
        lines = rows + 1
    return Table(
        grid=ColumnGrid(columns.columns, lines),
        rows=rows,
        given_names=names,
        notes=[Note(doubt) for doubt in doubts],
        title=[title[:LONGEST_NAME]] if title else [],
    )


def _distinct(names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    for place, name in enumerate(names, 1):
        distinct = name
        while distinct in taken:
            distinct += f" (column {place})"
        taken[distinct] = None
    return list(taken)
