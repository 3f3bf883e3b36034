"""Tables that are lined up by spaces, where a space does not always part two cells."""

import re

import numpy as np

LONGEST_TEXT, LONGEST_LINE = 20 * 2**20, 500
STARTS_WITH_VALUE = re.compile(rb" *[-+]?\.?\d")


def realign(text: bytes) -> tuple[bytes, str]:
    """The text and its separator, rewritten if need be so that each cell stays in its column."""
    lines = text.splitlines() if len(text) < LONGEST_TEXT and b"  " in text[-5000:] else []
    rows = [row for row, line in enumerate(lines) if STARTS_WITH_VALUE.match(line)]
    if not rows:
        return text, " "
    counts = {len(lines[row].split()) for row in rows}
    # A header that agrees with the rows on wide gaps shows that single spaces lie within cells.
    headed = [lines[row].strip() for row in (max(rows[0] - 1, 0), *rows)]
    wide = {len(re.split(rb"  +", line)) for line in headed}
    if len(wide) == 1 and 1 < min(wide) < max(counts) and re.search(rb"\d \d{3}\b(?![.:])", text):
        return b"\n".join(re.sub(rb"  +", b"\t", line.strip()) for line in lines), "\t"
    if len(counts) == 1 or max(len(lines[row]) for row in rows) > LONGEST_LINE:
        return text, " "

    # Short rows have blank cells. The places where some row has ink show which.
    letters = np.array([lines[row] for row in rows]).view(np.uint8).reshape(len(rows), -1)
    edges = np.flatnonzero(np.diff((letters > ord(" ")).any(axis=0), prepend=False, append=False))
    if len(edges) != 2 * max(counts):
        return text, " "
    for row in rows:
        cells = (lines[row][first:stop].strip() for first, stop in edges.reshape(-1, 2))
        lines[row] = b" ".join(cell or b'""' for cell in cells)
    return b"\n".join(lines), " "
