"""The names of a table's columns, from the rows above it or from its own first row."""

import re
from typing import NamedTuple

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, CellKind, matches
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.grid import Grid
from pcc.reading.tables.block import Block
from pcc.solver.arrays import Flags, Ints

UNIT = re.compile(
    r"|[\[(].*[\])]|.*[/°%^µμ].*|-|[kMmnupcd]?(s|m|g|V|A|W|K|N|J|Hz|Pa|L|l|bar|eV|Ohm|mol|AU)(-?\d)?"
    r"|(?i:sec|seconds?|min|minutes?|h|hours?|days?|volts?|deg ?[CF]?|[CF]|a\.u\.|pp[mb]|dB|cps)"
)
BLANK_OR_RULE = r"[-=_*#+|:\s]*"
REMARK_MARKS = ("#", "%", "//", "!")
# What may stand between names that have spaces in them, the likeliest first.
BETWEEN_NAMES = (
    r"\s{2,}|\t",
    r"\s*[,;]\s*",
    r"\s+(?![(\[/])(?<!/ )",  # any space but one before a unit
)
REACH = 7  # The header lies within so many rows of the data.
MOST_HEADER_ROWS = 3  # names, units and a comment
FEWEST_WORDED = 3  # Fewer words above a header are as likely a title.
FIRST_ROWS = 8  # enough to show a step of x
LONGEST_FIRST_STEP = 20  # usual steps. A first row any farther off is no part of the series.


class Header(NamedTuple):
    names: list[str]  # perhaps fewer than the columns, or none
    rows: list[int]


def width_of(block: Block, is_counted: Flags) -> int:
    """The number of columns up to the last of these, or of the keys."""
    last = np.flatnonzero(is_counted).max(initial=max(block.keys))
    return int(last) + 1


def header_above(grid: Grid, block: Block, kinds: Ints, top: int) -> Header:
    """It starts no higher than the row `top`. `kinds` is a survey of the block."""
    filled_share = (kinds != CellKind.EMPTY).mean(axis=0)
    full_width = width_of(block, filled_share > 0)
    usual_width = width_of(block, filled_share > MOSTLY)
    value_share = (kinds >= CellKind.NUMBER).mean(axis=0)
    valued_width = width_of(block, value_share > 0)

    # A remark after some rows has no name in the header, so try it at narrower widths too.
    widths = [full_width, usual_width, valued_width]
    if grid.separator == " ":
        widths.insert(0, max(usual_width, valued_width))
    for width in dict.fromkeys(widths):
        found = _header_rows(grid, block, top, width)
        if found:
            return Header(_with_units(list(found.values()), width), list(found))
    return Header([], [])


def _header_rows(grid: Grid, block: Block, top: int, width: int) -> dict[int, list[str]]:
    """The cells in each row of the header, from the bottom up."""
    found: dict[int, list[str]] = {}
    above = range(top, block.rows[0])
    for row in reversed(above[-REACH:]):
        written = grid.row(row)
        if re.fullmatch(BLANK_OR_RULE, "".join(written)):
            continue
        cells = _as_names(grid, row, block, width)
        if not cells:
            if grid.separator == " " and not found and _are_units(written):
                continue  # They stand under only some of the names.
            break
        found[row] = cells
        is_units = _are_units([cells[key] for key in block.keys])
        goes_on = is_units or _has_names_above(grid, row, cells, width)
        if len(found) == MOST_HEADER_ROWS or not goes_on:
            break
    return found


def _are_units(cells: list[str]) -> bool:
    return all(UNIT.fullmatch(cell) for cell in cells)


def _with_units(bottom_up: list[list[str]], width: int) -> list[str]:
    """The names in the top row, each with its unit from the next."""
    names = bottom_up[-1]
    if len(bottom_up) == 1:
        return names
    units = bottom_up[-2][: min(len(names), width)]
    for place, unit in enumerate(units):
        is_in_name = names[place].endswith((f"({unit})", f"[{unit}]"))
        if unit in ("", "-") or is_in_name:
            continue
        is_bracketed = unit.startswith(("[", "("))
        names[place] += f" {unit}" if is_bracketed else f" ({unit})"
    return names


def _has_names_above(grid: Grid, row: int, cells: list[str], width: int) -> bool:
    """In a wide table, a full row of words over this one holds the names, and this the units."""
    if row == 0:
        return False
    above = grid.row(row - 1)
    if _is_commented_out(above) and _is_commented_out(grid.row(row)):
        # A comment's numbers or prose would not line up, as names and units do.
        lines_up = len(above) == len(cells) == width
        units = [cell for cell in cells if UNIT.fullmatch(cell)]
        return lines_up and width > 2 and len(units) > 1

    names_x_and_y = {"x", "y"} <= {cell.lower() for cell in cells}
    if names_x_and_y or width < FEWEST_WORDED or grid.separator == " ":
        return False
    words = [cell for cell in above if re.search(r"[^\d\s.,:/-]", cell)]
    is_worded = len(words) >= max(width - 1, FEWEST_WORDED)
    is_as_wide = abs(len(above) - len(cells)) <= 1
    return is_worded and is_as_wide and not above[0].startswith("#")


