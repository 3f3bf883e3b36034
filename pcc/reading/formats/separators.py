"""Splitting text at the mark that makes it look most like a table."""

import re
from dataclasses import replace

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, STARTS_A_NUMBER, CellKind, kinds_of, matches
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.formats.aligned import split_aligned
from pcc.reading.formats.splitting import check_length, split
from pcc.reading.grid import Grid
from pcc.reading.tables.keys import key_columns

TAB = "\t"
SPACE = " "
COMMA = ","
# Commas come last, since they are also decimal marks.
SEPARATORS = {TAB: "tab", ";": "semicolon", "|": "bar", SPACE: "space", COMMA: "comma"}
DECLARATION = re.compile(rb'(?i)"?sep=([\t -~])"?[,;\t]*[\r\n]')
ONE_NUMBER = re.compile(r"[-+−]?\d+(,\d+)?|-?\d{1,3}(,\d{3})+(\.\d+)?")
# The commas are no decimal marks, since spaces follow them, or the values have points.
SPACES_THEN_COMMAS = re.compile(
    rb"-?\d[^,;]{0,60}\s[-+]?\d+"
    rb"([^\s,;:]*+(,\s++[^\s,;]*+)+,?|\.[^\s,;]++(?=.*\.)(,[^\s,;]*+)+)"
)
# A spreadsheet that expects semicolons ends the lines of a file that has commas with them.
PADDING = re.compile(rb";(?<!;;);*+(?=[\r\n]|$)")
NEARLY_AS_GOOD = 0.6  # of the best score: an earlier separator wins with this much
HEADER_ROWS = 50  # A header is among the first so many.
# A text is judged on so many excerpts of so many bytes, or whole if it is no longer than they are.
EXCERPTS = 32
EXCERPT_BYTES = 4000
LINE_END = rb"(?:\r\n?|\n)"
REST_OF_LINE = re.compile(rb"[^\r\n]{0,100000}")
ROWS_OF_NUMBERS = re.compile(rb'(?:%s[ \t"]*+[-+]?\.?\d[^\r\n]*+){3}' % LINE_END)


def split_at_best(text: bytes, decimal: str | None) -> Grid:
    check_length(text)
    if declared := DECLARATION.match(text):
        return split(text, declared[1].decode())

    trial = _Trial(_sample(text))
    if trial.has_spaces_then_commas():
        with_blanks_quoted = re.sub(rb", *(?=,)", b' ""', text)
        return split(with_blanks_quoted.replace(b",", b" "), SPACE)
    best = trial.corrected(trial.best_scoring())
    if best == SPACE:
        return split_aligned(text)
    if best != COMMA:
        return split(text, best)

    text = PADDING.sub(b"", text)
    whole_lines = trial.grids[TAB].column(0).to_pylist()
    is_one_column, doubts = _is_one_column(whole_lines, decimal)
    grid = split(text, TAB if is_one_column else COMMA)
    return replace(grid, doubts=doubts)


