"""Tables that are lined up by spaces, where a space does not always separate two cells."""

import re

import numpy as np

from pcc.reading.cells.kinds import matches, some_of
from pcc.reading.grid import HEAD_BYTES, Grid, split

LONGEST_LINE, MOST_SAMPLED = 2000, 20_000


def split_aligned(text: bytes) -> Grid:
    """Split at spaces, so that each cell stays in its column."""
    grid = split(text, " ")
    if b"  " not in text:
        return grid
    rows = np.flatnonzero(matches(grid.take(np.arange(len(grid)), 0), r"^[-+]?\.?\d"))
    counts = grid.widths(rows)
    has_groups = re.search(rb"\d \d{3}\b(?![.:])", text[:HEAD_BYTES])
    if not len(rows) or (counts.min() == counts.max() and not has_groups):
        return grid

    lines, numbers = text.splitlines(), grid.lines[rows] - 1
    sample = [lines[n] for n in {*some_of(numbers, MOST_SAMPLED), numbers[counts.argmax()]}]
    # A header that agrees with the rows on wide gaps shows that single spaces lie within cells.
    wide = {
        len(re.split(rb"  +", line.strip())) for line in (lines[max(numbers[0] - 1, 0)], *sample)
    }
    if has_groups and len(wide) == 1 and 1 < min(wide) < counts.max():
        return split(b"\n".join(re.sub(rb"  +", b"\t", line.strip()) for line in lines), "\t")
    if max(map(len, sample)) > LONGEST_LINE:
        return grid

    # Short rows have blank cells. The places where some row has ink show which.
    letters = np.array(sample).view(np.uint8).reshape(len(sample), -1)
    edges = np.flatnonzero(np.diff((letters > ord(" ")).any(axis=0), prepend=False, append=False))
    if len(edges) != 2 * counts.max():
        return grid
    spans, is_short = edges.reshape(-1, 2).tolist(), counts < counts.max()
    for number in numbers[is_short].tolist():
        line = lines[number]
        cells = [line[first:stop].strip() for first, stop in spans]
        if list(filter(None, cells)) == line.split():
            lines[number] = b" ".join(cell or b'""' for cell in cells)
    return split(b"\n".join(lines), " ")
