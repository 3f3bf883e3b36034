"""Part of `make accuracy`: how often a measure is wrong with no note.

Each awkward curve is an ordinary one plus a nuisance, or is read too briefly or too sparsely.
The true value is the ordinary curve's, which is the number that a user wants.
"""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import expit

import pcc
from benchmarks.measures import GRID, LEVEL, of_a_peak, of_a_rise
from benchmarks.shapes import ALL_NOISES, Shape
from benchmarks.tables import heading, row
from pcc.solver.arrays import Floats

KINDS = ("normal", "filtered")
NOISE_SIZES = (0.005, 0.03)
DRAWS = 10
EVEN = np.linspace(0, 1, 200)


def step(x: Floats) -> Floats:
    return np.asarray(expit(25 * (x - 0.55)))


def bell(x: Floats, middle: float = 0.4, width: float = 0.05) -> Floats:
    return np.exp(-(((x - middle) / width) ** 2) / 2)


def glitch(x: Floats) -> Floats:
    return np.asarray(0.15 * expit(400 * (x - 0.2)) * expit(-60 * (x - 0.24)))


def small_peaks(x: Floats) -> Floats:
    peaks = [0.15 * bell(x, middle, 0.012) for middle in (0.1, 0.7, 0.78, 0.86)]
    return np.asarray(np.sum(peaks, axis=0))


class Case(NamedTuple):
    ordinary: Shape
    define: Callable[[Floats], dict[str, float]]
    nuisance: Shape = np.zeros_like
    x: Floats = EVEN
    left_out: tuple[str, ...] = ()  # measures that the nuisance is rightly part of


CASES = {
    "An ordinary step": Case(step, of_a_rise),
    "An ordinary peak": Case(bell, of_a_peak),
    "A step with a glitch": Case(step, of_a_rise, glitch),
    "A step on a drift": Case(step, of_a_rise, lambda x: 0.3 * x, left_out=("crossing",)),
    "A step that is cut short": Case(step, of_a_rise, x=0.62 * EVEN),
    "A step at six doses": Case(step, of_a_rise, x=np.repeat(np.linspace(0, 1, 6), 4)),
    "A peak on a drift": Case(bell, of_a_peak, lambda x: 0.3 + 0.3 * x),
    "A peak with a neighbour": Case(
        bell, of_a_peak, lambda x: 0.6 * bell(x, 0.53), left_out=("peak", "height", "area")
    ),
    "A peak among small ones": Case(bell, of_a_peak, small_peaks, left_out=("area",)),
}


def trials() -> pd.DataFrame:
    """A value is wrong if it is off by more than the whole width of its interval."""
    rows = []
    for number, (title, case) in enumerate(CASES.items()):
        truths = case.define(case.ordinary(GRID))
        names = [name for name in truths if name not in case.left_out]
        curve = case.ordinary(case.x) + case.nuisance(case.x)
        for kind, size, seed in product(KINDS, NOISE_SIZES, range(DRAWS)):
            rng = np.random.default_rng([seed, number])
            f = ALL_NOISES[kind](curve, size, rng)
            result = pcc.estimate(case.x, f)
            for name in names:
                found = result.measure(name, level=LEVEL if name == "crossing" else None)
                is_wrong = abs(found.value - truths[name]) > found.high - found.low
                has_note = bool(found.note)
                is_silent = is_wrong and not has_note
                rows.append((title, name, is_wrong, has_note, is_silent))
    return pd.DataFrame(rows, columns=["title", "name", "wrong", "noted", "silent"])


def main() -> None:
    results = trials()
    heading("Curve", "Wrong", "Has a note", "Wrong with no note", "Worst measure")
    for title, own in [*results.groupby("title", sort=False), ("All", results)]:
        by_measure = own.groupby(["title", "name"]).silent.mean()
        _, worst_name = by_measure.index[int(by_measure.argmax())]
        worst = f"{by_measure.max():.0%} (`{worst_name}`)" if by_measure.any() else ""
        shares = (f"{own[column].mean():.0%}" for column in ("wrong", "noted", "silent"))
        row(str(title), *shares, worst)


if __name__ == "__main__":
    main()
