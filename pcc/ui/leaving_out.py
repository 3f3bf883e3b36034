"""The ways to leave points out: on the chart, from a list of witnesses, and by a range of x."""

from functools import partial

import numpy as np
import streamlit as st

from pcc.data.omissions import MOST_RULES, Rule, left_out
from pcc.pictures.problem import Problem
from pcc.plots.ruler import ruler_for
from pcc.plots.style import Chart
from pcc.reports.places import NO_TIME, time_unit
from pcc.solver.arrays import Ints
from pcc.solver.points import CONCAVE, CONVEX, Observations, x_labels
from pcc.solver.solution import Solution, workings_of
from pcc.ui import widgets
from pcc.ui.component import Listeners, Pick
from pcc.ui.state.visit import visit
from pcc.ui.widgets import Binding, bind, sent
from pcc.words import count

MOST_SUSPECTS = 100
SLIDER_STOPS = 400
PICKED_IDEAS = ("data", "left out", "spikes")


def prepare_for_picking(figure: Chart, revision: str) -> None:
    """Make this a page's main chart. It keeps its zoom while `revision` stays."""
    omissions = visit().omissions
    layout = figure["layout"]
    layout["uirevision"] = revision
    layout["selectionrevision"] = omissions.out
    layout["dragmode"] = "select" if omissions.is_picking else "zoom"
    if not omissions.is_picking:
        return
    for trace in figure["data"]:
        is_in_lower_panel = trace.get("yaxis") == "y2"
        if trace["meta"] not in PICKED_IDEAS or is_in_lower_panel:
            trace["hoverinfo"] = "skip"


def chart_listeners(problem: Problem) -> Listeners:
    """Those of every main chart. A zoom needs only the rerun, in which `zoomed_window` reads it."""
    return {"zoom": lambda _: None, "pick": partial(_picked, problem)}


def _picked(problem: Problem, pick: Pick) -> None:
    """A box on the chart leaves its points out. A click leaves one out, or restores it."""
    if "box" in pick:
        box = Rule("leave", *map(float, pick["box"]))
        inside = box.covers(problem.ruler.by_row, problem.source.dataset.f)
        if (inside & ~problem.out).any():  # Or else Undo would have a step that does nothing.
            _set_rules(problem, [*problem.rules, box])
    elif "row" in pick:
        row = min(max(int(pick["row"]), 0), problem.size - 1)
        _toggle(problem, row)
    else:
        x, f = pick["point"]
        _toggle(problem, _nearest_row(problem, x, f))


def _nearest_row(problem: Problem, x: float, f: float) -> int:
    """A point off the scale is drawn at the edge, so x decides, and f only among equal x."""
    if problem.kept.x.is_log:
        x = 10.0**x
    across = np.abs(problem.ruler.by_row - x)
    up = np.abs(problem.source.dataset.f - f)
    across[np.isnan(up)] = np.nan
    is_nearest_in_x = across == np.nanmin(across)
    return int(np.nanargmin(np.where(is_nearest_in_x, up, np.nan)))


def _toggle(problem: Problem, row: int) -> None:
    x = float(problem.ruler.by_row[row])
    f = float(problem.source.dataset.f[row])
    was_out = problem.out[row]
    box = (x, x, f, f)
    # Dropping the point's own rule may be enough. If not, it needs one.
    rules = [rule for rule in problem.rules if rule[1:] != box]
    is_out = left_out(rules, np.array([x]), np.array([f]))[0]
    if is_out == was_out:
        rules.append(Rule("restore" if was_out else "leave", *box))
    _set_rules(problem, rules)


def _set_rules(problem: Problem, rules: list[Rule]) -> None:
    out = left_out(rules, problem.ruler.by_row, problem.source.dataset.f)
    is_unused = out | problem.whole.x.missing | problem.whole.f.missing
    if len(rules) > MOST_RULES:
        st.toast(f"At most {MOST_RULES} picks can be kept. Try a box, or a range of x.")
    elif is_unused.all():
        st.toast("That would leave out every point, so it was not done.")
        visit().omissions.replace_for(problem.source.subject, visit().omissions.out)
    else:
        visit().data.leave_out(rules)


