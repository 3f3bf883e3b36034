"""The visitor's data as a problem to fit: its scales, and the ways to leave points out."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from pcc.data.dataset import Dataset, has_logarithms, wants_log_scale
from pcc.data.omissions import MOST_RULES, Rule, left_out
from pcc.errors import InputError
from pcc.pictures.problem import LINEAR, AllLeftOut, Problem, Source, logs_in_use, pose
from pcc.plots.ruler import ruler_for
from pcc.plots.style import Chart
from pcc.reports.places import NO_TIME, time_unit
from pcc.solver.arrays import Ints
from pcc.solver.points import KINDS, Observations, x_labels
from pcc.solver.solution import Solution, workings_of
from pcc.ui.component import mount
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, control, sent, show
from pcc.web.assets import to_json
from pcc.words import count

MOST_SUSPECTS, SLIDER_STOPS = 100, 400


def current_problem(source: Source, allow_logs: bool = True) -> Problem:
    """A setting that leaves nothing to fit is taken back, with a message."""
    omissions, scales = visit().omissions, visit().data.scales
    turn_to(source)
    how = omissions.out, logs_in_use(scales, source.dataset) if allow_logs else LINEAR
    key = source.identity, source.subject, how
    try:
        return remember("problem", key, lambda: pose(source, *how))
    except AllLeftOut:
        omissions.undo()
        st.toast("That would leave out every point, so it was undone.")
    except InputError as error:
        if how[1] == LINEAR:
            raise
        scales.set(log_x=False, log_f=False)
        st.toast(f"{error} The axes are linear again.")
    return current_problem(source, allow_logs)


def turn_to(source: Source) -> None:
    """Take up the rules that leave out this series' points."""
    token = file.token if (file := visit().data.file) else ""
    visit().omissions.turn_to(source.subject, (token, source.series or source.dataset.f_name))


def log_switches(data: Dataset) -> None:
    for name, values in (("x", data.x), ("f", data.f)):
        control(st.toggle, visit().data.scales, f"log_{name}", disabled=not has_logarithms(values))


def suggested_logs(data: Dataset) -> dict[str, int]:
    """The axes that want a log scale, and how many rows each would lose."""
    scales = visit().data.scales
    axes = ("x", data.x, scales.log_x), ("f", data.f, scales.log_f)
    return {
        name: int((values <= 0).sum())
        for name, values, is_log in axes
        if not is_log and wants_log_scale(values)
    }


def data_link(source: Source) -> dict[str, str]:
    """What a link needs in order to pose this problem again."""
    return source.link | visit().omissions.as_link() | visit().data.scales.as_link()


def main_chart(
    problem: Problem,
    widget: str,
    key: str,
    revision: str,
    figure: Chart,
    listeners: dict[str, Callable[[Any], None]] | None = None,
    **content: Any,
) -> None:
    """A page's chart, on which points are picked. It keeps its zoom while `revision` stays."""
    omissions = visit().omissions
    for trace in figure["data"] if omissions.is_picking else ():
        if trace["meta"] not in ("data", "left out", "spikes") or trace.get("yaxis") == "y2":
            trace["hoverinfo"] = "skip"
    figure["layout"] |= {"uirevision": revision, "selectionrevision": omissions.out}
    figure["layout"]["dragmode"] = "select" if omissions.is_picking else "zoom"
    shown = to_json(figure=figure, picks=omissions.is_picking, **content)
    usual: dict[str, Callable[[Any], None]] = {
        "zoom": lambda _: None,
        "pick": partial(_picked, problem),
    }
    mount(widget, key, shown, **usual | (listeners or {}))


def _picked(problem: Problem, event: dict[str, Any]) -> None:
    """A box on the chart leaves its points out. A click leaves one out, or restores it."""
    if "box" in event:
        _set_rules([*problem.rules, Rule("leave", *map(float, event["box"]))])
        return
    if "row" in event:
        _toggle(problem, min(max(int(event["row"]), 0), problem.size - 1))
        return
    x, f = event["point"]
    # A point off the scale is drawn at the edge, so x decides, and f only among equal x.
    across = np.abs(problem.ruler.by_row - (10.0**x if problem.kept.x.is_log else x))
    up = np.abs(problem.source.dataset.f - f)
    across[np.isnan(up)] = np.nan
    _toggle(problem, int(np.nanargmin(np.where(across == np.nanmin(across), up, np.nan))))


