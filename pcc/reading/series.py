"""The chosen columns as datasets: one series, or every one in the table."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from pcc.data.dataset import Dataset
from pcc.errors import InputError
from pcc.reading.advice import Advice, on_columns, on_sentinels, on_x
from pcc.reading.cells.kinds import Kind
from pcc.reading.choice import DATE, Choice, choose, is_series, nearest_x, numbers_the_rows
from pcc.reading.columns import Columns
from pcc.reading.contents import Found
from pcc.reading.date_parts import dates_from
from pcc.reading.grid import check_shape
from pcc.reading.names import Key, numbered, quoted
from pcc.reading.options import ROW, Options
from pcc.reading.tables.table import on_lines
from pcc.solver.arrays import frozen
from pcc.words import count

MOST_NOTES = 8  # on many series. More would bury the summary.


@dataclass(frozen=True, eq=False)
class Series:
    """Every series of a table, and what holds for them all."""

    datasets: dict[str, Dataset]
    summary: str
    notes: list[str]


class Reading:
    """A table with its columns chosen. Each column is parsed at most once."""

    def __init__(self, found: Found, options: Options) -> None:
        self.found, self.table, self.options = found, found.table, options
        if options.by and self.table.is_turned:
            raise InputError("Series that run across are already one to a row: leave out by.")
        self.columns = Columns(self.table, options.spelling)
        self.choice: Choice = choose(self.columns, options)
        self.advice: list[Advice] = list(found.advice)
        self._read: dict[tuple[Key, bool], tuple[NDArray[Any], list[str]]] = {}

    def one(self) -> Dataset:
        """Adds to `advice`."""
        data = self._dataset(self.choice.x, self.choice.f)
        holes = _holes(data)
        if holes.all():
            raise InputError(f"No row has values in both “{data.x_name}” and “{data.f_name}”.")
        x = data.x[~holes] if holes.any() else data.x
        advice = [
            *on_columns(self.columns, self.choice, self.options, x),
            *on_sentinels(data.x_name, data.x, self.options),
            *on_sentinels(data.f_name, data.f, self.options),
        ]
        self.advice = [*self.found.advice, *advice]
        notes = [*data.notes, *self._skipped(holes, self.table.lines), *(a.note for a in advice)]
        return replace(data, notes=tuple(dict.fromkeys(notes)))

    def every(self) -> Series:
        names, choice = self.table.names, self.choice
        datasets = self._groups() if choice.by else self._each_column()
        notes = list(dict.fromkeys(note for data in datasets.values() for note in data.notes))
        if choice.by:
            how = f"named by {quoted([names[c] for c in choice.by])}, f is “{names[choice.f]}”"
        else:
            how, x = f"one to a {self.table.column_word}", next(iter(datasets.values())).x
            text = np.flatnonzero(self.table.share(Kind.TEXT) > 0.5).tolist()
            if text := [c for c in text if c > choice.f and c not in self.series_columns]:
                notes.insert(0, f"Passed over as text: {quoted([names[c] for c in text])}.")
            advice = on_x(self.columns, choice, self.options, x[~pd.isna(x)])
            self.advice = [*self.found.advice, *advice]
            notes[:0] = [each.note for each in advice]
        if (more := len(notes) - MOST_NOTES) > 0:
            notes[MOST_NOTES:] = [f"And {count(more, 'more note')} on single series."]
        read = f"Read {len(datasets):,} series ({self.found.origin})"
        return Series(datasets, f"{read}, {how}: x is {self._x_words(choice.x)}.", notes)

    @cached_property
    def series_columns(self) -> list[int]:
        """Every column of numbers, and the named ones that are empty or spoilt."""
        table, choice = self.table, self.choice
        if self.options.f is not None or choice.is_own:
            return [choice.f]
        numeric, text = table.share(Kind.NUMBER, Kind.WITH_UNIT), table.share(Kind.TEXT)
        x_name = table.given_names[choice.x] if isinstance(choice.x, int) else ""
        chosen = {choice.f, *choice.others}
        passed_over = {*table.usable(), *choice.date, choice.x, choice.sigma} - chosen

        def belongs(column: int) -> bool:
            name = table.given_names[column]
            if column in passed_over or not is_series(table, column) or (x_name and name == x_name):
                return False
            if column in chosen:
                return not numbers_the_rows(self.columns, column, choice.x)
            is_among = table.is_turned or min(chosen) < column < max(chosen)
            is_prose = text[column] > 3 * numeric[column]
            return bool(numeric[column] > text[column] or (name and (is_among or not is_prose)))

        return [c for c in range(table.width) if c == choice.f or belongs(c)]

    def _each_column(self) -> dict[str, Dataset]:
        table, x, datasets = self.table, self.choice.x, {}
        for column in self.series_columns:
            own_x = nearest_x(table, x, column) if isinstance(x, int) else x
            try:
                data = self._dataset(own_x, column)
            except InputError as error:
                self._read[column, False] = np.full(len(table.lines), np.nan), [str(error)]
                data = self._dataset(own_x, column)
            notes = [a.note for a in on_sentinels(data.f_name, data.f, self.options)]
            notes += self._skipped(_holes(data), table.lines, f" in “{data.f_name}”")
            name = table.series_names[column]
            datasets[name] = replace(data, f_name=name, notes=(*data.notes, *notes))
        return datasets

    def _groups(self) -> dict[str, Dataset]:
        whole = self.one()
        labels = pd.DataFrame({i: self._labels(column) for i, column in enumerate(self.choice.by)})
        groups = labels.groupby(list(labels), sort=False).ngroup().to_numpy()
        check_shape(series=groups.max() + 1)
        order = np.argsort(groups, kind="stable")
        members = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
        names = numbered(
            ", ".join(label[:200] or "(blank)" for label in labels.iloc[rows[0]])
            for rows in members
        )
        return {
            name: replace(
                whole,
                x=frozen(np.arange(1.0, len(rows) + 1) if self.choice.x == ROW else whole.x[rows]),
                f=frozen(whole.f[rows]),
                sigma=None if whole.sigma is None else frozen(whole.sigma[rows]),
                summary=self._summary(len(rows), self.choice.x, self.choice.f, f" of “{name}”"),
            )
            for name, rows in zip(names, members, strict=True)
        }

    def _labels(self, column: int) -> "pd.Series[str]":
        return pd.Series(pa.chunked_array([self.table.cells(column, None)[0]]), dtype="str")

    def _dataset(self, x: Key, f: int) -> Dataset:
        table, sigma = self.table, self.choice.sigma
        (xs, x_notes), (fs, f_notes) = self._values(x, True), self._values(f, False)
        bars, bar_notes = (None, []) if sigma is None else self._values(sigma, False)
        notes = (*table.notes, *self.found.notes, *x_notes, *f_notes, *bar_notes)
        x_name = table.names[x] if isinstance(x, int) else x
        return Dataset(xs, fs, x_name, table.names[f], notes, self._summary(len(fs), x, f), bars)

    def _values(self, key: Key, as_x: bool) -> tuple[NDArray[Any], list[str]]:
        if (key, as_x) not in self._read:
            if isinstance(key, int):
                values, notes = self.columns.values(key, as_x)
            elif key == DATE:
                values, notes = dates_from(self.columns, self.choice.date), []
            else:
                values, notes = np.arange(1.0, len(self.table.lines) + 1), []
            values = values if as_x else values.astype(float, copy=False)
            self._read[key, as_x] = frozen(values), notes
        return self._read[key, as_x]

    def _skipped(self, holes: NDArray[np.bool_], lines: NDArray[Any], where: str = "") -> list[str]:
        if not holes.any():
            return []
        rows = count(int(holes.sum()), "point" if self.table.is_turned else "row")
        return [
            f"Skipped {rows} with a missing value{where}: "
            f"{on_lines(lines[holes], self.table.line_word)}."
        ]

    def _x_words(self, x: Key) -> str:
        if x == DATE:
            return f"the date from {quoted([self.table.names[c] for c in self.choice.date])}"
        if isinstance(x, int):
            return f"“{self.table.names[x]}”"
        return "the position in the row" if self.table.is_turned else "the row number"

    def _summary(self, rows: int, x: Key, f: int, of: str = "") -> str:
        size = f"{count(rows, 'point')} across" if self.table.is_turned else count(rows, "row")
        roles = f"x is {self._x_words(x)}, f is “{self.table.names[f]}”"
        return f"Read {size}{of} ({self.found.origin}): {roles}."


def _holes(data: Dataset) -> NDArray[np.bool_]:
    return np.asarray(pd.isna(data.x) | np.isnan(data.f))
