"""Problems small enough to follow step by step, and points as a link holds them."""

import re
from typing import NamedTuple

import numpy as np

from pcc.data.dataset import Dataset
from pcc.solver.arrays import Floats
from pcc.words import wording

MOST_LINK_POINTS = 200
# Decimals only, as in static/address.js. Each language would take other spellings of its own.
NUMBER = re.compile(r" *[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)? *")


def parse_points(text: str) -> Dataset:
    """Points as a link holds them, x:f,x:f and so on. Raises ValueError."""
    fields = [pair.split(":") for pair in text.split(",")]
    if not all(NUMBER.fullmatch(field) for pair in fields for field in pair):
        raise ValueError(text)
    pairs = np.array(fields, dtype=float)
    how_many, width = pairs.shape
    is_in_range = (abs(pairs) < 1e100).all()
    if width != 2 or how_many > MOST_LINK_POINTS or not is_in_range:
        raise ValueError(text)
    x, f = pairs.T
    return Dataset(x, f)


def format_points(x: Floats, f: Floats, digits: int = 15) -> str:
    pairs = (f"{a:.{digits}g}:{b:.{digits}g}" for a, b in zip(x, f, strict=True))
    return ",".join(pairs).replace("+", "")


class Example(NamedTuple):
    title: str
    shows: str
    q: int
    f: list[float]

    def dataset(self) -> Dataset:
        x = np.arange(1.0, len(self.f) + 1)
        return Dataset(x, np.array(self.f, float))


EXAMPLES = {name: Example(**table) for name, table in wording(__file__).items()}
