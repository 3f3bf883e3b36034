"""`make accuracy`: how near the fits come to the truth, and how often the automatic q is right."""

from itertools import product

import numpy as np
import pandas as pd
from whittaker_eilers import WhittakerSmoother

import pcc
from benchmarks import estimates, measures, wrong_measures
from benchmarks.tables import heading, row
from pcc import experiments
from pcc.data.samples import NOISES, SIGNALS, SPACINGS, score, signal_named


def show(table: pd.DataFrame) -> None:
    heading(*table)
    for cells in table.itertuples(index=False):
        row(*(f"{cell:.4g}" if isinstance(cell, float) else cell for cell in cells))


def against_whittaker() -> None:
    heading("Signal, noise, n", "Paper's fit", "Smoothest", "Whittaker", "RMS error ratio")
    cases = [(name, "uniform", n) for name in ("sine", "peak") for n in (501, 5001)]
    for name, noise, n in [*cases, ("sine", "normal", 501)]:
        scores = []
        for seed in range(40):
            data = pcc.sample(name, n, experiments.PAPER_EPS[name], noise, seed)
            fit = pcc.fit(data.x, data.f, q=signal_named(name).q)
            search = WhittakerSmoother(1.0, 2, n).smooth_optimal(data.f, False)
            curves = fit.y, fit.smoothest().y, np.array(search.get_optimal().get_smoothed())
            scores.append([[score(y, data.f, data.truth, p) for p in (2, np.inf)] for y in curves])
        medians = np.median(scores, axis=0)
        ratio = float((100 - medians[1, 0]) / (100 - medians[2, 0]))
        row(f"{name}, {noise}, {n:,}", *(f"{a:.0f} / {b:.0f}" for a, b in medians), ratio)


def automatic_q() -> None:
    cases = (101, 0.02), (501, 0.1), (5001, 0.1)
    heading("Noise, x", *(f"n = {n:,}, ε = {eps}" for n, eps in cases))
    for noise, spacing in product(("uniform", "normal"), SPACINGS):
        cells = []
        for n, eps in cases:
            shares = []
            for name, signal in SIGNALS.items():
                draws = (pcc.sample(name, n, eps, noise, s, spacing=spacing) for s in range(100))
                shares.append(np.mean([pcc.fit(data.x, data.f).q == signal.q for data in draws]))
            cells.append(f"{np.mean(shares):.0%} (worst signal {min(shares):.0%})")
        row(f"{noise}, {spacing}", *cells)


def optimiser_failures(draws: int = 1000) -> None:
    cases, failures = list(product(SIGNALS, NOISES, SPACINGS, (61, 501, 5001), (0.01, 0.1))), 0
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
