"""The data that the pages work on: where it came from, its scales, and the rows left out."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pcc.data.dataset import Dataset, has_logarithms, observed
from pcc.data.examples import EXAMPLES, parse_points
from pcc.data.omissions import Rule, as_code, left_out, parse_rules
from pcc.data.samples import sample
from pcc.errors import InputError
from pcc.lesson.exercises import exercise
from pcc.plots.ruler import Ruler, ruler_for
from pcc.settings.data import Generator, Listed, Scales
from pcc.solver.arrays import Flags, Floats
from pcc.solver.noise import estimate_eps
from pcc.solver.points import Observations
from pcc.words import count

ERRORS = {"spikes": "spikes and normal errors"}
Logs = tuple[bool, bool]  # whether x and f are on log scales
LINEAR = False, False
OWN_POINTS = "own points"  # their subject, however they are edited


@dataclass(frozen=True, eq=False)
class Source:
    dataset: Dataset
    description: str  # plain text
    identity: str = ""  # changes whenever the data does
    subject: str = ""  # stays while the same data is adjusted, and so do its zoom and omissions
    code: str = ""  # Python that sets x and f
    link: dict[str, str] = field(default_factory=dict)  # the settings that make this data again
    generator: Generator | None = None
    truth: Floats | None = None
    series: str = ""  # its name, if a file has several
    stem: str = ""  # the start of a download's name


def generated(generator: Generator) -> Source:
    options = generator.options
    arguments = ", ".join(f"{name}={value!r}" for name, value in options.items())
    code = f"data = pcc.sample({generator.signal!r}, {arguments})\nx, f = data.x, data.f"
    data = sample(generator.signal, **options)
    errors = ERRORS.get(generator.noise, f"{generator.noise} errors")
    return Source(
        Dataset(data.x, data.f),
        f"{count(generator.n, 'point')} of {generator.showing.phrase} with {errors} "
        f"of size ε = {generator.eps:g}",
        identity=code,
        subject=repr(replace(generator, eps=0)),
        code=code,
        link=generator.as_link("signal", *options),
        generator=replace(generator),
        truth=data.truth,
    )


def listed(settings: Listed) -> Source:
    if settings.problem is not None:
        data, origin = Dataset(*exercise(settings.problem)[1:]), f"of problem {settings.problem}"
        subject, link = origin, settings.as_link("problem")
    elif settings.points:
        data, origin = parse_points(settings.points), "of your own"
        subject, link = OWN_POINTS, settings.as_link("points")
    elif settings.draw:
        # A blank chart. One point stands in, so that the controls have a fit to speak of.
        data, origin = Dataset(np.ones(1), np.zeros(1)), "on a blank chart"
        subject, link = OWN_POINTS, {}
    else:
        example = EXAMPLES[settings.example]
        data, origin = example.dataset(), f"of the example “{example.title}”"
        subject, link = example.title, settings.as_link("example")
    code = f"x = {data.x.tolist()}\nf = {data.f.tolist()}"
    return Source(data, f"{count(len(data.f), 'point')} {origin}", code, subject, code, link)


class AllLeftOut(InputError):
    pass


@dataclass(frozen=True, eq=False)
class Problem:
    source: Source
    whole: Observations  # on linear scales, as the rules are
    ruler: Ruler
    rules: list[Rule]
    out: Flags
    kept: Observations

    @cached_property
    def likely_eps(self) -> float:
        return estimate_eps(self.kept)

    @property
    def size(self) -> int:
        return len(self.out)

    @property
    def revision(self) -> str:
        """A chart keeps its zoom while this stays the same."""
        return f"{self.source.subject} {self.kept.x.is_log} {self.kept.f.is_log}"

    @cached_property
    def left_out(self) -> Floats | None:
        return np.where(self.out, self.source.dataset.f, np.nan) if self.out.any() else None

    def code(self, call: str) -> str:
        """Python that sets x and f, leaves out what the page does, and then makes the call."""
        lines, data = [], self.source.dataset
        if self.out.any():
            omit = as_code(self.rules, self.ruler.by_row, data.f, data.x)
            lines += ["x, f = np.asarray(x), np.asarray(f)", omit]
        needs_numpy = bool(lines) or "np." in call
        return "\n".join([imports(needs_numpy), self.source.code, *lines, call])


def imports(numpy: bool) -> str:
    return "import numpy as np\nimport pcc\n" if numpy else "import pcc\n"


def log_code(log_x: bool, log_f: bool) -> list[str]:
    names = [name for name, is_log in (("x", log_x), ("f", log_f)) if is_log]
    lines = [f"{v} = np.log10(np.where(np.greater({v}, 0), {v}, np.nan))" for v in names]
    if lines:
        lines.append("# The results are logarithms too: 10**value is what the page shows.")
    return lines


def pose(source: Source, rules_text: str, logs: Logs) -> Problem:
    data = source.dataset
    whole, rules = observed(data), parse_rules(rules_text)
    ruler = ruler_for(whole)
    out = left_out(rules, ruler.by_row, data.f)
    if (out | whole.x.missing | whole.f.missing).all():
        raise AllLeftOut("Every point is left out.")
    kept = whole
    if out.any() or any(logs):
        kept = observed(replace(data, f=np.where(out, np.nan, data.f)), *logs)
    return Problem(source, whole, ruler, rules, out, kept)


def logs_in_use(scales: Scales, data: Dataset) -> Logs:
    return scales.log_x and has_logarithms(data.x), scales.log_f and has_logarithms(data.f)
