"""One line above a table, as a name for each of its columns."""

import re

import numpy as np

from pcc.reading.grid import Grid
from pcc.reading.tables.block import Block

REMARK_MARKS = ("#", "%", "//", "!")
# What may stand between names that have spaces in them, the likeliest first.
BETWEEN_NAMES = (
    r"\s{2,}|\t",
    r"\s*[,;]\s*",
    r"\s+(?![(\[/])(?<!/ )",  # any space but one before a unit
)


def as_names(grid: Grid, row: int, block: Block, width: int) -> list[str] | None:
    """The row's cells, lined up with the block's columns. None if they can be no names."""
    cells = grid.row(row)
    first_row = int(block.rows[0])
    last_key = max(block.keys)
    is_spaced = grid.separator == " "
    is_remark = cells[0].startswith(REMARK_MARKS)
    is_directive = is_spaced and cells[0].startswith("@")  # to a plotting program
    if is_directive or (is_remark and "=" in cells[0]):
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
    line = as_written(grid, row).strip().lstrip("#%! ")
    for between in BETWEEN_NAMES:
        names = re.split(between, line)
        if len(names) == width:
            return names
    return cells


def _has_row_names(grid: Grid, first_row: int) -> bool:
    """The first column counts the rows, or has whole numbers in quotes before bare values."""
    if re.match(r'"\d+"\W[^"]', as_written(grid, first_row)):
        return True
    second_row = min(first_row + 1, len(grid) - 1)
    names = grid.take(np.array([first_row, second_row]), 0).to_pylist()
    return names in (["0", "1"], ["1", "2"])


def as_written(grid: Grid, row: int) -> str:
    """The row's line, if it is near the start of a text file."""
    lines = grid.head.splitlines()
    place = int(grid.lines[row]) - 1
    if place >= len(lines):
        return ""
    return lines[place].decode(errors="replace")
