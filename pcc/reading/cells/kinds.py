"""What a cell looks like. This finds the table; numbers.py and dates.py then read it strictly."""

from concurrent.futures import ThreadPoolExecutor
from enum import IntEnum
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells import MONTHS
from pcc.reading.grid import MOST_COLUMNS, Cells, Grid, Values
from pcc.solver.arrays import Flags, Ints


class CellKind(IntEnum):
    EMPTY = 0
    MISSING = 1
    TEXT = 2
    NUMBER = 3  # This and the later ones are values.
    WITH_UNIT = 4
    DATE = 5
    TIME = 6


NUMBERS = CellKind.NUMBER, CellKind.WITH_UNIT
VALUES = *NUMBERS, CellKind.DATE, CellKind.TIME
MISSING = (
    r"(?i)^([-+−]?(nan|inf|infinity|∞)|:( [a-z])?|na|n/a|n\.a\.|nat|<na>|null|none|nil|missing"
    r"|\.+|\*+|[-–—]+|\?+|#{3,}|#[^\s!?]{2,12}[!?]|#n/?[adv]|err:\d+|-?1\.#(ind|qnan)\d*)$"
)
SIGN = "[-+−–]?"
GROUPS = "[ \u00a0\u202f\u2009'’]"  # what may separate thousands, besides a point or a comma
DIGITS = rf"(?:\d+(?:[.,]\d{{2,3}}|{GROUPS}\d{{3}})*(?:[.,]\d+)?\.?|\.\d+)(?:[eEdD]{SIGN}\d+)?"
# A mark such as "estimated" or "provisional". No letter that could be a unit or a multiplier.
FLAG = r"(?:\pZ?(?:[*#†‡§!?^]{1,3}|[(\[][a-zA-Z][)\]])|\pZ[bceprEPR]{1,3})"
STARTS_A_NUMBER = r"^[-+−]?\.?\d"
NUMBER = rf"^{SIGN}{DIGITS}{FLAG}?$"
WITH_UNIT = (
    rf"^(?P<bracket>\(?)(?P<sign>{SIGN})(?P<before>(?:[A-Z]{{0,2}}\p{{Sc}}|(?:USD|EUR|GBP|CHF) )?)"
    rf"\pZ?(?P<late_sign>[-+−–(]?)(?P<digits>{DIGITS})\pZ?"
    r"(?P<after>(?:[\pL%‰°℃\p{Sc}][^\s,;|()]{0,9})?)(?P<last_sign>[-)]?)$"
)
MONTH = f"(?:{'|'.join(sorted(MONTHS, key=len, reverse=True))})"
ORDINAL = "(?:st|nd|rd|th|er|º)?"
GAP = r"[-/., ]*(?:del? )?"  # between the parts of a date
DAY_SHAPES = (
    r"\d{4}[-/.]\d\d?[-/.]\d\d?",  # 2024-03-11
    r"\d\d?[-/.] ?\d\d?[-/.] ?(\d\d|\d{4})",  # 11/03/24
    rf"\d{{1,4}}{ORDINAL}{GAP}{MONTH}{GAP}\d{{1,4}}",  # 11th March 2024
    rf"{MONTH}{GAP}(\d\d?{ORDINAL}[-/., ]+)?(\d\d|\d{{4}})",  # March 11, 2024
    rf"\d{{4}}[-/ ]{MONTH}\.?",  # 2024 Mar
    r"\d{4}年\d\d?月(\d\d?日?)?",
    r"\d{4}([-/]|[- ]?[qm])\d\d?",  # 2024-03, 2024 Q1
    r"\d\d?[-/]\d{4}",  # 03/2024
)
WORD_BEFORE_DAY = r"[^\d\s.,]+[., ]+"
TIME_AFTER_DAY = (
    r"[T\pZ,_日]+(at )?\d\d?((:\d\d)+([.,:]\d+)?|\pZ?[ap]m)"
    r"[\pZa-z.]*([-+]\d[\d:]*)?( \d{4})?"  # a zone, and asctime's year
)
DATE = f"(?i)^({WORD_BEFORE_DAY})?({'|'.join(DAY_SHAPES)})({TIME_AFTER_DAY})?$"
TIME = r"(?i)^[-−]?\d{1,4}(:\d\d){1,2}([.,]\d+)?(\pZ?[ap]\.?m\.?)?(z|[-+]\d\d:?\d\d)?$"
# A pattern is compiled at each use, so the cheap ones first spare most cells the dear ones.
PATTERNS = (
    (CellKind.EMPTY, r"^\pZ*$"),
    (CellKind.NUMBER, r"^-?\d+(\.\d+)?$"),
    (CellKind.MISSING, MISSING),
    (CellKind.TEXT, r"^\D*$"),
    (CellKind.DATE, DATE),
    (CellKind.NUMBER, NUMBER),
    (CellKind.TIME, TIME),
    (CellKind.WITH_UNIT, WITH_UNIT),
)
SOME_MONTH = f"(?i){'|'.join(sorted({name[:3] for name in MONTHS}))}"
MOSTLY = 0.5  # A column is what over this share of its cells are.
NEARLY_ALL = 0.9  # The rest may be holes, or slips of the hand.
CHUNK = 20_000  # cells
END_CHUNK = 200  # A header or a footer spoils only a short chunk.
# These are enough to tell each column's kind, in milliseconds.
SURVEYED_ROWS = 700
SURVEYED_CELLS = 30_000
GOLDEN_RATIO = 0.6180339887
# The kinds that pyarrow can tell by converting the cells.
ARROW_TYPES: dict[int, pa.DataType] = {
    CellKind.NUMBER: pa.float64(),
    CellKind.DATE: pa.timestamp("us"),
}


