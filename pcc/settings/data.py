"""The settings of the data: where it comes from, its scales, and the points left out."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self
from urllib.parse import parse_qsl, urlencode

from pcc.data.examples import EXAMPLES, MOST_LINK_POINTS, parse_points
from pcc.data.omissions import Rule, format_rules, parse_rules
from pcc.data.samples import NAMES, NOISES, SIGNALS, SPACINGS
from pcc.reading.options import Options
from pcc.settings.kinds import Number, OneOf, Settings, Switch, Text, setting
from pcc.words import wording

MOST_PROBLEM = 999_999_999
MOST_PARKED = 100
TOO_MANY_BRACKETS = 10  # Deep nesting would overflow the stack of the JSON parser.
POINTS = Text(f"a list of up to {MOST_LINK_POINTS} pairs like 1:0,2:1.5,3:1", parse_points)


class Showing(NamedTuple):
    """A signal's names, and the values that show it well. data.toml has them."""

    label: str
    phrase: str  # as in "61 points of a sine"
    usual: dict[str, float]  # n and eps
    most_eps: float  # the end of the slider, where the noise has all but buried the signal


PAPER_SETTINGS: dict[str, dict[str, Any]] = wording(__file__)["paper"]
SHOWINGS = {name: Showing(**row) for name, row in wording(__file__)["signals"].items()}
EXAMPLE_TITLES = {name: each.title for name, each in EXAMPLES.items()}
NOISE = OneOf(list(NOISES))
SEED = Number(int, 0, 999_999_999)


@dataclass
class Generator(Settings):
    signal: str = setting("sine", OneOf(list(NAMES)))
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
        for name, usual in generator.showing.usual.items():
            if name in values and values[name] != usual:
                generator.users_own |= {name}
        if values.get("signal") == "gaussian":  # No released link has this name.
            generator.take_usual_values()
        return generator

    @property
    def showing(self) -> Showing:
        return SHOWINGS[self.signal]

    @property
    def subject(self) -> str:
        """It stays while only the noise's size changes."""
        return repr(replace(self, eps=0))

    @property
    def options(self) -> dict[str, Any]:
        """The keyword arguments of `pcc.sample`."""
        options = {
            "n": self.n,
            "eps": self.eps,
            "noise": self.noise,
            "seed": self.seed,
            "spacing": self.spacing,
        }
        shape = SIGNALS[self.signal].shape
        if shape == "frequency":
            options["frequency"] = self.frequency
        elif shape == "width":
            options["width"] = self.width
        return options

    def set(self, **changes: Any) -> None:
        """What the user sets stays. The rest follows the signal."""
        self.users_own |= changes.keys()
        if "signal" in changes:
            self.signal = changes["signal"]
            self.take_usual_values()
            signal = SIGNALS[self.signal]
            if signal.shape:
                self.preset(**{signal.shape: signal.default})
        self.preset(**changes)

    def preset(self, **values: Any) -> None:
        """Set values, but not as the user's own."""
        super().set(**values)

    def take_usual_values(self) -> None:
        """Take the n and the ε that show the signal well, unless the user has set them."""
        for name, usual in self.showing.usual.items():
            if name not in self.users_own:
                self.preset(**{name: usual})


def _check_options(text: str) -> None:
    """Those of `pcc.read_all`, and the name of one series. Raises ValueError."""
    if text.count("[") + text.count("{") >= TOO_MANY_BRACKETS:
        raise ValueError(text)
    given = json.loads(text)
    if not isinstance(given, dict):
        raise ValueError(text)
    series = given.pop("series", "")
    try:
        options = Options(**given)
    except TypeError as unknown_option:
        raise ValueError(text) from unknown_option
    plain = [*options.by, *options.missing, series]
    if not all(isinstance(value, str | int) for value in plain):
        raise ValueError(text)


@dataclass
class LinkedFile(Settings):
    """A link cannot hold a file, but it can ask for the file again and hold how it was read."""

    file: str = setting("", Text("a file's name"))
    read: str = setting("", Text("a set of reading options", _check_options))
    checksum: str = setting("", Text("a paste's checksum"))


