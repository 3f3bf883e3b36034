"""The settings of generated data, and the values that show each signal well."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from pcc.data.samples import NAMES, NOISES, SIGNALS, SPACINGS
from pcc.settings.kinds import Number, OneOf, Settings, setting


class Showing(NamedTuple):
    label: str
    phrase: str  # as in "61 points of a sine"
    n: int
    eps: float
    most_eps: float  # the end of the slider, where the noise has all but buried the signal


SHOWINGS = {
    "sine": Showing("Sine", "a sine", 61, 0.3, 0.6),
    "gaussian": Showing("Gaussian", "a Gaussian", 81, 0.04, 0.15),
    "zero": Showing("Zero", "the zero function", 61, 0.3, 0.5),
    "parabola": Showing("Parabola", "a parabola", 61, 0.1, 0.3),
    "sigmoid": Showing("Sigmoid", "a sigmoid", 61, 0.06, 0.25),
    "two-peaks": Showing("Two peaks", "two peaks", 121, 0.08, 0.3),
    "damped": Showing("Damped sine", "a damped sine", 121, 0.12, 0.4),
}
FOLLOW_THE_SIGNAL = ("n", "eps")
NOISE, SEED = OneOf(NOISES), Number(int, 0, 999_999_999)


@dataclass
class Generator(Settings):
    signal: str = setting("sine", OneOf(NAMES))
    n: int = setting(61, Number(int, 1, 1_000_000))
    eps: float = setting(0.3, Number(float, 0, 1000))
    noise: str = setting("uniform", NOISE)
    seed: int = setting(0, SEED)
    spacing: str = setting("even", OneOf(SPACINGS))
    frequency: float = setting(1.0, Number(float, 0.01, 10_000))
    width: float = setting(0.8, Number(float, 0.01, 100))
    users_own: frozenset[str] = field(default=frozenset(), repr=False)

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        """A link that leaves out n or ε gets the same ones as ever, whatever its signal."""
        generator = super().from_values(values)
        generator.signal = NAMES[generator.signal]
        usual = generator.showing._asdict()
        given = [name for name in FOLLOW_THE_SIGNAL if name in values]
        generator.users_own = frozenset(name for name in given if values[name] != usual[name])
        if values.get("signal") == "gaussian":  # No released link has this name.
            generator.preset(**{n: usual[n] for n in FOLLOW_THE_SIGNAL if n not in given})
        return generator

    @property
    def showing(self) -> Showing:
        return SHOWINGS[self.signal]

    @property
    def options(self) -> dict[str, Any]:
        """The keyword arguments of `pcc.sample`."""
        names = ["n", "eps", "noise", "seed", "spacing", SIGNALS[self.signal].shape]
        return {name: getattr(self, name) for name in names if name}

    def set(self, **changes: Any) -> None:
        """What the user sets stays. The rest follows the signal."""
        self.users_own |= changes.keys()
        if "signal" in changes:
            signal, usual = SIGNALS[changes["signal"]], SHOWINGS[changes["signal"]]._asdict()
            self.preset(**{n: usual[n] for n in FOLLOW_THE_SIGNAL if n not in self.users_own})
            if signal.shape:
                self.preset(**{signal.shape: signal.default})
        self.preset(**changes)

    def preset(self, **values: Any) -> None:
        super().set(**values)
