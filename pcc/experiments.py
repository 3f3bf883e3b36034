"""The tests in section 3 of the paper, and a comparison with other smoothers, on seeded draws."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd
import scipy  # It loads scipy.signal, which is slow, at its first use.

from pcc.api.estimating import estimate
from pcc.api.fitting import fit
from pcc.data.samples import Sample, sample, score, signal_named
from pcc.solver.arrays import Floats
from pcc.solver.points import slack_for
from pcc.solver.taut import own_bends

SCORES = {"P₂": 2, "P∞": np.inf}
# The paper's Table 1, by n and score
PRINTED = {
    (501, "P₂"): 76.25,
    (501, "P∞"): -68.97,
    (5001, "P₂"): 94.51,
    (5001, "P∞"): -19.37,
}
SIZES = (101, 251, 501, 1001, 2501, 5001, 10001)
USUAL_N = 501
# ε for each of the paper's curves. The peak's is that of its Figure 7.
PAPER_EPS = {"sine": 0.1, "peak": 0.01}
COMPARED_NOISES = ("uniform", "rounding", "normal", "varying", "spikes", "correlated")

Progress = Callable[[float], object]  # It is told the share that is done.
Case = TypeVar("Case")


def draw_seeds(seed: int, draws: int) -> list[int]:
    """Two seeds' draws are independent, and more draws from one seed begin with the same ones."""
    seeds: list[int] = np.random.default_rng(seed).integers(2**53, size=draws).tolist()
    return seeds


def _each(
    cases: Sequence[Case], draws: int, seed: int, progress: Progress | None
) -> Iterator[tuple[Case, int]]:
    """Each case with each draw's seed. Progress is told about 40 times."""
    jobs = list(product(cases, draw_seeds(seed, draws)))
    stride = len(jobs) // 40 + 1
    for done, job in enumerate(jobs):
        if progress and done % stride == 0:
            progress(done / len(jobs))
        yield job


def _scores(y: Floats, data: Sample) -> dict[str, float]:
    return {name: score(y, data.f, data.truth, p) for name, p in SCORES.items()}


def spread(draws: pd.DataFrame, low: int, high: int) -> pd.DataFrame:
    """For each n and score: the median, between two percentiles."""
    scores = draws.melt("n", var_name="Score").groupby(["n", "Score"])["value"]
    shares = np.array([low, 50, high]) / 100
    headings = [f"{low}%", "Median", f"{high}%"]
    table = scores.quantile(shares).unstack()
    return table.set_axis(headings, axis=1).reset_index()


def table_one(draws: int, seed: int = 0, progress: Progress | None = None) -> pd.DataFrame:
    """Each draw's scores for the zero function, with ε = 0.1 and a convex fit."""
    rows = []
    for n, own_seed in _each((501, 5001), draws, seed, progress):
        data = sample("zero", n, eps=0.1, seed=own_seed)
        y = fit(data.x, data.f, q=0, start="convex").y
        rows.append({"n": n} | _scores(y, data))
    return pd.DataFrame(rows)


def against_printed(draws: pd.DataFrame) -> pd.DataFrame:
    table = spread(draws, 5, 95)
    table["Paper"] = [PRINTED[key] for key in zip(table.n, table.Score, strict=True)]
    table["Inside"] = table.Paper.between(table["5%"], table["95%"])
    return table


