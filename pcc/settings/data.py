"""The settings of the data: where it comes from, its scales, and the points left out."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from pcc.data.examples import EXAMPLES, MOST_LINK_POINTS, parse_points
from pcc.data.omissions import Rule, format_rules, parse_rules
from pcc.data.samples import NAMES, NOISES, SIGNALS, SPACINGS
from pcc.reading.options import options_from
from pcc.settings.kinds import Number, OneOf, Settings, Switch, Text, setting
from pcc.words import wording

MOST_PROBLEM = 999_999_999
MOST_PARKED = 100
POINTS = Text(f"a list of up to {MOST_LINK_POINTS} pairs like 1:0,2:1.5,3:1", parse_points)


class Showing(NamedTuple):
    """A signal's names, and the values that show it well. data.toml has them."""

    label: str
    phrase: str  # as in "61 points of a sine"
    usual: dict[str, float]  # n and eps
    most_eps: float  # the end of the slider, where the noise has all but buried the signal


PAPER_SETTINGS: dict[str, dict[str, Any]] = wording(__file__)["paper"]
SHOWINGS = {name: Showing(**row) for name, row in wording(__file__)["signals"].items()}
NOISE, SEED = OneOf(list(NOISES)), Number(int, 0, 999_999_999)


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
        usual = generator.showing.usual
        generator.users_own = frozenset(n for n in usual if values.get(n, usual[n]) != usual[n])
        if values.get("signal") == "gaussian":  # No released link has this name.
            generator.preset(**{name: values.get(name, usual[name]) for name in usual})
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
            signal, usual = SIGNALS[changes["signal"]], SHOWINGS[changes["signal"]].usual
            self.preset(**{n: usual[n] for n in usual if n not in self.users_own})
            if signal.shape:
                self.preset(**{signal.shape: signal.default})
        self.preset(**changes)

    def preset(self, **values: Any) -> None:
        super().set(**values)


def _check_options(text: str) -> None:
    """Those of `pcc.read_all`, and the name of one series. Raises ValueError."""
    given = json.loads(text) if text.count("[") + text.count("{") < 10 else None
    if not isinstance(given, dict):
        raise ValueError(text)
    try:
        options = options_from(**{name: given[name] for name in given.keys() - {"series"}})
    except TypeError as unknown_option:
        raise ValueError(text) from unknown_option
    plain = [*options.by, *options.missing, given.get("series", "")]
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

    example: str = setting("peak", OneOf({name: each.title for name, each in EXAMPLES.items()}))
    points: str = setting("", POINTS)
    draw: bool = setting(False, Switch())
    problem: int | None = setting(None, Number(int, 0, MOST_PROBLEM))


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
        kept_range = [rule for rule in parse_rules(self.out) if rule.action == "keep"]
        return own or format_rules(kept_range)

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

    @property
    def subject(self) -> str | None:
        return self._subject

    def replace_for(self, subject: str | None, out: str) -> None:
        """These are the rules of the data that is about to be shown."""
        if subject is not None:
            self.turn_to(subject)
        self._reset(out)

    def _reset(self, out: str) -> None:
        self.out, self._before = out, ""
        self.resets += 1
