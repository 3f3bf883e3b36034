"""A table: its rows, the names of its columns, and the kinds of cell in each."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.cells.kinds import MOSTLY, TIME, CellKind, matches, survey
from pcc.reading.grid import ColumnGrid, Grid, check_shape
from pcc.reading.names import LONGEST_NAME, Key, find, numbered, position
from pcc.reading.notes import Note
from pcc.solver.arrays import Floats, Ints
from pcc.words import listing, noun_for

VALUES = CellKind.NUMBER, CellKind.WITH_UNIT, CellKind.DATE, CellKind.TIME
MOST_SPANS = 6  # of lines, in one note
# The kinds of pyarrow's types, by the start of their names. The rest are numbers.
TYPED_KINDS = {
    "timestamp": CellKind.DATE,
    "date": CellKind.DATE,
    "time": CellKind.TIME,
    "duration": CellKind.TIME,
}


def on_lines(lines: Ints, word: str = "line") -> str:
    starts = np.flatnonzero(np.diff(lines, prepend=-1) != 1)
    lasts = lines[np.append(starts[1:], len(lines)) - 1]
    spans = zip(lines[starts[:MOST_SPANS]], lasts, strict=False)
    words = [f"{first}–{last}" if last > first else str(first) for first, last in spans]
    if len(starts) > len(words):
        words.append("others")
    return f"{noun_for(len(lines), word)} {listing(words, len(words))}"


@dataclass(eq=False)
class Table:
    grid: Grid
    rows: Ints
    given_names: list[str]  # one for each column, perhaps empty
    notes: list[Note] = field(default_factory=list)
    title: list[str] = field(default_factory=list)  # the cells of the line above
    top: int = 0  # the first row of the grid that belongs to no earlier table
    aliases: list[list[str]] = field(default_factory=list)  # further names of each column
    # In a table that was transposed or gathered, the place of x. Series come after it.
    axis: int | None = None
    is_transposed: bool = False
    banners: list[str] = field(default_factory=list)  # the sample that each column belongs to
    is_gathered: bool = False  # from the file's other tables

    def __post_init__(self) -> None:
        self.width, self.lines = len(self.given_names), self.grid.lines[self.rows]
        self.sample, kinds = survey(self.grid, self.rows)
        self.kinds = np.pad(kinds, ((0, 0), (0, self.width)))[:, : self.width]
        for column in range(self.width):
            if (typed := self.grid.typed(column)) is not None:
                kind = TYPED_KINDS.get(re.sub(r"[\d[].*", "", str(typed.type)), CellKind.NUMBER)
                self.kinds[self.kinds[:, column] > CellKind.MISSING, column] = kind
        self.shares = {kind: (self.kinds == kind).mean(axis=0) for kind in CellKind}
        # What its columns and lines are in the file.
        self.column_word = "row" if self.is_transposed else "column"
        self.line_word = "column" if self.is_transposed else "line"
        names = [name or f"{self.column_word} {n}" for n, name in enumerate(self.given_names, 1)]
        if self.banners:
            names = [" ".join(pair).strip() for pair in zip(self.banners, names, strict=True)]
        self.series_names = numbered(names)
        self.names = self.series_names if self.is_transposed else _distinct(self.given_names)
        self.aliases = self.aliases or [[name] for name in self.series_names]

    def has(self, key: Key) -> bool:
        return find(key, self.names, self.aliases) is not None

    def position(self, key: Key) -> int:
        return position(key, self.names, self.column_word, self.aliases)

    def share(self, *kinds: CellKind) -> Floats:
        """For each column, the share of its cells that are of these kinds."""
        return np.asarray(sum(self.shares[kind] for kind in kinds))

    def is_text(self, column: int) -> bool:
        return bool(self.shares[CellKind.TEXT][column] > MOSTLY)

    def usable(self) -> list[int]:
        """The mostly filled columns of values; and the sparse ones, if those are too few."""
        full: list[int] = np.flatnonzero(self.share(*VALUES) >= MOSTLY).tolist()
        if len(full) <= 1:
            full += [column for column in self.sparse() if self.given_names[column] or not full]
        return full

    def sparse(self) -> list[int]:
        valued = self.share(*VALUES)
        return list(
            np.flatnonzero((valued < MOSTLY) & (self.share(CellKind.TEXT) < valued)).tolist()
        )

    def is_date(self, column: int) -> bool:
        return (
            self.is_time(column)
            and self.shares[CellKind.DATE][column] > self.shares[CellKind.TIME][column]
        )

    def is_time(self, column: int) -> bool:
        timed, numeric = (
            self.share(CellKind.DATE, CellKind.TIME),
            self.share(CellKind.NUMBER, CellKind.WITH_UNIT),
        )
        return bool(timed[column] > numeric[column])

    def followers(self, column: int) -> list[int]:
        """A date takes its time from the next column, and a time its AM or PM."""

        def share(column: int, pattern: str) -> float:
            return float(matches(self.grid.take(self.sample, column), pattern).mean())

        if not self.is_time(column) or self.grid.typed(column) is not None:
            return []
        clock = column if share(column, ":") else column + 1
        times = [clock] if clock > column and share(clock, TIME) > MOSTLY else []
        return [*times, clock + 1] if share(clock + 1, "(?i)^[ap]m$") > MOSTLY else times

    def preview(self, rows: int = 6, columns: int = 30) -> pd.DataFrame:
        first = self.rows[:rows]
        cells = {
            name: self.grid.take(first, column).to_pylist()
            for column, name in enumerate(self.names[:columns])
        }
        return pd.DataFrame(cells, pd.Index(self.grid.lines[first]))


def typed_table(columns: pa.Table, title: str = "") -> Table:
    """A table whose columns come with their names and types, and need no layout."""
    check_shape(columns.num_rows, columns.num_columns)
    if not columns.num_rows or not columns.num_columns:
        raise InputError("The file's table is empty.")
    rows = np.arange(columns.num_rows)
    names = [" ".join(name.split())[:LONGEST_NAME] for name in columns.column_names]
    grid = ColumnGrid.of(columns.columns, rows + 1)
    return Table(grid, rows, names, title=[title[:LONGEST_NAME]] if title else [])


def _distinct(names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    for place, given in enumerate(names, 1):
        name = given or f"column {place}"
        while name in taken:
            name += f" (column {place})"
        taken[name] = None
    return list(taken)
