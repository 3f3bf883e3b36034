"""Known curves on [0, 1] for measuring the estimate: smooth, sharp, lopsided and busy."""

from collections.abc import Callable

import numpy as np
from scipy.special import expit

from pcc.data.samples import NOISES
from pcc.solver.arrays import Floats

Shape = Callable[[Floats], Floats]


def _spectrum(x: Floats) -> Floats:
    places = np.array([0.08, 0.17, 0.29, 0.37, 0.5, 0.61, 0.7, 0.83, 0.92])
    heights = np.array([0.3, 0.2, 0.45, 0.25, 1, 0.2, 0.35, 0.25, 0.4])
    distances = (x[:, None] - places) / 0.015
    bells = np.exp(-(distances**2) / 2)
    return np.asarray(bells @ heights)


def _lorentzian(x: Floats, middle: float, width: float, height: float = 1) -> Floats:
    return height / (1 + ((x - middle) / width) ** 2)


def _doublet(x: Floats) -> Floats:
    return _lorentzian(x, 0.4, 0.012) + _lorentzian(x, 0.46, 0.015, height=0.6)


def _step_with_glitch(x: Floats) -> Floats:
    step = expit(25 * (x - 0.6))
    glitch = 0.25 * expit(300 * (x - 0.2)) * expit(-60 * (x - 0.25))
    return np.asarray(step + glitch)


# Each of these has inflections that stand well clear of the noise, or none.
CLEAR: dict[str, Shape] = {
    "Dose response": lambda x: x**3 / (x**3 + 0.3**3),
    "Two-phase growth": lambda x: 0.5 * expit(25 * (x - 0.27)) + 0.5 * expit(20 * (x - 0.7)),
    "Tailing peak": lambda x: (x / 0.25) ** 4 * np.exp(4 - 16 * x),
    "Damped wave": lambda x: 0.6 * np.exp(-1.2 * x) * np.cos(10 * x),
    "Decay": lambda x: np.exp(-5 * x),
    "Resonance": lambda x: _lorentzian(x, 0.6, 0.09),
}
SHAPES: dict[str, Shape] = CLEAR | {
    "Line": lambda x: x,
    "Chirp": lambda x: 0.5 * np.sin(30 * x**2),
    "Step on a ramp": lambda x: 0.4 * x + 0.6 * (x > 0.42),
    "Rippled ramp": lambda x: x + 0.03 * np.sin(45 * x),
    "Sharp doublet": _doublet,
    "Triangle wave": lambda x: np.abs(3.3 * x % 2 - 1),
    "Many peaks": _spectrum,
    "Step with a glitch": _step_with_glitch,
}
EPS = 0.06  # so a standard deviation of 3.5% of the range
WINDOW = 5  # of the moving average
ROWS_TO_A_READING = 3


def filtered(truth: Floats, eps: float, rng: np.random.Generator) -> Floats:
    """Normal errors after a moving average, with the variance that "normal" has."""
    errors = NOISES["normal"](np.zeros(len(truth) + WINDOW - 1), eps, rng)
    weights = np.full(WINDOW, WINDOW**-0.5)
    return np.asarray(truth + np.convolve(errors, weights, "valid"))


def held(truth: Floats, eps: float, rng: np.random.Generator) -> Floats:
    """A logger that is faster than its sensor: each row repeats the nearest reading."""
    rows = np.arange(len(truth))
    nearest = np.round(rows / ROWS_TO_A_READING).astype(int) * ROWS_TO_A_READING
    readings = NOISES["normal"](truth, eps, rng)
    return np.asarray(readings.take(nearest, mode="clip"))


def resampled(truth: Floats, eps: float, rng: np.random.Generator) -> Floats:
    """Fewer readings, joined by straight lines on a grid that does not line up with them."""
    rows = np.arange(len(truth))
    read_at = np.linspace(0, rows[-1], len(rows) // ROWS_TO_A_READING + 2)
    true_readings = np.interp(read_at, rows, truth)
    readings = NOISES["normal"](true_readings, eps, rng)
    return np.interp(rows, read_at, readings)


INSTRUMENTS = {"filtered": filtered, "held": held, "resampled": resampled}
ALL_NOISES = {**NOISES, **INSTRUMENTS}
KINDS = [kind for kind in ALL_NOISES if kind != "truncation"]


def draw(shape: Shape, kind: str, n: int, seed: int) -> tuple[Floats, Floats, Floats]:
    """x, f and the truth. x is random for an odd seed, unless neighbouring errors are alike."""
    rng = np.random.default_rng([seed, n])
    is_even = seed % 2 == 0 or kind in ("correlated", *INSTRUMENTS)
    if is_even:
        x = np.linspace(0, 1, n)
    else:
        slots = 10 * n
        x = np.sort(rng.choice(slots, n, replace=False)) / slots
    truth = shape(x) + rng.uniform(0, 1)  # The offset moves the levels of rounding.
    return x, ALL_NOISES[kind](truth, EPS, rng), truth


def inflections(shape: Shape) -> Floats:
    x = np.linspace(0, 1, 5001)
    bends = np.sign(np.diff(shape(x), 2))
    is_change = np.diff(bends) != 0
    return np.extract(is_change, x[2:-1])
