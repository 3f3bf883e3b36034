"""The inputs on which a student's functions are tried, and simpler ones like a given input."""

import random
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from pcc.data.examples import EXAMPLES

RANDOM_CASES = 600
MOST_POINTS = 30
# x counts from 1. Each holds a trap: an end, a tie, or a hull with no inner vertex.
EDGES: list[list[float]] = [
    [3, 1, 3],
    [1, 3, 1],
    [1, 2],
    [5],
    [1, 2, 3],
    [2, 2, 2, 2],
    [0, 2, 3, -9],
    [3, 1, 1, 3],
    [4, 6, 4, 6],
    [0, 0, 2, 2],
    [2, 1, 0, 1, 2],
    [0, 1, 0, 1, 0],
    [1, 1, 0, 0, 1, 1],
    [3, 2, 4, 7, 4, 6, 1, 1],
    # Ties at a join, which rounding may tip
    [0.2, 0.2, 0, 0],
    [0.3, 0.3, 0.1, 0.1],
    [0.4, 0.6, 0.4, 0.6],
    [0.1, 0.7, 0.1, 0.7],
    [2, 2, 2, 0, 3, 2, 4, 0, 4, 0],  # At q = 2 a join must be reopened for its t alone.
    *(example.f for example in EXAMPLES.values()),
]


class Case(NamedTuple):
    x: list[float]
    f: list[float]
    q: int

    @property
    def is_numbered(self) -> bool:
        return self.x == _numbers(len(self.x))

    def numbered(self) -> "Case":
        return Case(_numbers(len(self.x)), self.f, self.q)


def _numbers(n: int) -> list[float]:
    return [float(j) for j in range(1, n + 1)]


def cases(qs: range) -> Iterator[Case]:
    """Edge cases, and then random ones that grow. They are the same at every run."""
    for f in EDGES:
        for q in qs:
            yield Case(_numbers(len(f)), [float(value) for value in f], q)
    rng = random.Random(0)
    for number in range(RANDOM_CASES):
        n = rng.randint(3, 5 + (MOST_POINTS - 5) * number // RANDOM_CASES)
        x = _numbers(n)
        if number % 3 == 1:
            x = list(accumulate(rng.choice([0.5, 1.0, 2.0, 5.0]) for _ in range(n)))
        if number % 4:  # Small whole numbers are full of ties.
            f = [float(rng.randint(0, rng.choice([2, 9]))) for _ in range(n)]
        else:
            f = [round(rng.uniform(-10, 10), 3) for _ in range(n)]
        yield Case(x, f, rng.choice(qs))


def without_ties(q: int) -> Iterator[Case]:
    rng = random.Random(0)
    for number in range(RANDOM_CASES // 2):
        n = 3 + number % 15
        yield Case(_numbers(n), [rng.uniform(0, 10) for _ in range(n)], q)


def simpler(case: Case, qs: range) -> Iterator[Case]:
    """Each differs in one way: a point fewer, a lower q, plainer x, or plainer f."""
    x, f, q = case
    if len(x) > 1:
        for j in range(len(x)):
            rest = f[:j] + f[j + 1 :]
            yield Case(_numbers(len(rest)), rest, q)
            yield Case(x[:j] + x[j + 1 :], rest, q)
    yield from (Case(x, f, lower) for lower in qs if lower < q)
    if not case.is_numbered:
        yield case.numbered()
    whole = [float(round(value - min(f))) for value in f]
    if whole != f:
        yield Case(x, whole, q)
        return
    for j, value in enumerate(f):
        for smaller in sorted({0.0, value // 2, value - 1}):
            if 0 <= smaller < value:
                yield Case(x, [*f[:j], smaller, *f[j + 1 :]], q)
