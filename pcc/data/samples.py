"""Known curves with known errors, to try the method on."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pcc.errors import InputError, magnitude, one_of, whole_number
from pcc.solver.arrays import Floats, Immutable, frozen


class Signal(NamedTuple):
    span: tuple[float, float]
    curve: Callable[[Floats, float], Floats]  # of x, and of the frequency or width
    q: int  # its inflections, at the default frequency or width
    shape: str | None = None
    default: float = 1.0


def _normal(x: Floats, s: float) -> Floats:
    return np.asarray(np.exp(-0.5 * (x / s) ** 2) / (s * np.sqrt(2 * np.pi)))


SIGNALS = {
    "sine": Signal((-2, 2), lambda x, k: np.sin(np.pi * k * x), 3, "frequency"),
    "gaussian": Signal((-5, 5), _normal, 2, "width", 0.8),
    "zero": Signal((-5, 5), lambda x, _: np.zeros_like(x), 0),
    "parabola": Signal((-1, 1), lambda x, _: x**2, 0),
    "sigmoid": Signal((-6, 6), lambda x, _: (1 + np.tanh(x / 2)) / 2, 1),
    "two-peaks": Signal(
        (-5, 5), lambda x, s: 2 * _normal(x + 2, s) + 1.4 * _normal(x - 2, s), 4, "width", 0.7
    ),
    "damped": Signal(
        (0, 2.95), lambda x, k: np.exp(-x / 4) * np.sin(2 * np.pi * k * x), 5, "frequency"
    ),
}
NAMES = {name: name for name in SIGNALS} | {"peak": "gaussian"}  # "peak" is the paper's name.


def signal_named(name: str) -> Signal:
    return SIGNALS[NAMES[one_of("The signal", name, NAMES)]]


def _varying(g: Floats, eps: float, rng: np.random.Generator) -> Floats:
    """Normal errors that grow tenfold from the first point to the last."""
    growth = np.geomspace(1, 10, len(g))
    return np.asarray(g + rng.normal(0, eps / np.sqrt(3 * np.mean(growth**2)), len(g)) * growth)


def _spikes(g: Floats, eps: float, rng: np.random.Generator) -> Floats:
    """Normal errors, with one point in 50 thrown off by 5 to 15 eps."""
    f = g + rng.normal(0, eps / np.sqrt(3), len(g))
    rows = rng.choice(len(g), max(len(g) // 50, 1), replace=False)
    f[rows] += rng.choice([-eps, eps], len(rows)) * rng.uniform(5, 15, len(rows))
    return f


def _correlated(g: Floats, eps: float, rng: np.random.Generator) -> Floats:
    """Normal errors after a low-pass filter, so that neighbours have a correlation of 0.8."""
    response = 0.8 ** np.arange(60)
    shocks = rng.normal(0, eps / np.sqrt(3 * response @ response), len(g) + len(response) - 1)
    return np.asarray(g + np.convolve(shocks, response, "valid"))


NOISES: dict[str, Callable[[Floats, float, np.random.Generator], Floats]] = {
    "uniform": lambda g, eps, rng: g + eps * rng.uniform(-1, 1, len(g)),
    "rounding": lambda g, eps, _: np.round(g / (2 * eps)) * (2 * eps),
    "truncation": lambda g, eps, _: np.trunc(g / eps) * eps,
    "normal": lambda g, eps, rng: g + rng.normal(0, eps / np.sqrt(3), len(g)),
    "varying": _varying,
    "spikes": _spikes,
    "correlated": _correlated,
}
BOUNDED = ("uniform", "rounding", "truncation")
SPACINGS = ("even", "random")
MOST_POINTS = 10**8


@dataclass(frozen=True, eq=False)
class Sample(Immutable):
    x: Floats
    f: Floats
    truth: Floats


def sample(
    name: str,
    n: int = 501,
    eps: float = 0.1,
    noise: str = "uniform",
    seed: int = 0,
    *,
    spacing: str = "even",
    frequency: float | None = None,
    width: float | None = None,
) -> Sample:
    """n values of a known curve, with errors of size eps.

    "uniform", "rounding" (to a step of 2·eps) and "truncation" (toward zero, to a step of eps)
    stay within eps. "normal" has the uniform's variance and no bound. So have "varying", which
    grows along x, and "correlated"; "spikes" is "normal" with some points far off.

    >>> data = sample("gaussian", n=101, eps=0.01, width=0.5)
    >>> bool(abs(data.f - data.truth).max() <= 0.01)
    True
    """
    signal = signal_named(name)
    add_noise = NOISES[one_of("noise", noise, NOISES)]
    n, eps = whole_number("n", n, 1, MOST_POINTS), magnitude("eps", eps)
    rng = np.random.default_rng(whole_number("seed", seed))
    shape = signal.default
    for key, value in {"frequency": frequency, "width": width}.items():
        if value is not None:
            if key != signal.shape:
                raise InputError(f"The signal {name!r} has no {key} to set.")
            if not 1e-6 <= (shape := magnitude(key, value)) <= 1e6:
                raise InputError(f"{key} must be from 1e-6 to 1e6, not {value!r}.")

    if one_of("spacing", spacing, SPACINGS) == "even":
        x = np.linspace(*signal.span, n)
    else:
        x = np.sort(rng.uniform(*signal.span, n))
    truth = signal.curve(x, shape)
    f = add_noise(truth, eps, rng) if eps > 1e-300 else truth
    return Sample(frozen(x), frozen(f), frozen(truth))


def score(y: Floats, f: Floats, truth: Floats, p: float) -> float:
    """The paper's P_p: the percentage of the data's error that y removes. NaN if there is none."""
    kept = ~np.isnan(y)
    before, after = (np.linalg.norm((values - truth)[kept], p) for values in (f, y))
    return float(100 * (1 - after / before)) if before else np.nan
