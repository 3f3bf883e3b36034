"""The session's state, as one typed object. Only a member's own methods change it."""

import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import streamlit as st

from pcc.data.examples import EXAMPLES, format_points
from pcc.data.samples import SIGNALS
from pcc.errors import InputError
from pcc.lesson.exercises import START, exercise
from pcc.settings.course import Experimenting, Lesson
from pcc.settings.data import MOST_PROBLEM, Generator, LinkedFile, Listed, Omissions, Scales
from pcc.settings.estimating import EstimateView, Estimating, FigureNames, Measuring
from pcc.settings.fitting import Fitting, FitView
from pcc.settings.link import read_link
from pcc.ui.state.file import PASTED, File
from pcc.ui.turns import Memory, Result
from pcc.ui.widgets import as_text

EXAMPLE, GENERATE, UPLOAD, PASTE = SOURCES = "Example", "Generate", "Upload", "Paste"
# A link with any of these has chosen its data, and no page opens on its own example.
CHOOSE_THE_DATA = {"example", "points", "problem", "file", "choose", "bound"}.union(
    Generator.kinds(), Omissions.kinds(), Scales.kinds()
)


class ChosenData:
    """Each source of data keeps its own q and scales."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.listed, self.generator = Listed.from_values(values), Generator.from_values(values)
        self.linked_file = LinkedFile.from_values(values)
        self.omissions = Omissions.from_values(values)
        self.files: dict[str, File] = {}
        self.tab = GENERATE
        if self.awaited:
            self.tab = PASTE if self.awaited == PASTED else UPLOAD
        elif self.listed.points or self.listed.draw or "example" in values:
            self.tab = EXAMPLE
        self.shown = self.tab  # Until a file has been read, the earlier data stays.
        self._is_undecided = not CHOOSE_THE_DATA & values.keys() and self.tab == GENERATE
        self._linked_fitting = {name: values[name] for name in Fitting.kinds() if name in values}
        self._bound_subject: str | None = None
        self._fittings: dict[str, Fitting] = {}
        self._scales = defaultdict(Scales, {self.tab: Scales.from_values(values)})
        # Released links that name a signal and no q have q = 3.
        has_usual_q = self.tab == EXAMPLE or values.get("signal") == "gaussian"
        self._fit_as_linked(self._usual_fitting() if has_usual_q else Fitting())
        if self.listed.problem is not None:
            self.choose_problem(self.listed.problem)

    def _usual_fitting(self) -> Fitting:
        if self.shown == EXAMPLE:
            return Fitting(q=EXAMPLES[self.listed.example].q)
        return Fitting(q=SIGNALS[self.generator.signal].q)

    def _fit_as_linked(self, usual: Fitting) -> None:
        self._fittings[self.shown] = replace(usual, **self._linked_fitting)

    @property
    def fitting(self) -> Fitting:
        return self._fittings.setdefault(self.shown, self._usual_fitting())

    @property
    def scales(self) -> Scales:
        return self._scales[self.shown]

    @property
    def file(self) -> File | None:
        return self.files.get(self.shown)

    @property
    def awaited(self) -> str:
        """The name of a file that the link speaks of, and that this visit has not been given."""
        return self.linked_file.file

    def awaits(self, file: File) -> bool:
        """Every paste has the same name, so its text must match too."""
        is_other_paste = self.linked_file.checksum not in ("", file.checksum)
        return file.name == self.awaited and not is_other_paste

    @property
    def has_own_points(self) -> bool:
        return self.shown == EXAMPLE and bool(self.listed.points or self.listed.draw)

    @property
    def is_drawing(self) -> bool:
        return self.shown == EXAMPLE and self.listed.draw

    @property
    def is_blank(self) -> bool:
        return self.is_drawing and not self.listed.points

    @property
    def problem(self) -> int | None:
        """The number of the exercise that is shown."""
        return self.listed.problem if self.shown == EXAMPLE else None

    def open_on(self, page: str) -> None:
        """The first page of a visit shows the data that suits it. The others then keep that."""
        if self._is_undecided and page == "steps":
            self._fittings.clear()
            self.tab = self.shown = EXAMPLE
            self._fit_as_linked(self._usual_fitting())
        elif self._is_undecided and page == "estimate":
            self.generator.preset(signal="sigmoid", n=201, eps=0.06, noise="spikes")
            self._fit_as_linked(self._usual_fitting())
        self._is_undecided = False
        if self.problem is not None and page != "steps":
            # Elsewhere q can be changed, and then it is no longer the problem that was set.
            self.listed = Listed(points=format_points(*exercise(self.problem)[1:]))

    def choose_tab(self, tab: str) -> None:
        self.tab = tab
        if tab in (EXAMPLE, GENERATE) or tab in self.files:
            if self.awaited:
                self.omissions.restore_all()  # They were for the file that the link spoke of.
            self.shown, self.linked_file = tab, LinkedFile()

    def choose_example(self, name: str) -> None:
        self._show_listed(Listed(name), Fitting(q=EXAMPLES[name].q))

    def choose_problem(self, number: int) -> None:
        number %= MOST_PROBLEM + 1
        self._show_listed(Listed(problem=number), Fitting(q=exercise(number).topic.q, start=START))

    def start_drawing(self, points: str) -> None:
        fitting = Fitting(q=self.fitting.q, start=self.fitting.start)
        self._show_listed(Listed(self.listed.example, points, draw=True), fitting)

    def _show_listed(self, listed: Listed, fitting: Fitting) -> None:
        self.listed, self._fittings[EXAMPLE] = listed, fitting
        self.choose_tab(EXAMPLE)

    def choose_signal(self, name: str) -> None:
        self.generator.set(signal=name)
        self.fitting.set(q=SIGNALS[name].q, choose=self.fitting.choose)

    def take_preset(self, **values: Any) -> None:
        self.generator.preset(**values)
        self._fittings[GENERATE] = self._usual_fitting()

    def turn_to(self, subject: str) -> None:
        """A bound that was set for one series of a file says nothing of the next."""
        if self.file:
            if self._bound_subject not in (None, subject):
                self.fitting.set(bound=None)
            self._bound_subject = subject

    def receive(self, tab: str, file: File) -> None:
        """The awaited file gets the link's settings. Any other starts afresh."""
        if self.awaits(file):
            self.linked_file = LinkedFile()
        else:
            self._fittings[tab], self._scales[tab] = Fitting(choose="auto"), Scales()
        self.files[tab] = file
        self.choose_tab(tab)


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
        self.lesson = Lesson.from_values(values)
        self.experimenting = Experimenting.from_values(values)
        self.memory = Memory()
        self.last_release = 0  # the number of the browser's last drag that the settings include
        # Steps that Fit has asked for: those that made the part between these x, or all if empty.
        self.sought: tuple[float, ...] | None = None
        self._refusal: Refusal | None = None

    def seek(self, ends: tuple[float, ...] | None) -> None:
        self.sought = ends

    def take_refusal(self) -> Refusal | None:
        """It is said once."""
        refusal = self._refusal
        self._refusal = None
        return refusal

    def show_whole_curve(self) -> None:
        self.measuring.choose_range("")
        self.estimate_view.dismiss_landmark()

    def note_release(self, number: int) -> None:
        self.last_release = max(self.last_release, number)

    def receive(self, tab: str, file: File) -> None:
        """Take a visitor's file, unless it cannot be read. The earlier data then stays."""
        options = self.data.linked_file.read
        if self.data.awaits(file) and options:
            file.set(**json.loads(options))
        try:
            file.check()
        except InputError as error:
            self._refusal = Refusal(str(error), tab, file)
        else:
            self.accept(tab, file)

    def accept(self, tab: str, file: File) -> None:
        if not self.data.awaits(file):
            self.estimating = Estimating()
            self.measuring = Measuring(self.measuring.measure)
            self.estimate_view.set(view="all" if file.is_plate() else "one")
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
