"""The course's own program, which the chapter shows and the checker judges by, and the starter."""

import re
from functools import lru_cache
from importlib.resources import files
from typing import Any, NamedTuple


def packaged(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


STARTER = packaged("starter.txt")
SOLUTION = packaged("solution.txt")
STAGES = [stage.strip() for stage in re.split(r"# Stage \d\n", SOLUTION)[1:]]
_functions: dict[str, Any] = {}
exec(SOLUTION, _functions)


class Best(NamedTuple):
    y: list[float]
    h: float


def best_fit(x: list[float], f: list[float], q: int) -> Best:
    return _best_fit(tuple(x), tuple(f), q)


@lru_cache(maxsize=4096)
def _best_fit(x: tuple[float, ...], f: tuple[float, ...], q: int) -> Best:
    y = _functions["fit"](x, f, q)
    return Best(y, max(abs(fitted - value) for fitted, value in zip(y, f, strict=True)))


def height_above(x: list[float], f: list[float], a: int, b: int, c: int) -> float:
    """Of point b, over the line from a to c."""
    return float(_functions["above"](x, f, a, b, c))