class _Trial:
    """A sample that is split at each separator, and scored by how much data that shows."""

    def __init__(self, sample: bytes) -> None:
        self.sample = sample
        # Text with no bar or semicolon would be one cell to a line, which never beats tabs.
        marks = [mark for mark in SEPARATORS if mark not in ";|" or mark.encode() in sample]
        self.grids = {mark: split(sample, mark) for mark in marks}
        keys = {mark: key_columns(self.grids[mark]) for mark in marks}
        self.scores = {mark: keys[mark].weight for mark in marks}
        has_dates = CellKind.DATE in keys[COMMA].kinds.values()
        if has_dates and self.scores[COMMA] >= self.scores[SPACE]:
            self.scores[SPACE] = 0  # The spaces lie within the dates.

    def has_spaces_then_commas(self) -> bool:
        """Do most rows join two values with a space, and the rest with commas?"""
        grid = self.grids[COMMA]
        rows = np.flatnonzero(matches(grid.column(0), STARTS_A_NUMBER))
        most = MOSTLY * len(rows)
        if (kinds_of(grid.take(rows, 0)) == CellKind.TEXT).sum() <= most:
            return False
        lines = [line.strip() for line in self.sample.splitlines() if b"," in line]
        return sum(bool(SPACES_THEN_COMMAS.fullmatch(line)) for line in lines) > most

    def best_scoring(self) -> str:
        enough = NEARLY_AS_GOOD * max(self.scores.values())
        good = [mark for mark, score in self.scores.items() if score >= enough]
        return good[0]

    def corrected(self, best: str) -> str:
        """White space can score well, or badly, for the wrong reason."""
        if best == SPACE and self._rows_have_only_tabs():
            best = TAB
        if best == TAB and self._tabs_only_align():
            best = SPACE
        if best in (SPACE, TAB) and self._has_header_with_commas():
            best = COMMA
        if best == SPACE and self._is_split_by_commas():
            best = COMMA
        return best

    def _widths(self, mark: str) -> set[int]:
        """The lengths of the rows that start with a digit."""
        grid = self.grids[mark]
        is_numeric = matches(grid.column(0), STARTS_A_NUMBER)
        return set(grid.widths[is_numeric].tolist())

    def _rows_have_only_tabs(self) -> bool:
        """Empty cells between tabs cost points, but are no reason to split at absent spaces."""
        if not self.scores[TAB] or b"\t" not in self.sample:
            return False
        row_with_space = re.search(rb"(?m)^[-\d\t][^\r\n]* ", self.sample)
        return not row_with_space and self._widths(TAB) != {1}

    def _tabs_only_align(self) -> bool:
        """Tabs that only line columns up give rows of unequal length, which spaces do not."""
        if self.scores[SPACE] <= self.scores[TAB]:
            return False
        return len(self._widths(TAB)) > 1 and len(self._widths(SPACE)) == 1

    def _has_header_with_commas(self) -> bool:
        """Is there a row of plain names, with as many commas as every row of values?"""
        is_prose = re.search(rb"[a-z], ", self.sample)
        if is_prose or b"\t" in self.sample or not self.scores[COMMA]:
            return False
        grid = self.grids[COMMA]
        widths = self._widths(COMMA)
        for row in range(min(len(grid), HEADER_ROWS)):
            cells = grid.row(row)
            are_names = all(re.fullmatch(r"[^\d#]\D*", cell) for cell in cells)
            if are_names and len(cells) > 1 and widths == {len(cells)}:
                return True
        return False

    def _is_split_by_commas(self) -> bool:
        """Has every line as many fields, and a comma that can be no decimal mark?"""
        grid = self.grids[COMMA]
        widths = set(grid.widths[~grid.is_blank])
        if len(widths) != 1:
            return False
        lines = [line for line in self.sample.splitlines() if line.strip()]
        return all(re.search(rb"\D,\S|\S,[^\d\s]", line) for line in lines)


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


def _is_one_column(lines: list[str], decimal: str | None) -> tuple[bool, list[str]]:
    """Lines like 12,5 may be one column, or two of whole numbers. A guess comes with a doubt."""
    numeric = [line for line in lines if re.match(r'"?[-+−]?\d', line)]
    if not numeric or not all(ONE_NUMBER.fullmatch(line) for line in numeric):
        return False, []
    if decimal == ",":
        return True, []

    above = [line for line in lines[: lines.index(numeric[0])] if line]
    header = above[-1] if above else ""
    may_be_one_name = re.search(r", [^,]*$", header)  # as in "Mass, kg"
    if "," in header and not may_be_one_name:
        return False, []

    is_one = _look_like_one_column(numeric, header)
    if decimal:
        has_thousands = bool(re.search(r",\d{3}\b", numeric[0]))
        return is_one and has_thousands, []
    if "," in header and not is_one:
        return False, []
    return is_one, [_doubt(numeric, is_one)]


def _look_like_one_column(numeric: list[str], header: str) -> bool:
    if any(re.search(r",0\d", line) for line in numeric):
        return True  # No whole number starts with a zero.
    if "," in header:
        return False
    firsts = [line.split(",")[0] for line in numeric if "," in line]
    x = np.array([float(first.replace("−", "-")) for first in firsts])
    if is_in_order(x, least=1, strictly=True):
        return False
    some_lack_a_comma = len(firsts) < len(numeric)
    return bool(header) or some_lack_a_comma


def _doubt(numeric: list[str], is_one_column: bool) -> str:
    with_comma = [line for line in numeric if "," in line]
    example = (with_comma or numeric)[0]
    reading = "one number" if is_one_column else "two columns"
    other_mark = "point" if is_one_column else "comma"
    return (
        f"A line like “{example}” was read as {reading}. "
        f"If that is wrong, set the decimal mark to a {other_mark}."
    )
