"""Text whose columns are lined up with spaces."""

import re

import numpy as np

from pcc.reading.cells.kinds import STARTS_A_NUMBER, matches, some_of
from pcc.reading.grid import Grid, split

# Gaps are looked for in so many lines, if none is longer than so many bytes.
MOST_ALIGNED = 20_000
LONGEST_ALIGNED = 2000


def split_aligned(text: bytes) -> Grid:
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
