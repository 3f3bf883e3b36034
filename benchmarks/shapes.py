"""Known curves on [0, 1] for measuring the estimate: smooth, sharp, lopsided and busy."""

from collections.abc import Callable

import numpy as np
from scipy.special import expit

from pcc.data.samples import NOISES
from pcc.solver.arrays import Floats

Shape = Callable[[Floats], Floats]

# Each of these has inflections that stand well clear of the noise, or none.
CLEAR: dict[str, Shape] = {
    "Dose response": lambda x: x**3 / (x**3 + 0.3**3),
    "Two-phase growth": lambda x: 0.5 * expit(25 * (x - 0.27)) + 0.5 * expit(20 * (x - 0.7)),
    "Tailing peak": lambda x: (x / 0.25) ** 4 * np.exp(4 - 16 * x),
    "Damped wave": lambda x: 0.6 * np.exp(-1.2 * x) * np.cos(10 * x),
    "Decay": lambda x: np.exp(-5 * x),
    "Resonance": lambda x: 1 / (1 + ((x - 0.6) / 0.09) ** 2),
}
SHAPES: dict[str, Shape] = CLEAR | {
    "Line": lambda x: x,
    "Chirp": lambda x: 0.5 * np.sin(30 * x**2),
    "Step on a ramp": lambda x: 0.4 * x + 0.6 * (x > 0.42),
    "Rippled ramp": lambda x: x + 0.03 * np.sin(45 * x),
    "Sharp doublet": lambda x: (
        1 / (1 + ((x - 0.4) / 0.012) ** 2) + 0.6 / (1 + ((x - 0.46) / 0.015) ** 2)
    ),
    "Triangle wave": lambda x: np.abs(3.3 * x % 2 - 1),
}
KINDS = [kind for kind in NOISES if kind != "truncation"]
EPS = 0.06  # so a standard deviation of 3.5% of the range


def draw(shape: Shape, kind: str, n: int, seed: int) -> tuple[Floats, Floats, Floats]:
    """x, f and the truth. x is even for an even seed and for correlated noise, and else random."""
    rng = np.random.default_rng([seed, n])
    is_even = seed % 2 == 0 or kind == "correlated"
    x = (
        np.linspace(0, 1, n)
        if is_even
        else np.sort(rng.choice(10 * n, n, replace=False)) / (10 * n)
    )
    truth = shape(x) + rng.uniform(0, 1)  # The offset moves the levels of rounding.
    return x, NOISES[kind](truth, EPS, rng), truth


def inflections(shape: Shape) -> Floats:
    x = np.linspace(0, 1, 5001)
    return np.extract(np.diff(np.sign(np.diff(shape(x), 2))), x[2:-1])
