"""From a grid to its tables, each with its header, its title and notes on what was skipped."""

import re
from collections.abc import Iterator

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, STARTS_A_NUMBER, CellKind, matches, survey
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.grid import MOST_COLUMNS, Grid, check_shape
from pcc.reading.names import LONGEST_NAME
from pcc.reading.notes import LONGEST_QUOTED, Note, NoteKind, on_lines
from pcc.reading.tables.block import Block, find_blocks
from pcc.reading.tables.plates import find_plate
from pcc.reading.tables.ranking import ranked
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Ints
from pcc.words import count

TITLE_REACH = 4  # rows above the header
SECTION_REACH = 200  # A section has its settings before its table.
LONGEST_TITLE, MOST_TITLE_CELLS, MOST_TITLE_WORDS = 80, 3, 12  # More is a setting, or prose.
FIRST_ROWS, SAMPLED_ROWS = 8, 50  # enough to show a step of x, and a habit of the writer
LONGEST_FIRST_STEP = 20  # usual steps. A first row any farther off is no part of the series.
MOST_WHOLE = 0.7  # the share of whole numbers in two columns that may be one number's halves
UNIT = re.compile(
    r"|[\[(].*[\])]|.*[/°%^µμ].*|-|[kMmnupcd]?(s|m|g|V|A|W|K|N|J|Hz|Pa|L|l|bar|eV|Ohm|mol|AU)(-?\d)?"
    r"|(?i:sec|seconds?|min|minutes?|h|hours?|days?|volts?|deg ?[CF]?|[CF]|a\.u\.|pp[mb]|dB|cps)"
)
REACH, MOST_HEADER_ROWS = 7, 3  # Names, units and a comment lie within so many rows of the data.
FEWEST_WORDED = 3  # Fewer words above a header are as likely a title.


def find_tables(grid: Grid) -> list[Table]:
    """The main table first."""
    main, *others = find_blocks(grid)
    check_shape(len(main.rows), int(grid.widths[main.rows].max()))
    blocks = [main, *(block for block in others if grid.widths[block.rows].max() <= MOST_COLUMNS)]
    is_used = np.zeros(len(grid), bool)
    tables, stops = [], np.array([block.rows[-1] + 1 for block in blocks])
    for block in blocks:
        table, header = _table(grid, block, int(stops[stops <= block.rows[0]].max(initial=0)))
        is_used[block.rows] = is_used[header] = True
        tables.append(table)

    # Blank lines are counted among those skipped only up to the end of a single table.
    end = tables[0].rows[-1] if len(tables) == 1 else 0
    skipped = np.flatnonzero(~is_used)
    skipped = skipped[(skipped < end) | ~grid.is_blank[skipped]]
    for table in tables:
        lost = [_skipped(grid, skipped, table.rows)] if len(skipped) else []
        table.notes[:0] = [*map(Note, grid.doubts), *lost]
    return ranked(tables, find_plate(grid, min(table.rows[0] for table in tables)))


def _table(grid: Grid, block: Block, top: int) -> tuple[Table, list[int]]:
    """With the rows of its header. The rows before `top` belong to earlier tables."""
    rows, kinds = block.rows, survey(grid, block.rows)[1]
    filled, is_valued = (kinds != CellKind.EMPTY).mean(axis=0), kinds >= CellKind.NUMBER
    # A remark after some rows has no name in the header, so try it at narrower widths too.
    width, usual, valued = (
        int(np.flatnonzero(is_counted).max(initial=max(block.keys))) + 1
        for is_counted in (filled > 0, filled > MOSTLY, is_valued.any(axis=0))
    )
    likeliest = max(usual, valued) if grid.separator == " " else width
    for named in dict.fromkeys([likeliest, width, usual, valued]):
        names, header = _header(grid, range(top, rows[0]), block.keys, named)
        if names:
            break
    is_headed = names and not grid.is_blank[rows[0] - 1]
    notes = []
    if not is_headed:
        is_counting = _starts_apart(grid, block) and _counts_table(grid, rows)
        if is_counting:
            line = grid.lines[rows[0]]
            notes.append(Note(f"Line {line} counts the rows or the columns, and is no data."))
        if is_counting or _starts_with_names(block, kinds):
            names = grid.row(rows[0])
            header = [rows[0]]
            rows = rows[1:]
    notes += _on_widths(grid, rows, names)
    # A name over an empty column at the end is still a series that someone expects.
    width = max([width, *(place for place, name in enumerate(names[: len(filled)], 1) if name)])
    names = [name[:LONGEST_NAME] for name in names[:width]] + [""] * (width - len(names))
    first = min([*header, rows[0]])
    title, banners = _title(grid, range(top, first)), _banners(grid, first, names)
    section = _section(grid, range(top, first))
    return Table(grid, rows, names, notes, title, top, banners=banners, section=section), header


