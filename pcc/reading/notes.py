"""What a reading skipped or found doubtful, and the options that would change it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

import numpy as np

from pcc.solver.arrays import Ints
from pcc.words import listing, noun_for

Actions = dict[str, dict[str, Any]]  # the words on a button, and the options that it sets
READ_ACROSS: Actions = {"Read across": {"across": True}}
LONGEST_QUOTED = 40  # characters of a cell
MOST_SPANS = 6  # of lines, in one note


class NoteKind(Enum):
    DOUBT = auto()  # The reading may not be the one meant.
    REMARK = auto()  # on values that were skipped, or on what else is in the file


@dataclass(frozen=True)
class Note:
    text: str
    actions: Actions = field(default_factory=dict, compare=False)
    kind: NoteKind = NoteKind.DOUBT

    def sets(self, option: str) -> bool:
        return any(option in options for options in self.actions.values())


def texts(notes: Iterable[Note]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(note.text for note in notes))


def quoted(names: Sequence[str], most: int = 12) -> str:
    return listing([f"“{name}”" for name in names], most)


def on_lines(lines: Ints, word: str = "line") -> str:
    """As in "lines 2–5, 9 and others"."""
    is_new = np.diff(lines, prepend=-1) != 0  # A line may hold several values.
    lines = lines[is_new]
    starts = np.flatnonzero(np.diff(lines, prepend=-1) != 1)
    ends = np.append(starts[1:], len(lines)) - 1
    spans = []
    for start, end in zip(starts[:MOST_SPANS], ends, strict=False):
        first, last = lines[start], lines[end]
        spans.append(f"{first}–{last}" if last > first else str(first))
    if len(starts) > MOST_SPANS:
        spans.append("others")
    return f"{noun_for(len(lines), word)} {listing(spans, most=len(spans))}"