@dataclass
class Listed(Settings):
    """Points that are listed one by one: an exercise's, the user's own, or else an example's."""

    example: str = setting("peak", OneOf(EXAMPLE_TITLES))
    points: str = setting("", POINTS)
    draw: bool = setting(False, Switch())
    problem: int | None = setting(None, Number(int, 0, MOST_PROBLEM))


@dataclass
class Scales(Settings):
    log_x: bool = setting(False, Switch())
    log_f: bool = setting(False, Switch())


def _rules_by_series(text: str) -> dict[str, str]:
    """As a link holds them, name=rules&name=rules. Raises ValueError."""
    found = dict(parse_qsl(text, strict_parsing=True, max_num_fields=MOST_PARKED))
    for rules in found.values():
        parse_rules(rules)
    return found


@dataclass
class Omissions(Settings):
    """Rules for leaving points out. Each set of data has its own, which wait while it is away."""

    out: str = setting("", Text("a list of boxes like leave:0:1:-2:2", parse_rules))
    # A link's rules for the file's other series, each of which waits until its series is shown.
    others_out: str = setting("", Text("a list like A2=leave:0:1:-2:2", _rules_by_series))
    is_picking: bool = False
    resets: int = 0  # how often the rules were replaced, and not just added to
    _subject: str | None = None
    _series: tuple[str, str] = ("", "")  # the one that is shown
    _linked_file: str | None = None  # the first that was shown
    _parked: dict[str, str] = field(default_factory=dict)
    _subjects: dict[tuple[str, str], str] = field(default_factory=dict)  # by file and series

    def rules_for(self, series: tuple[str, str]) -> str:
        """Among many: the series' own rules, or else the range that is kept in the one shown."""
        if own := self._own_rules(series):
            return own
        kept_range = [rule for rule in parse_rules(self.out) if rule.action == "keep"]
        return format_rules(kept_range)

    def _own_rules(self, series: tuple[str, str]) -> str:
        if series in self._subjects:
            return self.rules_of(self._subjects[series])
        file, name = series
        return self._linked_rules(file).get(name, "")

    def _linked_rules(self, file: str) -> dict[str, str]:
        return _rules_by_series(self.others_out) if file == self._linked_file else {}

    def link(self) -> dict[str, str]:
        """It has the rules of the file's other series too, since they count among many."""
        file, shown = self._series
        others = {}
        if file:
            seen = [name for own, name in self._subjects if own == file]
            for name in [*self._linked_rules(file), *seen]:
                if name != shown and (rules := self._own_rules((file, name))):
                    others[name] = rules
        return Omissions(self.out, urlencode(others, safe=":,")).as_link()

    def rules_of(self, subject: str | None) -> str:
        return self.out if subject == self._subject else self._parked.get(subject or "", "")

    def set_rules(self, rules: list[Rule]) -> None:
        self.out = format_rules(rules)

    def restore_all(self) -> None:
        self._reset("")

    def forget_link(self) -> None:
        self.others_out = ""
        self.restore_all()

    def turn_to(self, subject: str, series: tuple[str, str] = ("", "")) -> None:
        """The rules in a link belong to the first data that is shown."""
        if series not in self._subjects and (linked := self._own_rules(series)):
            self._parked[subject] = linked
        if self._linked_file is None:
            self._linked_file, _ = series
        self._series = series
        self._subjects[series] = subject
        if self._subject is not None and subject != self._subject:
            if self.out:
                self._parked[self._subject] = self.out
            self._reset(self._parked.pop(subject, ""))
            latest = list(self._parked.items())[-MOST_PARKED:]
            self._parked = dict(latest)
        self._subject = subject

    @property
    def subject(self) -> str | None:
        return self._subject

    def replace_for(self, subject: str | None, out: str) -> None:
        """These are the rules of the data that is about to be shown."""
        if subject is not None:
            self.turn_to(subject)
        self._reset(out)

    def _reset(self, out: str) -> None:
        self.out = out
        self.resets += 1
