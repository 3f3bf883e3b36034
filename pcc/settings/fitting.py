"""The settings of a fit: its q, and what is drawn of it."""

from dataclasses import dataclass
from typing import Any

from pcc.plots.fit_figure import LAYERS, USUAL_LAYERS
from pcc.settings.kinds import Number, OneOf, Settings, SomeOf, setting
from pcc.solver.routes import STARTS

MOST_Q = 100_000
WAYS = {
    "hand": "I set it",
    "bound": "The least within an error bound that I give",
    "auto": "The least within the data's own noise",
}
CURVES = {"paper": "Pieces", "smoothest": "Smoothest"}


@dataclass
class Fitting(Settings):
    choose: str = setting("hand", OneOf(WAYS))
    q: int = setting(3, Number(int, 0, MOST_Q))
    bound: float | None = setting(None, Number(float, 0, 1e300))  # None follows the data.
    start: str = setting("auto", OneOf(list(STARTS)))

    def set(self, **changes: Any) -> None:
        """A q that is set is one chosen by hand, unless a way to choose it is given too."""
        if "q" in changes:
            self.choose = "hand"
        super().set(**changes)


@dataclass
class FitView(Settings):
    curve: str = setting("paper", OneOf(CURVES))
    layers: tuple[str, ...] = setting(USUAL_LAYERS, SomeOf(LAYERS))
    _subject: str | None = None

    def turn_to(self, subject: str, with_estimate: bool) -> None:
        """The estimate is a layer for each file whose errors it suits, unless a link chose."""
        is_linked = self._subject is None and self.layers != USUAL_LAYERS
        if subject != self._subject and not is_linked:
            layers = [name for name in self.layers if name != "estimate"]
            if with_estimate:
                layers.append("estimate")
            self.layers = tuple(layers)
        self._subject = subject
