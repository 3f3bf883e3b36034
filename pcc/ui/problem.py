"""The data as a page fits it: on its chosen scales, and less the rows that are left out."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from pcc.data.dataset import Dataset, named_columns
from pcc.data.omissions import Rule, as_code, left_out, parse_rules
from pcc.errors import InputError
from pcc.plots.ruler import Ruler, ruler_for
from pcc.solver.arrays import Flags, Floats
from pcc.solver.noise import estimate_eps
from pcc.solver.points import Observations, observe
from pcc.ui.page import remember
from pcc.ui.settings import control
from pcc.ui.sources.source import Source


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
        return f"{self.source.identity} {self.kept.x.is_log} {self.kept.f.is_log}"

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
        return "\n".join([imports(numpy=bool(lines)), self.source.code, *lines, call])


def imports(numpy: bool) -> str:
    return "import numpy as np\nimport pcc\n" if numpy else "import pcc\n"


def log_code(log_x: bool, log_f: bool) -> list[str]:
    names = [name for name, is_log in (("x", log_x), ("f", log_f)) if is_log]
    lines = [f"{v} = np.log10(np.where(np.greater({v}, 0), {v}, np.nan))" for v in names]
    if lines:
        lines.append("# The results are logarithms too: 10**value is what the page shows.")
    return lines


def pose(source: Source, logs: bool = True) -> Problem:
    state = st.session_state
    # Rules belong to one set of data, and wait for it while another is shown.
    owner = source.columns or source.identity
    if (before := state.setdefault("ruled", owner)) != owner:
        parked = state.get("parked", {}) | ({before: state.out} if state.out else {})
        state.out, state.ruled = parked.pop(owner, ""), owner
        state.parked = dict(list(parked.items())[-100:])
    how = state.out, scales(source.dataset) if logs else (False, False)
    return remember("problem", (source.identity, how), lambda: _pose(source, *how))


def _pose(source: Source, rules_text: str, logs: tuple[bool, bool]) -> Problem:
    x, f = named_columns(source.dataset)
    whole, rules = observe(x, f), parse_rules(rules_text)
    ruler = ruler_for(whole)
    out = left_out(rules, ruler.by_row, source.dataset.f)
    if (out | whole.x.missing | whole.f.missing).all():
        st.session_state.out = st.session_state.pop("out_before", "")
        st.toast("That would leave out every point, so it was undone.")
        return _pose(source, st.session_state.out, logs)
    try:
        kept = observe(x, f.mask(out), *logs) if out.any() or any(logs) else whole
    except InputError as error:
        st.session_state.update(log_x=False, log_f=False)
        st.toast(f"{error} The axes are linear again.")
        return _pose(source, rules_text, (False, False))
    return Problem(source, whole, ruler, rules, out, kept)


def scales(data: Dataset) -> tuple[bool, bool]:
    """Whether x and f are on log scales."""
    state = st.session_state
    return state.log_x and _has_logarithms(data.x), state.log_f and _has_logarithms(data.f)


def log_switches(data: Dataset) -> None:
    for name, values in (("x", data.x), ("f", data.f)):
        control(st.toggle, f"log_{name}", f"Log {name}", disabled=not _has_logarithms(values))


def suggested_logs(data: Dataset) -> list[str]:
    """The linear axes on which most values crowd at one end."""
    axes = {"x": data.x, "f": data.f}
    linear = [name for name in axes if not st.session_state[f"log_{name}"]]
    return [name for name in linear if _has_logarithms(axes[name]) and _is_crowded(axes[name])]


def _is_crowded(values: Floats) -> bool:
    some = values[:: len(values) // 2000 + 1]
    levels = np.unique(some[some > 0])
    if (some < 0).any() or len(levels) < 5:
        return False
    ratios = levels[1:] / levels[:-1]
    is_dilution_series = ratios.min() > 1.4 and ratios.max() < 2 * ratios.min()
    low, middle, high = np.quantile(levels, [0.02, 0.5, 0.98])
    spans_decades = high > 100 * low and high > 5 * middle and middle > 4 * low
    return bool(is_dilution_series or (spans_decades and (some == 0).mean() < 0.2))


def _has_logarithms(values: NDArray[Any]) -> bool:
    return values.dtype.kind == "f" and bool((values > 0).any())


def data_settings(source: Source) -> list[str]:
    """What a link needs in order to pose this problem again."""
    rules = ["out"] if st.session_state.out else []
    return [*source.settings, *rules, "log_x", "log_f"]
