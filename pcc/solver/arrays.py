"""The solver's array types, and how they are kept read-only."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

Array = TypeVar("Array", bound=NDArray[Any])


def frozen(array: Array) -> Array:
    """Make an array of our own read-only. numba compiles twice if it is given both kinds."""
    array.flags.writeable = False
    return array


class Immutable:
    """Keeps a frozen dataclass's arrays read-only through pickling, which forgets the flag."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        for value in state.values():
            if isinstance(value, np.ndarray):
                frozen(value)
        self.__dict__.update(state)
