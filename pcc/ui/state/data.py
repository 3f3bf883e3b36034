"""Which data the visitor has chosen. Each source of data keeps its own q and scales."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pcc.data.examples import EXAMPLES, format_points
from pcc.data.samples import SIGNALS
from pcc.lesson.exercises import START, exercise
from pcc.settings.data import MOST_PROBLEM, Generator, LinkedFile, Listed, Omissions, Scales
from pcc.settings.fitting import Fitting
from pcc.ui.state.file import PASTED, File

EXAMPLE, GENERATE, UPLOAD, PASTE = SOURCES = "Example", "Generate", "Upload", "Paste"
# A link with any of these has chosen its data, and no page opens on its own example.
CHOOSE_THE_DATA = {"example", "points", "problem", "file", "choose", "bound"}.union(
    Generator.kinds(), Omissions.kinds(), Scales.kinds()
)


class ChosenData:
    def __init__(self, values: Mapping[str, Any]) -> None:
        self.listed, self.generator = Listed.from_values(values), Generator.from_values(values)
        self.linked_file = LinkedFile.from_values(values)
        self.omissions = Omissions.from_values(values)
        self.files: dict[str, File] = {}
        self.tab = self._linked_source(values)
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

    def _linked_source(self, values: Mapping[str, Any]) -> str:
        if name := self.linked_file.file:
            return PASTE if name == PASTED else UPLOAD
        return (
            EXAMPLE if self.listed.points or self.listed.draw or "example" in values else GENERATE
        )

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
        self.listed = Listed(name)
        self.choose_tab(EXAMPLE)
        self._fittings[EXAMPLE] = self._usual_fitting()

    def choose_problem(self, number: int) -> None:
        number %= MOST_PROBLEM + 1
        self.listed = Listed(problem=number)
        self.choose_tab(EXAMPLE)
        self._fittings[EXAMPLE] = Fitting(q=exercise(number).topic.q, start=START)

    def choose_signal(self, name: str) -> None:
        self.generator.set(signal=name)
        self.fitting.set(q=SIGNALS[name].q, choose=self.fitting.choose)

    def take_preset(self, **values: Any) -> None:
        self.generator.preset(**values)
        self._fittings[GENERATE] = self._usual_fitting()

    def start_drawing(self, points: str) -> None:
        self._fittings[EXAMPLE] = Fitting(q=self.fitting.q, start=self.fitting.start)
        self.listed.start_drawing(points)
        self.choose_tab(EXAMPLE)

    def turn_to(self, subject: str) -> None:
        """A bound that was set for one series of a file says nothing of the next."""
        if self.file and self._bound_subject not in (None, subject):
            self.fitting.set(bound=None)
        if self.file:
            self._bound_subject = subject

    def receive(self, tab: str, file: File) -> None:
        """The awaited file gets the link's settings. Any other starts afresh."""
        if file.name == self.awaited:
            self.linked_file = LinkedFile()
        else:
            self._fittings[tab], self._scales[tab] = Fitting(choose="auto"), Scales()
        self.files[tab] = file
        self.choose_tab(tab)
