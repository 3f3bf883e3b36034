"""`make accuracy`: how near the fits come to the truth, and how often the automatic q is right."""

from itertools import product

import numpy as np
import pandas as pd
from whittaker_eilers import WhittakerSmoother

import pcc
from benchmarks import estimates, measures, wrong_measures
from benchmarks.tables import heading, row
from pcc import experiments
from pcc.data.samples import NOISES, SIGNALS, SPACINGS, Sample, score, signal_named
from pcc.solver.arrays import Floats


def show(table: pd.DataFrame) -> None:
    heading(*table)
    for cells in table.itertuples(index=False):
        texts = [f"{cell:.4g}" if isinstance(cell, float) else cell for cell in cells]
        row(*texts)


def whittaker(f: Floats) -> Floats:
    smoother = WhittakerSmoother(1.0, 2, len(f))
    search = smoother.smooth_optimal(f, False)
    return np.array(search.get_optimal().get_smoothed())


def both_scores(y: Floats, data: Sample) -> list[float]:
    """P₂ and P∞."""
    return [score(y, data.f, data.truth, p) for p in (2, np.inf)]


def against_whittaker() -> None:
    heading("Signal, noise, n", "Paper's fit", "Smoothest", "Whittaker", "RMS error ratio")
    cases = [
        ("sine", "uniform", 501),
        ("sine", "uniform", 5001),
        ("peak", "uniform", 501),
        ("peak", "uniform", 5001),
        ("sine", "normal", 501),
    ]
    for name, noise, n in cases:
        scores = []
        for seed in range(40):
            data = pcc.sample(name, n, experiments.PAPER_EPS[name], noise, seed)
            fit = pcc.fit(data.x, data.f, q=signal_named(name).q)
            curves = fit.y, fit.smoothest().y, whittaker(data.f)
            scores.append([both_scores(y, data) for y in curves])
        medians = np.median(scores, axis=0)
        cells = [f"{p_two:.0f} / {p_infinity:.0f}" for p_two, p_infinity in medians]
        _, ours, theirs = 100 - medians[:, 0]  # the percentage of the error that is left
        row(f"{name}, {noise}, {n:,}", *cells, float(ours / theirs))


def share_right(name: str, n: int, eps: float, noise: str, spacing: str) -> float:
    """Of the draws, those in which the automatic q is the signal's own."""
    is_right = []
    for seed in range(100):
        data = pcc.sample(name, n, eps, noise, seed, spacing=spacing)
        is_right.append(pcc.fit(data.x, data.f).q == SIGNALS[name].q)
    return float(np.mean(is_right))


def automatic_q() -> None:
    cases = (101, 0.02), (501, 0.1), (5001, 0.1)
    heading("Noise, x", *(f"n = {n:,}, ε = {eps}" for n, eps in cases))
    for noise, spacing in product(("uniform", "normal"), SPACINGS):
        cells = []
        for n, eps in cases:
            shares = [share_right(name, n, eps, noise, spacing) for name in SIGNALS]
            cells.append(f"{np.mean(shares):.0%} (worst signal {min(shares):.0%})")
        row(f"{noise}, {spacing}", *cells)


def optimiser_failures(draws: int = 1000) -> None:
    cases = list(product(SIGNALS, NOISES, SPACINGS, (61, 501, 5001), (0.01, 0.1)))
    failures = 0
    for seed in range(draws):
        name, noise, spacing, n, eps = cases[seed % len(cases)]
        data = pcc.sample(name, n, eps, noise, seed, spacing=spacing)
        try:
            pcc.fit(data.x, data.f, q=SIGNALS[name].q).smoothest()
        except pcc.InputError:
            failures += 1
    print(f"\nThe smoothest fit failed on {failures} of {draws:,} draws.")


if __name__ == "__main__":
    show(experiments.against_printed(experiments.table_one(1000)))
    against_whittaker()
    automatic_q()
    optimiser_failures()
    estimates.main()
    measures.main()
    wrong_measures.main()
