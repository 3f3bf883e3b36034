"""The settings that all pages share, and that a link holds. docs/app.md lists them."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import streamlit as st

from pcc.data.examples import EXAMPLES, MOST_LINK_POINTS, parse_points
from pcc.data.omissions import parse_rules
from pcc.data.samples import NAMES, NOISES, SPACINGS
from pcc.lesson.chapters import chapters
from pcc.plots.fit_figure import LAYERS, USUAL_LAYERS
from pcc.solver.routes import STARTS
from pcc.ui.component import mount
from pcc.ui.page import as_text
from pcc.ui.sources.file import PASTED, parse_options
from pcc.web.assets import to_json


@dataclass(frozen=True)
class Number:
    default: float
    least: float
    most: float

    def parse(self, text: str) -> float:
        value = type(self.default)(text)
        if not self.least <= value <= self.most:
            raise ValueError(text)
        return value

    def valid(self) -> str:
        kind = "a whole number" if isinstance(self.default, int) else "a number"
        return f"{kind} from {self.least:,.10g} to {self.most:,.10g}"


@dataclass(frozen=True)
class Choice:
    default: str | list[str]  # A list allows any number of the options.
    options: Collection[str]

    def parse(self, text: str) -> str | list[str]:
        one = isinstance(self.default, str)
        chosen = [text] if one else list(dict.fromkeys(filter(None, text.split(","))))
        if not set(chosen) <= set(self.options):
            raise ValueError(text)
        return text if one else chosen

    def valid(self) -> str:
        return f"{'one' if isinstance(self.default, str) else 'some'} of {', '.join(self.options)}"


@dataclass(frozen=True)
class Text:
    check: Callable[[str], object]
    description: str
    default: str = ""

    def parse(self, text: str) -> str:
        self.check(text)
        return text

    def valid(self) -> str:
        return self.description


@dataclass(frozen=True)
class Switch:
    default: bool = False

    def parse(self, text: str) -> bool:
        return bool(("0", "1").index(text))

    def valid(self) -> str:
        return "0 or 1"


MOST_Q, MOST_INFLECTIONS = 100_000, 30
WAYS = {"hand": "By hand", "bound": "By a bound", "auto": "Automatic"}
CURVES = {"paper": "Pieces", "smoothest": "Smoothest"}
SETTINGS: dict[str, Number | Choice | Text | Switch] = {
    "example": Choice("peak", EXAMPLES),
    "points": Text(parse_points, f"a list of up to {MOST_LINK_POINTS} pairs like 1:0,2:1.5,3:1"),
    "signal": Choice("sine", NAMES),
    "n": Number(61, 1, 1_000_000),
    "eps": Number(0.3, 0.0, 1000.0),
    "noise": Choice("uniform", NOISES),
    "seed": Number(0, 0, 999_999_999),
    "spacing": Choice("even", SPACINGS),
    "frequency": Number(1.0, 0.01, 10_000.0),
    "width": Number(0.8, 0.01, 100.0),
    "out": Text(parse_rules, "a list of boxes like leave:0:1:-2:2"),
    "choose": Choice("hand", WAYS),
    "bound": Number(0.3, 0.0, 1e300),
    "curve": Choice("paper", CURVES),
    "q": Number(3, 0, MOST_Q),
    "start": Choice("auto", STARTS),
    "layers": Choice(list(USUAL_LAYERS), LAYERS),
    "log_x": Switch(),
    "log_f": Switch(),
}
# These settings make up a fit. The rest only say what a page shows.
OF_A_FIT = set(SETTINGS) - {"curve", "layers"}
SETTINGS["inflections"] = Choice("auto", ["auto", *map(str, range(MOST_INFLECTIONS + 1))])
SETTINGS["correlated"] = SETTINGS["keep_spikes"] = SETTINGS["draw"] = Switch()
SETTINGS["lower"] = Choice("slope", ("slope", "residuals", "none"))
SETTINGS["title"] = SETTINGS["x_name"] = SETTINGS["f_name"] = Text(str, "some text")
SETTINGS["view"] = Choice("one", ("one", "all"))
# A link cannot hold a file, but it can ask for the file again and hold how it was read.
SETTINGS["file"] = Text(str, "a file's name")
SETTINGS["read"] = Text(parse_options, "a set of reading options")
SETTINGS["chapter"] = Choice("1", [str(number + 1) for number in range(len(chapters()))])
SETTINGS["experiment"] = Choice("table", ("table", "curves", "others"))
SETTINGS["subject"] = Choice("sine", ("sine", "peak"))
SETTINGS["size"] = Number(0.1, 0.0001, 10.0)
SETTINGS["draws"] = Number(200, 3, 1000)


def load() -> None:
    """At the start of a visit, take the settings from the link. After that, keep them."""
    state = st.session_state
    if "linked" in state:
        # Writing a value again keeps Streamlit from dropping it along with a widget that has gone.
        state.update({name: state[name] for name in (*SETTINGS, "source")})
        return
    values, linked = {name: setting.default for name, setting in SETTINGS.items()}, set()
    for name, setting in SETTINGS.items():
        if (text := st.query_params.get(name)) is not None:
            try:
                values[name] = setting.parse(text)
                linked.add(name)
            except ValueError:
                st.warning(
                    f"The link's {name}, “{as_text(text[:40])}”, is not {setting.valid()}. "
                    "The default is used instead."
                )
    source = "Example" if linked & {"example", "points"} else "Generate"
    if source == "Example" and "q" not in linked:
        values["q"] = EXAMPLES[str(values["example"])].q
    if values["file"]:
        source = "Paste" if values["file"] == PASTED else "Upload"
    state.update(values, source=source, linked=linked)


def publish(page: str, names: Iterable[str], **more: str) -> None:
    """Make the address a link to these settings."""
    values = {name: st.session_state[name] for name in names}
    link = {name: _as_link(value) for name, value in values.items() if value is not False}
    # The player writes its own place into the address.
    stale = dict.fromkeys([*SETTINGS, *(() if page == "steps" else ("level", "step", "present"))])
    mount("address", f"{page}_address", to_json(**stale | link | more), back=_back_to)


def _back_to(event: Any) -> None:
    with suppress(ValueError, TypeError, LookupError):
        st.session_state.chapter = SETTINGS["chapter"].parse(str(event[0]))


def _as_link(value: object) -> str:
    if isinstance(value, list):
        return ",".join(value)
    return "1" if value is True else str(value)


def untouched() -> bool:
    """Is everything as the visit began, with no data named by its link?"""
    state = st.session_state
    return state.linked & OF_A_FIT <= {"q", "start"} and all(
        state[name] == SETTINGS[name].default for name in OF_A_FIT - state.linked
    )


def control(
    widget: Callable[..., Any], name: str, label: str, help: str | None = None, **options: Any
) -> Any:
    """A widget for a setting, with the limits that hold for links too."""
    setting = SETTINGS[name]
    if isinstance(setting, Number):
        options = {"min_value": setting.least, "max_value": setting.most} | options
        options |= {"format": "%g"} if isinstance(setting.default, float) else {}
    elif isinstance(setting, Choice):
        options = {"options": list(setting.options)} | options
    return widget(label, key=name, help=help, **options)