def _is_commented_out(cells: list[str]) -> bool:
    return "".join(cells).startswith("#")


def _as_names(grid: Grid, row: int, block: Block, width: int) -> list[str] | None:
    """The row's cells, lined up with the block's columns. None if they can be no names."""
    cells = grid.row(row)
    first_row = int(block.rows[0])
    last_key = max(block.keys)
    is_spaced = grid.separator == " "
    is_remark = cells[0].startswith(REMARK_MARKS)
    if is_remark and "=" in cells[0]:
        return None

    may_be_spaced = is_remark or grid.separator == "\t"
    if is_spaced or (may_be_spaced and len(cells) <= last_key):
        cells = _regrouped(grid, row, cells, width)
    cells = _without_prefix(cells, width, len(grid.row(first_row)))
    # R leaves its column of row names out of the header.
    if len(cells) == width - 1 and width > 2 and _has_row_names(grid, first_row):
        cells = ["", *cells]

    is_setting = cells[0].endswith(("=", ":")) or cells[0].lower().startswith("sep=")
    is_padded_title = len(block.keys) > 1 and not any(cells[1:])
    fits = len(cells) == width if is_spaced else len(cells) > last_key
    if is_setting or is_padded_title or not fits:
        return None
    return [_tidy_name(cell) for cell in cells]


def _without_prefix(cells: list[str], width: int, data_width: int) -> list[str]:
    """Drops a comment's mark or a word such as "Columns:", in the first cell or as that cell."""
    cells = cells.copy()
    cells[0] = re.sub(r"^(#+|%|//|!)\s*(?=\S)", "", cells[0])
    has_extra_cell = len(cells) > max(data_width, width) and cells[width]
    if has_extra_cell and re.fullmatch(r".*:|[#%!;]+|//", cells[0]):
        del cells[0]
    cells[0] = re.sub(r"(?i)^\w+:\s+(?=[xy]$)", "", cells[0])
    return cells


def _tidy_name(cell: str) -> str:
    name = " ".join(cell.split())
    # Undo the apostrophe that keeps a spreadsheet from running a name.
    return re.sub(r"^'(?=[=+\-@])", "", name)


def _regrouped(grid: Grid, row: int, cells: list[str], width: int) -> list[str]:
    """Names that are separated by spaces may have spaces in them, too."""
    fits = len(cells) == width and not cells[-1].startswith(("(", "["))
    if fits or not grid.head:
        return cells
    line = _as_written(grid, row).strip().lstrip("#%! ")
    for between in BETWEEN_NAMES:
        names = re.split(between, line)
        if len(names) == width:
            return names
    return cells


def _has_row_names(grid: Grid, first_row: int) -> bool:
    """The first column counts the rows, or has whole numbers in quotes before bare values."""
    if re.match(r'"\d+"\W[^"]', _as_written(grid, first_row)):
        return True
    second_row = min(first_row + 1, len(grid) - 1)
    names = grid.take(np.array([first_row, second_row]), 0).to_pylist()
    return names in (["0", "1"], ["1", "2"])


def _as_written(grid: Grid, row: int) -> str:
    """The row's line, if it is near the start of a text file."""
    lines = grid.head.splitlines()
    place = int(grid.lines[row]) - 1
    if place >= len(lines):
        return ""
    return lines[place].decode(errors="replace")


def starts_with_names(block: Block, kinds: Ints) -> bool:
    """Names may be numbers, and then they pass for the first row."""
    if len(kinds) < 2:
        return False
    first = kinds[0]
    if first[block.keys[0]] == CellKind.EMPTY:
        return True
    is_valued = (kinds[1:] >= CellKind.NUMBER).mean(axis=0) > MOSTLY
    is_valued[block.keys] = False
    over_values = first[is_valued]
    return len(over_values) > 1 and bool((over_values == CellKind.TEXT).all())


def starts_with_counts(grid: Grid, block: Block) -> bool:
    """Does the first row number the columns, as pandas' 0,1 does, or give the count of the rest?"""
    if not _starts_apart(grid, block):
        return False
    cells = grid.row(block.rows[0])
    numbers = [int(cell) for cell in cells if re.fullmatch(r"\d{1,9}", cell)]
    numbers_columns = set(np.diff(numbers)) == {1}
    counts_rows = len(block.rows) - 1 in numbers
    return numbers_columns or counts_rows


def _starts_apart(grid: Grid, block: Block) -> bool:
    """Does the table start with whole numbers over decimals, and out of step with them?"""
    rows = block.rows[:FIRST_ROWS]
    cells = grid.take(rows[:, None], np.array(block.keys))
    if len(block.keys) < 2 or len(cells) < FIRST_ROWS:
        return False
    is_whole = matches(cells, r"^\d+$").reshape(len(rows), 2)
    if not is_whole[0].all() or is_whole[1:].any():
        return False

    x, _ = read_numbers(grid.take(rows, block.keys[0]), ".")
    first_step, *steps = np.diff(x)
    goes_one_way = min(steps) * max(steps) > 0
    if not goes_one_way:
        return False
    is_in_step = 0 <= first_step / max(steps, key=abs) < LONGEST_FIRST_STEP
    return not is_in_step
