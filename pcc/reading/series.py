"""The chosen columns as datasets: one series, or every one in the table."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from pcc.data.dataset import Dataset
from pcc.errors import InputError
from pcc.reading.accounting import on_skipped_lines, on_unread_columns
from pcc.reading.advice import on_error_bars, on_replicates, on_sentinels, on_x
from pcc.reading.choice import choose, nearest_x
from pcc.reading.columns import Columns
from pcc.reading.contents import Found
from pcc.reading.grid import Values, check_shape
from pcc.reading.many import group_rows, series_columns
from pcc.reading.names import Key
from pcc.reading.notes import Note, NoteKind, on_lines, quoted, texts
from pcc.reading.options import DATE, ROW, SWEEP, Options
from pcc.solver.arrays import Flags, Ints, frozen
from pcc.words import count, listing

MOST_NOTES = 8  # on many series. More would bury the summary.


@dataclass(frozen=True, eq=False)
class Series:
    """Every series of a table, and what holds for them all."""

    datasets: dict[str, Dataset]
    summary: str
    notes: list[Note]


class Reading:
    """A table with its columns chosen. Each column is parsed at most once."""

    def __init__(self, found: Found, options: Options) -> None:
        self.found = found
        self.table = found.table
        self.options = options
        if options.by and self.table.is_transposed:
            raise InputError("Series that run across are already one to a row: leave out by.")
        self.columns = Columns(self.table, options)
        self.choice = choose(self.columns)
        self.columns.f = self.choice.f
        self._read: dict[tuple[Key, bool], tuple[Values, list[Note]]] = {}

    def one(self) -> Dataset:
        data, _ = self._pooled()
        return replace(data, notes=texts(self.notes))

    @cached_property
    def notes(self) -> list[Note]:
        """On the chosen x and f."""
        data, notes = self._pooled()
        holes = _holes(data)
        if holes.all():
            raise InputError(f"No row has values in both “{data.x_name}” and “{data.f_name}”.")
        notes += self._skipped(holes)
        x = data.x[:: self._pool_size]
        is_empty_row = holes.reshape(-1, self._pool_size).all(axis=1)
        if is_empty_row.any():
            x = x[~is_empty_row]
        notes += on_x(self.columns, self.choice, x)
        notes += self._on_unread([self.choice.f, *self.choice.replicates])
        if self.options.f is None:
            notes += on_replicates(self.table, self.choice)
        notes += on_error_bars(self.table, self.choice)
        notes += on_sentinels(data.x_name, data.x, self.options)
        notes += on_sentinels(data.f_name, data.f, self.options)
        return list(dict.fromkeys(notes))

    @property
    def _pool_size(self) -> int:
        return 1 + len(self.choice.replicates)

    def _pooled(self) -> tuple[Dataset, list[Note]]:
        """f and its replicates as one series, in the order in which the file has their cells."""
        first, notes = self._dataset(self.choice.x, self.choice.f)
        if not self.choice.replicates:
            return first, notes
        check_shape(rows=len(first.f) * self._pool_size)
        parts = [first]
        for column in self.choice.replicates:
            part, own_notes = self._dataset(self._x_of(column), column)
            parts.append(part)
            notes += own_notes
        pooled = replace(
            first,
            x=_interleaved([part.x for part in parts]),
            f=_interleaved([part.f for part in parts]),
            f_name=listing([part.f_name for part in parts]),
            sigma=None if first.sigma is None else frozen(first.sigma.repeat(self._pool_size)),
        )
        return pooled, notes

    def _x_of(self, column: int) -> Key:
        choice = self.choice
        return choice.x if column == choice.f else nearest_x(choice.xs, column, choice.x)

    def every(self) -> Series:
        if self.options.by:
            datasets, notes = self._groups()
            how = f"named by {self._by_words()}, f is {self._f_words(self.choice.f)}"
        elif self.choice.replicates:
            pooled = self.one()
            return Series({pooled.f_name: pooled}, pooled.summary, self.notes)
        else:
            datasets, notes = self._each_column()
            how = f"one to a {self.table.column_word}"
        xs = dict.fromkeys(data.x_name for data in datasets.values())
        x = f"each run's own: {quoted(list(xs))}" if len(xs) > 1 else self._x_words(self.choice.x)
        summary = f"Read {len(datasets):,} series ({self.found.origin}), {how}: x is {x}."
        return Series(datasets, summary, _first_few(notes))

    @cached_property
    def series_columns(self) -> list[int]:
        """Every column of numbers, and the named ones that are empty or spoilt."""
        if self.options.f is not None or self.choice.is_own:
            return [self.choice.f]
        return series_columns(self.columns, self.choice)

    def _each_column(self) -> tuple[dict[str, Dataset], list[Note]]:
        datasets = {}
        on_series = []
        unread = self._on_unread(self.series_columns)
        for column in self.series_columns:
            data, own_notes = self._column_series(column)
            datasets[data.f_name] = replace(data, notes=texts(own_notes + unread))
            on_series += own_notes
        first, *_ = datasets.values()
        notes = list(on_x(self.columns, self.choice, first.x[~pd.isna(first.x)]))
        return datasets, notes + unread + on_series

    def _column_series(self, column: int) -> tuple[Dataset, list[Note]]:
        """One that cannot be read has only NaN, so that the others can still be used."""
        try:
            self._values(column)
        except InputError as error:
            nothing = np.full(len(self.table.lines), np.nan)
            self._read[column, False] = nothing, [Note(str(error))]
        data, notes = self._dataset(self._x_of(column), column)
        for note in on_sentinels(data.f_name, data.f, self.options):
            notes.append(Note(note.text))  # Its button would act on every series.
        notes += self._skipped(_holes(data), where=f" in “{data.f_name}”")
        name = self.table.series_names[column]
        return replace(data, f_name=name), notes

    @cached_property
    def _on_table(self) -> list[Note]:
        return [*on_skipped_lines(self.table), *self.table.notes, *self.found.notes]

    def _on_unread(self, fs: list[int]) -> list[Note]:
        read = {*fs, *map(self._x_of, fs)}
        return list(on_unread_columns(self.table, self.choice, read))

    def _groups(self) -> tuple[dict[str, Dataset], list[Note]]:
        whole = self.one()
        x = whole.x[:: self._pool_size]
        groups, on_holds = group_rows(self.table, self.choice, x)
        notes = self.notes + on_holds
        datasets = {}
        for name, rows in groups.items():
            part = self._part(whole, rows, name)
            datasets[name] = replace(part, notes=texts(notes))
        return datasets, notes

    def _part(self, whole: Dataset, rows: Ints, name: str) -> Dataset:
        """The values from these rows of the table."""
        places = rows[:, None] * self._pool_size + np.arange(self._pool_size)
        places = places.ravel()
        if self.choice.x == ROW:
            x = np.arange(1.0, len(rows) + 1).repeat(self._pool_size)
        else:
            x = whole.x[places]
        return replace(
            whole,
            x=frozen(x),
            f=frozen(whole.f[places]),
            sigma=None if whole.sigma is None else frozen(whole.sigma[places]),
            summary=self._summary(len(rows), self.choice.x, self.choice.f, of=f" of “{name}”"),
        )

    def _dataset(self, x: Key, f: int) -> tuple[Dataset, list[Note]]:
        """With the notes on the table, and on the cells of these columns."""
        table = self.table
        x_values, x_notes = self._values(x, as_x=True)
        f_values, f_notes = self._values(f)
        notes = self._on_table + x_notes + f_notes
        sigma = None
        if self.choice.sigma is not None:
            sigma, sigma_notes = self._values(self.choice.sigma)
            notes += sigma_notes
        is_dated = x_values.dtype.kind == "M"
        data = Dataset(
            x=x_values,
            f=f_values,
            x_name=table.names[x] if isinstance(x, int) else x,
            f_name=table.names[f],
            summary=self._summary(len(f_values), x, f),
            sigma=sigma,
            is_elapsed=isinstance(x, int) and not is_dated and table.is_timed(x),
        )
        return data, notes

    def _values(self, key: Key, as_x: bool = False) -> tuple[Values, list[Note]]:
        if (key, as_x) not in self._read:
            values, notes = self.columns.values(key, as_x)
            if not as_x:
                values = values.astype(float, copy=False)
            self._read[key, as_x] = frozen(values), notes
        return self._read[key, as_x]

    def _skipped(self, holes: Flags, where: str = "") -> list[Note]:
        if not holes.any():
            return []
        table = self.table
        is_one_to_a_row = not (table.is_transposed or self.choice.replicates)
        skipped = count(int(holes.sum()), "row" if is_one_to_a_row else "point")
        lines = table.lines.repeat(self._pool_size)[holes]
        text = f"Skipped {skipped} with a missing value{where}: {on_lines(lines, table.line_word)}."
        return [Note(text, kind=NoteKind.REMARK)]

    def _by_words(self) -> str:
        names = [self.table.names[column] for column in self.choice.by]
        if self.choice.by_sweep:
            names.append(SWEEP)
        return quoted(names)

    def _x_words(self, x: Key) -> str:
        if x == DATE:
            return f"the date from {self.table.quoted(*self.choice.date)}"
        if isinstance(x, int):
            return self.table.quoted(x)
        return "the position in the row" if self.table.is_transposed else "the row number"

    def _f_words(self, f: int) -> str:
        names = self.table.quoted(f, *self.choice.replicates)
        return f"{names}, pooled" if self.choice.replicates else names

    def _summary(self, rows: int, x: Key, f: int, of: str = "") -> str:
        size = f"{count(rows, 'point')} across" if self.table.is_transposed else count(rows, "row")
        roles = f"x is {self._x_words(x)}, f is {self._f_words(f)}"
        return f"Read {size}{of} ({self.found.origin}): {roles}."


def _holes(data: Dataset) -> Flags:
    return np.asarray(pd.isna(data.x) | pd.isna(data.f))


def _interleaved(columns: list[Values]) -> Values:
    return frozen(np.column_stack(columns).ravel())


def _first_few(notes: list[Note]) -> list[Note]:
    notes = list(dict.fromkeys(notes))
    more = len(notes) - MOST_NOTES
    if more <= 0:
        return notes
    return [*notes[:MOST_NOTES], Note(f"And {count(more, 'more note')} on single series.")]