def picking_switch() -> None:
    widgets.toggle(
        "Pick points",
        bind(visit().omissions, "is_picking"),
        help="Click a point, or drag a box, to leave it out. Click a grey one to restore it.",
    )


def outliers_panel(problem: Problem, fit: Solution | None) -> None:
    """The Estimate page has no fit, and has its switch under the chart."""
    if fit:
        advice = (
            "A wild point sets h, or else uses up changes of bend. To leave one out, click it on "
            "the chart. For many, turn on **Pick points**, and drag a box."
        )
    else:
        advice = (
            "To leave points out, turn on **Pick points** under the chart, then click a point or "
            "drag a box."
        )
    points = count(int(problem.out.sum()), "point")
    st.markdown(f"{advice} Left out now: {points}.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if fit:
            picking_switch()
            _suspects_box(problem, fit)
        st.button("Restore all", on_click=_restore_all, disabled=not problem.rules)
    _range_slider(problem)


def _restore_all() -> None:
    visit().data.leave_out([])
    visit().omissions.restore_all()


def _suspects_box(problem: Problem, fit: Solution) -> None:
    rows = _suspects(problem, fit)

    def chosen(label: str | None) -> None:
        if label:
            _toggle(problem, rows[label])

    widgets.selectbox(
        "Leave out a witness",
        Binding("suspect", value=None, changed=chosen),
        choices=list(rows),
        help="These points set h. Leaving out any other cannot lower it.",
    )


def _suspects(problem: Problem, fit: Solution) -> dict[str, int]:
    """The rows that set h, by their labels, in order of x."""
    work = workings_of(fit)
    data = work.data
    points, sides = (part.ravel() for part in work.witnesses)
    if fit.h and not len(points):
        # Then h is set by the highest and the lowest of some rows that share an x.
        widest = (data.points.high - data.points.low).argmax()
        points = np.array([widest, widest])
        sides = np.array([CONVEX, CONCAVE])
    order = np.argsort(points, kind="stable")[:MOST_SUSPECTS]
    rows = data.rows(points[order], sides[order]).tolist()
    places = x_labels(data, points[order])
    f = problem.source.dataset.f
    return {f"x = {x}, f = {f[row]:.6g}": row for x, row in zip(places, rows, strict=True)}


def _range_slider(problem: Problem) -> None:
    places = _stops(problem)
    labels = list(places)
    if len(labels) < 3:
        return
    places[labels[0]] = -np.inf
    places[labels[-1]] = np.inf

    whole = Rule("keep", -np.inf, np.inf)
    ranges = [rule for rule in problem.rules if rule.action == "keep"]
    others = [rule for rule in problem.rules if rule.action != "keep"]
    kept = ranges[0] if ranges else whole
    ends = np.searchsorted(list(places.values()), [kept.left, kept.right])
    first, last = ends.clip(0, len(labels) - 1)
    # A slider with two handles cannot be set, so it is replaced when anything else moves the range.
    key = f"range {visit().omissions.resets} {problem.source.identity}"

    def changed() -> None:
        left, right = sent(key)
        chosen = Rule("keep", places[left], places[right])
        _set_rules(problem, others if chosen == whole else [chosen, *others])

    st.select_slider(
        "Keep x from, to",
        labels,
        value=(labels[first], labels[last]),
        key=key,
        help="Points outside this range are greyed, and left out of the fit.",
        on_change=changed,
    )


def _stops(problem: Problem) -> dict[str, float]:
    """The x of each of the slider's stops, by its label."""
    x = problem.ruler.by_point
    size = min(len(x), SLIDER_STOPS)
    points = np.linspace(0, len(x) - 1, size).astype(np.int64)
    labels = _stop_labels(problem.whole, points)
    return dict(zip(labels, x[points].tolist(), strict=True))


def _stop_labels(data: Observations, points: Ints) -> list[str]:
    """Elapsed times are given in a unit that suits them, and say which."""
    unit = time_unit(data)
    if unit is NO_TIME:
        return x_labels(data, points)
    times = ruler_for(data, unit).by_point[points]
    return [f"{time:.6g} {unit.symbol}" for time in times]
