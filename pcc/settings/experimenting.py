"""The settings of the experiments."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from pcc.experiments import EXPERIMENTS, PAPER_EPS
from pcc.settings.data import NOISE, SEED
from pcc.settings.kinds import Number, OneOf, Settings, setting

TITLES = {name: each.title for name, each in EXPERIMENTS.items()}


@dataclass
class Experimenting(Settings):
    experiment: str = setting("table", OneOf(TITLES))
    subject: str = setting("sine", OneOf(list(PAPER_EPS)))
    size: float = setting(0.1, Number(float, 0.0001, 10))
    noise: str = setting("uniform", NOISE)
    draws: int = setting(200, Number(int, 3, 1000))
    seed: int = setting(0, SEED)

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        settings = cls()
        settings.set(**cls.own_values(values))
        return settings

    def set(self, **changes: Any) -> None:
        """The draws follow the experiment and the size follows the signal, unless given too."""
        if "experiment" in changes:
            self.draws = EXPERIMENTS[changes["experiment"]].usual_draws
        if "subject" in changes:
            self.size = PAPER_EPS[changes["subject"]]
        super().set(**changes)
