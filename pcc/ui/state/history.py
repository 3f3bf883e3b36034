"""Undo and Redo, over whatever states their owner gives."""

from typing import Generic, TypeVar

MOST_KEPT = 200
State = TypeVar("State")


class Trail(Generic[State]):
    """States to go back to. Each is offered only in the place where its change can be seen."""

    def __init__(self) -> None:
        self._steps: list[tuple[str, State]] = []

    def __len__(self) -> int:
        return len(self._steps)

    def add(self, place: str, state: State) -> None:
        self._steps.append((place, state))
        self._steps = self._steps[-MOST_KEPT:]

    def leads_from(self, place: str) -> bool:
        return any(own == place for own, _ in self._steps)

    def take(self, place: str) -> State:
        """The latest state that is offered there."""
        latest = max(k for k, (own, _) in enumerate(self._steps) if own == place)
        _, state = self._steps.pop(latest)
        return state


class History(Generic[State]):
    def __init__(self) -> None:
        self.past: Trail[State] = Trail()
        self.future: Trail[State] = Trail()

    def note(self, place: str, before: State) -> None:
        """A change has been made to this state, and has led to this place."""
        self.past.add(place, before)
        self.future = Trail()
