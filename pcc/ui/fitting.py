"""The controls that choose q and the start, and the fit that they lead to."""

from dataclasses import dataclass
from decimal import ROUND_UP, Context
from functools import cached_property

import streamlit as st

from pcc.api import Fit, fit_observed
from pcc.data.dataset import named_columns
from pcc.data.omissions import Rule, left_out, parse_rules
from pcc.plots.ruler import Ruler, ruler_for
from pcc.solver.arrays import Flags
from pcc.solver.noise import estimate_eps
from pcc.solver.points import Observations, observe
from pcc.ui.page import remember
from pcc.ui.settings import MOST_Q, WAYS, control
from pcc.ui.sources.source import Source


@dataclass(frozen=True, eq=False)
class Problem:
    """A source, less the rows that are left out."""

    source: Source
    whole: Observations
    ruler: Ruler
    rules: list[Rule]
    out: Flags
    kept: Observations

    @cached_property
    def estimate(self) -> float:
        return estimate_eps(self.kept)


def pose(source: Source) -> Problem:
    state = st.session_state
    # Rules belong to one set of data, and wait for it while another is shown.
    owner = source.columns or source.identity
    if (before := state.setdefault("ruled", owner)) != owner:
        parked = state.get("parked", {}) | ({before: state.out} if state.out else {})
        state.out, state.ruled = parked.pop(owner, ""), owner
        state.parked = dict(list(parked.items())[-10:])
    return remember("problem", (source.identity, state.out), lambda: _pose(source, state.out))


def _pose(source: Source, rules_text: str) -> Problem:
    x, f = named_columns(source.dataset)
    whole, rules = observe(x, f), parse_rules(rules_text)
    ruler = ruler_for(whole)
    out = left_out(rules, ruler.by_row, source.dataset.f)
    if (out | whole.x.missing | whole.f.missing).all():
        st.session_state.out = st.session_state.pop("out_before", "")
        st.toast("That would leave out every point, so it was undone.")
        return _pose(source, st.session_state.out)
    return Problem(
        source, whole, ruler, rules, out, observe(x, f.mask(out)) if out.any() else whole
    )


def choose_fit(problem: Problem) -> Fit:
    state = st.session_state
    if state.choose == "bound":
        _suggest_bound(problem)
    q = state.q if state.choose == "hand" else None
    floor = problem.kept.points.floor
    eps = max(state.bound, floor) if state.choose == "bound" else None
    how = q, eps, state.start
    fit = remember("fit", (problem, how), lambda: fit_observed(problem.kept, *how))
    state.q = min(fit.q, MOST_Q)
    _controls(problem.source)
    if eps is not None and eps > state.bound:
        st.warning(f"Rows that share an x allow no bound below {floor:.4g}, so that is used.")
    return fit


def settings_used(source: Source) -> list[str]:
    state = st.session_state
    way = {"hand": ["q"], "bound": ["choose", "bound"], "auto": ["choose"]}[state.choose]
    return [*source.settings, *way, "start", *["out"] * bool(state.out and source.settings)]


def _suggest_bound(problem: Problem) -> None:
    """The bound follows the generator's noise size, or an estimate, until the user sets it."""
    state, owner = st.session_state, _bound_owner(problem.source)
    if "bound" in state.linked:
        state.setdefault("bound_owner", owner)
    if state.get("bound_owner") != owner:
        if problem.source.truth is not None:
            state.bound = state.eps
        else:
            state.bound = float(Context(3, ROUND_UP).create_decimal(repr(problem.estimate)))


def _bound_owner(source: Source) -> str:
    """A bound that the user has set lasts for one file, or for all generated data."""
    return source.identity if source.truth is None else "generator"


def _controls(source: Source) -> None:
    state = st.session_state
    control(
        st.selectbox,
        "choose",
        "Choose q",
        "A bound takes the least q that comes within it. Automatic estimates the bound.",
        format_func=WAYS.get,
        width=135,
    )
    if state.choose == "bound":
        control(
            st.number_input,
            "bound",
            "Error bound, ε",
            "The most that you believe any value is off. It does not change the data.",
            on_change=lambda: state.update(bound_owner=_bound_owner(source)),
            width=119,
        )
    control(
        st.number_input,
        "q",
        "Sign changes, q",
        "How often the curve may change between convex and concave.",
        on_change=lambda: state.update(choose="hand"),
        width=135,
    )
    control(
        st.selectbox,
        "start",
        "Start",
        "The bend at the left end. Auto takes the one that fits closer.",
        width=115,
    )
