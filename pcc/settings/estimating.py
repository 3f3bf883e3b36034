"""The settings of an estimate, and of its figure."""

from dataclasses import dataclass, field
from typing import Any

from pcc.settings.kinds import OneOf, Settings, Switch, Text, setting

MOST_INFLECTIONS = 30
LOWER_PANELS = {"slope": "Slope", "residuals": "Residuals", "none": "No lower panel"}


@dataclass
class Estimating(Settings):
    inflections: str = setting("auto", OneOf(["auto", *map(str, range(MOST_INFLECTIONS + 1))]))
    correlated: bool = setting(False, Switch())
    keep_spikes: bool = setting(False, Switch())

    @property
    def options(self) -> dict[str, Any]:
        """The arguments of `pcc.estimate` that are not its defaults."""
        given = {} if self.inflections == "auto" else {"q": int(self.inflections)}
        return given | {name: True for name in ("correlated", "keep_spikes") if getattr(self, name)}


@dataclass
class EstimateView(Settings):
    lower: str = setting("slope", OneOf(LOWER_PANELS))
    view: str = setting("one", OneOf(("one", "all")))
    landmark: int | None = None  # the one that the chart is zoomed to
    dismissals: int = 0  # how often the zoom was given up, which clears the table's selection

    def zoom_to(self, landmark: int | None) -> None:
        self.landmark = landmark

    def show_whole_curve(self) -> None:
        self.landmark = None
        self.dismissals += 1


@dataclass
class FigureNames(Settings):
    """Each name belongs to the series or the column that it was typed for."""

    title: str = setting("", Text())
    x_name: str = setting("", Text())
    f_name: str = setting("", Text())
    _subjects: dict[str, str] = field(default_factory=dict)
    _typed: dict[tuple[str, str], str] = field(default_factory=dict)

    def turn_to(self, **subjects: str) -> None:
        """The names in a link belong to the first chart that is shown."""
        if self._subjects:
            self._typed |= {pair: getattr(self, pair[0]) for pair in self._subjects.items()}
            self.set(**{pair[0]: self._typed.get(pair, "") for pair in subjects.items()})
        self._subjects = subjects
