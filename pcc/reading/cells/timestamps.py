"""A long column of dates has few distinct days and clock times, so each is parsed only once."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from pcc.reading.grid import Bytes, Cells, buffers_of
from pcc.solver.arrays import Ints, compiled

COLON, ZERO, NINE = b":09"
TOP_BITS, CONTINUATION = 0xC0, 0x80  # how UTF-8 marks the later bytes of a character


def distinct_halves(cells: Cells) -> tuple[Cells, Ints, Ints]:
    """Every clock time on the first day, and then every day at the first clock time.

    With them come, for each cell, the place of its day and the place of its clock time.
    """
    edges, letters = buffers_of(cells)
    cuts = pa.py_buffer(_cut_before_hours(letters, edges))
    halves = pa.StringArray.from_buffers(2 * len(cells), cuts, pa.py_buffer(letters))
    coded = halves.dictionary_encode()
    codes = np.asarray(coded.indices)
    (days, day_places), (clocks, clock_places) = (
        _renumbered(coded.dictionary, codes[half::2]) for half in (0, 1)
    )
    pairs = ((days[0], clocks), (days, clocks[0]))
    spelt = pa.concat_arrays([pc.binary_join_element_wise(*pair, "") for pair in pairs])
    return spelt, day_places + len(clocks), clock_places


def _renumbered(words: Cells, codes: Ints) -> tuple[Cells, Ints]:
    is_used = np.zeros(len(words), bool)
    is_used[codes] = True
    return words.filter(is_used), (np.cumsum(is_used) - 1)[codes]


@compiled
def _cut_before_hours(letters: Bytes, ends: NDArray[np.int32]) -> NDArray[np.int32]:
    """The clock takes the mark before it, since spreadsheets write midnight as the day alone."""
    cuts = np.empty(2 * len(ends) - 1, np.int32)
    cuts[::2] = ends
    for cell in range(len(ends) - 1):
        at, stop = ends[cell], ends[cell + 1]
        while at < stop and letters[at] != COLON:
            at += 1
        if at < stop:
            at -= 1
            while at > ends[cell] and ZERO <= letters[at] <= NINE:
                at -= 1
        # A mark of several bytes, such as a narrow space, stays whole.
        while ends[cell] < at < stop and letters[at] & TOP_BITS == CONTINUATION:
            at -= 1
        cuts[2 * cell + 1] = max(at, ends[cell])
    return cuts
