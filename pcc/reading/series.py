"""The chosen columns as datasets: one series, or every one in the table."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from pcc.data.dataset import Dataset
from pcc.errors import InputError
from pcc.reading.advice import on_choice, on_header, on_sentinels, on_x
from pcc.reading.choice import choose, nearest_x, numbers_the_rows
from pcc.reading.columns import Columns
from pcc.reading.contents import Found
from pcc.reading.grid import Values, check_shape
from pcc.reading.names import LONGEST_NAME, Key, numbered
from pcc.reading.notes import Note, NoteKind, on_lines, quoted, texts
from pcc.reading.options import DATE, ROW, SWEEP, Options
from pcc.solver.arrays import Flags, Ints, frozen
from pcc.solver.sweeps import HOLD, sweep_numbers
from pcc.words import count, listing

MOST_NOTES = 8  # on many series. More would bury the summary.
PROSE = 3  # A column with so many words to each number is remarks, and no spoilt series.


@dataclass(frozen=True, eq=False)
class Series:
    """Every series of a table, and what holds for them all."""

    datasets: dict[str, Dataset]
    summary: str
    notes: list[Note]


class Reading:
    """A table with its columns chosen. Each column is parsed at most once."""

    def __init__(self, found: Found, options: Options) -> None:
        self.found, self.table, self.options = found, found.table, options
        if options.by and self.table.is_transposed:
            raise InputError("Series that run across are already one to a row: leave out by.")
        self.columns = Columns(self.table, options)
        self.choice = choose(self.columns)
        self.columns.f = self.choice.f
        self._read: dict[tuple[Key, bool], tuple[Values, list[Note]]] = {}

    def one(self) -> Dataset:
        return replace(self._pooled()[0], notes=texts(self.notes))

    @cached_property
    def notes(self) -> list[Note]:
        """On the chosen x and f."""
        data, notes = self._pooled()
        holes = pd.isna(data.x) | pd.isna(data.f)
        if holes.all():
            raise InputError(f"No row has values in both “{data.x_name}” and “{data.f_name}”.")
        notes += self._skipped(holes)
        has_no_value = holes.reshape(-1, self._pool_size).all(axis=1)
        x = data.x[:: self._pool_size]
        notes += on_x(self.columns, self.choice, x[~has_no_value] if has_no_value.any() else x)
        notes += on_choice(self.table, self.choice, self.options)
        notes += on_header(self.table, self.choice, data.f)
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
        f = frozen(np.column_stack([part.f for part in parts]).ravel())
        pooled = replace(
            first,
            x=frozen(np.column_stack([part.x for part in parts]).ravel()),
            f=f,
            f_name=listing([part.f_name for part in parts]),
            sigma=None if first.sigma is None else frozen(first.sigma.repeat(self._pool_size)),
        )
        return pooled, notes

    def _x_of(self, column: int) -> Key:
        x = self.choice.x
        return nearest_x(self.table, x, column) if isinstance(x, int) else x

    def every(self) -> Series:
        table, choice = self.table, self.choice
        if self.options.by:
            datasets, notes = self._groups()
            by = [table.names[column] for column in choice.by] + [SWEEP] * choice.by_sweep
            how = f"named by {quoted(by)}, f is {self._f_words(choice.f)}"
        elif choice.replicates:
            pooled = self.one()
            return Series({pooled.f_name: pooled}, pooled.summary, self.notes)
        else:
            datasets, notes = self._each_column()
            how, x = f"one to a {table.column_word}", next(iter(datasets.values())).x
            later = range(choice.f + 1, table.width)
            if text := [c for c in later if table.is_text[c] and c not in self.series_columns]:
                notes.insert(0, Note(f"Passed over as text: {table.quoted(*text)}."))
            notes[:0] = on_x(self.columns, choice, x[~pd.isna(x)])
        notes = list(dict.fromkeys(notes))
        if (more := len(notes) - MOST_NOTES) > 0:
            notes[MOST_NOTES:] = [Note(f"And {count(more, 'more note')} on single series.")]
        read = f"Read {len(datasets):,} series ({self.found.origin})"
        return Series(datasets, f"{read}, {how}: x is {self._x_words(choice.x)}.", notes)

    @cached_property
    def series_columns(self) -> list[int]:
        """Every column of numbers, and the named ones that are empty or spoilt."""
        table, choice = self.table, self.choice
        if self.options.f is not None or choice.is_own:
            return [choice.f]
        numeric, text = table.number_share, table.text_share
        x_name = table.given_names[choice.x] if isinstance(choice.x, int) else ""
        chosen = {choice.f, *choice.others}
        passed_over = {*table.usable, *choice.date, choice.x, choice.sigma} - chosen

        def belongs(column: int) -> bool:
            name = table.given_names[column]
            if column in passed_over or column <= table.axis or (x_name and name == x_name):
                return False
            if column in chosen:
                return not numbers_the_rows(self.columns, column, choice.x)
            is_among = table.is_transposed or min(chosen) < column < max(chosen)
            is_prose = text[column] > PROSE * numeric[column]
            return bool(numeric[column] > text[column] or (name and (is_among or not is_prose)))

        return [c for c in range(table.width) if c == choice.f or belongs(c)]

    def _each_column(self) -> tuple[dict[str, Dataset], list[Note]]:
        table, datasets, every_note = self.table, {}, []
        for column in self.series_columns:
            try:
                self._values(column)
            except InputError as error:
                self._read[column, False] = np.full(len(table.lines), np.nan), [Note(str(error))]
            data, notes = self._dataset(self._x_of(column), column)
            # One series' code for a missing value is no button for all of them.
            notes += [Note(n.text) for n in on_sentinels(data.f_name, data.f, self.options)]
            notes += self._skipped(pd.isna(data.x) | pd.isna(data.f), f" in “{data.f_name}”")
            name = table.series_names[column]
            datasets[name] = replace(data, f_name=name, notes=texts(notes))
            every_note += notes
        return datasets, every_note

    def _groups(self) -> tuple[dict[str, Dataset], list[Note]]:
        whole, table, notes = self.one(), self.table, list(self.notes)
        labels = pd.DataFrame(index=range(len(table.rows)))
        x = whole.x[:: self._pool_size]
        for column in self.choice.by:
            labels[column] = pd.Series(table.cells(column), dtype="str")
        if self.choice.by_sweep:
            numbers = _sweeps_within(x, labels)
            labels[SWEEP] = pd.Series(numbers + 1).map(f"{SWEEP} {{}}".format)
            labels = labels[numbers != HOLD]
            if len(held := table.lines[(numbers == HOLD) & ~pd.isna(x)]):
                rows = f"{count(len(held), 'row')}, which are in no sweep"
                notes.append(Note(f"x holds still in {rows}: {on_lines(held)}."))
        groups = labels.groupby(list(labels), sort=False)
        check_shape(series=groups.ngroups)
        members = {key: group.index.to_numpy() for key, group in groups}
        names = (", ".join(str(k)[:LONGEST_NAME] or "(blank)" for k in key) for key in members)
        datasets = {
            name: replace(self._part(whole, rows, name), notes=texts(notes))
            for name, rows in zip(numbered(names), members.values(), strict=True)
        }
        return datasets, notes

    def _part(self, whole: Dataset, rows: Ints, name: str) -> Dataset:
        """The values from these rows of the table."""
        places = (rows[:, None] * self._pool_size + np.arange(self._pool_size)).ravel()
        row_numbers = np.arange(1.0, len(rows) + 1).repeat(self._pool_size)
        return replace(
            whole,
            x=frozen(row_numbers if self.choice.x == ROW else whole.x[places]),
            f=frozen(whole.f[places]),
            sigma=None if whole.sigma is None else frozen(whole.sigma[places]),
            summary=self._summary(len(rows), self.choice.x, self.choice.f, f" of “{name}”"),
        )

    def _dataset(self, x: Key, f: int) -> tuple[Dataset, list[Note]]:
        """With the notes on the table, and on the cells of these columns."""
        table, sigma = self.table, self.choice.sigma
        (xs, on_xs), (fs, on_fs) = self._values(x, as_x=True), self._values(f)
        bars, on_bars = (None, []) if sigma is None else self._values(sigma)
        x_name = table.names[x] if isinstance(x, int) else x
        is_elapsed = isinstance(x, int) and xs.dtype.kind != "M" and table.is_timed(x)
        summary = self._summary(len(fs), x, f)
        data = Dataset(xs, fs, x_name, table.names[f], (), summary, bars, is_elapsed)
        return data, [*table.notes, *self.found.notes, *on_xs, *on_fs, *on_bars]

    def _values(self, key: Key, as_x: bool = False) -> tuple[Values, list[Note]]:
        if (key, as_x) not in self._read:
            values, notes = self.columns.values(key, as_x)
            values = values if as_x else values.astype(float, copy=False)
            self._read[key, as_x] = frozen(values), notes
        return self._read[key, as_x]

    def _skipped(self, holes: Flags, where: str = "") -> list[Note]:
        if not holes.any():
            return []
        is_one_to_a_row = not (self.table.is_transposed or self.choice.replicates)
        rows = count(int(holes.sum()), "row" if is_one_to_a_row else "point")
        lines = on_lines(self.table.lines.repeat(self._pool_size)[holes], self.table.line_word)
        text = f"Skipped {rows} with a missing value{where}: {lines}."
        return [Note(text, kind=NoteKind.REMARK)]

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


def _sweeps_within(x: Values, labels: pd.DataFrame) -> Ints:
    """Each row's sweep among the rows with the same labels."""
    numbers, known = np.full(len(x), HOLD), labels[~pd.isna(x)]
    for _, group in known.groupby(list(labels)) if labels.shape[1] else [(None, known)]:
        if (own := sweep_numbers(x[group.index].astype(float))) is None:
            raise InputError("x makes no sweeps: it is out of order, or jumps back to start again.")
        numbers[group.index] = own
    return numbers
