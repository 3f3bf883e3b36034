"""Which of a file's sheets and tables the options mean."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

from pcc.errors import InputError
from pcc.reading.formats import open_sheets
from pcc.reading.formats.separators import SEPARATORS
from pcc.reading.names import Key, position
from pcc.reading.notes import READ_ACROSS, Note, NoteKind, quoted
from pcc.reading.options import Options
from pcc.reading.tables.across import direction, transposed
from pcc.reading.tables.block import MOST_TABLES
from pcc.reading.tables.table import Sheet, Table
from pcc.words import count, listing

MOST_LISTED_TABLES = 40


@dataclass(frozen=True, eq=False)
class Found:
    """A table, the right way up, and where it is in the file."""

    table: Table
    origin: str
    sheet: str
    titles: list[str]  # of all the tables in the sheet
    place: int
    notes: list[Note]
    could_transpose: bool = False


class Contents:
    """Parses the file once, and each sheet when it is first needed."""

    def __init__(self, content: bytes, decimal: str | None) -> None:
        self.sheets = open_sheets(content, decimal)
        self.sheet_names = [sheet.name for sheet in self.sheets]

    def find(self, options: Options) -> Found:
        """The first table that has the columns asked for, or else the default."""
        candidates = self._candidates(options)
        default, names = next(candidates), list(filter(_is_name, options.columns()))
        apt = (found for found in chain([default], candidates) if all(map(found.table.has, names)))
        return next(apt, default)

    def _candidates(self, options: Options) -> Iterator[Found]:
        """Visible sheets with the most data come first."""
        by_weight = sorted(self.sheets, key=lambda sheet: -sheet.weight)
        first, *others = sorted(by_weight, key=lambda s: not s.is_listed or s.weight <= 1)
        if options.sheet is not None:
            if not first.name:
                raise InputError(f"A sheet was asked for, but this is a {first.origin} file.")
            first, others = self.sheets[position(options.sheet, self.sheet_names, "sheet")], []
        yield from self._in_sheet(first, options)
        for sheet in others:
            with suppress(InputError):
                yield from self._in_sheet(sheet, options)

    def _in_sheet(self, sheet: Sheet, options: Options) -> Iterator[Found]:
        # A table that gathers others is numbered after them, and cannot be what runs across.
        in_order = sorted(sheet.tables(), key=lambda table: (table.is_gathered, table.lines[0]))
        tables = sorted(sheet.tables(), key=lambda t: t.is_gathered and bool(options.across))
        titles = [table.heading or f"table {n}" for n, table in enumerate(in_order, 1)]
        if options.table is not None:
            aliases = [_other_names(table) for table in in_order]
            tables = [in_order[position(options.table, titles, "table", aliases)]]
        others = [other.name for other in self.sheets if other is not sheet and other.is_listed]
        for table in tables:
            place, origin = in_order.index(table), sheet.origin
            notes = _listed(in_order, place)
            if others and options.sheet is None:
                notes.append(Note(f"Other sheets: {quoted(others)}.", kind=NoteKind.REMARK))
            if table.width > 1 and table.grid.separator:
                mark = SEPARATORS.get(table.grid.separator)
                origin += f", {mark}-separated" if mark else ", with a declared separator"
            yield from _ways_up(Found(table, origin, sheet.name, titles, place, notes), options)


def _other_names(table: Table) -> list[str]:
    return [" ".join(table.title), *table.title, f"[{table.section}]"]


def _is_name(key: Key) -> bool:
    return isinstance(key, str) and not key.isdecimal()


def _ways_up(found: Found, options: Options) -> Iterator[Found]:
    """The table as it stands and transposed, or one of these, with the likelier first."""
    axis, is_across = direction(found.table)
    down = replace(found, could_transpose=bool(options.across) or is_across is not False)
    # A position means a column, unless the user says otherwise.
    by_name = not options.by and all(map(_is_name, options.columns()))
    if options.across or (options.across is None and is_across and by_name):
        yield replace(down, table=transposed(down.table, axis))
    if options.across is None and is_across is not False:
        how = "seems to" if is_across else "may"
        doubt = f"The data {how} run across, a series to a row, but was read down the columns."
        yield replace(down, notes=[*down.notes, Note(doubt, READ_ACROSS)])
        if by_name and not is_across:
            with suppress(InputError):
                yield replace(down, table=transposed(down.table, axis))
    elif not options.across:
        yield down


def _listed(tables: list[Table], chosen: int) -> list[Note]:
    if len(tables) == 1 or tables[chosen].is_gathered:
        return []
    entries = []
    for number, table in enumerate(tables, 1):
        title = f" “{table.heading}”" if table.heading else ""
        size = count(len(table.lines), "row")
        entries.append(f"{number}{title} ({size} from line {table.lines[0]})")
    many = f"{len(tables)} tables" + (" or more" if len(tables) >= MOST_TABLES else "")
    listed = listing(entries, MOST_LISTED_TABLES)
    return [Note(f"Table {chosen + 1} was read. There are {many}: {listed}.")]
