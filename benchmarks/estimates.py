"""Part of `make accuracy`: the estimate against other smoothers, and its intervals."""

from collections.abc import Callable
from itertools import product

import numpy as np
import pandas as pd
from scipy.interpolate import make_smoothing_spline
from scipy.ndimage import median_filter
from whittaker_eilers import WhittakerSmoother

import pcc
from benchmarks.shapes import CLEAR, EPS, KINDS, SHAPES, draw, inflections
from benchmarks.tables import heading, row
from pcc.solver.arrays import Floats

Smoother = Callable[[Floats, Floats], Floats]
SIZES, SHORT_SIZES, DRAWS = (80, 400), (8, 12, 20, 40), 4


def whittaker(x: Floats, f: Floats) -> Floats:
    search = WhittakerSmoother(1.0, 2, len(x), list(x * len(x))).smooth_optimal(list(f), False)
    return np.array(search.get_optimal().get_smoothed())


def spline(x: Floats, f: Floats) -> Floats:
    return np.asarray(make_smoothing_spline(x * len(x), f)(x * len(x)))


def after_despiking(smoother: Smoother) -> Smoother:
    """A Hampel filter goes first, and is told the true size of the noise."""

    def smooth(x: Floats, f: Floats) -> Floats:
        median = median_filter(f, 7, mode="mirror")
        return smoother(x, np.where(np.abs(f - median) > 4.5 * EPS / 3**0.5, median, f))

    return smooth


def estimate(x: Floats, f: Floats) -> Floats:
    return pcc.estimate(x, f).y


def smoothest(x: Floats, f: Floats) -> Floats:
    return pcc.fit(x, f).smoothest().y


def errors(smoother: Smoother) -> "pd.Series[float]":
    """The RMS error over the draws, for each kind of noise, shape and size."""
    found = {}
    for kind, name, n in product(KINDS, SHAPES, SIZES):
        draws = (draw(SHAPES[name], kind, n, seed) for seed in range(DRAWS))
        squares = [(smoother(x, f) - truth) ** 2 for x, f, truth in draws]
        found[kind, name, n] = float(np.sqrt(np.mean(squares)))
    return pd.Series(found)


def best_peer() -> "pd.Series[float]":
    peers = whittaker, spline, after_despiking(whittaker), after_despiking(spline)
    return pd.concat(map(errors, peers), axis=1).min(axis=1)


def against_peers() -> None:
    peer = best_peer()
    ratios = [errors(smoother) / peer for smoother in (estimate, smoothest)]
    heading(
        "Noise",
        "Estimate, typical",
        "Estimate, worst",
        "Smoothest fit, typical",
        "Smoothest fit, worst",
    )
    for kind in KINDS:
        cells = []
        for own in (pd.Series(ratio[kind]) for ratio in ratios):
            worst = "{}, n = {}".format(*own.index[int(own.argmax())]).lower()
            cells += [f"{np.exp(np.log(own).mean()):.2f}", f"{own.max():.2f} ({worst})"]
        row(kind, *cells)


def coverage(title: str, cases: dict[str, tuple[str, tuple[int, ...]]], draws: int = 20) -> None:
    """Each case is a kind of noise and some sizes."""
    heading(title, "Count right", "Intervals hold", "Median width", "Band holds")
    for case, (kind, sizes) in cases.items():
        trials = []
        for (name, shape), n, seed in product(CLEAR.items(), sizes, range(draws)):
            x, f, truth = draw(shape, kind, n, seed)
            result, true = pcc.estimate(x, f), inflections(shape)
            found, (low, high) = result.landmarks.query("kind == 'inflection'"), result.band(x)
            trial = {
                "name": name,
                "right": len(found) == len(true),
                "band": np.mean((low <= truth) & (truth <= high)),
            }
            if len(found) == len(true) > 0:
                trial["held"] = np.mean((found.x_low <= true) & (true <= found.x_high))
                trial["width"] = (found.x_high - found.x_low).median()
            trials.append(trial)
        table = pd.DataFrame(trials)
        worst = table.groupby("name").mean().min()
        right, held, band = (
            f"{table[c].mean():.0%} (worst shape {worst[c]:.0%})" for c in ("right", "held", "band")
        )
        row(case, right, held, float(table.width.median()), band)


def failures(draws: int = 1000) -> None:
    cases, failed = list(product(SHAPES.values(), KINDS, (5, 12, 40, 300, 2000))), 0
    for seed in range(draws):
        x, f, _ = draw(*cases[seed % len(cases)], seed)
        try:
            pcc.estimate(x, f, (None, 0, 1, 6)[seed % 7 % 4])
        except pcc.InputError:
            failed += 1
    print(f"\nThe estimate failed on {failed} of {draws:,} draws.")


def main() -> None:
    against_peers()
    coverage("Noise", {kind: (kind, SIZES) for kind in KINDS})
    coverage("Points", {str(n): ("normal", (n,)) for n in SHORT_SIZES})
    failures()


if __name__ == "__main__":
    main()