def _toggle(problem: Problem, row: int) -> None:
    x, f = float(problem.ruler.by_row[row]), float(problem.source.dataset.f[row])
    others = [rule for rule in problem.rules if rule[1:] != (x, x, f, f)]
    if left_out(others, np.array([x]), np.array([f]))[0] == problem.out[row]:
        others.append(Rule("restore" if problem.out[row] else "leave", x, x, f, f))
    _set_rules(others)


def _set_rules(rules: list[Rule]) -> None:
    if len(rules) > MOST_RULES:
        st.toast(f"At most {MOST_RULES} picks can be kept. Try a box, or a range of x.")
    else:
        visit().data.leave_out(rules)


def outliers_panel(problem: Problem, fit: Solution | None) -> None:
    why = "A wild point sets h, or else uses up changes of bend. " if fit else ""
    points = count(int(problem.out.sum()), "point")
    how = CAPTIONS["how to leave out on Fit" if fit else "how to leave out"]
    st.markdown(f"{why}{how} Left out now: {points}.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if fit:
            control(st.toggle, visit().omissions, "is_picking")
            _suspects(problem, fit)
        st.button("Restore all", on_click=_restore_all, disabled=not problem.rules)
    _range(problem)


def _restore_all() -> None:
    visit().data.leave_out([])
    visit().omissions.restore_all()


def _suspects(problem: Problem, fit: Solution) -> None:
    work = workings_of(fit)
    data = work.data
    at, sides = (part.ravel() for part in work.witnesses)
    if fit.h and not len(at):
        at, sides = np.full(2, (data.points.high - data.points.low).argmax()), np.array([*KINDS])
    order = np.argsort(at, kind="stable")[:MOST_SUSPECTS]
    at, sides = at[order], sides[order]
    rows, f = data.rows(at, sides).tolist(), problem.source.dataset.f
    names = zip(x_labels(data, at), rows, strict=True)
    labels = {f"x = {x}, f = {f[row]:.6g}": row for x, row in names}

    def chosen(label: str | None) -> None:
        if label:
            _toggle(problem, labels[label])

    hint = "These points set h. Leaving out any other cannot lower it."
    show(
        st.selectbox,
        "suspect",
        None,
        chosen,
        label="Leave out a witness",
        options=labels,
        help=hint,
    )


def _stop_labels(data: Observations, stops: Ints) -> list[str]:
    """Elapsed times are given in a unit that suits them, and say which."""
    unit = time_unit(data)
    if unit is NO_TIME:
        return x_labels(data, stops)
    return [f"{time:.6g} {unit.symbol}" for time in ruler_for(data, unit).by_point[stops]]


def _range(problem: Problem) -> None:
    x = problem.ruler.by_point
    stops = np.linspace(0, len(x) - 1, min(len(x), SLIDER_STOPS)).astype(np.int64)
    places = dict(zip(_stop_labels(problem.whole, stops), x[stops].tolist(), strict=True))
    if len(labels := list(places)) < 3:
        return
    places[labels[0]], places[labels[-1]] = -np.inf, np.inf
    others = [rule for rule in problem.rules if rule.action != "keep"]
    kept = next((r for r in problem.rules if r.action == "keep"), Rule("keep", -np.inf, np.inf))
    ends = np.searchsorted(list(places.values()), [kept.left, kept.right]).clip(0, len(labels) - 1)
    shown = labels[ends[0]], labels[ends[1]]
    # A slider with two handles cannot be set, so it is replaced when anything else moves the range.
    key = f"range {visit().omissions.resets} {problem.source.identity}"

    def changed() -> None:
        left, right = (places[label] for label in sent(key))
        is_all = (left, right) == (-np.inf, np.inf)
        _set_rules(others if is_all else [Rule("keep", left, right), *others])

    hint = "Points outside this range are greyed, and left out of the fit."
    st.select_slider("Keep x from, to", labels, shown, key=key, help=hint, on_change=changed)
