"""A file's sheets and tables, and which of them the options mean."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from pcc.errors import InputError
from pcc.reading.advice import Advice
from pcc.reading.cells.durations import with_clock_times
from pcc.reading.formats import documents
from pcc.reading.formats.decoding import as_utf8, unpacked
from pcc.reading.formats.separators import SEPARATORS, split_text, unwrapped
from pcc.reading.grid import Grid
from pcc.reading.names import position, quoted
from pcc.reading.options import Options
from pcc.reading.tables.across import find_axis, runs_across
from pcc.reading.tables.block import MOST_TABLES, key_columns
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.shortcut import long_tables
from pcc.reading.tables.table import Table
from pcc.reading.tables.turning import turned
from pcc.words import count, listing


@dataclass(frozen=True, eq=False)
class Found:
    """A table, the right way up, and where it is in the file."""

    table: Table
    origin: str
    sheet: str
    titles: list[str]  # of all the tables in the sheet
    place: int
    could_turn: bool
    notes: list[str]
    advice: list[Advice]


class Contents:
    """Parses the file once, and each sheet when it is first needed."""

    def __init__(self, content: bytes, decimal: str | None) -> None:
        content, self.decimal = unpacked(content), decimal
        self._tables: dict[tuple[str, bool], list[Table]] = {}
        self.text, self.origin = b"", ""
        self.grids: dict[str, Grid] = {}
        self.hidden: set[str] = set()
        self.is_workbook = documents.is_workbook(content)
        if self.is_workbook:
            self.grids, self.hidden = documents.sheets(content)
        else:
            self.text, encoding = as_utf8(content)
            self.origin = f"{encoding} text"
            if documents.is_json(self.text):
                self.grids, self.origin = {"": documents.json_table(self.text)}, "JSON"

    @cached_property
    def sheets(self) -> list[str]:
        """Visible ones with the most data first. Other files have one sheet, with no name."""
        if not self.is_workbook:
            return [""]
        weights = {name: key_columns(grid)[1] for name, grid in self.grids.items()}
        return sorted(
            weights, key=lambda name: (name in self.hidden or weights[name] <= 1, -weights[name])
        )

    def find(self, options: Options) -> Found:
        """The first table that has the columns asked for, or else the default."""
        candidates = self._candidates(options)
        default = next(candidates)
        names = [key for key in options.columns() if isinstance(key, str) and not key.isdecimal()]
        if all(map(default.table.has, names)):
            return default
        return next((found for found in candidates if all(map(found.table.has, names))), default)

    def _candidates(self, options: Options) -> Iterator[Found]:
        first, *others = self.sheets
        if options.sheet is not None:
            if not self.is_workbook:
                raise InputError("A sheet was asked for, but this is a text file.")
            first, others = list(self.grids)[position(options.sheet, list(self.grids), "sheet")], []
        yield from self._in_sheet(first, options)
        for sheet in others:
            with suppress(InputError):
                yield from self._in_sheet(sheet, options)

    def _in_sheet(self, sheet: str, options: Options) -> Iterator[Found]:
        tables = self._tables_in(sheet, whole=bool(options.across or options.by))
        in_order = sorted(tables, key=lambda table: table.lines[0])
        titles = [" ".join(table.title) or f"table {n}" for n, table in enumerate(in_order, 1)]
        if options.table is not None:
            tables = [
                in_order[position(options.table, titles, "table", [t.title for t in in_order])]
            ]
        for table in tables:
            place = in_order.index(table)
            notes = _listed(in_order, place) + self._other_sheets(sheet, options)
            origin = f"sheet “{sheet}”" if self.is_workbook else self.origin
            if table.width > 1 and not self.grids:
                origin += f", {SEPARATORS.get(table.grid.separator, 'with a declared separator')}"
            for upright, could_turn, advice in _ways_up(table, options):
                yield Found(
                    upright,
                    origin,
                    sheet,
                    titles,
                    place,
                    could_turn,
                    notes + [a.note for a in advice],
                    advice,
                )

    def _other_sheets(self, sheet: str, options: Options) -> list[str]:
        others = [name for name in self.grids if name != sheet and name not in self.hidden]
        others = [name for name in others if len(self.grids[name].filled_rows())]
        return [f"Other sheets: {quoted(others)}."] if others and options.sheet is None else []

    def _tables_in(self, sheet: str, whole: bool) -> list[Table]:
        """Unless `whole`, a long table may keep its middle as values and not as cells."""
        key = sheet, whole and not self.grids
        if key not in self._tables:
            quick = None if self.grids or whole else long_tables(self.text, self.decimal)
            self._tables[key] = quick or self._parse(sheet)
        return self._tables[key]

    def _parse(self, sheet: str) -> list[Table]:
        grid, notes = (self.grids[sheet], []) if self.grids else split_text(self.text, self.decimal)
        if text := unwrapped(grid):
            grid, notes = split_text(text, self.decimal)
        tables = find_tables(with_clock_times(grid))
        for table in tables:
            table.notes[:0] = notes
        return tables


def _ways_up(table: Table, options: Options) -> Iterator[tuple[Table, bool, list[Advice]]]:
    """The likelier reading first; each with whether the other is possible, and any advice."""
    axis = find_axis(table)
    is_across = runs_across(table, axis)
    if options.across is not None:
        yield (
            turned(table, axis) if options.across else table,
            options.across or is_across is not False,
            [],
        )
        return
    if is_across is False:
        yield table, False, []
        return
    # A position means a column, unless the user says otherwise.
    by_name = not options.by and all(
        isinstance(k, str) and not k.isdecimal() for k in options.columns()
    )
    if is_across and by_name:
        yield turned(table, axis), True, []
    note = (
        f"The data {'seems to' if is_across else 'may'} run across, a series to a row, but was "
        "read down the columns."
    )
    yield table, True, [Advice(note, "Read across", {"across": True})]
    if by_name and not is_across:
        with suppress(InputError):
            yield turned(table, axis), True, []


def _listed(tables: list[Table], chosen: int) -> list[str]:
    if len(tables) == 1:
        return []
    entries = []
    for number, table in enumerate(tables, 1):
        title = f" “{' '.join(table.title)}”" if table.title else ""
        entries.append(
            f"{number}{title} ({count(len(table.lines), 'row')} from line {table.lines[0]})"
        )
    many = f"{len(tables)} tables" + (" or more" if len(tables) == MOST_TABLES else "")
    return [f"Table {chosen + 1} was read. There are {many}: {listing(entries, 40)}."]