def matches(cells: Cells, pattern: str) -> Flags:
    if not len(cells):
        return np.zeros(0, bool)
    return np.array(pc.match_substring_regex(cells, pattern))


def cast(cells: Cells, kind: Any) -> Values:
    """The cells as a NumPy array of that type. Long columns are parsed on two threads."""
    convert = partial(pc.cast, target_type=kind, safe=not pa.types.is_floating(kind))
    if len(cells) < CHUNK:
        return np.array(convert(cells))
    middle = len(cells) // 2
    with ThreadPoolExecutor(2) as pool:
        halves = pool.map(convert, [cells[:middle], cells[middle:]])
        return np.concatenate(list(halves))


def parts_of(cells: Cells, pattern: str) -> dict[str, Cells]:
    """The pattern's named groups, all empty for a cell that does not match."""
    found = pc.extract_regex(cells, pattern)
    names = [field.name for field in found.type]
    return {name: pc.struct_field(found, name).fill_null("") for name in names}


def kinds_of(cells: Cells) -> Ints:
    kinds = np.full(len(cells), CellKind.TEXT, np.int64)
    open_places = np.arange(len(cells))
    for kind, pattern in PATTERNS:
        if pattern is DATE and not matches(cells, SOME_MONTH).any():
            pattern = DATE.replace(MONTH, "may")  # the same for these cells, and far shorter
        found = matches(cells, pattern)
        kinds[open_places[found]] = kind
        open_places = open_places[~found]
        if not len(open_places):
            break
        cells = cells.filter(~found)
    return kinds


def kinds_at(grid: Grid, rows: Any, columns: Any) -> Ints:
    """Rows and columns broadcast, and the result has their shape."""
    rows, columns = np.broadcast_arrays(rows, columns)
    is_inside = columns < grid.widths[rows]
    cells = grid.take(rows[is_inside], columns[is_inside])
    kinds = np.full(rows.shape, CellKind.EMPTY, np.int64)
    kinds[is_inside] = kinds_of(cells)
    return kinds


def kinds_in_column(cells: Cells, usual: int) -> Ints:
    """The same, but quick where a long stretch converts directly to the usual kind."""
    kinds = np.full(len(cells), usual, np.int64)
    last_chunk = max(len(cells) - END_CHUNK, 0)
    edges = {0, *range(END_CHUNK, last_chunk, CHUNK), last_chunk, len(cells)}
    for first, stop in pairwise(sorted(edges)):
        chunk = cells[first:stop]
        if not _all_convert(chunk, usual):
            kinds[first:stop] = kinds_of(chunk)
    return kinds


def _all_convert(cells: Cells, kind: int) -> bool:
    if kind not in ARROW_TYPES:
        return False
    try:
        cells[:END_CHUNK].cast(ARROW_TYPES[kind])  # Each cell that fails costs time.
        values = cells.cast(ARROW_TYPES[kind])
    except pa.ArrowInvalid:
        return False
    return bool(np.isfinite(values).all())


def some_of(rows: Ints, most: int) -> Ints:
    """Steps by the golden ratio: even steps could land on every blank row of a spaced-out file."""
    if len(rows) <= most:
        return rows
    shares = np.arange(most) * GOLDEN_RATIO % 1
    places = (shares * len(rows)).astype(np.int64)
    return rows[np.unique(places)]


def survey(grid: Grid, rows: Ints) -> tuple[Ints, Ints]:
    """The first of these rows and some others, and the kinds of their cells as a matrix."""
    rows = some_of(rows, SURVEYED_ROWS)
    widths = grid.widths[rows]
    width = int(np.clip(widths.max(initial=0), 2, MOST_COLUMNS + 1))
    cells = max(int(widths.sum()), 1)
    affordable_rows = len(rows) * SURVEYED_CELLS // cells
    rows = some_of(rows, affordable_rows + 3)  # However wide they are, a few are needed.
    return rows, kinds_at(grid, rows[:, None], np.arange(width))
