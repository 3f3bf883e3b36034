"""The settings of an estimate, and of its figure."""

from dataclasses import dataclass, field
from typing import Any

from pcc.estimator.measures.definitions import MEASURES
from pcc.estimator.measures.measuring import Request, range_from_text
from pcc.settings.kinds import Number, OneOf, Settings, Switch, Text, setting
from pcc.solver.points import LARGEST, Observations

MOST_INFLECTIONS = 30
INFLECTIONS = {"auto": "Inflections: auto"}
INFLECTIONS |= {str(q): f"Inflections: ≤ {q}" for q in range(MOST_INFLECTIONS + 1)}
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
        options: dict[str, Any] = {}
        if self.inflections != "auto":
            options["q"] = int(self.inflections)
        if self.correlated:
            options["correlated"] = self.correlated == "1"
        if self.keep_spikes:
            options["keep_spikes"] = True
        if self.tolerance:
            options["eps"] = self.tolerance
        if self.monotone:
            options["monotone"] = self.monotone
        return options


def _two_ends(text: str) -> tuple[str, str]:
    """A:B. Times have colons of their own, so the middle one parts them."""
    parts = text.split(":")
    if len(parts) % 2 or not all(parts):
        raise ValueError(text)
    middle = len(parts) // 2
    return ":".join(parts[:middle]), ":".join(parts[middle:])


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
        ends = _two_ends(self.between) if self.between else None
        return range_from_text(data, ends)

    def request(self, data: Observations) -> Request:
        return Request(
            self.measure,
            between=self.span(data),
            direction=self.direction or None,
            level=self.threshold if self.measure == "crossing" else None,
            baseline=self.baseline and MEASURES[self.measure].takes_baseline,
        )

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
    compared: tuple[str, ...] = ()  # the series that are drawn in one chart
    own_scales: bool | None = None  # for the small charts, if that was chosen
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
    _subjects: tuple[str, str, str] | None = None  # of the title, of x and of f
    # What was typed, by subject.
    _titles: dict[str, str] = field(default_factory=dict)
    _x_names: dict[str, str] = field(default_factory=dict)
    _f_names: dict[str, str] = field(default_factory=dict)

    def turn_to(self, *, title: str, x_name: str, f_name: str) -> None:
        """Takes the subject of each name. The names in a link belong to the first chart shown."""
        if self._subjects:
            last_title, last_x, last_f = self._subjects
            self._titles[last_title] = self.title
            self._x_names[last_x] = self.x_name
            self._f_names[last_f] = self.f_name
            self.title = self._titles.get(title, "")
            self.x_name = self._x_names.get(x_name, "")
            self.f_name = self._f_names.get(f_name, "")
        self._subjects = (title, x_name, f_name)
