"""Delimited text, split at the mark that makes it look most like a table."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from pcc.errors import InputError
from pcc.reading.cells.dates import as_clock_times
from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_of, matches, some_of, survey
from pcc.reading.cells.numbers import is_in_order, read_numbers
from pcc.reading.grid import MOST_SERIES, Cells, Grid, buffers_of, check_length, check_shape, split
from pcc.reading.tables.across import direction
from pcc.reading.tables.block import ASIDE, key_columns
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.table import ColumnGrid, Sheet, Table

# Commas come last, since they are also decimal marks.
SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "bar", " ": "space", ",": "comma"}
BLANK_LINES = re.compile(rb"\n[\s,;]*\n")
STARTS_A_NUMBER = r"^[-+−]?\.?\d"
ONE_NUMBER = re.compile(r"[-+−]?\d+(,\d+)?|-?\d{1,3}(,\d{3})+(\.\d+)?")
NEARLY_AS_GOOD = 0.6  # of the best score: an earlier separator wins with this much
SAMPLED_PLACES, SAMPLED_BYTES, LONGEST_LINE = 5, 1200, 2**24
LEAST_FILLED = 0.4  # the share of a sample's lines that must hold something
HEADER_ROWS = 50  # A header is among the first so many.
LONGEST_ALIGNED, MOST_ALIGNED = 2000, 20_000  # bytes and lines, in which gaps are looked for
LONG, HEAD, TAIL = 2**20, 8000, 1000  # the bytes of a long text, and of its two ends
IS_FIRST_OF_NUMBER = np.isin(np.arange(256), list(b"0123456789-+."))


def text_sheets(text: bytes, name: str, decimal: str | None) -> list[Sheet]:
    tables = _long_tables(text, decimal)
    tables = tables or find_tables(tidied(_split_at_best(text, decimal), decimal))
    return [Sheet(name, lambda: tables)]


def tidied(grid: Grid, decimal: str | None) -> Grid:
    """Unwrap a CSV file whose lines a spreadsheet has put whole into cells, and mend durations."""
    rows, kinds = survey(grid, np.flatnonzero(~grid.is_blank))
    cells = grid.take(rows, 0)
    if len(rows) and not kinds[:, 1:].any() and matches(cells, r"[,;]\s*-?\d").mean() >= MOSTLY:
        is_number = ~np.isnan(read_numbers(cells, ".")[0].astype(float))
        if (is_number | (kinds[:, 0] >= CellKind.DATE)).mean() <= MOSTLY:
            grid = _split_at_best("\n".join(grid.column(0).to_pylist()).encode(), decimal)
    return replace(grid, cells=as_clock_times(grid.cells, grid.starts))


def _split_at_best(text: bytes, decimal: str | None) -> Grid:
    check_length(text)
    if declared := re.match(rb'(?i)"?sep=([\t -~])"?[,;\t]*[\r\n]', text):
        return split(text, declared[1].decode())
    sample = _sample(text)
    if BLANK_LINES.sub(b"\n", sample).count(b"\n") < LEAST_FILLED * sample.count(b"\n"):
        sample = _sample(BLANK_LINES.sub(b"\n", text))
    grids = {mark: split(sample, mark) for mark in SEPARATORS}
    keys = {mark: key_columns(grid) for mark, grid in grids.items()}
    scores = {mark: weight for mark, (_, weight) in keys.items()}
    if CellKind.DATE in keys[","][0].values() and scores[","] >= scores[" "]:
        scores[" "] = 0  # The spaces lie within the dates.
    enough = NEARLY_AS_GOOD * max(scores.values())
    best = next(mark for mark in SEPARATORS if scores[mark] >= enough)
    if scores[best]:  # Before the whole text is split, which a very wide table would make slow.
        middle = text.rfind(b"\n", 0, len(text) // 2) + 1
        line = re.match(rb"[^\r\n]*", text[middle : middle + LONGEST_LINE])
        check_shape(columns=line[0].count(best.encode()) + 1 if line and best != " " else 0)
    # Empty cells between tabs cost points, but are no reason to split at spaces that no row has.
    if best == " " and scores["\t"] and not re.search(rb"(?m)^[-\d\t][^\r\n]* ", sample):
        best = "\t"
    # Tabs that only line columns up give rows of unequal length, which spaces do not.
    if best == "\t" and len(_widths(grids["\t"])) > len(_widths(grids[" "])) == 1:
        best = " " if scores[" "] > scores["\t"] else best
    if best in " \t" and scores[","] and b"\t" not in sample and not re.search(rb"[a-z], ", sample):
        best = "," if _has_header(grids[","]) else best
    if best == " " and not _is_split_by_commas(grids[","], sample):
        return _split_aligned(text)
    if best not in " ,":
        return split(text, best)
    if all(line.endswith(b";") for line in sample.splitlines() if line):
        text = re.sub(rb";+(?=[\r\n]|$)", b"", text)  # A spreadsheet abroad has padded it.
    best, doubts = _comma_or_not(grids["\t"], decimal)
    return replace(split(text, best), doubts=doubts)


def _sample(text: bytes) -> bytes:
    """Whole lines from several places, since a preamble may be long."""
    if len(text) <= (SAMPLED_PLACES + 1) * SAMPLED_BYTES:
        return text
    parts, wide = [], 100 * SAMPLED_BYTES
    for first in np.linspace(0, len(text) - SAMPLED_BYTES, SAMPLED_PLACES).astype(int):
        lines = text[first : first + SAMPLED_BYTES].splitlines()[1:-1]
        parts += lines or text[first : first + wide].splitlines()[1:-1]
    return b"\n".join(parts) or text[:wide]


def _widths(grid: Grid) -> set[int]:
    """The lengths of the rows that start with a digit."""
    return set(grid.widths[matches(grid.column(0), STARTS_A_NUMBER)].tolist())


def _is_split_by_commas(commas: Grid, sample: bytes) -> bool:
    """Has every line as many fields, and a comma that can be no decimal mark?"""
    is_even = len(set(commas.widths[~commas.is_blank])) == 1
    lines = filter(bytes.strip, sample.splitlines())
    return is_even and all(re.search(rb"\D,\S|\S,[^\d\s]", line) for line in lines)


def _has_header(commas: Grid) -> bool:
    """Is there a row of plain names, with as many commas as every row of values?"""
    rows = map(commas.row, range(min(len(commas), HEADER_ROWS)))
    names = (row for row in rows if all(re.fullmatch(r"[^\d#]\D*", cell) for cell in row))
    return any(len(row) > 1 and {len(row)} == _widths(commas) for row in names)


def _comma_or_not(whole_lines: Grid, decimal: str | None) -> tuple[str, list[str]]:
    """Lines like 12,5 may be two columns of whole numbers, or one column."""
    lines = whole_lines.column(0).to_pylist()
    numeric = [line for line in lines if re.match(r'"?[-+−]?\d', line)]
    if not numeric or not all(map(ONE_NUMBER.fullmatch, numeric)):
        return ",", []
    header = next(filter(None, reversed(lines[: lines.index(numeric[0])])), "")
    if "," in header and not re.search(r", [^,]*$", header) and decimal != ",":
        return ",", []
    firsts = [float(line.split(",")[0].replace("−", "-")) for line in numeric if "," in line]
    is_ordered = is_in_order(np.array(firsts), least=1, strictly=True)
    is_one = any(re.search(r",0\d", line) for line in numeric) or (
        not is_ordered and "," not in header and (bool(header) or len(firsts) < len(numeric))
    )
    if decimal:
        has_thousands = is_one and re.search(r",\d{3}\b", numeric[0])
        return "\t" if decimal == "," or has_thousands else ",", []
    if "," in header and not is_one:
        return ",", []
    example = next((line for line in numeric if "," in line), numeric[0])
    return "\t" if is_one else ",", [
        f"A line like “{example}” was read as {'one number' if is_one else 'two columns'}. "
        f"If that is wrong, set the decimal mark to a {'point' if is_one else 'comma'}."
    ]


def _split_aligned(text: bytes) -> Grid:
    """Split at spaces, though one may lie within a cell or stand for a blank one."""
    grid = split(text, " ")
    if b"  " not in text:
        return grid
    rows = np.flatnonzero(matches(grid.column(0), STARTS_A_NUMBER))
    counts = grid.widths[rows]
    has_groups = re.search(rb"\d \d{3}\b(?![.:])", grid.head)
    if not len(rows) or (counts.min() == counts.max() and not has_groups):
        return grid

    lines, numbers = text.splitlines(), grid.lines[rows] - 1
    sample = [lines[n] for n in {*some_of(numbers, MOST_ALIGNED), numbers[counts.argmax()]}]
    # A header that agrees with the rows on wide gaps shows that single spaces lie within cells.
    header = lines[max(numbers[0] - 1, 0)]
    wide = {len(re.split(rb"  +", line.strip())) for line in (header, *sample)}
    if has_groups and len(wide) == 1 and 1 < min(wide) < counts.max():
        return split(b"\n".join(re.sub(rb"  +", b"\t", line.strip()) for line in lines), "\t")
    if max(map(len, sample)) > LONGEST_ALIGNED:
        return grid

    # Short rows have blank cells. The places where some row has ink show which.
    letters = np.array(sample).view(np.uint8).reshape(len(sample), -1)
    edges = np.flatnonzero(np.diff((letters > ord(" ")).any(axis=0), prepend=False, append=False))
    if len(edges) != 2 * counts.max():
        return grid
    spans = edges.reshape(-1, 2).tolist()
    for number in numbers[counts < counts.max()].tolist():
        cells = [lines[number][first:stop].strip() for first, stop in spans]
        if list(filter(None, cells)) == lines[number].split():
            lines[number] = b" ".join(cell or b'""' for cell in cells)
    return split(b"\n".join(lines), " ")


def _long_tables(text: bytes, decimal: str | None) -> list[Table] | None:
    """A shortcut for long text: its two ends are laid out as usual, and pyarrow splits the rest.

    None unless the middle is all rows of the main table. Values come from the usual parser.
    """
    first, stop = text.find(b"\n", HEAD) + 1, text.rfind(b"\n", 0, -TAIL) + 1
    if len(text) < LONG or not 0 < first < stop:
        return None
    ends = tidied(_split_at_best(text[:first] + text[stop:], decimal), decimal)
    if ends.doubts or ends.separator == " ":
        return None
    last_line = len(text[:first].splitlines())
    last_row = int(np.searchsorted(ends.lines, last_line, "right")) - 1
    # The head's last line is split both ways. If they differ, the text needs more than splitting.
    shared = ends.row(last_row)
    shared_start = text.rfind(b"\n", 0, first - 1) + 1
    try:
        middle = _split_evenly(text, shared_start, stop, ends.separator, len(shared))
        if [column[0].as_py() for column in middle] != shared:
            return None
        inner = np.arange(last_line + 1, last_line + len(middle[0]))
        ends = replace(ends, lines=ends.lines + len(inner) * (ends.lines > last_line))
        main, *others = find_tables(ends)
    except (pa.ArrowInvalid, InputError):
        return None
    cut = int(np.searchsorted(main.rows, last_row, "right"))
    is_inside = main.rows[cut - 1 : cut + 1].tolist() == [last_row, last_row + 1]
    # A table that could be read across needs the rows around it, which are not kept.
    is_long = len(main.rows) + len(inner) > MOST_SERIES + 1
    if not (is_inside and is_long and _is_all_rows(main, middle) and direction(main)[1] is False):
        return None
    check_shape(len(main.rows) + len(inner))
    head, tail = np.split(main.rows, [cut - 1])
    columns = [
        pa.chunked_array([ends.take(head, place), *column.chunks, ends.take(tail[1:], place)])
        for place, column in enumerate(middle[: main.width])
    ]
    grid = ColumnGrid(columns, np.insert(main.lines, cut, inner), ends.separator)
    return [replace(main, grid=grid, rows=np.arange(len(grid)), top=0), *others]


def _split_evenly(text: bytes, first: int, stop: int, separator: str, width: int) -> list[Cells]:
    if b'"' in text and text.find(b' "', first, stop) >= 0:
        raise pa.ArrowInvalid("pyarrow would not see a quote after a space.")
    names = list(map(str, range(width)))
    table = csv.read_csv(
        pa.BufferReader(pa.py_buffer(text)[first:stop]),
        csv.ReadOptions(column_names=names),
        csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
        csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
    )
    blanks = {b" ", b"\t"} - {separator.encode()}
    is_padded = any(text.find(blank, first, stop) >= 0 for blank in blanks)
    return [pc.ascii_trim_whitespace(column) if is_padded else column for column in table.columns]


def _is_all_rows(main: Table, middle: list[Cells]) -> bool:
    """Is there no remark, total, header or further column among them?"""
    key = min(main.usable, default=0)
    has_more = any(pc.max(pc.binary_length(column)).as_py() for column in middle[main.width :])
    if has_more or len(middle) < main.width or (key and matches(middle[0], ASIDE).any()):
        return False
    for cells in middle[key].chunks:
        edges, letters = buffers_of(cells)
        if (edges[1:] == edges[:-1]).any():
            return False
        odd = cells.take(np.flatnonzero(~IS_FIRST_OF_NUMBER.take(letters.take(edges[:-1]))))
        if main.is_time[key]:
            odd = odd.filter(~matches(odd, r"\d{4}|\d:\d\d"))
        if len(odd) and (kinds_of(odd) == CellKind.TEXT).any():
            return False
    return True
