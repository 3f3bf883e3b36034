"""From a grid to its tables, each with its header, its title and notes on what was skipped."""

import re
from collections.abc import Iterator
from itertools import zip_longest

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, CellKind, matches, survey
from pcc.reading.grid import MOST_COLUMNS, Grid, check_shape
from pcc.reading.names import LONGEST_NAME
from pcc.reading.notes import Note, on_lines
from pcc.reading.tables.block import Block, find_blocks
from pcc.reading.tables.header import (
    Header,
    header_above,
    starts_with_counts,
    starts_with_names,
    width_of,
)
from pcc.reading.tables.plates import find_plate
from pcc.reading.tables.ranking import ranked
from pcc.reading.tables.table import Skipped, Table
from pcc.solver.arrays import Flags, Ints
from pcc.words import count

TITLE_REACH = 4  # rows above the header
SECTION_REACH = 200  # A section has its settings before its table.
LONGEST_TITLE = 80  # characters
# A line with more than these is a setting, or prose.
MOST_TITLE_CELLS = 3
MOST_TITLE_WORDS = 12
ORNAMENTS = r"^[-=#%*\[ ]+|[-=:*\] ]+$"  # around a title


def find_tables(grid: Grid) -> list[Table]:
    """The main table first."""
    main, *others = find_blocks(grid)
    check_shape(rows=len(main.rows), columns=_widest(grid, main))
    others = [block for block in others if _widest(grid, block) <= MOST_COLUMNS]
    blocks = [main, *others]

    by_first_row = {}
    is_used = np.zeros(len(grid), bool)
    header = Header([], {})
    stops = np.array([block.rows[-1] + 1 for block in blocks])
    for block in sorted(blocks, key=lambda block: block.rows[0]):
        top = stops[stops <= block.rows[0]].max(initial=0)
        by_first_row[block.rows[0]], header = _table(grid, block, int(top), earlier=header)
        is_used[block.rows] = True
        is_used[list(header.rows)] = True
    tables = [by_first_row[block.rows[0]] for block in blocks]

    skipped = _skipped_rows(grid, tables, is_used)
    for table in tables:
        table.notes = [Note(doubt) for doubt in grid.doubts] + table.notes
        table.skipped = Skipped(grid, skipped)

    first_row = min(table.rows[0] for table in tables)
    return ranked(tables, find_plate(grid, first_row))


def _widest(grid: Grid, block: Block) -> int:
    return int(grid.widths[block.rows].max())


def _table(grid: Grid, block: Block, top: int, earlier: Header) -> tuple[Table, Header]:
    """The rows before `top` belong to earlier tables."""
    rows = block.rows
    _, kinds = survey(grid, rows)
    header = header_above(grid, block, kinds, top, earlier)
    notes = []

    is_headed = header.names and not grid.is_blank[rows[0] - 1]
    if not is_headed:
        is_counting = starts_with_counts(grid, block)
        if is_counting:
            line = grid.lines[rows[0]]
            notes.append(Note(f"Line {line} counts the rows or the columns, and is no data."))
        if is_counting or starts_with_names(block, kinds):
            header = Header(grid.row(rows[0]), {rows[0]: []})
            rows = rows[1:]

    notes += _on_odd_widths(grid, rows, header.names)
    notes += _on_few_names(grid, rows, header, kinds)
    names = _name_for_each_column(block, kinds, header.names)
    first_row = rows[0] if header.is_shared else min([*header.rows, rows[0]])
    above = range(top, first_row)
    table = Table(
        grid,
        rows,
        names,
        notes,
        title=_title(grid, above),
        top=top,
        aliases=[list(filter(None, cells)) for cells in zip_longest(*header.rows.values())],
        banners=[banner[:LONGEST_NAME] for banner in header.banners],
        section=_section(grid, above),
    )
    return table, header


def _name_for_each_column(block: Block, kinds: Ints, names: list[str]) -> list[str]:
    """A name over an empty column at the end is still a series that someone expects."""
    is_filled = (kinds != CellKind.EMPTY).any(axis=0)
    padded = names + [""] * len(is_filled)
    is_named = np.array([name != "" for name in padded[: len(is_filled)]])
    width = width_of(block, is_filled | is_named)
    padded += [""] * (width - len(padded))
    return [name[:LONGEST_NAME] for name in padded[:width]]


def _title(grid: Grid, above: range) -> list[str]:
    """The nearest of these lines that has words, if it has only a few."""
    most = MOST_TITLE_WORDS if grid.separator == " " else MOST_TITLE_CELLS
    for row in reversed(above[-TITLE_REACH:]):
        trimmed = [re.sub(ORNAMENTS, "", cell) for cell in grid.row(row)]
        cells = [cell[:LONGEST_TITLE] for cell in trimmed if cell]
        if cells:
            return cells if len(cells) <= most else []
    return []


def _section(grid: Grid, above: range) -> str:
    """The name in the nearest of these lines that is like [Name]."""
    rows = np.array(above[-SECTION_REACH:], np.int64)
    opens_bracket = matches(grid.take(rows, 0), r"^\[")
    for row in reversed(rows[opens_bracket]):
        line = " ".join(grid.filled_cells(row))
        if section := re.fullmatch(r"\[([^\[\]]+)\]", line):
            return section[1].strip()[:LONGEST_TITLE]
    return ""


def _skipped_rows(grid: Grid, tables: list[Table], is_used: Flags) -> Ints:
    """Blank lines count only up to the end of a single table."""
    end = tables[0].rows[-1] if len(tables) == 1 else 0
    unused = np.flatnonzero(~is_used)
    return unused[(unused < end) | ~grid.is_blank[unused]]


def _on_odd_widths(grid: Grid, rows: Ints, names: list[str]) -> Iterator[Note]:
    widths = grid.widths[rows]
    usual = int(np.bincount(widths).argmax())
    if grid.separator == " " and usual > 2:
        odd_rows = rows[widths != usual]
    else:
        expected = max(usual, len(names))
        long_rows = rows[widths > expected]
        is_only_padded = matches(grid.take(long_rows, expected), "^$")
        odd_rows = long_rows[~is_only_padded]
    if len(odd_rows):
        yield Note(
            f"Most rows have {count(usual, 'cell')}, but not those on "
            f"{on_lines(grid.lines[odd_rows])}. Cells were counted from the left."
        )


def _on_few_names(grid: Grid, rows: Ints, header: Header, kinds: Ints) -> Iterator[Note]:
    """The names may belong to other columns, or a decimal comma may have split a number."""
    is_valued = (kinds >= CellKind.NUMBER).mean(axis=0) > MOSTLY
    columns = int(np.flatnonzero(is_valued).max(initial=0)) + 1
    is_shifted = header.names[:1] == [""] and grid.widths[min(header.rows)] < len(header.names)
    names = len(header.names) - int(is_shifted)
    words_above = grid.widths[rows[0] - 1] if rows[0] and grid.separator == " " else 0
    if not names and 1 < words_above < columns:
        line = grid.lines[rows[0] - 1]
        yield Note(f"Line {line} has too few words to be the names of {columns} columns.")
    if not 0 < names < columns:
        return
    side = "right" if is_shifted else "left"
    text = (
        f"The header has {count(names, 'name')} for {columns} columns. The names were given out "
        f"from the {side}, so check that each is over its own column."
    )
    if grid.separator == ",":
        text += " If the numbers have decimal commas, save the file with another separator."
    yield Note(text)
