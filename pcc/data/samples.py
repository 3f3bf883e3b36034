"""Known curves with known errors, to try the method on."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from pcc.errors import InputError, magnitude, one_of, whole_number
from pcc.solver.arrays import Floats, Immutable, frozen


class Signal(NamedTuple):
    span: tuple[float, float]
    curve: Callable[[Floats, float], Floats]  # of x, and of the frequency or width
    q: int  # its inflections, at the default frequency or width
    shape: str | None = None  # "frequency" or "width", if it has either
    default: float = 1.0  # of that


def _sine(x: Floats, frequency: float) -> Floats:
    return np.sin(np.pi * frequency * x)


def _gaussian(x: Floats, width: float) -> Floats:
    bell = np.exp(-0.5 * (x / width) ** 2)
    area = width * np.sqrt(2 * np.pi)
    return np.asarray(bell / area)


def _zero(x: Floats, _: float) -> Floats:
    return np.zeros_like(x)


def _parabola(x: Floats, _: float) -> Floats:
    return x**2


def _sigmoid(x: Floats, _: float) -> Floats:
    return np.asarray((1 + np.tanh(x / 2)) / 2)


def _two_peaks(x: Floats, width: float) -> Floats:
    return 2 * _gaussian(x + 2, width) + 1.4 * _gaussian(x - 2, width)


def _damped(x: Floats, frequency: float) -> Floats:
    return np.asarray(np.exp(-x / 4) * np.sin(2 * np.pi * frequency * x))


SIGNALS = {
    "sine": Signal((-2, 2), _sine, q=3, shape="frequency"),
    "gaussian": Signal((-5, 5), _gaussian, q=2, shape="width", default=0.8),
    "zero": Signal((-5, 5), _zero, q=0),
    "parabola": Signal((-1, 1), _parabola, q=0),
    "sigmoid": Signal((-6, 6), _sigmoid, q=1),
    "two-peaks": Signal((-5, 5), _two_peaks, q=4, shape="width", default=0.7),
    "damped": Signal((0, 2.95), _damped, q=5, shape="frequency"),
}
NAMES = {name: name for name in SIGNALS} | {"peak": "gaussian"}  # "peak" is the paper's name.


def signal_named(name: str) -> Signal:
    one_of("The signal", name, NAMES)
    return SIGNALS[NAMES[name]]


def _uniform(truth: Floats, eps: float, rng: Generator) -> Floats:
    return truth + eps * rng.uniform(-1, 1, len(truth))


def _rounding(truth: Floats, eps: float, _: Generator) -> Floats:
    step = 2 * eps
    return np.round(truth / step) * step


def _truncation(truth: Floats, eps: float, _: Generator) -> Floats:
    return np.trunc(truth / eps) * eps


def _normal(truth: Floats, eps: float, rng: Generator) -> Floats:
    """With the variance of the uniform errors, ε²/3."""
    return truth + rng.normal(0, eps / np.sqrt(3), len(truth))


def _varying(truth: Floats, eps: float, rng: Generator) -> Floats:
    """Normal errors that grow tenfold from the first point to the last."""
    n = len(truth)
    growth = np.geomspace(1, 10, n)
    first_size = eps / np.sqrt(3 * np.mean(growth**2))
    errors = rng.normal(0, first_size, n) * growth
    return np.asarray(truth + errors)


def _spikes(truth: Floats, eps: float, rng: Generator) -> Floats:
    """Normal errors, with one point in 50 thrown off by 5 to 15 eps."""
    f = _normal(truth, eps, rng)
    how_many = max(len(f) // 50, 1)
    rows = rng.choice(len(f), how_many, replace=False)
    up_or_down = rng.choice([-eps, eps], how_many)
    f[rows] += up_or_down * rng.uniform(5, 15, how_many)
    return f


def _correlated(truth: Floats, eps: float, rng: Generator) -> Floats:
    """Normal errors after a low-pass filter, so that neighbours have a correlation of 0.8."""
    response = 0.8 ** np.arange(60)
    size = eps / np.sqrt(3 * response @ response)
    shocks = rng.normal(0, size, len(truth) + len(response) - 1)
    return np.asarray(truth + np.convolve(shocks, response, "valid"))


NOISES: dict[str, Callable[[Floats, float, Generator], Floats]] = {
    "uniform": _uniform,
    "rounding": _rounding,
    "truncation": _truncation,
    "normal": _normal,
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
    n = whole_number("n", n, 1, MOST_POINTS)
    eps = magnitude("eps", eps)
    rng = np.random.default_rng(whole_number("seed", seed))
    shape = signal.default
    if frequency is not None:
        shape = _checked_shape(name, "frequency", frequency)
    if width is not None:
        shape = _checked_shape(name, "width", width)

    if one_of("spacing", spacing, SPACINGS) == "even":
        x = np.linspace(*signal.span, n)
    else:
        x = np.sort(rng.uniform(*signal.span, n))
    truth = signal.curve(x, shape)
    f = add_noise(truth, eps, rng) if eps > 1e-300 else truth
    return Sample(frozen(x), frozen(f), frozen(truth))


def _checked_shape(name: str, key: str, value: float) -> float:
    if key != signal_named(name).shape:
        raise InputError(f"The signal {name!r} has no {key} to set.")
    shape = magnitude(key, value)
    if not 1e-6 <= shape <= 1e6:
        raise InputError(f"{key} must be from 1e-6 to 1e6, not {value!r}.")
    return shape


def score(y: Floats, f: Floats, truth: Floats, p: float) -> float:
    """The paper's P_p: the percentage of the data's error that y removes. NaN if there is none."""
    kept = ~np.isnan(y)
    before = np.linalg.norm((f - truth)[kept], p)
    after = np.linalg.norm((y - truth)[kept], p)
    return float(100 * (1 - after / before)) if before else np.nan