def growing_n(
    name: str, eps: float, noise: str, draws: int, seed: int = 0, progress: Progress | None = None
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The scores' spread at each n, and the error along x at the usual n."""
    q = signal_named(name).q
    rows = []
    errors = []
    for n, own_seed in _each(SIZES, draws, seed, progress):
        data = sample(name, n, eps, noise, own_seed)
        y = fit(data.x, data.f, q=q).y
        rows.append({"n": n} | _scores(y, data))
        if n == USUAL_N:
            errors.append(y - data.truth)
    clean = sample(name, USUAL_N, eps=0)
    along = {
        "x": clean.x,
        "True curve": clean.truth,
        "Mean error": np.mean(errors, axis=0),
        "Mean size of error": np.abs(errors).mean(axis=0),
    }
    return spread(pd.DataFrame(rows), 10, 90), pd.DataFrame(along)


def against_others(
    name: str, eps: float, draws: int, seed: int = 0, progress: Progress | None = None
) -> pd.DataFrame:
    """Medians and spreads for each smoother, on the same draws of each kind of noise."""
    rows = []
    (first_seed,) = draw_seeds(seed, 1)
    for noise, own_seed in _each(COMPARED_NOISES, draws, seed, progress):
        if noise == "rounding" and own_seed != first_seed:
            continue  # Rounding is not random: every draw is the same.
        data = sample(name, USUAL_N, eps, noise, own_seed)
        for method, y in _smoothed(data, signal_named(name).q).items():
            row = {
                "Noise": noise,
                "Method": method,
                **_scores(y, data),
                "Largest deviation": np.abs(y - data.f).max(),
                "Changes of bend": _changes_of_bend(data.x, y),
            }
            rows.append(row)
    groups = pd.DataFrame(rows).groupby(["Noise", "Method"], sort=False)
    table = groups.median()
    for column, percent in product(SCORES, (10, 90)):
        table[f"{column}, {percent}%"] = groups[column].quantile(percent / 100)
    return table.reset_index()


def _smoothed(data: Sample, q: int) -> dict[str, Floats]:
    papers = fit(data.x, data.f, q=q)
    return {
        "Paper's fit": papers.y,
        "Smoothest fit": papers.smoothest().y,
        "Estimate": estimate(data.x, data.f).y,
        "Savitzky–Golay": savitzky_golay(data.x, data.f),
        "Smoothing spline": smoothing_spline(data.x, data.f),
    }


def _changes_of_bend(x: Floats, y: Floats) -> int:
    slack = slack_for(y.min(), y.max())
    # Copies, since it makes its arguments read-only.
    _, sides = own_bends(x.copy(), y.copy(), slack)
    return int(np.count_nonzero(np.diff(sides)))


def winners(comparison: pd.DataFrame) -> str:
    ranked = comparison.dropna().sort_values("P₂")
    best = ranked.groupby("Noise").Method.last()
    wins = [f"{best[noise]} ({noise})" for noise in COMPARED_NOISES if noise in best]
    return f"The best median P₂ for each kind of noise: {', '.join(wins)}."


class Experiment(NamedTuple):
    title: str
    settings: tuple[str, ...]  # those that it takes besides the draws and the seed
    usual_draws: int
    most_draws: int


EXPERIMENTS = {
    "table": Experiment(
        title="The paper's Table 1",
        settings=(),
        usual_draws=200,
        most_draws=1000,
    ),
    "curves": Experiment(
        title="The sine and the peak",
        settings=("subject", "size", "noise"),
        usual_draws=40,
        most_draws=200,
    ),
    "others": Experiment(
        title="Against others",
        settings=("subject", "size"),
        usual_draws=15,
        most_draws=50,
    ),
}


def savitzky_golay(x: Floats, f: Floats) -> Floats:
    """Of degrees 2 and 4 and 20 windows, the best by generalised cross-validation. x is even."""
    reaches = np.geomspace(3, (len(x) - 1) // 2, 20).astype(int)
    windows = 2 * np.unique(reaches) + 1
    choices = product(windows.tolist(), (2, 4))
    trials = (_filtered(f, window, degree) for window, degree in choices)
    return min(trials, key=lambda trial: trial.gcv).y


class Filtered(NamedTuple):
    y: Floats
    gcv: float


def _filtered(f: Floats, window: int, degree: int) -> Filtered:
    n = len(f)
    y = scipy.signal.savgol_filter(f, window, degree)
    # The hat matrix's trace: a leverage for each inner point, and one polynomial at the ends.
    leverage = scipy.signal.savgol_coeffs(window, degree)[window // 2]
    degrees_of_freedom = (n - window) * leverage + degree + 1
    squares = np.sum((y - f) ** 2)
    return Filtered(y, float(squares / (n - degrees_of_freedom) ** 2))


def smoothing_spline(x: Floats, f: Floats) -> Floats:
    """The natural cubic one, tuned likewise. x is even, so every draw shares the slow part."""
    n = len(x)
    roughness, modes = _modes(n)
    amounts = modes.T @ f
    penalties = np.geomspace(1e-3, n**4, 300)
    weights = 1 / (1 + penalties[:, None] * roughness)  # a row for each penalty
    residuals = (1 - weights) * amounts
    degrees_of_freedom = weights.sum(axis=1)
    gcv = (residuals**2).sum(axis=1) / (n - degrees_of_freedom) ** 2
    return np.asarray(modes @ (weights[gcv.argmin()] * amounts))


@cache
def _modes(n: int) -> tuple[Floats, Floats]:
    """On n even points, the spline only scales these shapes, each by its roughness."""
    differences = np.diff(np.eye(n), 2, axis=0)
    inner = n - 2
    neighbours = np.eye(inner, k=1) + np.eye(inner, k=-1)
    overlaps = (4 * np.eye(inner) + neighbours) / 6
    penalty = differences.T @ np.linalg.solve(overlaps, differences)
    roughness, modes = np.linalg.eigh(penalty)
    roughness[:2] = 0  # Straight lines have none, but for rounding.
    return roughness, modes