def _starts_with_names(block: Block, kinds: Ints) -> bool:
    """Names may be numbers, and then they pass for the first row."""
    if len(kinds) < 2:
        return False
    first, is_valued = kinds[0], (kinds[1:] >= CellKind.NUMBER).mean(axis=0) > MOSTLY
    is_valued[block.keys] = False
    is_worded = is_valued.sum() > 1 and (first[is_valued] == CellKind.TEXT).all()
    return bool(first[block.keys[0]] == CellKind.EMPTY or is_worded)


def _starts_apart(grid: Grid, block: Block) -> bool:
    """Does the table start with whole numbers over decimals, and out of step with them?"""
    rows, keys = block.rows[:FIRST_ROWS], block.keys
    whole = matches(grid.take(rows[:, None], np.array(keys)), r"^\d+$")
    if len(whole) < FIRST_ROWS or len(keys) < 2 or not whole[:2].all() or whole[2:].any():
        return False
    first, *steps = np.diff(read_numbers(grid.take(rows, keys[0]), ".")[0])
    is_in_step = any(steps) and 0 <= first / max(steps, key=abs) < LONGEST_FIRST_STEP
    return bool(min(steps) * max(steps) > 0 and not is_in_step)


def _counts_table(grid: Grid, rows: Ints) -> bool:
    """Does the first row number the columns, as pandas' 0,1 does, or give the count of the rest?"""
    numbers = [int(cell) for cell in grid.row(rows[0]) if re.fullmatch(r"\d{1,9}", cell)]
    return set(np.diff(numbers)) == {1} or len(rows) - 1 in numbers


def _section(grid: Grid, above: range) -> str:
    """The name in the nearest of these lines that is like [Name]."""
    rows = np.array(above[-SECTION_REACH:], np.int64)
    for row in rows[matches(grid.take(rows, 0), r"^\[")][::-1]:
        line = " ".join(filter(None, grid.row(row)))
        if section := re.fullmatch(r"\[([^\[\]]+)\]", line):
            return section[1].strip()[:LONGEST_TITLE]
    return ""


def _title(grid: Grid, above: range) -> list[str]:
    """The nearest of these lines that has words, if it has only a few."""
    for row in reversed(above[-TITLE_REACH:]):
        trimmed = (re.sub(r"^[-=#%*\[ ]+|[-=:*\] ]+$", "", cell) for cell in grid.row(row))
        if cells := [cell[:LONGEST_TITLE] for cell in trimmed if cell]:
            most = MOST_TITLE_WORDS if grid.separator == " " else MOST_TITLE_CELLS
            return cells if len(cells) <= most else []
    return []


def _skipped(grid: Grid, skipped: Ints, rows: Ints) -> Note:
    note = f"Skipped {count(len(skipped), 'line')} without data: {on_lines(grid.lines[skipped])}."
    inside = skipped[np.searchsorted(skipped, rows[0]) : np.searchsorted(skipped, rows[-1])]
    for row in inside[~grid.is_blank[inside]][:1]:
        note += f" Line {grid.lines[row]}, within the table, has {_quoted_row(grid, row)}."
    # It may be a control, whose x is a word.
    following = rows[-1] + 1
    is_alike = following in skipped and grid.widths[following] == grid.widths[rows[-1]]
    if is_alike and matches(grid.take(following, grid.widths[following] - 1), STARTS_A_NUMBER)[0]:
        quote = _quoted_row(grid, following)
        note += f" Line {grid.lines[following]}, just after the table, has {quote}."
    return Note(note, kind=NoteKind.SKIPPED_LINES)


def _quoted_row(grid: Grid, row: int) -> str:
    return f"“{' '.join(grid.row(row))[:LONGEST_QUOTED].strip()}”"


def _on_widths(grid: Grid, rows: Ints, names: list[str]) -> Iterator[Note]:
    widths = grid.widths[rows]
    usual = int(np.bincount(widths).argmax())
    if grid.separator == " " and usual > 2:
        odd = widths != usual
    else:
        odd = widths > (most := max(usual, len(names)))
        odd[odd] = ~matches(grid.take(rows[odd], most), "^$")
    if odd.any():
        yield Note(
            f"Most rows have {count(usual, 'cell')}, but not those on "
            f"{on_lines(grid.lines[rows[odd]])}. Cells were counted from the left."
        )
    # Some loggers write a decimal comma between commas, so each row has a cell too many.
    if grid.separator == "," and len(names) > 1:
        halves = grid.take(rows[:SAMPLED_ROWS, None], np.array([len(names) - 1, len(names)]))
        if matches(halves, r"^-?\d+$").mean() >= MOST_WHOLE:
            yield Note(
                f"The rows have more cells than the header. If “{halves[0]},{halves[1]}” is one "
                f"number, “{names[-1]}” has lost its decimals: save the file with another "
                "separator."
            )


def _header(grid: Grid, above: range, keys: list[int], width: int) -> tuple[list[str], list[int]]:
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


def _banners(grid: Grid, top: int, names: list[str]) -> list[str]:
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


def _as_names(grid: Grid, row: int, first: int, keys: list[int], width: int) -> list[str] | None:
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
