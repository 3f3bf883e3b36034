"""A memory for slow results."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

from pcc.ui.turns import heavy_work

Result = TypeVar("Result")


class Memory:
    """Keeps the last result in each slot, so it is bounded."""

    def __init__(self) -> None:
        self._slots: dict[str, tuple[Hashable, Any]] = {}

    def remember(
        self, slot: str, key: Hashable, compute: Callable[[], Result], points: int = 0
    ) -> Result:
        """Computes only if the key has changed. `points` says how much work that is."""
        if slot not in self._slots or self._slots[slot][0] != key:
            self._slots.pop(slot, None)
            with heavy_work(points):
                self._slots[slot] = key, compute()
        return cast(Result, self._slots[slot][1])
