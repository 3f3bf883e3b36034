"""The names of a table's columns, from the rows above it or from its own first row.

A header is read from the bottom up. It may have any of these rows:

    cold,,warm,           banners, which tell apart names that repeat
    Time,Mass,Time,Mass   names
    s,g,s,g               units, or other words that qualify the names
    Run 1                 a label, which is the title of one block of rows
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_of, matches
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.grid import Grid
from pcc.reading.names import X_NAME
from pcc.reading.tables.block import Block
from pcc.reading.tables.header_line import as_names, as_written
from pcc.solver.arrays import Flags, Ints

UNIT = re.compile(
    r"|[\[(].*[\])]|.*[/°%^µμ].*|-|[kMmnupcd]?(s|m|g|V|A|W|K|N|J|Hz|Pa|L|l|bar|eV|Ohm|mol|AU)(-?\d)?"
    r"|(?i:sec|seconds?|min|minutes?|h|hours?|days?|volts?|deg ?[CF]?|[CF]|a\.u\.|pp[mb]|dB|cps)"
    r"|[$€£¥]"
)
BLANK_OR_RULE = r"[-=_*#+|:\s]*"
INDEX_NAME = r"(?i)date(time)?"
SETTING_NAME = r"(?i)title|date|sample|(file ?)?name|file|operator|user|instrument"
REACH = 7  # The header lies within so many rows of the data.
MOST_HEADER_ROWS = 3  # names, units and a comment
FEWEST_WORDED = 3  # Fewer words above a header are as likely a title.
FIRST_ROWS = 8  # enough to show a step of x
LONGEST_FIRST_STEP = 20  # usual steps. A first row any farther off is no part of the series.


class Header(NamedTuple):
    names: list[str]  # perhaps fewer than the columns, or none
    rows: dict[int, list[str]]  # with the cells by which a column can be found
    banners: Sequence[str] = ()
    is_shared: bool = False  # It stands above a label, and serves each block that has one.


def width_of(block: Block, is_counted: Flags) -> int:
    """The number of columns up to the last of these, or of the keys."""
    last = np.flatnonzero(is_counted).max(initial=max(block.keys))
    return int(last) + 1


def header_above(grid: Grid, block: Block, kinds: Ints, top: int, earlier: Header) -> Header:
    """It starts no higher than the row `top`, where the table with the header `earlier` ends.

    `kinds` is a survey of the block.
    """
    near = reversed(range(top, block.rows[0])[-REACH:])
    above = [row for row in near if not re.fullmatch(BLANK_OR_RULE, "".join(grid.row(row)))]
    filled_share = (kinds != CellKind.EMPTY).mean(axis=0)
    full_width = width_of(block, filled_share > 0)
    usual_width = width_of(block, filled_share > MOSTLY)
    valued_width = width_of(block, (kinds >= CellKind.NUMBER).mean(axis=0) > 0)

    if above and _is_label(grid, block, above[0], full_width):
        if earlier.is_shared and len(above) == 1 and len(earlier.names) == full_width:
            return earlier
        if above[1:] and (higher := _over_label(grid, block, above, full_width)):
            return higher

    # A remark after some rows has no name in the header, so try it at narrower widths too.
    widths = [full_width, usual_width, valued_width]
    if grid.separator == " ":
        widths.insert(0, max(usual_width, valued_width))
    for width in dict.fromkeys(widths):
        header = _stacked(grid, block, above, width)
        if header.names:
            break
    return header


def _is_label(grid: Grid, block: Block, row: int, width: int) -> bool:
    cells = as_names(grid, row, block, width)
    if cells:  # A single cell gives names only if it is split at its spaces.
        return len(grid.filled_cells(row)) == 1 < width and not _are_units(cells)
    return grid.separator == " " or len(grid.filled_cells(row)) == 1


def _over_label(grid: Grid, block: Block, above: list[int], width: int) -> Header | None:
    """Settings and prose stand over labels too, so these words must show that they are names."""
    label_row, *higher = above
    label = grid.row(label_row)
    # pandas names its index in a row of its own, under two rows of names.
    could_be_index = re.fullmatch(INDEX_NAME, label[0]) or not grid.row(higher[0])[0]
    is_index = bool(could_be_index and label[0] and len(label) == width)
    header = _stacked(grid, block, higher, width, fewest_rows=2 if is_index else 1)
    if len(header.names) != width:
        return None

    first = min(header.rows)
    has_values = (kinds_of(pa.array(header.rows[first])) > CellKind.TEXT).any()
    is_in_list = first - 1 in higher and as_names(grid, first - 1, block, width)
    is_setting = has_values or (width == 2 and re.fullmatch(SETTING_NAME, header.names[0]))
    if is_setting or is_in_list or _is_prose(grid, first, int(block.rows[0])):
        return None
    if is_index:
        rows = {label_row: label, **header.rows}
        return header._replace(names=[label[0], *header.names[1:]], rows=rows)
    names_x = grid.separator != " " and re.search(X_NAME, header.names[0])
    if names_x or _comes_again(grid, label, block):
        return header._replace(is_shared=True)
    return None


def _comes_again(grid: Grid, label: list[str], block: Block) -> bool:
    """Does the line after the block start as its label does, but for any number?"""
    after = range(block.rows[-1] + 1, len(grid))[:REACH]
    following = next((grid.row(row) for row in after if not grid.is_blank[row]), [""])
    words = [re.findall(r"[^\W\d]+", " ".join(cells))[:1] for cells in (label, following)]
    return bool(words[0]) and words[0] == words[1]


def _is_prose(grid: Grid, row: int, lower_row: int) -> bool:
    """It has a space after each comma, and the table does not."""
    spaced_commas = as_written(grid, row).count(", ")
    is_spaced_throughout = spaced_commas >= grid.widths[row] - 1 > 0
    return bool(is_spaced_throughout and ", " not in as_written(grid, lower_row))


def _stacked(
    grid: Grid, block: Block, above: list[int], width: int, fewest_rows: int = 1
) -> Header:
    """The rows that line up with the columns, as far up as the lower ones need names."""
    found: dict[int, list[str]] = {}
    lower: list[str] = []
    for row in above:
        written = grid.row(row)
        if banners := _banners(written, lower[:width]):
            names = _joined(list(found.values()), width)
            names[0] = names[0] or written[0]
            return Header(names, found | {row: []}, banners)

        cells = as_names(grid, row, block, width)
        if not cells and not found and grid.separator == " " and _are_units(written):
            continue  # They stand under only some of the names.
        if not cells or len(found) == MOST_HEADER_ROWS:
            break
        is_wanted = len(found) < fewest_rows or _are_units([lower[key] for key in block.keys])
        if not (is_wanted or _are_names_over(grid, row, lower, width)):
            break
        found[row] = lower = cells
    return Header(_joined(list(found.values()), width), found)


def _are_units(cells: list[str]) -> bool:
    return all(UNIT.fullmatch(cell) for cell in cells)


def _count_units(cells: list[str]) -> int:
    return sum(bool(cell and UNIT.fullmatch(cell)) for cell in cells)


def _banners(cells: list[str], names: list[str]) -> list[str]:
    """Each column's sample, if the cells mark off groups of columns that start with one name.

    A sample's name is written once, or over each of its columns. Copies of x have none.
    """
    banners = []
    first_names = []
    banner = ""
    for place, name in enumerate(names):
        cell = cells[place] if place < len(cells) else ""
        if place == 0 or cell not in ("", banner):
            banner = cell
            first_names.append(name)
        banners.append("" if name == names[0] else banner)
    named = [name for name in first_names if name]
    are_groups = len(set(named)) < len(named) and len(first_names) <= len(names) / 2 + 1
    return banners if are_groups and not _are_units(names) else []


def _are_names_over(grid: Grid, row: int, lower: list[str], width: int) -> bool:
    """In a wide table, a full row of words holds the names, and the next one qualifies them."""
    cells = grid.row(row)
    if cells[0].startswith("#"):
        # A comment's numbers or prose would not line up, as names and units do.
        lines_up = len(cells) == len(lower) == width > 2
        return lines_up and grid.row(row + 1)[0].startswith("#") and _count_units(lower) > 1

    names_x_and_y = {"x", "y"} <= {cell.lower() for cell in lower}
    if names_x_and_y or width < FEWEST_WORDED or grid.separator == " ":
        return False
    is_title = len(set(cells)) == 1 or grid.is_blank[row + 1] or _is_prose(grid, row, row + 1)
    words = [cell for cell in cells if re.search(r"[^\d\s.,:/-]", cell)]
    is_worded = len(words) >= max(width - 1, FEWEST_WORDED)
    return is_worded and abs(len(cells) - len(lower)) <= 1 and not is_title


def _joined(bottom_up: list[list[str]], width: int) -> list[str]:
    """The names in the top row, each with its cell from the row that has the most units."""
    names, *lower = bottom_up[::-1] or [[]]
    units = max(lower, key=_count_units, default=[])
    joined = names.copy()
    for place, unit in enumerate(units[: min(len(names), width)]):
        name = names[place]
        if not name:
            joined[place] = unit
        elif unit not in ("", "-") and not name.endswith((f"({unit})", f"[{unit}]")):
            joined[place] += f" {unit}" if unit.startswith(("[", "(")) else f" ({unit})"
    return joined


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
