"""The session's state, as one typed object. Only a member's own methods change it."""

import json
import uuid
from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple

import streamlit as st

from pcc.errors import InputError
from pcc.settings.estimating import EstimateView, Estimating, FigureNames, Measuring
from pcc.settings.experimenting import Experimenting
from pcc.settings.fitting import FitView
from pcc.settings.link import read_link
from pcc.settings.teaching import Homework
from pcc.ui.state.chosen import PASTE, ChosenData
from pcc.ui.state.file import PASTED, File
from pcc.ui.turns import Memory, Result
from pcc.ui.widgets import as_text
from pcc.web.player import Sought


class Refusal(NamedTuple):
    """A file that was not taken."""

    reason: str
    tab: str
    file: File


class Visit:
    def __init__(self, values: Mapping[str, Any]) -> None:
        """`values` are the checked settings of the link that the visit began with."""
        self.data = ChosenData(values)
        self.omissions = self.data.omissions
        self.fit_view = FitView.from_values(values)
        self.estimating = Estimating.from_values(values)
        self.measuring = Measuring.from_values(values)
        self.estimate_view = EstimateView.from_values(values)
        self.figure_names = FigureNames.from_values(values)
        self.experimenting = Experimenting.from_values(values)
        self.homework = Homework()
        self.memory = Memory()
        self.token = uuid.uuid4().hex
        self.last_action = 0  # the number of the last of pcc's own that the settings include
        # Steps that Fit has asked for: those that made the part between these x, or all if empty.
        self.sought: Sought | None = None
        self._refusal: Refusal | None = None
        self._last_paste = ""
        self._problem_aside: int | None = None

    def seek(self, sought: Sought | None) -> None:
        self.sought = sought

    def set_problem_aside(self) -> None:
        """Only Steps shows an exercise, so its number waits while another page is open."""
        if self.data.problem is not None:
            self._problem_aside = self.data.problem

    def take_problem_aside(self) -> int | None:
        number = self._problem_aside
        self._problem_aside = None
        return number

    def take_refusal(self) -> Refusal | None:
        """It is said once."""
        refusal = self._refusal
        self._refusal = None
        return refusal

    def show_whole_curve(self) -> None:
        self.measuring.choose_range("")
        self.estimate_view.dismiss_landmark()

    def apply(self, number: int, changes: Mapping[str, object]) -> None:
        """The browser sends each action until it is answered, so it may come more than once."""
        if number > self.last_action:
            self.last_action = number
            values, _ = read_link(changes)
            self.data.apply(values)

    def receive(self, tab: str, file: File) -> None:
        """Take a visitor's file, unless it cannot be read. The earlier data then stays."""
        earlier = self.data.files.get(tab)
        if corrected := earlier and earlier.corrected_to(file):
            self.data.correct(tab, corrected)
            return
        options = self.data.linked_file.read
        if self.data.awaits(file) and options:
            file.set(**json.loads(options))
        try:
            file.check()
        except InputError as error:
            self._refusal = Refusal(str(error), tab, file)
        else:
            self.accept(tab, file)

    def receive_paste(self, text: str) -> None:
        if text != self._last_paste:
            self.receive(PASTE, File(PASTED, text.encode(errors="replace")))
            self._last_paste = text

    def accept(self, tab: str, file: File) -> None:
        if not self.data.awaits(file):
            self.estimating = Estimating()
            self.measuring = Measuring(self.measuring.measure)
            self.estimate_view.set(view="all" if file.is_plate() else "one")
            self.estimate_view.set(compared=(), own_scales=None)
        self.data.receive(tab, file)

    def read_as(self, file: File, **options: Any) -> None:
        file.change(**options)
        if "by" in options:
            wants_all = options["by"] and "series" not in options
            self.estimate_view.set(view="all" if wants_all else "one")


def begin_visit() -> bool:
    """On a visit's first run, take the settings from the link, and return True."""
    if "visit" in st.session_state:
        return False
    values, faults = read_link(st.query_params)
    st.session_state["visit"] = Visit(values)
    for fault in faults:
        st.warning(as_text(f"The link's {fault} The default is used instead."))
    return True


def visit() -> Visit:
    current: Visit = st.session_state["visit"]
    return current


def remember(slot: str, key: Hashable, compute: Callable[[], Result], points: int = 0) -> Result:
    """This visitor's last result in a slot, which nobody else sees."""
    return visit().memory.remember(slot, key, compute, points)
