"""Problems small enough to follow step by step, and points as a link holds them."""

from typing import NamedTuple

import numpy as np

from pcc.data.dataset import Dataset
from pcc.solver.arrays import Floats
from pcc.words import wording

MOST_LINK_POINTS = 200


def parse_points(text: str) -> Dataset:
    """Points as a link holds them, x:f,x:f and so on. Raises ValueError."""
    pairs = np.array([pair.split(":") for pair in text.split(",")], dtype=float)
    if pairs.shape[1] != 2 or len(pairs) > MOST_LINK_POINTS or not (abs(pairs) < 1e100).all():
        raise ValueError(text)
    return Dataset(pairs[:, 0], pairs[:, 1])


def format_points(x: Floats, f: Floats, digits: int = 15) -> str:
    pairs = (f"{a:.{digits}g}:{b:.{digits}g}" for a, b in zip(x, f, strict=True))
    return ",".join(pairs).replace("+", "")


class Example(NamedTuple):
    title: str
    shows: str
    q: int
    f: list[float]

    def dataset(self) -> Dataset:
        return Dataset(np.arange(1.0, len(self.f) + 1), np.array(self.f, float))


EXAMPLES = {name: Example(**table) for name, table in wording(__file__).items()}
