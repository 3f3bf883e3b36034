"""The data as a page fits it: on its chosen scales, and less the rows that are left out."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pcc.data.dataset import Dataset, named_columns
from pcc.data.omissions import Rule, as_code, left_out, parse_rules
from pcc.data.scales import has_logarithms
from pcc.errors import InputError
from pcc.pictures.source import Source
from pcc.plots.ruler import Ruler, ruler_for
from pcc.settings.fitting import Scales
from pcc.solver.arrays import Flags, Floats
from pcc.solver.noise import estimate_eps
from pcc.solver.points import Observations, observe

Logs = tuple[bool, bool]  # whether x and f are on log scales
LINEAR = False, False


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
        """Python that prepares x and f as the page has, and then makes the call."""
        lines, data = [], self.source.dataset
        if self.out.any():
            lines += [
                "x, f = np.asarray(x), np.asarray(f)",
                as_code(self.rules, self.ruler.by_row, data.f, data.x),
            ]
        lines += log_code(self.kept.x.is_log, self.kept.f.is_log)
        return "\n".join(
            [imports(numpy=bool(lines) or "np." in call), self.source.code, *lines, call]
        )


def imports(numpy: bool) -> str:
    return "import numpy as np\nimport pcc\n" if numpy else "import pcc\n"


def log_code(log_x: bool, log_f: bool) -> list[str]:
    names = [name for name, is_log in (("x", log_x), ("f", log_f)) if is_log]
    lines = [f"{v} = np.log10(np.where(np.greater({v}, 0), {v}, np.nan))" for v in names]
    if lines:
        lines.append("# The results are logarithms too: 10**value is what the page shows.")
    return lines


def pose(source: Source, rules_text: str, logs: Logs) -> Problem:
    x, f = named_columns(source.dataset)
    whole, rules = observe(x, f), parse_rules(rules_text)
    ruler = ruler_for(whole)
    out = left_out(rules, ruler.by_row, source.dataset.f)
    if (out | whole.x.missing | whole.f.missing).all():
        raise AllLeftOut("Every point is left out.")
    kept = observe(x, f.mask(out), *logs) if out.any() or any(logs) else whole
    return Problem(source, whole, ruler, rules, out, kept)


def logs_in_use(scales: Scales, data: Dataset) -> Logs:
    return scales.log_x and has_logarithms(data.x), scales.log_f and has_logarithms(data.f)
