"""The data that the pages work on: where it came from, its scales, and the rows left out."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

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


class Logs(NamedTuple):
    """Whether each axis has a log scale."""

    x: bool
    f: bool


LINEAR = Logs(x=False, f=False)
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


def description_for_any_size(generator: Generator) -> str:
    """It has a blank for the noise's size, which the browser fills while that slider is held."""
    points = count(generator.n, "point")
    noise = "spikes and normal" if generator.noise == "spikes" else generator.noise
    return f"{points} of {generator.showing.phrase} with {noise} errors of size ε = {{size:g}}"


def generated(generator: Generator) -> Source:
    options = generator.options
    arguments = ", ".join(f"{name}={value!r}" for name, value in options.items())
    code = f"data = pcc.sample({generator.signal!r}, {arguments})\nx, f = data.x, data.f"
    data = sample(generator.signal, **options)
    return Source(
        dataset=Dataset(data.x, data.f),
        description=description_for_any_size(generator).format(size=generator.eps),
        identity=code,
        subject=generator.subject,
        code=code,
        link=generator.as_link("signal", *options),
        generator=replace(generator),
        truth=data.truth,
    )


def listed(settings: Listed) -> Source:
    if settings.problem is not None:
        problem = exercise(settings.problem)
        data = Dataset(problem.x, problem.f)
        origin = f"of problem {settings.problem}"
        subject = origin
        link = settings.as_link("problem")
    elif settings.points:
        data = parse_points(settings.points)
        origin = "of your own"
        subject = OWN_POINTS
        link = settings.as_link("points")
    elif settings.draw:
        # A blank chart. One point stands in, so that the controls have a fit to speak of.
        data = Dataset(np.ones(1), np.zeros(1))
        origin = "on a blank chart"
        subject = OWN_POINTS
        link = {}
    else:
        example = EXAMPLES[settings.example]
        data = example.dataset()
        origin = f"of the example “{example.title}”"
        subject = example.title
        link = settings.as_link("example")
    points = count(len(data.f), "point")
    code = f"x = {data.x.tolist()}\nf = {data.f.tolist()}"
    return Source(
        dataset=data,
        description=f"{points} {origin}",
        identity=code,
        subject=subject,
        code=code,
        link=link,
    )


class AllLeftOut(InputError):
    """The rules leave nothing to fit."""


@dataclass(frozen=True, eq=False)
class Problem:
    source: Source
    whole: Observations  # on linear scales, as the rules are
    ruler: Ruler
    rules: list[Rule]
    out: Flags  # the rows that the rules leave out
    kept: Observations  # the others, on the chosen scales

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
        """By row: f where it is left out, and NaN elsewhere. None if nothing is left out."""
        if not self.out.any():
            return None
        return np.where(self.out, self.source.dataset.f, np.nan)

    def code(self, call: str) -> str:
        """Python that sets x and f, leaves out what the page does, and then makes the call."""
        data = self.source.dataset
        leaves_out = bool(self.out.any())
        lines = [imports(numpy=leaves_out or "np." in call), self.source.code]
        if leaves_out:
            lines.append("x, f = np.asarray(x), np.asarray(f)")
            lines.append(as_code(self.rules, self.ruler.by_row, data.f, data.x))
        lines.append(call)
        return "\n".join(lines)


def imports(numpy: bool) -> str:
    return "import numpy as np\nimport pcc\n" if numpy else "import pcc\n"


def log_code(log_x: bool, log_f: bool) -> list[str]:
    lines = []
    if log_x:
        lines.append("x = np.log10(np.where(np.greater(x, 0), x, np.nan))")
    if log_f:
        lines.append("f = np.log10(np.where(np.greater(f, 0), f, np.nan))")
    if log_x:
        lines.append("# Each x in the results is a logarithm: 10**x is what the page shows.")
    if log_f:
        lines.append("# The fitted values are logarithms: 10**y is what the page shows.")
    return lines


def pose(source: Source, rules_text: str, logs: Logs) -> Problem:
    data = source.dataset
    whole = observed(data)
    rules = parse_rules(rules_text)
    ruler = ruler_for(whole)
    out = left_out(rules, ruler.by_row, data.f)
    is_unused = out | whole.x.missing | whole.f.missing
    if is_unused.all():
        raise AllLeftOut("Every point is left out.")
    kept = whole
    if out.any() or logs != LINEAR:
        with_gaps = replace(data, f=np.where(out, np.nan, data.f))
        kept = observed(with_gaps, logs.x, logs.f)
    return Problem(source=source, whole=whole, ruler=ruler, rules=rules, out=out, kept=kept)


def logs_in_use(scales: Scales, data: Dataset) -> Logs:
    return Logs(
        x=scales.log_x and has_logarithms(data.x),
        f=scales.log_f and has_logarithms(data.f),
    )
