"""The names of the columns, from the rows above the table."""

import re

import numpy as np

from pcc.reading.grid import Grid
from pcc.reading.names import LONGEST_NAME
from pcc.reading.tables.block import Keys

UNIT = re.compile(
    r"|[\[(].*[\])]|.*[/°%^µμ].*|-|[kMmnupcd]?(s|m|g|V|A|W|K|N|J|Hz|Pa|L|l|bar|eV|Ohm|mol|AU)(-?\d)?"
    r"|(?i:sec|seconds?|min|minutes?|h|hours?|days?|volts?|deg ?[CF]?|[CF]|a\.u\.|pp[mb]|dB|cps)"
)
REACH, MOST_HEADER_ROWS = 7, 3  # Names, units and a comment lie within so many rows of the data.
FEWEST_WORDED = 3  # Fewer words above a header are as likely a title.


def find_header(grid: Grid, above: range, keys: Keys, width: int) -> tuple[list[str], list[int]]:
    """The names, which may be fewer than the columns, and which of these rows they come from."""
    found: dict[int, list[str]] = {}
    for row in reversed(above[-REACH:]):
        if not re.search(r"[^-=_*#+|:\s]", "".join(grid.row(row))):
            continue  # blank, or a rule
        if not (cells := _as_names(grid, row, above.stop, keys, width)):
            if grid.separator == " " and not found and all(map(UNIT.fullmatch, grid.row(row))):
                continue  # units, under only some of the names
            break
        found[row] = cells
        is_units = all(UNIT.fullmatch(cells[key]) for key in keys)
        goes_on = is_units or _has_names_above(grid, row, cells, width)
        if len(found) == MOST_HEADER_ROWS or not goes_on:
            break
    if not found:
        return [], []
    names, *below = reversed(found.values())
    for place, unit in enumerate(below[0][: min(len(names), width)] if below else []):
        if unit not in ("", "-") and not names[place].endswith((f"({unit})", f"[{unit}]")):
            names[place] += f" {unit}" if unit[0] in "[(" else f" ({unit})"
    return names, list(found)


def find_banners(grid: Grid, top: int, names: list[str]) -> list[str]:
    """Where the names repeat for each sample, the label over each column's group; or none."""
    copies = [place for place, name in enumerate(names) if name and name == names[0]]
    above = grid.row(top - 1) if top and len(copies) > 1 else []
    if [place for place, cell in enumerate(above) if cell] != copies or not above:
        return []
    groups = np.searchsorted(copies, np.arange(len(names)), "right") - 1
    return [above[copies[group]][:LONGEST_NAME] for group in groups]


def _has_names_above(grid: Grid, row: int, cells: list[str], width: int) -> bool:
    """In a wide table, a full row of words over this one holds the names, and this the units."""
    if row and all("".join(grid.row(r)).startswith("#") for r in (row - 1, row)):
        # Names and units, each commented out. A comment's numbers or prose would not line up.
        is_alike = len(grid.row(row - 1)) == len(cells) == width > 2
        return is_alike and sum(bool(UNIT.fullmatch(cell)) for cell in cells) > 1
    is_named = {"x", "y"} <= set(map(str.lower, cells))
    if row == 0 or width < FEWEST_WORDED or grid.separator == " " or is_named:
        return False
    above = grid.row(row - 1)
    words = sum(bool(re.search(r"[^\d\s.,:/-]", cell)) for cell in above)
    is_worded = words >= max(width - 1, FEWEST_WORDED)
    return is_worded and abs(len(above) - len(cells)) <= 1 and not above[0].startswith("#")


def _as_names(grid: Grid, row: int, first: int, keys: Keys, width: int) -> list[str] | None:
    cells = grid.row(row)
    is_remark = cells[0].startswith(("#", "%", "//", "!"))
    if is_remark and "=" in cells[0]:
        return None
    if grid.separator == " " or (len(cells) <= max(keys) and (is_remark or grid.separator == "\t")):
        cells = _regroup(grid, row, cells, width)
    cells[0] = re.sub(r"^(#+|%|//|!)\s*(?=\S)", "", cells[0])
    has_extra = len(cells) > max(len(grid.row(first)), width) and cells[width]
    if has_extra and re.fullmatch(r".*:|[#%!;]+|//", cells[0]):
        cells = cells[1:]
    cells[0] = re.sub(r"^\w+:\s+(?=[xy]$)", "", cells[0], flags=re.IGNORECASE)
    # R leaves its column of row names out of the header.
    if len(cells) == width - 1 and width > 2 and _has_row_names(grid, first):
        cells = ["", *cells]
    is_setting = cells[0].endswith(("=", ":")) or cells[0].lower().startswith("sep=")
    if is_setting or len(cells) <= max(keys) or (grid.separator == " " and len(cells) != width):
        return None
    if len(keys) > 1 and not any(cells[1:]):
        return None  # a title, padded by a spreadsheet
    # Undo the apostrophe that keeps a spreadsheet from running a name.
    return [re.sub(r"^'(?=[=+\-@])", "", " ".join(cell.split())) for cell in cells]


def _has_row_names(grid: Grid, first: int) -> bool:
    """The first column counts the rows, or has whole numbers in quotes before bare values."""
    name, following = grid.take(np.array([first, min(first + 1, len(grid) - 1)]), 0).to_pylist()
    is_quoted = re.match(r'"\d+"\W[^"]', _as_written(grid, first))
    return bool(is_quoted) or (name, following) in (("0", "1"), ("1", "2"))


def _as_written(grid: Grid, row: int) -> str:
    """The row's line, if it is near the start of a text file."""
    return b"".join(grid.head.splitlines()[grid.lines[row] - 1 :][:1]).decode(errors="replace")


def _regroup(grid: Grid, row: int, cells: list[str], width: int) -> list[str]:
    """Names that are separated by spaces may have spaces in them, too."""
    if not grid.head or (len(cells) == width and not cells[-1].startswith(("(", "["))):
        return cells
    line = _as_written(grid, row).strip().lstrip("#%! ")
    for between in (r"\s{2,}|\t", r"\s*[,;]\s*", r"\s+(?![(\[/])(?<!/ )"):
        if len(names := re.split(between, line)) == width:
            return names
    return cells
