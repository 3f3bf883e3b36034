"""Problems small enough to follow step by step. x counts from 1, so it is the point's number."""

from typing import NamedTuple

import numpy as np

from pcc.data.dataset import Dataset
from pcc.solver.arrays import Floats

MOST_LINK_POINTS = 200


def parse_points(text: str) -> Dataset:
    """Points as a link holds them, x:f,x:f and so on. Raises ValueError."""
    pairs = np.array([pair.split(":") for pair in text.split(",")], dtype=float)
    if pairs.shape[1] != 2 or len(pairs) > MOST_LINK_POINTS or not (abs(pairs) < 1e100).all():
        raise ValueError(text)
    return Dataset(pairs[:, 0], pairs[:, 1])


def format_points(x: Floats, f: Floats) -> str:
    return ",".join(f"{a:.15g}:{b:.15g}".replace("+", "") for a, b in zip(x, f, strict=True))


class Example(NamedTuple):
    title: str
    shows: str
    q: int
    values: str

    def dataset(self) -> Dataset:
        f = np.array(self.values.split(), dtype=float)
        return Dataset(np.arange(1.0, len(f) + 1), f)


EXAMPLES = {
    "hull": Example(
        "One hull (q = 0)",
        "The whole fit is the lower hull, raised by half its widest gap.",
        0,
        "6.2 4.4 1.9 0.9 2.0 0.1 1.6 3.4 4.9 5.4",
    ),
    "join": Example(
        "One join (q = 1)",
        "Two pieces grow in from the ends, and h rises, until Π(h) holds the points between.",
        1,
        "3.2 2.9 1.4 2.4 2.0 3.5 4.7 6.2 5.3 6.1 5.7 5.8 4.3",
    ),
    "peak": Example(
        "A peak (q = 2)",
        "The hull is split at the peak, and the two joins that this opens are closed in turn.",
        2,
        "2.3 1.5 1.3 1.9 3.0 2.8 4.1 5.3 6.7 6.5 5.8 6.2 4.4 4.1 2.3 3.1 1.4 1.0 1.3 0.7",
    ),
    "waves": Example(
        "Three waves (q = 5)",
        "An odd q starts from one join. Each round then adds two more, and h falls.",
        5,
        "4.1 2.5 1.9 1.4 4.4 4.5 6.2 5.5 4.0 2.2 1.3 2.9 4.1 "
        "4.3 5.0 6.6 4.6 3.1 2.7 1.9 3.3 4.7 5.5 6.2 4.6 4.0",
    ),
    "spike": Example(
        "A piece of one point",
        "The concave piece at the spike never gains a second vertex.",
        2,
        "1.6 2.0 2.5 2.9 2.8 8.0 2.6 2.9 2.4 1.2 1.6",
    ),
    "again": Example(
        "A join closed again",
        "Closing the second join raises h, which spoils the first.",
        2,
        "2.4 1.2 3.4 4.5 6.2 5.5 5.2 2.8 3.7 1.8 1.3 2.0",
    ),
    "smooth": Example(
        "Already smooth",
        "The data has two changes of bend, so h falls to 0 and the fit is the data.",
        2,
        "1.0 1.1 1.6 2.8 4.8 5.8 6.0 5.4 3.6 2.2 1.5 1.2",
    ),
}
