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

import pcc
from benchmarks.shapes import ALL_NOISES
from benchmarks.tables import heading, row, seconds
from pcc.data.samples import Sample
from pcc.solver.arrays import Floats

N = 10**6


def main_jobs(unit: float) -> None:
    noisy = pcc.sample("sine", N)
    clean = pcc.sample("sine", N, eps=0)
    x, f = noisy.x, noisy.f
    jobs: list[tuple[str, Callable[[], object]]] = [
        ("`fit(x, f, q=3).y`", lambda: pcc.fit(x, f, q=3).y),
        ("`fit(x, f)`", lambda: pcc.fit(x, f)),
        ("`prices(max_q=100)`", lambda: pcc.prices(x, f, max_q=100)),
        ("Noise-free sine, q = 3", lambda: pcc.fit(clean.x, clean.f, q=3).y),
        ("q = 100,000, one start", lambda: pcc.fit(x, f, q=100_000, start="convex").y),
        ("`isotonic_regression`", lambda: isotonic_regression(f)),
        ("`x + f`", lambda: x + f),
    ]
    heading("Job", "ms", "Units")
    row("`savgol_filter(f, 101, 3)`", round(unit * 1000), 1)
    for name, job in jobs:
        took = seconds(job)
        row(name, f"{took * 1000:.0f}", took / unit)


def awkward_data(n: int) -> dict[str, tuple[Floats, Floats]]:
    rng = np.random.default_rng(0)
    x = np.linspace(-2, 2, n)
    steps = np.arange(n)
    noise = rng.uniform(-0.1, 0.1, n)
    mixed = rng.permutation(x)
    spike = np.where(steps == n // 3, 1, 0)
    return {
        "Rounded": (x, pcc.sample("sine", n, noise="rounding").f),
        "Normal noise": (x, pcc.sample("sine", n, noise="normal").f),
        "Random walk": (x, np.cumsum(noise)),
        "Sawtooth": (x, steps % 7 / 7),
        "Growing zigzag": (x, (-1.0) ** steps * steps),
        "Cubic, whose join closes by turns": (x, x**3 + 1e-3 * np.sin(40 * x)),
        "Bowl with a spike": (x, x**2 + spike),
        "Geometric spacing": (np.geomspace(1e-100, 1e100, n), np.sin(np.pi * x) + noise),
        "Shuffled rows": (mixed, np.sin(np.pi * mixed) + noise),
        "Ten rows at each x": (steps // 10 * 1.0, np.sin(np.pi * x) + noise),
    }


def awkward_jobs(unit: float) -> None:
    heading("Data", "q = 3, units", "Automatic q, units", "q = 3: 10⁶ against 10⁵")
    smaller = awkward_data(N // 10)
    for name, (x, f) in awkward_data(N).items():
        given_q = seconds(partial(pcc.fit, x, f, q=3))
        at_a_tenth = seconds(partial(pcc.fit, *smaller[name], q=3))
        automatic_q = seconds(partial(pcc.fit, x, f))
        row(name, given_q / unit, automatic_q / unit, given_q / at_a_tenth)


def scaling(folder: Path) -> None:
    large = pcc.sample("sine", 10 * N)
    small = pcc.sample("sine", N)
    fit = partial(pcc.fit, q=3)
    large_time = seconds(partial(fit, large.x, large.f))
    small_time = seconds(partial(fit, small.x, small.f))
    heading("Measure", "Ratio")
    row("Time at n = 10⁷ against 10⁶", large_time / small_time)
    row("Extra memory at n = 10⁷ against the input", memory(fit, large))

    dates = pd.date_range("2020", periods=N, freq="min")
    columns = {
        "ISO dates": dates,
        "US dates": dates.strftime("%m/%d/%Y %H:%M"),
    }
    path = folder / "table.csv"
    for name, x in columns.items():
        pd.DataFrame({"x": x, "f": small.f}).to_csv(path, index=False)
        ours = seconds(partial(pcc.read, path))
        theirs = seconds(partial(pd.read_csv, path))
        row(f"`pcc.read` against `pandas.read_csv`, x as {name}", ours / theirs)


def with_landmarks(x: Floats, f: Floats) -> object:
    return pcc.estimate(x, f).landmarks


def estimates(unit: float) -> None:
    heading("Estimate", "Typical", "Worst")
    for n in (100, 1000, N):
        ratios = {}
        clean = pcc.sample("sine", n, eps=0)
        x = clean.x
        for noise, add_noise in ALL_NOISES.items():
            f = add_noise(clean.truth, 0.1, np.random.default_rng(0))
            peer = unit if n == N else seconds(partial(make_smoothing_spline, x, f))
            ratios[noise] = seconds(partial(with_landmarks, x, f)) / peer
        typical = float(np.median(list(ratios.values())))
        worst = max(ratios, key=lambda noise: ratios[noise])
        peer_name = "the filter" if n == N else "the spline"
        row(f"n = {n:,}, against {peer_name}", typical, f"{ratios[worst]:.3g} ({worst})")

    row("384 wells of 100 points, read and estimated, against 384 splines", plate_ratio(), "")
    large = pcc.sample("sine", 10 * N, noise="normal")
    row("Extra memory at n = 10⁷ against the input", memory(pcc.estimate, large), "")


def plate_ratio() -> float:
    wells = [pcc.sample("sigmoid", 100, 0.05, "normal", seed) for seed in range(384)]
    columns = {f"well {number}": well.f for number, well in enumerate(wells)}
    text = pd.DataFrame(columns, index=wells[0].x).to_csv(index_label="t")

    def ours() -> object:
        series = pcc.read_all(io.StringIO(text))
        return [with_landmarks(data.x, data.f) for data in series.values()]

    def theirs() -> object:
        return [make_smoothing_spline(well.x, well.f) for well in wells]

    return seconds(ours) / seconds(theirs)


def memory(job: Callable[[Floats, Floats], object], data: Sample) -> float:
    tracemalloc.start()
    job(data.x, data.f)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / (data.x.nbytes + data.f.nbytes)


if __name__ == "__main__":
    unit = seconds(partial(savgol_filter, pcc.sample("sine", N).f, 101, 3))
    main_jobs(unit)
    awkward_jobs(unit)
    estimates(unit)
    with tempfile.TemporaryDirectory() as scratch:
        scaling(Path(scratch))
