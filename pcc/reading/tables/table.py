"""A table: its rows, the names of its columns, and the kinds of cell in each."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.reading.cells.kinds import TIME, Kind, matches, survey
from pcc.reading.grid import Cells, Grid
from pcc.reading.names import Key, find, numbered, position
from pcc.solver.arrays import Floats, Ints
from pcc.words import listing, noun_for


def on_lines(lines: Ints, word: str = "line") -> str:
    starts = np.flatnonzero(np.diff(lines, prepend=-1) != 1)
    spans = zip(lines[starts[:6]], lines[np.append(starts[1:], len(lines))[:6] - 1], strict=True)
    words = [f"{first}–{last}" if last > first else str(first) for first, last in spans]
    if len(starts) > len(words):
        words.append("others")
    return f"{noun_for(len(lines), word)} {listing(words, len(words))}"


@dataclass(eq=False)
class Table:
    grid: Grid
    rows: Ints
    given_names: list[str]  # one for each column, perhaps empty
    notes: list[str] = field(default_factory=list)
    title: list[str] = field(default_factory=list)  # the cells of the line above
    top: int = 0  # the first row of the grid that belongs to no earlier table
    aliases: list[list[str]] = field(default_factory=list)  # further names of each column
    # In a table that was turned on its side, the place of x. Series come after it.
    axis: int | None = None
    is_turned: bool = False
    banners: list[str] = field(default_factory=list)  # the sample that each column belongs to

    def __post_init__(self) -> None:
        self.width, self.lines = len(self.given_names), self.grid.lines[self.rows]
        self.sample, kinds = survey(self.grid, self.rows)
        self.kinds = np.pad(kinds, ((0, 0), (0, self.width)))[:, : self.width]
        self.shares = {kind: (self.kinds == kind).mean(axis=0) for kind in Kind}
        # What its columns and lines are in the file.
        self.column_word, self.line_word = (
            ("row", "column") if self.is_turned else ("column", "line")
        )
        names = [name or f"{self.column_word} {n}" for n, name in enumerate(self.given_names, 1)]
        if self.banners:
            names = [" ".join(pair).strip() for pair in zip(self.banners, names, strict=True)]
        self.series_names = numbered(names)
        self.names = self.series_names if self.is_turned else _distinct(self.given_names)
        self.aliases = self.aliases or [[name] for name in self.series_names]

    def has(self, key: Key) -> bool:
        return find(key, self.names, self.aliases) is not None

    def position(self, key: Key) -> int:
        return position(key, self.names, self.column_word, self.aliases)

    def share(self, *kinds: Kind) -> Floats:
        """For each column, the share of its cells that are of these kinds."""
        return np.asarray(sum(self.shares[kind] for kind in kinds))

    def usable(self) -> list[int]:
        """The mostly filled columns of values; and the sparse ones, if those are too few."""
        valued = self.share(Kind.NUMBER, Kind.WITH_UNIT, Kind.DATE, Kind.TIME)
        full = np.flatnonzero(valued >= 0.5).tolist()
        if len(full) < 2:
            sparse = (valued > 0) & (valued < 0.5) & (self.share(Kind.TEXT) < valued)
            full += [c for c in np.flatnonzero(sparse).tolist() if self.given_names[c] or not full]
        return list(full)

    def is_time(self, column: int) -> bool:
        timed, numeric = self.share(Kind.DATE, Kind.TIME), self.share(Kind.NUMBER, Kind.WITH_UNIT)
        return bool(timed[column] > numeric[column])

    def followers(self, column: int) -> list[int]:
        """A date takes its time from the next column, and a time its AM or PM."""

        def share(column: int, pattern: str) -> float:
            return float(matches(self.grid.take(self.sample, column), pattern).mean())

        if not self.is_time(column):
            return []
        clock = column if share(column, ":") else column + 1
        times = [clock] if clock > column and share(clock, TIME) > 0.5 else []
        return [*times, clock + 1] if share(clock + 1, "(?i)^[ap]m$") > 0.5 else times

    def cells(self, column: int, rows: Ints | None) -> tuple[Cells, Ints]:
        """The cells of these rows, or of all, and their lines."""
        rows = self.rows if rows is None else rows
        return self.grid.take(rows, column), self.grid.lines[rows]

    def completed(self, column: int, values: NDArray[Any]) -> NDArray[Any]:
        """A column's values, given those of its `cells`. Only a long table has more."""
        return values

    def preview(self, rows: int = 6, columns: int = 30) -> pd.DataFrame:
        first = self.rows[:rows]
        cells = {
            name: self.grid.take(first, column).to_pylist()
            for column, name in enumerate(self.names[:columns])
        }
        return pd.DataFrame(cells, pd.Index(self.grid.lines[first]))


def _distinct(names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    for place, given in enumerate(names, 1):
        name = given or f"column {place}"
        while name in taken:
            name += f" (column {place})"
        taken[name] = None
    return list(taken)
