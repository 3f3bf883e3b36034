"""The inputs on which a student's functions are tried, and simpler ones like a given input."""

import random
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

RANDOM_CASES = 600
MOST_POINTS = 30
# Powers of ten for x and f. No fixed tolerance that is coarse suits them all.
UNITS = [(0, -5), (0, 6), (-3, 0), (3, 0)]
CASES_TO_A_UNIT = 25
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
    # Slight bends, which a coarse tolerance takes for straight
    [0, 9999, 20000],
    [0, 10001, 20000],
    [0.1, 0.2, 0.3, 0.4],  # straight, but for rounding
]


class Case(NamedTuple):
    x: list[float]
    f: list[float]
    q: int

    @property
    def size(self) -> float:
        """The range of f, or a stand-in if that is 0."""
        return max(self.f) - min(self.f) or abs(self.f[0]) or 1

    @property
    def is_numbered(self) -> bool:
        return self.x == _numbers(len(self.x))

    def scaled(self, factor: float) -> "Case":
        return self._replace(f=[value * factor for value in self.f])

    def numbered(self) -> "Case":
        return Case(_numbers(len(self.x)), self.f, self.q)


def _numbers(n: int) -> list[float]:
    return [float(j) for j in range(1, n + 1)]


def cases(qs: range) -> Iterator[Case]:
    """Edge cases, random ones that grow, and then other units. They are the same at every run."""
    for f in EDGES:
        for q in qs:
            yield Case(_numbers(len(f)), [float(value) for value in f], q)
    rng = random.Random(0)
    for number in range(RANDOM_CASES):
        most = 5 + (MOST_POINTS - 5) * number // RANDOM_CASES
        n = rng.randint(3, most)
        x = _uneven_x(rng, n) if number % 3 == 1 else _numbers(n)
        f = _decimal_f(rng, n) if number % 4 == 0 else _whole_f(rng, n)
        yield Case(x, f, rng.choice(qs))
    for x_power, f_power in UNITS:
        for number in range(CASES_TO_A_UNIT):
            n = 3 + number // 2
            x = _in_unit(_numbers(n), x_power)
            f = _in_unit(_whole_f(rng, n), f_power)
            yield Case(x, f, rng.choice(qs))


def _in_unit(values: list[float], power: int) -> list[float]:
    """By way of text, since a product would not be the short decimal that it looks like."""
    return [float(f"{value}e{power}") for value in values]


def _uneven_x(rng: random.Random, n: int) -> list[float]:
    steps = [rng.choice([0.5, 1.0, 2.0, 5.0]) for _ in range(n)]
    return list(accumulate(steps))


def _decimal_f(rng: random.Random, n: int) -> list[float]:
    return [round(rng.uniform(-10, 10), 3) for _ in range(n)]


def _whole_f(rng: random.Random, n: int) -> list[float]:
    """Small whole numbers are full of ties."""
    f = []
    for _ in range(n):
        greatest = rng.choice([2, 9])
        f.append(float(rng.randint(0, greatest)))
    return f


def without_ties(qs: range) -> Iterator[Case]:
    rng = random.Random(0)
    for number in range(RANDOM_CASES // 4):
        n = 4 + number % 13
        f = [rng.uniform(0, 10) for _ in range(n)]
        yield Case(_uneven_x(rng, n), f, rng.choice(qs))


def with_ties(qs: range) -> Iterator[Case]:
    rng = random.Random(0)
    for number in range(RANDOM_CASES // 10):
        n = 3 + number % 6
        yield Case(_numbers(n), _whole_f(rng, n), rng.choice(qs))


def nudged(case: Case) -> Iterator[Case]:
    """The same points, each moved just enough to break any tie."""
    rng = random.Random(0)
    reach = case.size / 1000
    for _ in range(60):
        yield case._replace(f=[value + rng.uniform(-reach, reach) for value in case.f])


def simpler(case: Case, qs: range) -> Iterator[Case]:
    """Each differs in one way: a point fewer, a lower q, plainer x, or plainer f."""
    x, f, q = case
    if len(x) > 1:
        for j in range(len(x)):
            shorter = Case(_without(x, j), _without(f, j), q)
            yield shorter.numbered()
            yield shorter
    for lower in qs:
        if lower < q:
            yield Case(x, f, lower)
    if not case.is_numbered:
        yield case.numbered()
    for plainer in _plainer(f):
        yield Case(x, plainer, q)


def _without(values: list[float], j: int) -> list[float]:
    return values[:j] + values[j + 1 :]


def _plainer(f: list[float]) -> Iterator[list[float]]:
    """As whole numbers from 0, or if it is that already, halved or with one of them smaller."""
    whole = [float(round(value - min(f))) for value in f]
    if whole != f:
        yield whole
        return
    if any(f):
        yield [value // 2 for value in f]
    for j, value in enumerate(f):
        for smaller in sorted({0.0, value // 2, value - 1}):
            if 0 <= smaller < value:
                yield [*f[:j], smaller, *f[j + 1 :]]
