"""The data that a visitor has chosen, with its q, its scales and its edits."""

from collections import defaultdict
from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from typing import Any, NamedTuple

from pcc.data.examples import EXAMPLES, format_points
from pcc.data.omissions import Rule, parse_rules, pinned
from pcc.data.samples import SIGNALS, sample
from pcc.lesson.exercises import START, exercise
from pcc.pictures.problem import OWN_POINTS
from pcc.settings.data import MOST_PROBLEM, Generator, LinkedFile, Listed, Omissions, Scales
from pcc.settings.fitting import Fitting
from pcc.ui.state.file import PASTED, File
from pcc.ui.state.history import History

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


class Snapshot(NamedTuple):
    """What Undo brings back."""

    shown: str
    listed: Listed
    fitting: Fitting  # of the listed points
    subject: str | None
    out: str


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
        self.history: History[Snapshot] = History()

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
                self.omissions.restore_all()  # They were for the file that the link spoke of.
            self.shown = tab
            self.linked_file = LinkedFile()

    def choose_example(self, name: str) -> None:
        self._note_edit()
        self._show_listed(Listed(example=name), _fitting_for_example(name))

    def choose_problem(self, number: int) -> None:
        self._note_edit()
        self._show_problem(number % (MOST_PROBLEM + 1))

    def _show_problem(self, number: int) -> None:
        fitting = Fitting(q=exercise(number).topic.q, start=START)
        self._show_listed(Listed(problem=number), fitting)

    def choose_blank_chart(self) -> None:
        self.edit_points(points="", out="", is_adding=True)
        self.fitting.set(choose="hand")

    def edit_points(self, points: str, out: str, is_adding: bool) -> None:
        """Whatever data was edited, its points are now the visitor's own."""
        self._note_edit()
        listed = Listed(self.listed.example, points, draw=is_adding or not points)
        self._show_listed(listed, copy(self.fitting))
        self.scales.set(log_x=False, log_f=False)
        self.omissions.replace_for(OWN_POINTS, out)

    def leave_out(self, rules: list[Rule]) -> None:
        if not self.file:
            self._note_edit()
        self.omissions.set_rules(rules)

    def resize_noise(self, eps: float) -> None:
        """The same points stay left out, wherever the new errors put them."""
        if self.shown == GENERATE and self.omissions.out:
            data = sample(self.generator.signal, **self.generator.options)
            rules = parse_rules(self.omissions.out)
            self.omissions.set_rules(pinned(rules, data.x, data.f))
        self.generator.set(eps=eps)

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

    def undo(self) -> None:
        self._restore(self.history.undo(self._snapshot()))

    def redo(self) -> None:
        self._restore(self.history.redo(self._snapshot()))

    def _note_edit(self) -> None:
        self.history.note(self._snapshot())

    def _snapshot(self) -> Snapshot:
        usual = _fitting_for_example(self.listed.example)
        fitting = self._fittings.get(EXAMPLE, usual)
        return Snapshot(
            shown=self.shown,
            listed=copy(self.listed),
            fitting=copy(fitting),
            subject=self.omissions.subject,
            out=self.omissions.out,
        )

    def _restore(self, snapshot: Snapshot) -> None:
        self._show_listed(snapshot.listed, snapshot.fitting)
        self.choose_tab(snapshot.shown)
        self.omissions.replace_for(snapshot.subject, snapshot.out)

    def _show_listed(self, listed: Listed, fitting: Fitting) -> None:
        self.listed = listed
        self._fittings[EXAMPLE] = fitting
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
            self._fittings[tab] = Fitting(choose="auto")
            self._scales[tab] = Scales()
        self.files[tab] = file
        self.choose_tab(tab)
