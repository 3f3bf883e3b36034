"""The settings of an estimate, and of its figure."""

from dataclasses import dataclass, field
from typing import Any

from pcc.estimator.measures.definitions import MEASURES
from pcc.estimator.measures.measuring import Request, range_from_text
from pcc.settings.kinds import Number, OneOf, Settings, Switch, Text, setting
from pcc.solver.points import LARGEST, Observations

INFLECTIONS = {"auto": "Inflections: auto"} | {str(q): f"Inflections: ≤ {q}" for q in range(31)}
NOISES = {"": "Let the data decide", "1": "Correlated", "0": "Independent"}
TRENDS = {"": "May rise and fall", "increasing": "Only rises", "decreasing": "Only falls"}
TITLES = {name: f"{each.title} ({each.synonyms})" for name, each in MEASURES.items()}
DIRECTIONS = {"": "Direction: automatic", "rise": "A rise or a peak", "fall": "A fall or a valley"}
LOWER_PANELS = {"slope": "Slope", "residuals": "Residuals", "none": "No lower panel"}


@dataclass
class Estimating(Settings):
    inflections: str = setting("auto", OneOf(INFLECTIONS))
    correlated: str = setting("", OneOf(NOISES))
    keep_spikes: bool = setting(False, Switch())
    tolerance: float | None = setting(None, Number(float, 0, LARGEST))
    monotone: str = setting("", OneOf(TRENDS))
    _is_log_f: bool | None = None

    def turn_to(self, is_log_f: bool) -> None:
        """The tolerance is in the unit of f or in decades, and means nothing on the other scale."""
        if self._is_log_f not in (None, is_log_f):
            self.tolerance = None
        self._is_log_f = is_log_f

    @property
    def options(self) -> dict[str, Any]:
        """The arguments of `pcc.estimate` that are not its defaults."""
        given = {
            "q": None if self.inflections == "auto" else int(self.inflections),
            "correlated": self.correlated == "1" if self.correlated else None,
            "keep_spikes": self.keep_spikes or None,
            "eps": self.tolerance or None,
            "monotone": self.monotone or None,
        }
        return {name: value for name, value in given.items() if value is not None}


def _two_ends(text: str) -> tuple[str, str]:
    """A:B. Times have colons of their own, so the middle one parts them."""
    parts = text.split(":")
    if len(parts) % 2 or not all(parts):
        raise ValueError(text)
    return ":".join(parts[: len(parts) // 2]), ":".join(parts[len(parts) // 2 :])


@dataclass
class Measuring(Settings):
    measure: str = setting("", OneOf({"": "Measure: choose…"} | TITLES))
    between: str = setting("", Text("a range like 2:8", _two_ends))
    direction: str = setting("", OneOf(DIRECTIONS))
    threshold: float | None = setting(None, Number(float, -LARGEST, LARGEST))
    baseline: bool = setting(False, Switch())
    resets: int = 0  # how often the range was set by other means than a zoom, which undoes that
    _axis: str = ""

    def span(self, data: Observations) -> tuple[Any, ...] | None:
        return range_from_text(data, _two_ends(self.between) if self.between else None)

    def request(self, data: Observations) -> Request:
        level = self.threshold if self.measure == "crossing" else None
        baseline = self.baseline and MEASURES[self.measure].takes_baseline
        return Request(self.measure, self.span(data), self.direction or None, level, baseline)

    def turn_to(self, axis: str) -> None:
        """A range belongs to one column of x. That in a link belongs to the first that is shown."""
        if self._axis not in ("", axis):
            self.choose_range("")
        self._axis = axis

    def choose_range(self, between: str) -> None:
        self.between = between
        self.resets += 1


@dataclass
class EstimateView(Settings):
    lower: str = setting("slope", OneOf(LOWER_PANELS))
    view: str = setting("one", OneOf(("one", "all")))
    landmark: int | None = None  # the one that was clicked in the table
    dismissals: int = 0  # how often that was given up, which clears the table's selection

    def dismiss_landmark(self) -> None:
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
