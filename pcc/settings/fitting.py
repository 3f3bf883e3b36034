"""The settings of a fit: its points, its scales, its q, and what is drawn of it."""

from dataclasses import dataclass, field
from typing import Any

from pcc.data.examples import EXAMPLES, MOST_LINK_POINTS, parse_points
from pcc.data.omissions import Rule, format_rules, parse_rules
from pcc.plots.fit_figure import LAYERS, USUAL_LAYERS
from pcc.settings.kinds import Number, OneOf, Settings, SomeOf, Switch, Text, setting
from pcc.solver.routes import STARTS

MOST_Q = 100_000
MOST_PROBLEM = 999_999_999
MOST_PARKED = 100
WAYS = {"hand": "By hand", "bound": "By a bound", "auto": "Automatic"}
CURVES = {"paper": "Pieces", "smoothest": "Smoothest"}
POINTS = Text(f"a list of up to {MOST_LINK_POINTS} pairs like 1:0,2:1.5,3:1", parse_points)


@dataclass
class Listed(Settings):
    """Points that are listed one by one: an exercise's, the user's own, or else an example's."""

    example: str = setting("peak", OneOf(EXAMPLES))
    points: str = setting("", POINTS)
    draw: bool = setting(False, Switch())
    problem: int | None = setting(None, Number(int, 0, MOST_PROBLEM))
    drawn_from: str = field(init=False)  # The frame is theirs, so it holds still as points move.

    def __post_init__(self) -> None:
        self.drawn_from = self.points

    def start_drawing(self, points: str) -> None:
        self.points = self.drawn_from = points
        self.draw, self.problem = True, None


@dataclass
class Fitting(Settings):
    choose: str = setting("hand", OneOf(WAYS))
    q: int = setting(3, Number(int, 0, MOST_Q))
    bound: float | None = setting(None, Number(float, 0, 1e300))  # None follows the data.
    start: str = setting("auto", OneOf(STARTS))

    def set(self, **changes: Any) -> None:
        super().set(**({"choose": "hand"} if "q" in changes else {}) | changes)


@dataclass
class Scales(Settings):
    log_x: bool = setting(False, Switch())
    log_f: bool = setting(False, Switch())


@dataclass
class Omissions(Settings):
    """Rules for leaving points out. Each set of data has its own, which wait while it is away."""

    out: str = setting("", Text("a list of boxes like leave:0:1:-2:2", parse_rules))
    is_picking: bool = False
    resets: int = 0  # how often the rules were replaced, and not just added to
    _before: str = ""
    _subject: str | None = None
    _parked: dict[str, str] = field(default_factory=dict)
    _subjects: dict[tuple[str, str], str] = field(default_factory=dict)  # by file and series

    def rules_for(self, series: tuple[str, str]) -> str:
        """Among many: the series' own rules, or else the range that is kept in the one shown."""
        subject = self._subjects.get(series)
        own = self.out if subject == self._subject else self._parked.get(subject or "")
        return own or format_rules(
            [rule for rule in parse_rules(self.out) if rule.action == "keep"]
        )

    def set_picking(self, is_on: bool) -> None:
        self.is_picking = is_on

    def set_rules(self, rules: list[Rule]) -> None:
        self._before, self.out = self.out, format_rules(rules)

    def undo(self) -> None:
        self._reset(self._before)

    def restore_all(self) -> None:
        self._reset("")

    def turn_to(self, subject: str, series: tuple[str, str] = ("", "")) -> None:
        """The rules in a link belong to the first data that is shown."""
        self._subjects[series] = subject
        if self._subject is not None and subject != self._subject:
            parked = self._parked | ({self._subject: self.out} if self.out else {})
            self._reset(parked.pop(subject, ""))
            self._parked = dict(list(parked.items())[-MOST_PARKED:])
        self._subject = subject

    def _reset(self, out: str) -> None:
        self.out, self._before = out, ""
        self.resets += 1


@dataclass
class FitView(Settings):
    curve: str = setting("paper", OneOf(CURVES))
    layers: tuple[str, ...] = setting(USUAL_LAYERS, SomeOf(LAYERS))
    _subject: str | None = None

    def turn_to(self, subject: str, with_estimate: bool) -> None:
        """The estimate is a layer for each file whose errors it suits, unless a link chose."""
        is_linked = self._subject is None and self.layers != USUAL_LAYERS
        if subject != self._subject and not is_linked:
            others = tuple(name for name in self.layers if name != "estimate")
            self.layers = (*others, "estimate") if with_estimate else others
        self._subject = subject
