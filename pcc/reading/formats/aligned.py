"""Text whose columns are lined up with spaces."""

import re

import numpy as np

from pcc.reading.cells.kinds import STARTS_A_NUMBER, matches, some_of
from pcc.reading.formats.splitting import split
from pcc.reading.grid import Grid

# Gaps are looked for in so many lines, if none is longer than so many bytes.
MOST_ALIGNED = 20_000
LONGEST_ALIGNED = 2000
SPACED_THOUSANDS = rb"\d \d{3}\b(?![.:])"
WIDE_GAP = re.compile(rb"  +")


def split_aligned(text: bytes) -> Grid:
    """Split at spaces, though one may lie within a cell or stand for a blank one."""
    grid = split(text, " ")
    is_space = np.frombuffer(text, np.uint8) == ord(" ")
    if not (is_space[1:] & is_space[:-1]).any():
        return grid
    rows = np.flatnonzero(matches(grid.column(0), STARTS_A_NUMBER))
    if not len(rows):
        return grid
    widths = grid.widths[rows]
    full_width = widths.max()
    has_thousands = re.search(SPACED_THOUSANDS, grid.head)
    if widths.min() == full_width and not has_thousands:
        return grid

    lines = text.splitlines()
    places = grid.lines[rows] - 1
    sampled = {*some_of(places, MOST_ALIGNED), places[widths.argmax()]}
    sample = [lines[place] for place in sampled]
    header = lines[max(places[0] - 1, 0)]
    if has_thousands and _agree_on_wide_gaps([header, *sample], full_width):
        tabbed = [WIDE_GAP.sub(b"\t", line.strip()) for line in lines]
        return split(b"\n".join(tabbed), "\t")
    if max(map(len, sample)) > LONGEST_ALIGNED:
        return grid

    # Short rows have blank cells. The places where some row has ink show which.
    spans = _inked_spans(sample)
    if len(spans) != full_width:
        return grid
    for place in places[widths < full_width].tolist():
        lines[place] = _with_blanks_quoted(lines[place], spans)
    return split(b"\n".join(lines), " ")


def _agree_on_wide_gaps(lines: list[bytes], full_width: int) -> bool:
    """If all have as many, and that leaves fewer cells, then single spaces lie within cells."""
    widths = {len(WIDE_GAP.split(line.strip())) for line in lines}
    return len(widths) == 1 and 1 < min(widths) < full_width


def _inked_spans(lines: list[bytes]) -> list[list[int]]:
    """The start and stop of each stretch in which some line is not blank."""
    letters = np.array(lines).view(np.uint8).reshape(len(lines), -1)
    has_ink = (letters > ord(" ")).any(axis=0)
    edges = np.flatnonzero(np.diff(has_ink, prepend=False, append=False))
    return list(edges.reshape(-1, 2).tolist())


def _with_blanks_quoted(line: bytes, spans: list[list[int]]) -> bytes:
    """Unless its cells do not keep to the spans."""
    cells = [line[start:stop].strip() for start, stop in spans]
    filled = [cell for cell in cells if cell]
    if filled != line.split():
        return line
    return b" ".join(cell or b'""' for cell in cells)
