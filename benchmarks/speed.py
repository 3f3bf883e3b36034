"""`make bench`: each job's time, as a multiple of a Savitzky–Golay filter's on the same data."""

import io
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.interpolate import make_smoothing_spline
from scipy.optimize import isotonic_regression
from scipy.signal import savgol_filter
from whittaker_eilers import WhittakerSmoother

import pcc
from benchmarks.shapes import ALL_NOISES
from benchmarks.tables import heading, row, seconds
from pcc.data.samples import Sample
from pcc.solver.arrays import Floats

N = 10**6


def main_jobs(unit: float) -> None:
    noisy, clean = pcc.sample("sine", N), pcc.sample("sine", N, eps=0)
    x, f, fit = noisy.x, noisy.f, pcc.fit(noisy.x, noisy.f, q=3)
    jobs: list[tuple[str, Callable[[], object]]] = [
        ("`fit(x, f, q=3).y`", lambda: pcc.fit(x, f, q=3).y),
        ("`fit(x, f)`", lambda: pcc.fit(x, f)),
        ("`prices(max_q=100)`", lambda: pcc.prices(x, f, max_q=100)),
        ("`smoothest()`", fit.smoothest),
        ("Noise-free sine, q = 3", lambda: pcc.fit(clean.x, clean.f, q=3).y),
        ("q = 100,000, one start", lambda: pcc.fit(x, f, q=100_000, start="convex").y),
        ("whittaker-eilers, one λ", lambda: WhittakerSmoother(1e9, 2, N).smooth(f)),
        ("`isotonic_regression`", lambda: isotonic_regression(f)),
        ("`x + f`", lambda: x + f),
    ]
    heading("Job", "ms", "Units")
    row("`savgol_filter(f, 101, 3)`", round(unit * 1000), 1)
    for name, job in jobs:
        took = seconds(job)
        row(name, f"{took * 1000:.0f}", took / unit)


def awkward_data(n: int) -> dict[str, tuple[Floats, Floats]]:
    rng, x, steps = np.random.default_rng(0), np.linspace(-2, 2, n), np.arange(n)
    noise = rng.uniform(-0.1, 0.1, n)
    return {
        "Rounded": (x, pcc.sample("sine", n, noise="rounding").f),
        "Normal noise": (x, pcc.sample("sine", n, noise="normal").f),
        "Random walk": (x, np.cumsum(noise)),
        "Sawtooth": (x, steps % 7 / 7),
        "Growing zigzag": (x, (-1.0) ** steps * steps),
        "Cubic, whose join closes by turns": (x, x**3 + 1e-3 * np.sin(40 * x)),
        "Bowl with a spike": (x, x**2 + (steps == n // 3)),
        "Geometric spacing": (np.geomspace(1e-100, 1e100, n), np.sin(np.pi * x) + noise),
        "Shuffled rows": (mixed := rng.permutation(x), np.sin(np.pi * mixed) + noise),
        "Ten rows at each x": (steps // 10 * 1.0, np.sin(np.pi * x) + noise),
    }


def awkward_jobs(unit: float) -> None:
    heading("Data", "q = 3, units", "Automatic q, units", "q = 3: 10⁶ against 10⁵")
    for (name, large), small in zip(
        awkward_data(N).items(), awkward_data(N // 10).values(), strict=True
    ):
        took = seconds(partial(pcc.fit, *large, q=3))
        growth = took / seconds(partial(pcc.fit, *small, q=3))
        row(name, took / unit, seconds(partial(pcc.fit, *large)) / unit, growth)


def scaling(folder: Path) -> None:
    large, small = pcc.sample("sine", 10 * N), pcc.sample("sine", N)
    times = [seconds(partial(pcc.fit, data.x, data.f, q=3)) for data in (large, small)]
    heading("Measure", "Ratio")
    row("Time at n = 10⁷ against 10⁶", times[0] / times[1])
    row("Extra memory at n = 10⁷ against the input", memory(partial(pcc.fit, q=3), large))
    dates = pd.date_range("2020", periods=N, freq="min")
    columns = {"numbers": small.x, "ISO dates": dates, "US dates": dates.strftime("%m/%d/%Y %H:%M")}
    for name, x in columns.items():
        pd.DataFrame({"x": x, "f": small.f}).to_csv(path := folder / "table.csv", index=False)
        ratio = seconds(partial(pcc.read, path)) / seconds(partial(pd.read_csv, path))
        row(f"`pcc.read` against `pandas.read_csv`, x as {name}", ratio)


def estimates(unit: float) -> None:
    def with_landmarks(x: Floats, f: Floats) -> object:
        return pcc.estimate(x, f).landmarks

    heading("Estimate", "Typical", "Worst")
    for n in (100, 1000, N):
        ratios = {}
        clean = pcc.sample("sine", n, eps=0)
        for noise, add_noise in ALL_NOISES.items():
            x, f = clean.x, add_noise(clean.truth, 0.1, np.random.default_rng(0))
            peer = unit if n == N else seconds(partial(make_smoothing_spline, x, f))
            ratios[noise] = seconds(partial(with_landmarks, x, f)) / peer
        worst = max(ratios, key=ratios.__getitem__)
        name = f"n = {n:,}, against {'the filter' if n == N else 'the spline'}"
        row(name, float(np.median(list(ratios.values()))), f"{ratios[worst]:.3g} ({worst})")

    wells = [pcc.sample("sigmoid", 100, 0.05, "normal", seed) for seed in range(384)]
    plate = pd.DataFrame({f"well {i}": well.f for i, well in enumerate(wells)}, wells[0].x).to_csv(
        index_label="t"
    )
    ours = seconds(
        lambda: [with_landmarks(d.x, d.f) for d in pcc.read_all(io.StringIO(plate)).values()]
    )
    theirs = seconds(lambda: [make_smoothing_spline(well.x, well.f) for well in wells])
    row("384 wells of 100 points, read and estimated, against 384 splines", ours / theirs, "")
    large = pcc.sample("sine", 10 * N, noise="normal")
    row("Extra memory at n = 10⁷ against the input", memory(pcc.estimate, large), "")


def memory(job: Callable[[Floats, Floats], object], data: Sample) -> float:
    tracemalloc.start()
    job(data.x, data.f)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / (data.x.nbytes + data.f.nbytes)


if __name__ == "__main__":
    unit = seconds(partial(savgol_filter, pcc.sample("sine", N).f, 101, 3))
    main_jobs(unit)
    awkward_jobs(unit)
    estimates(unit)
    with tempfile.TemporaryDirectory() as scratch:
        scaling(Path(scratch))
