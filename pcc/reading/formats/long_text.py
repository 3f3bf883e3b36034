"""A long, clean file: its two ends go through every stage, and pyarrow reads the middle at once."""

from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv

from pcc.errors import InputError
from pcc.reading.cells.kinds import Kind
from pcc.reading.columns import Columns, Spelling
from pcc.reading.formats.separators import split_text
from pcc.reading.grid import MOST_COLUMNS, Cells, check_shape
from pcc.reading.tables.across import find_axis, runs_across
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Ints

LONG, HEAD, TAIL = 2**20, 8000, 1000


class LongTable(Table):
    def __init__(self, ends: Table, middle: Any, first_line: int) -> None:
        super().__init__(
            ends.grid, ends.rows, ends.given_names, ends.notes, ends.title, banners=ends.banners
        )
        self.middle, self.cut = middle, int(np.searchsorted(self.lines, first_line))
        inner = np.arange(first_line, first_line + len(middle))
        self.lines = np.concatenate([self.lines[: self.cut], inner, self.lines[self.cut :]])

    def is_sound(self, mark: str) -> bool:
        """Is the middle inside the table, and just like its ends?"""
        first, stop = self.cut, self.cut + len(self.middle)
        around = self.lines[max(first - 1, 0) : stop + 1]
        if len(around) != len(self.middle) + 2 or around[-1] - around[0] != len(around) - 1:
            return False
        numbers, words = self.share(Kind.NUMBER), self.share(Kind.TEXT)
        timed = self.share(Kind.DATE, Kind.TIME)
        for place, column in enumerate(self.middle.columns):
            if place >= self.width or pa.types.is_null(column.type):
                is_alike = place >= self.width and column.null_count == len(column)
            elif pa.types.is_temporal(column.type):
                is_alike = timed[place] == 1
            elif pa.types.is_floating(column.type) or pa.types.is_integer(column.type):
                own, doubts = Columns(self, Spelling()).mark(place)
                is_alike = numbers[place] > 0.9 and not doubts
                is_alike &= own == mark or pa.types.is_integer(column.type)
                # Big whole numbers and eight-digit dates are no plain floats.
                first_values = Columns(self, Spelling(own)).values(place, True, self.rows[:9])[0]
                is_alike &= first_values.dtype.kind == "f"
            else:
                is_alike = timed[place] == 1 or (place > 0 and words[place] > 0.9)
            if not is_alike or (place < self.width and column.null_count > len(column) / 10):
                return False
        return len(self.middle.columns) >= self.width

    def cells(self, column: int, rows: Ints | None) -> tuple[Cells, Ints]:
        ends, lines = super().cells(column, rows)
        if rows is not None or not self._stays_text(column):
            return ends, lines
        middle = pc.ascii_trim_whitespace(self.middle[column].cast(pa.string()).fill_null(""))
        return pa.concat_arrays([ends[: self.cut], *middle.chunks, ends[self.cut :]]), self.lines

    def _stays_text(self, column: int) -> bool:
        """Only pyarrow's numbers and whole dates are values already."""
        kind = self.middle[column].type
        return bool(pa.types.is_string(kind) or pa.types.is_time(kind) or self.followers(column))

    def completed(self, column: int, values: NDArray[Any]) -> NDArray[Any]:
        if self._stays_text(column):
            return values
        chunks = [chunk.to_numpy(zero_copy_only=False) for chunk in self.middle[column].chunks]
        values = np.concatenate([values[: self.cut], *chunks, values[self.cut :]])
        if values.dtype.kind == "f":
            values[np.isinf(values)] = np.nan
        return values


def long_tables(text: bytes, decimal: str | None) -> list[Table] | None:
    """None unless the file is long and clean."""
    first, stop = text.find(b"\n", HEAD) + 1, text.rfind(b"\n", 0, -TAIL) + 1
    if len(text) < LONG or not 0 < first < stop:
        return None
    ends, doubts = split_text(text[:first] + text[stop:], decimal)
    if doubts or ends.separator == " " or np.diff(ends.starts).max() > MOST_COLUMNS:
        return None
    mark = "," if ends.separator != "," and b"," in text[first : first + TAIL] else "."
    try:
        middle = csv.read_csv(
            pa.BufferReader(pa.py_buffer(text)[first:stop]),
            csv.ReadOptions(autogenerate_column_names=True),
            csv.ParseOptions(delimiter=ends.separator, ignore_empty_lines=False),
            csv.ConvertOptions(decimal_point=mark, check_utf8=False),
        )
        first_line = len(text[:first].splitlines()) + 1
        ends = replace(ends, lines=ends.lines + len(middle) * (ends.lines >= first_line))
        main, *others = find_tables(ends)
        table = LongTable(main, middle, first_line)
    except (pa.ArrowInvalid, InputError):
        return None
    if not table.is_sound(mark) or runs_across(main, find_axis(main)) is not False:
        return None
    check_shape(len(table.lines))
    return [table, *others]
