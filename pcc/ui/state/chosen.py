"""The data that a visitor has chosen, with its q, its scales and its edits."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from typing import Any, NamedTuple

from pcc.data.examples import EXAMPLES, format_points
from pcc.data.omissions import Rule, format_rules, parse_rules, pinned
from pcc.data.samples import SIGNALS, sample
from pcc.lesson.exercises import START, exercise
from pcc.pictures.problem import OWN_POINTS, listed
from pcc.settings.data import MOST_PROBLEM, Generator, LinkedFile, Listed, Omissions, Scales
from pcc.settings.fitting import Fitting
from pcc.ui.state.file import PASTED, File
from pcc.ui.state.history import History, Trail

EXAMPLE = "Example"
GENERATE = "Generate"
UPLOAD = "Upload"
PASTE = "Paste"
SOURCES = (EXAMPLE, GENERATE, UPLOAD, PASTE)
# A link with any of these has chosen its data, and no page opens on its own example.
CHOOSE_THE_DATA = {
    "example",
    "points",
    "problem",
    "file",
    "choose",
    "bound",
    *Generator.kinds(),
    *Omissions.kinds(),
    *Scales.kinds(),
}


class EarlierRules(NamedTuple):
    """What Undo brings back after points were left out, or restored."""

    out: str


class EarlierPoints(NamedTuple):
    """What Undo brings back after the listed points were changed, or replaced."""

    shown: str
    fitting: Fitting  # of the data that was shown
    listed: Listed
    listed_fitting: Fitting
    listed_out: str
    fitting_after: Fitting  # as the edit left it. Any other is the visitor's later choice.


Earlier = EarlierRules | EarlierPoints


def _fitting_for_example(name: str) -> Fitting:
    return Fitting(q=EXAMPLES[name].q)


class ChosenData:
    """Each source of data keeps its own q and scales."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.listed = Listed.from_values(values)
        self.generator = Generator.from_values(values)
        self.linked_file = LinkedFile.from_values(values)
        self.omissions = Omissions.from_values(values)
        self.files: dict[str, File] = {}
        self.history: History[Earlier] = History()

        self.tab = self._linked_tab(values)
        self.shown = self.tab  # Until a file has been read, the earlier data stays.
        self._is_undecided = self.tab == GENERATE and CHOOSE_THE_DATA.isdisjoint(values)

        self._linked_fitting = Fitting.own_values(values)
        self._bound_subject: str | None = None
        self._fittings: dict[str, Fitting] = {}  # by source, as the scales are
        self._scales: dict[str, Scales] = defaultdict(Scales)
        self._scales[self.tab] = Scales.from_values(values)
        # Released links that name a signal and no q have q = 3.
        has_usual_q = self.tab == EXAMPLE or values.get("signal") == "gaussian"
        self._fit_as_linked(self._usual_fitting() if has_usual_q else Fitting())
        if self.listed.problem is not None:
            self._show_problem(self.listed.problem)

    def _linked_tab(self, values: Mapping[str, Any]) -> str:
        if self.awaited:
            return PASTE if self.awaited == PASTED else UPLOAD
        if self.listed.points or self.listed.draw or "example" in values:
            return EXAMPLE
        return GENERATE

    def _usual_fitting(self) -> Fitting:
        if self.shown == EXAMPLE:
            return _fitting_for_example(self.listed.example)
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
            problem = exercise(self.problem)
            self.listed = Listed(points=format_points(problem.x, problem.f))

    def choose_tab(self, tab: str) -> None:
        self.tab = tab
        if tab in (EXAMPLE, GENERATE) or tab in self.files:
            if self.awaited:
                self.omissions.forget_link()  # Its rules were for the file that the link spoke of.
            if tab != EXAMPLE and self.listed.points:
                self.listed.set(draw=False)
            self.shown = tab
            self.linked_file = LinkedFile()

    def choose_example(self, name: str) -> None:
        with self._editing():
            self._show_listed(Listed(example=name), _fitting_for_example(name))

    def choose_problem(self, number: int) -> None:
        with self._editing():
            self._show_problem(number % (MOST_PROBLEM + 1))

    def _show_problem(self, number: int) -> None:
        fitting = Fitting(q=exercise(number).topic.q, start=START)
        self._show_listed(Listed(problem=number), fitting)

    def choose_blank_chart(self) -> None:
        with self._editing():
            self._show_own(points="", out="", is_adding=True)
            self.fitting.set(choose="hand")

    def edit_points(self, points: str, out: str, is_adding: bool) -> None:
        with self._editing():
            self._show_own(points, out, is_adding)

    def _show_own(self, points: str, out: str, is_adding: bool) -> None:
        """Whatever data was edited, its points are now the visitor's own."""
        own = Listed(self.listed.example, points, draw=is_adding or not points)
        self._show_listed(own, copy(self.fitting))
        self.scales.set(log_x=False, log_f=False)
        self.omissions.replace_for(OWN_POINTS, out)

    def leave_out(self, rules: list[Rule]) -> None:
        self.history.note(self._place, EarlierRules(self._lasting_rules()))
        self.omissions.set_rules(rules)

    def resize_noise(self, eps: float) -> None:
        self._pin_rules()
        self.generator.set(eps=eps)

    def _pin_rules(self) -> None:
        """The noise is about to change its size."""
        self.omissions.set(out=self._lasting_rules())

    def _lasting_rules(self) -> str:
        """Rules that leave out the same points, wherever errors of another size put them."""
        if self.shown != GENERATE or not self.omissions.out:
            return self.omissions.out
        data = sample(self.generator.signal, **self.generator.options)
        rules = parse_rules(self.omissions.out)
        return format_rules(pinned(rules, data.x, data.f))

    def apply(self, values: Mapping[str, Any]) -> None:
        """Take the checked settings that one of pcc's own controls has sent."""
        if "example" in values:
            self.choose_example(values["example"])
        if "points" in values:
            out = values.get("out", "")
            is_adding = values.get("draw", False)
            self.edit_points(values["points"], out, is_adding)
        elif "draw" in values and self.listed.points:
            self.listed.set(draw=values["draw"])
        if "eps" in values:
            self.resize_noise(values["eps"])
        self.fitting.set(**Fitting.own_values(values))

    @property
    def _place(self) -> str:
        """Undo offers only the edits that led to this data, so that it changes nothing unseen."""
        if self.file:
            return f"{self.file.identity} {self.file.series}"
        return self.generator.subject if self.shown == GENERATE else EXAMPLE

    @property
    def can_undo(self) -> bool:
        return self.history.past.leads_from(self._place)

    @property
    def can_redo(self) -> bool:
        return self.history.future.leads_from(self._place)

    def undo(self) -> None:
        if self.can_undo:
            self._go_along(self.history.past, way_back=self.history.future)

    def redo(self) -> None:
        if self.can_redo:
            self._go_along(self.history.future, way_back=self.history.past)

    def _go_along(self, trail: Trail[Earlier], way_back: Trail[Earlier]) -> None:
        earlier = trail.take(self._place)
        now: Earlier
        if isinstance(earlier, EarlierRules):
            now = EarlierRules(self._lasting_rules())
            self.omissions.replace_for(self.omissions.subject, earlier.out)
        else:
            now = self._points_now()
            self._restore(earlier)
            now = now._replace(fitting_after=copy(self.fitting))
        way_back.add(self._place, now)

    @contextmanager
    def _editing(self) -> Iterator[None]:
        before = self._points_now()
        yield
        self.history.note(self._place, before._replace(fitting_after=copy(self.fitting)))

    def _points_now(self) -> EarlierPoints:
        usual = _fitting_for_example(self.listed.example)
        fitting = copy(self.fitting)
        return EarlierPoints(
            shown=self.shown,
            fitting=fitting,
            listed=copy(self.listed),
            listed_fitting=copy(self._fittings.get(EXAMPLE, usual)),
            listed_out=self.omissions.rules_of(listed(self.listed).subject),
            fitting_after=fitting,
        )

    def _restore(self, earlier: EarlierPoints) -> None:
        """What was set since the edit stays: q, and whether a click adds a point."""
        fitting = copy(self.fitting)
        is_exercise = earlier.shown == EXAMPLE and earlier.listed.problem is not None
        if fitting == earlier.fitting_after or is_exercise:
            fitting = earlier.fitting
        if self.listed.points and earlier.listed.points:
            earlier.listed.set(draw=self.listed.draw)
        self._show_listed(earlier.listed, earlier.listed_fitting)
        self.omissions.replace_for(listed(self.listed).subject, earlier.listed_out)
        self.choose_tab(earlier.shown)
        self._fittings[self.shown] = fitting

    def _show_listed(self, points: Listed, fitting: Fitting) -> None:
        self.listed = points
        self._fittings[EXAMPLE] = fitting
        self.choose_tab(EXAMPLE)

    def choose_signal(self, name: str) -> None:
        self._pin_rules()
        self.generator.set(signal=name)
        self.fitting.set(q=SIGNALS[name].q, choose=self.fitting.choose)

    def take_preset(self, **values: Any) -> None:
        self._pin_rules()
        self.generator.preset(**values)
        self._fittings[GENERATE] = self._usual_fitting()

    def turn_to(self, subject: str) -> None:
        """A bound that was set for one series of a file says nothing of the next."""
        if self.file:
            if self._bound_subject not in (None, subject):
                self.fitting.set(bound=None)
            self._bound_subject = subject

    def correct(self, tab: str, file: File) -> None:
        """Every setting stays as it was."""
        self.files[tab] = file
        self.choose_tab(tab)

    def receive(self, tab: str, file: File) -> None:
        """The awaited file gets the link's settings. Any other starts afresh."""
        if self.awaits(file):
            self.linked_file = LinkedFile()
        else:
            self._fittings[tab] = Fitting(choose="auto")
            self._scales[tab] = Scales()
        self.files[tab] = file
        self.choose_tab(tab)
