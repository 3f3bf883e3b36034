"""Part of `make accuracy`: how often each measure's 95% interval holds the true value.

The true values come from the definitions in docs/measures.md, worked on a fine grid without pcc.
"""

from collections.abc import Callable
from itertools import product

import numpy as np
import pandas as pd
from scipy.signal import find_peaks, peak_widths
from scipy.special import expit

import pcc
from benchmarks.shapes import ALL_NOISES, CLEAR, EPS, Shape
from benchmarks.tables import heading, row
from pcc.solver.arrays import Floats

GRID = np.linspace(0, 1, 10_001)
LEVEL = 0.25  # of the crossing
KINDS = ("normal", "filtered")
SIZES = (80, 400)
DRAWS = 20


def of_a_rise(y: Floats) -> dict[str, float]:
    """For a curve that only rises."""
    slopes = np.gradient(y, GRID)
    k = slopes.argmax()
    return {
        "steepest": GRID[k],
        "slope": slopes[k],
        "midpoint": np.interp((y[0] + y[-1]) / 2, y, GRID),
        "onset": GRID[k] + (y[0] - y[k]) / slopes[k],
        "end": GRID[k] + (y[-1] - y[k]) / slopes[k],
        "change": y[-1] - y[0],
        "crossing": np.interp(LEVEL, y, GRID),
    }


def of_a_peak(y: Floats) -> dict[str, float]:
    """For a curve with one peak."""
    peaks, _ = find_peaks(y)
    (k,) = peaks
    widths, *_ = peak_widths(y, peaks)  # in steps of the grid
    return {
        "peak": GRID[k],
        "height": y[k],
        "width": widths[0] * GRID[1],
        "area": float(np.trapezoid(y, GRID)),
    }


def of_a_bend(y: Floats) -> dict[str, float]:
    chord = np.linspace(y[0], y[-1], len(y))
    farthest = np.abs(y - chord).argmax()
    return {"knee": GRID[farthest]}


CURVES: dict[str, tuple[Shape, Callable[[Floats], dict[str, float]]]] = {
    "dose response": (CLEAR["Dose response"], of_a_rise),
    "logistic": (lambda x: expit(20 * (x - 0.55)), of_a_rise),
    "tailing peak": (CLEAR["Tailing peak"], of_a_peak),
    "resonance": (CLEAR["Resonance"], of_a_peak),
    "decay": (CLEAR["Decay"], of_a_bend),
    "saturation": (lambda x: x / (0.1 + x), of_a_bend),
}


def trials() -> pd.DataFrame:
    """One row for each measure of each draw. A measure with no answer does not hold."""
    rows = []
    for number, (curve, (shape, define)) in enumerate(CURVES.items()):
        truths = define(shape(GRID))
        for kind, n, seed in product(KINDS, SIZES, range(DRAWS)):
            rng = np.random.default_rng([seed, n, number])
            x = np.linspace(0, 1, n)
            f = ALL_NOISES[kind](shape(x), EPS, rng)
            result = pcc.estimate(x, f)
            for name, true in truths.items():
                found = result.measure(name, level=LEVEL if name == "crossing" else None)
                holds = found.low <= true <= found.high
                width = found.high - found.low
                rows.append((name, kind, curve, n, holds, width))
    return pd.DataFrame(rows, columns=["name", "kind", "curve", "n", "holds", "width"])


def main() -> None:
    heading("Measure", *(f"Holds, {kind} noise" for kind in KINDS), "Worst case", "Median width")
    for name, own in trials().groupby("name", sort=False):
        cases = own.groupby(["curve", "kind", "n"]).holds.mean()
        curve, noise, n = cases.index[int(cases.argmin())]
        worst = f"{cases.min():.0%} ({curve}, {noise}, n = {n})"
        shares = (f"{own.holds[own.kind == kind].mean():.0%}" for kind in KINDS)
        row(f"`{name}`", *shares, worst, float(own.width.median()))


if __name__ == "__main__":
    main()
