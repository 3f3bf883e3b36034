"""Splitting text at the mark that makes it look most like a table."""

import re
from dataclasses import replace

import numpy as np

from pcc.reading.cells.kinds import STARTS_A_NUMBER, CellKind, matches
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.formats.aligned import split_aligned
from pcc.reading.formats.splitting import check_length, split
from pcc.reading.grid import Grid, check_shape
from pcc.reading.tables.keys import key_columns

# Commas come last, since they are also decimal marks.
SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "bar", " ": "space", ",": "comma"}
ONE_NUMBER = re.compile(r"[-+−]?\d+(,\d+)?|-?\d{1,3}(,\d{3})+(\.\d+)?")
NEARLY_AS_GOOD = 0.6  # of the best score: an earlier separator wins with this much
HEADER_ROWS = 50  # A header is among the first so many.
LONGEST_LINE = 2**24  # bytes
# A text is judged on so many excerpts of so many bytes, or whole if it is no longer than they are.
EXCERPTS = 32
EXCERPT_BYTES = 4000
LINE_END = rb"(?:\r\n?|\n)"
REST_OF_LINE = re.compile(rb"[^\r\n]{0,100000}")
ROWS_OF_NUMBERS = re.compile(rb'(?:%s[ \t"]*+[-+]?\.?\d[^\r\n]*+){3}' % LINE_END)


def split_at_best(text: bytes, decimal: str | None) -> Grid:
    check_length(text)
    if declared := re.match(rb'(?i)"?sep=([\t -~])"?[,;\t]*[\r\n]', text):
        return split(text, declared[1].decode())
    sample = _sample(text)
    grids = {mark: split(sample, mark) for mark in SEPARATORS}
    keys = {mark: key_columns(grid) for mark, grid in grids.items()}
    scores = {mark: found.weight for mark, found in keys.items()}
    if CellKind.DATE in keys[","].kinds.values() and scores[","] >= scores[" "]:
        scores[" "] = 0  # The spaces lie within the dates.
    enough = NEARLY_AS_GOOD * max(scores.values())
    best = next(mark for mark in SEPARATORS if scores[mark] >= enough)
    if scores[best]:  # Before the whole text is split, which a very wide table would make slow.
        middle = text.rfind(b"\n", 0, len(text) // 2) + 1
        line = re.match(rb"[^\r\n]*", text[middle : middle + LONGEST_LINE])
        check_shape(columns=line[0].count(best.encode()) + 1 if line and best != " " else 0)
    # Empty cells between tabs cost points, but are no reason to split at spaces that no row has.
    if best == " " and scores["\t"] and _rows_have_only_tabs(grids["\t"], sample):
        best = "\t"
    # Tabs that only line columns up give rows of unequal length, which spaces do not.
    if best == "\t" and len(_widths(grids["\t"])) > len(_widths(grids[" "])) == 1:
        best = " " if scores[" "] > scores["\t"] else best
    if best in " \t" and scores[","] and b"\t" not in sample and not re.search(rb"[a-z], ", sample):
        best = "," if _has_header(grids[","]) else best
    if best == " " and not _is_split_by_commas(grids[","], sample):
        return split_aligned(text)
    if best not in " ,":
        return split(text, best)
    if all(line.endswith(b";") for line in sample.splitlines() if line):
        text = re.sub(rb";+(?=[\r\n]|$)", b"", text)  # A spreadsheet abroad has padded it.
    best, doubts = _comma_or_not(grids["\t"], decimal)
    return replace(split(text, best), doubts=doubts)


def _sample(text: bytes) -> bytes:
    """Whole lines from each stretch of the text, at its first rows of numbers if it has any.

    So no preamble, footer or run of blank lines can hide a table from the sample.
    """
    stretch = len(text) // EXCERPTS
    if stretch <= EXCERPT_BYTES:
        return text
    excerpts = []
    stop = 0
    for first in range(0, len(text), stretch):
        if numbers := ROWS_OF_NUMBERS.search(text, first, first + stretch):
            first = max(first, numbers.start() - EXCERPT_BYTES // 2)  # with their header
        if first >= stop:
            start = _end_of_line(text, first) if first else 0
            stop = _end_of_line(text, start + EXCERPT_BYTES)
            excerpts.append(text[start:stop])
    return b"".join(excerpts)


def _end_of_line(text: bytes, place: int) -> int:
    rest = REST_OF_LINE.match(text, place)
    return rest.end() if rest else len(text)


def _widths(grid: Grid) -> set[int]:
    """The lengths of the rows that start with a digit."""
    return set(grid.widths[matches(grid.column(0), STARTS_A_NUMBER)].tolist())


def _rows_have_only_tabs(tabs: Grid, sample: bytes) -> bool:
    has_tabs = b"\t" in sample and _widths(tabs) != {1}
    return has_tabs and not re.search(rb"(?m)^[-\d\t][^\r\n]* ", sample)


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
