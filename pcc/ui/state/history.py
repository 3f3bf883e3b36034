"""Undo and Redo, over whatever states their owner gives."""

from typing import Generic, TypeVar

MOST_KEPT = 200
State = TypeVar("State")


class History(Generic[State]):
    def __init__(self) -> None:
        self.past: list[State] = []
        self.future: list[State] = []

    def note(self, before: State) -> None:
        """A change is about to be made to this state."""
        self.past.append(before)
        self.past = self.past[-MOST_KEPT:]
        self.future = []

    def undo(self, now: State) -> State:
        if not self.past:
            return now
        self.future.append(now)
        return self.past.pop()

    def redo(self, now: State) -> State:
        if not self.future:
            return now
        self.past.append(now)
        return self.future.pop()
