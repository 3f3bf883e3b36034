"""What a reading skipped or found doubtful, and the options that would change it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any


class NoteKind(Enum):
    DOUBT = auto()  # The reading may not be the one meant.
    SKIPPED_LINES = auto()
    SKIPPED_VALUES = auto()
    ALSO_IN_FILE = auto()


@dataclass(frozen=True)
class Note:
    text: str
    kind: NoteKind = NoteKind.DOUBT
    # The words on a button, and the options that it sets.
    actions: dict[str, dict[str, Any]] = field(default_factory=dict, compare=False)

    def sets(self, option: str) -> bool:
        return any(option in options for options in self.actions.values())


def texts(notes: Iterable[Note]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(note.text for note in notes))
