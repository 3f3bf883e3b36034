"""Which of a file's sheets and tables the options mean."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

from pcc.errors import InputError
from pcc.reading.formats import open_sheets
from pcc.reading.formats.separators import SEPARATORS
from pcc.reading.grid import MOST_TABLES
from pcc.reading.names import Key, position
from pcc.reading.notes import READ_ACROSS, Note, NoteKind, quoted
from pcc.reading.options import Options
from pcc.reading.tables.across import direction
from pcc.reading.tables.table import Sheet, Table
from pcc.reading.tables.transposing import transposed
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

    def __init__(self, content: str | bytes, decimal: str | None, encoding: str | None) -> None:
        self.sheets = open_sheets(content, decimal, encoding)
        self.sheet_names = [sheet.name for sheet in self.sheets]

    def find(self, options: Options) -> Found:
        """The first table that has the columns asked for, or else the default."""
        names = [key for key in options.columns() if _is_name(key)]
        candidates = self._candidates(options)
        default = next(candidates)
        for found in chain([default], candidates):
            if all(found.table.has(name) for name in names):
                return found
        return default

    def _candidates(self, options: Options) -> Iterator[Found]:
        first, *others = sorted(self.sheets, key=_rank)
        if options.sheet is not None:
            if not first.name:
                raise InputError(f"A sheet was asked for, but this is a {first.origin} file.")
            first = self.sheets[position(options.sheet, self.sheet_names, "sheet")]
            others = []
        yield from self._in_sheet(first, options)
        for sheet in others:
            with suppress(InputError):
                yield from self._in_sheet(sheet, options)

    def _in_sheet(self, sheet: Sheet, options: Options) -> Iterator[Found]:
        # A table that gathers others is numbered after them, and cannot be what runs across.
        tables = sheet.tables()
        in_order = sorted(tables, key=lambda table: (table.is_gathered, table.lines[0]))
        if options.across:
            tables = sorted(tables, key=lambda table: table.is_gathered)

        titles = [table.heading or f"table {n}" for n, table in enumerate(in_order, 1)]
        if options.table is not None:
            aliases = [_other_names(table) for table in in_order]
            asked = position(options.table, titles, "table", aliases)
            tables = [in_order[asked]]

        for table in tables:
            place = in_order.index(table)
            notes = _on_other_tables(in_order, place)
            if options.sheet is None:
                notes += self._on_other_sheets(sheet)
            found = Found(table, _origin(sheet, table), sheet.name, titles, place, notes)
            yield from _ways_up(found, options)

    def _on_other_sheets(self, chosen: Sheet) -> list[Note]:
        names = [sheet.name for sheet in self.sheets if sheet.is_listed and sheet is not chosen]
        if not names:
            return []
        return [Note(f"Other sheets: {quoted(names)}.", kind=NoteKind.REMARK)]


def _rank(sheet: Sheet) -> tuple[bool, float]:
    """Visible sheets with the most data come first."""
    is_unlikely = not sheet.is_listed or sheet.weight <= 1
    return is_unlikely, -sheet.weight


def _origin(sheet: Sheet, table: Table) -> str:
    separator = table.grid.separator
    if table.width <= 1 or not separator:
        return sheet.origin
    if separator in SEPARATORS:
        return f"{sheet.origin}, {SEPARATORS[separator]}-separated"
    return f"{sheet.origin}, with a declared separator"


def _other_names(table: Table) -> list[str]:
    return [" ".join(table.title), *table.title, f"[{table.section}]"]


def _is_name(key: Key) -> bool:
    return isinstance(key, str) and not key.isdecimal()


def _ways_up(found: Found, options: Options) -> Iterator[Found]:
    """The table as it stands and transposed, or one of these, with the likelier first."""
    axis, is_across = direction(found.table)
    may_be_across = is_across is not False
    down = replace(found, could_transpose=may_be_across or bool(options.across))

    def across() -> Found:
        return replace(down, table=transposed(down.table, axis))

    if options.across:
        yield across()
        return
    if options.across is False or not may_be_across:
        yield down
        return

    # A position means a column, unless the user says otherwise.
    could_mean_rows = not options.by and all(_is_name(key) for key in options.columns())
    if could_mean_rows and is_across:
        yield across()
    how = "seems to" if is_across else "may"
    doubt = f"The data {how} run across, a series to a row, but was read down the columns."
    yield replace(down, notes=[*down.notes, Note(doubt, READ_ACROSS)])
    if could_mean_rows and not is_across:
        with suppress(InputError):
            yield across()


def _on_other_tables(tables: list[Table], chosen: int) -> list[Note]:
    if len(tables) == 1 or tables[chosen].is_gathered:
        return []
    entries = []
    for number, table in enumerate(tables, 1):
        title = f" “{table.heading}”" if table.heading else ""
        size = count(len(table.lines), "row")
        entries.append(f"{number}{title} ({size} from line {table.lines[0]})")
    many = f"{len(tables)} tables"
    if len(tables) >= MOST_TABLES:
        many += " or more"
    listed = listing(entries, MOST_LISTED_TABLES)
    return [Note(f"Table {chosen + 1} was read. There are {many}: {listed}.")]
