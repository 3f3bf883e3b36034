"""Part of `make accuracy`: the estimate against other smoothers, and its intervals."""

from collections.abc import Callable
from itertools import product

import numpy as np
import pandas as pd
from scipy.interpolate import make_smoothing_spline
from scipy.ndimage import median_filter
from whittaker_eilers import WhittakerSmoother

import pcc
from benchmarks.shapes import CLEAR, EPS, KINDS, SHAPES, Shape, draw, inflections
from benchmarks.tables import heading, row
from pcc.solver.arrays import Floats

Smoother = Callable[[Floats, Floats], Floats]
SIZES = (80, 400)
SHORT_SIZES = (8, 12, 20, 40)
DRAWS = 4


def whittaker(x: Floats, f: Floats) -> Floats:
    places = x * len(x)
    smoother = WhittakerSmoother(1.0, 2, len(x), list(places))
    search = smoother.smooth_optimal(list(f), False)
    return np.array(search.get_optimal().get_smoothed())


def spline(x: Floats, f: Floats) -> Floats:
    places = x * len(x)
    curve = make_smoothing_spline(places, f)
    return np.asarray(curve(places))


def after_despiking(smoother: Smoother) -> Smoother:
    """A Hampel filter goes first, and is told the true size of the noise."""

    def smooth(x: Floats, f: Floats) -> Floats:
        median = median_filter(f, 7, mode="mirror")
        sigma = EPS / 3**0.5
        is_spike = np.abs(f - median) > 4.5 * sigma
        return smoother(x, np.where(is_spike, median, f))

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
        for ratio in ratios:
            own = pd.Series(ratio[kind])
            geometric_mean = np.exp(np.log(own).mean())
            worst_shape, worst_n = own.index[int(own.argmax())]
            cells.append(f"{geometric_mean:.2f}")
            cells.append(f"{own.max():.2f} ({worst_shape.lower()}, n = {worst_n})")
        row(kind, *cells)


def trial(shape: Shape, kind: str, n: int, seed: int) -> dict[str, float]:
    """Whether the count of inflections is right, and how much the band and the intervals hold."""
    x, f, truth = draw(shape, kind, n, seed)
    result = pcc.estimate(x, f)
    true = inflections(shape)
    found = result.landmarks.query("kind == 'inflection'")
    low, high = result.band(x)
    is_right = len(found) == len(true)
    in_band = (low <= truth) & (truth <= high)
    outcome = {"right": float(is_right), "band": float(in_band.mean())}
    if is_right and len(true):
        in_interval = (found.x_low <= true) & (true <= found.x_high)
        outcome["held"] = in_interval.mean()
        outcome["width"] = (found.x_high - found.x_low).median()
    return outcome


def coverage(title: str, cases: dict[str, tuple[str, tuple[int, ...]]], draws: int = 20) -> None:
    """Each case is a kind of noise and some sizes."""
    heading(title, "Count right", "Intervals hold", "Median width", "Band holds")
    for case, (kind, sizes) in cases.items():
        trials = []
        for name, n, seed in product(CLEAR, sizes, range(draws)):
            trials.append({"name": name, **trial(CLEAR[name], kind, n, seed)})
        table = pd.DataFrame(trials)
        width = float(table.width.median())
        row(case, share(table, "right"), share(table, "held"), width, share(table, "band"))


def share(trials: pd.DataFrame, column: str) -> str:
    by_shape = trials.groupby("name")[column].mean()
    return f"{trials[column].mean():.0%} (worst shape {by_shape.min():.0%})"


def failures(draws: int = 1000) -> None:
    cases = list(product(SHAPES.values(), KINDS, (5, 12, 40, 300, 2000)))
    qs = (None, 0, 1, 6, None, 0, 1)
    failed = 0
    for seed in range(draws):
        shape, kind, n = cases[seed % len(cases)]
        x, f, _ = draw(shape, kind, n, seed)
        try:
            pcc.estimate(x, f, q=qs[seed % len(qs)])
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
