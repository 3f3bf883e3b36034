"""Which mark separates the cells: the one that makes the text look most like a table."""

import re

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, CellKind, matches, survey
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.formats.aligned import split_aligned
from pcc.reading.grid import LF, SPACE, Bytes, Grid, check_length, check_shape, split
from pcc.reading.notes import Note
from pcc.reading.order import is_in_order
from pcc.reading.tables.block import key_columns
from pcc.solver.arrays import compiled

# Commas come last, since they are also decimal marks.
SEPARATORS = {
    "\t": "tab-separated",
    ";": "semicolon-separated",
    "|": "bar-separated",
    " ": "space-separated",
    ",": "comma-separated",
}
BLANK_LINE = re.compile(rb"(?m)^[,;\t ]*\r?\n")
COMMA, SEMICOLON = b",;"
ONE_NUMBER = re.compile(r"[-+−]?\d+(,\d+)?|-?\d{1,3}(,\d{3})+(\.\d+)?")
NEARLY_AS_GOOD = 0.6  # of the best score: an earlier separator wins with this much
SAMPLED_PLACES, SAMPLED_BYTES, LONGEST_LINE = 5, 1200, 2**24
HEADER_ROWS = 50  # A header is among the first so many.


def split_text(text: bytes, decimal: str | None) -> tuple[Grid, list[Note]]:
    check_length(text)
    if declared := re.match(rb'(?i)"?sep=([\t -~])"?[,;\t]*[\r\n]', text):
        return split(text, declared[1].decode()), []
    sample = _sample(text)
    if len(re.findall(BLANK_LINE, sample)) > len(sample.splitlines()) / 2:
        sample = _sample(_filled_lines(np.frombuffer(text, np.uint8)).tobytes())
    grids = {mark: split(sample, mark) for mark in SEPARATORS}
    keys = {mark: key_columns(grid) for mark, grid in grids.items()}
    scores = {mark: weight for mark, (_, weight) in keys.items()}
    if CellKind.DATE in keys[","][0].values() and scores[","] >= scores[" "]:
        scores[" "] = 0  # The spaces lie within the dates.
    best = next(
        mark for mark in SEPARATORS if scores[mark] >= NEARLY_AS_GOOD * max(scores.values())
    )
    notes: list[Note] = []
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
        return split_aligned(text), notes
    if best in " ,":
        if all(line.endswith(b";") for line in sample.splitlines() if line):
            text = re.sub(rb";+(?=[\r\n]|$)", b"", text)  # A spreadsheet abroad has padded it.
        best, notes = _comma_or_not(grids["\t"], decimal)
    return split(text, best), notes


@compiled
def _filled_lines(text: Bytes) -> Bytes:
    """The text without the lines that hold only separators."""
    kept, size, start, is_filled = np.empty(len(text), np.uint8), 0, 0, False
    for byte in text:
        kept[size] = byte
        size += 1
        is_filled |= byte > SPACE and byte != COMMA and byte != SEMICOLON
        if byte == LF:
            size = start = size if is_filled else start
            is_filled = False
    return kept[:size]


def _sample(text: bytes, size: int = SAMPLED_BYTES) -> bytes:
    """Whole lines from several places, since a preamble may be long."""
    if len(text) <= (SAMPLED_PLACES + 1) * size:
        return text
    parts = []
    for first in np.linspace(0, len(text) - size, SAMPLED_PLACES).astype(int):
        lines = text[first : first + size].splitlines()[1:-1]
        parts += lines or text[first : first + 100 * size].splitlines()[1:-1]
    return b"\n".join(parts) or text[: 100 * size]


def _widths(grid: Grid) -> set[int]:
    """The lengths of the rows that start with a digit."""
    rows = np.arange(len(grid))
    return set(grid.widths(rows[matches(grid.take(rows, 0), r"^[-+−]?\.?\d")]).tolist())


def _is_split_by_commas(commas: Grid, sample: bytes) -> bool:
    """Has every line as many fields, and a comma that can be no decimal mark?"""
    widths, lines = (
        set(commas.widths(commas.filled_rows())),
        filter(bytes.strip, sample.splitlines()),
    )
    return len(widths) == 1 and all(re.search(rb"\D,\S|\S,[^\d\s]", line) for line in lines)


def _has_header(commas: Grid) -> bool:
    """Is there a row of plain names, with as many commas as every row of values?"""
    rows = (commas.row(row) for row in range(min(len(commas), HEADER_ROWS)))
    names = (row for row in rows if all(re.fullmatch(r"[^\d#]\D*", cell) for cell in row))
    return any(len(row) > 1 and {len(row)} == _widths(commas) for row in names)


def unwrapped(grid: Grid) -> bytes | None:
    """The lines of a CSV file, if a spreadsheet has put each of them whole into one cell."""
    rows, kinds = survey(grid, grid.filled_rows())
    cells = grid.take(rows, 0)
    if not len(rows) or kinds[:, 1:].any() or matches(cells, r"[,;]\s*-?\d").mean() < MOSTLY:
        return None
    is_number = ~np.isnan(read_numbers(cells, ".")[0].astype(float))
    if (is_number | (kinds[:, 0] >= CellKind.DATE)).mean() > MOSTLY:
        return None
    return "\n".join(grid.take(np.arange(len(grid)), 0).to_pylist()).encode()


def _comma_or_not(whole_lines: Grid, decimal: str | None) -> tuple[str, list[Note]]:
    """Lines like 12,5 may be two columns of whole numbers, or one column."""
    lines = whole_lines.take(np.arange(len(whole_lines)), 0).to_pylist()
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
    example = next((line for line in numeric if "," in line), numeric[0])
    if "," in header and not is_one:
        return ",", []
    doubt = (
        f"A line like “{example}” was read as {'one number' if is_one else 'two columns'}. "
        f"If that is wrong, set the decimal mark to a {'point' if is_one else 'comma'}."
    )
    return "\t" if is_one else ",", [Note(doubt)]
