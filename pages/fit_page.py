"""The closest curve: its picture and its switches."""

from functools import partial
from typing import TypedDict

import streamlit as st

from pcc.api.estimating import Estimate, estimate_observed
from pcc.data.examples import MOST_LINK_POINTS
from pcc.data.samples import BOUNDED
from pcc.errors import InputError
from pcc.estimator.stages import EstimateOptions
from pcc.pictures import rivals
from pcc.pictures.fit import (
    FitPicture,
    blank_frame,
    described_parts,
    facts_of,
    fit_frame,
    scales_of,
    solved_for,
)
from pcc.pictures.fitted import Fitted, effect_of_leaving_out
from pcc.pictures.live import Editable, blank_data, live_data
from pcc.pictures.problem import Problem
from pcc.pictures.solved import Solved
from pcc.plots.fit_figure import LAYERS
from pcc.plots.thinning import MOST_DOTS
from pcc.reports.misfit import misfit_of_the_paper
from pcc.ui import fitting, widgets
from pcc.ui.component import mount, publish, zoomed_window
from pcc.ui.fit_tabs import is_outliers_open, is_proof_open, tabs
from pcc.ui.leaving_out import chart_listeners, prepare_for_picking
from pcc.ui.notes import reading_notes
from pcc.ui.own_data import uploader
from pcc.ui.problem import current_problem, log_switches
from pcc.ui.sidebar import choose_source
from pcc.ui.state.visit import remember, visit
from pcc.ui.tables import show_table
from pcc.ui.widgets import Binding, bind

CHART_KEY = "fit_chart"


class StepsRequest(TypedDict):
    """static/app/fit.js sends it."""

    span: list[float]  # the x of a part's ends, or nothing for the whole fit


def main() -> None:
    if visit().sought is not None:
        st.switch_page("steps_page.py")
    data = visit().data
    source = choose_source("fit")
    if data.is_blank or not is_outliers_open():
        visit().omissions.set(is_picking=False)  # Its switch is not on the page.
    problem = current_problem(source, allow_logs=not data.is_drawing)
    fitted = chosen_curve(fitting.current_fit(problem))
    misfit = misfit_of(problem)
    offer_estimate(problem, misfit)
    with st.container(key="first_screen", gap="xsmall"):
        welcome()
        reading_notes(problem, "fit")
        controls(fitted)
        chart(fitted)
        cautions(fitted, misfit)
    if not data.is_blank:
        rivals_table(fitted)
        tabs(fitted)
    publish("fit", fitting.fit_link(problem) | visit().fit_view.as_link())


def welcome() -> None:
    """What pcc is, and the two ways on, for a visitor who has not brought data yet."""
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        if visit().data.file:
            return
        st.markdown(
            "**pcc** smooths noisy data: it finds the closest curve that changes its bend at "
            "most q times.",
            width="stretch",
        )
        if st.button("Learn how it works"):
            st.switch_page("learn_page.py")
        # Here, and not only in the sidebar, which a phone hides.
        own_file = partial(uploader, "first_upload")
        widgets.popover("Use your own file", key="own", fill=own_file, type="primary")


def chosen_curve(fitted: Fitted) -> Fitted:
    if visit().fit_view.curve != "smoothest":
        return fitted
    # A failure is remembered too, or every later click would wait for it again.
    return remember("smoothest", fitted, fitted.smoothed, fitted.problem.size)


def controls(fitted: Fitted) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="controls"):
        fitting.controls(fitted, with_sliders=True)
        curve = bind(visit().fit_view, "curve")
        widgets.segmented_control("Curve", curve, label_visibility="collapsed")
        widgets.popover("Layers", key="layer_menu", fill=partial(layer_switches, fitted.problem))
        widgets.popover("More", key="more", fill=partial(more_controls, fitted))


def more_controls(fitted: Fitted) -> None:
    # The switch has no label, and Streamlit shows help only beside one.
    st.caption(
        "“Pieces” is the paper's curve. “Smoothest” is as close, and bends least.",
        width=270,  # That of the widgets below, so that the popover stays narrow.
    )
    fitting.rarer_controls(fitted)
    if not visit().data.is_drawing:
        log_switches(fitted.problem.source.dataset)


def layer_switches(problem: Problem) -> None:
    view = visit().fit_view
    offered = dict(LAYERS)
    if problem.source.truth is None:
        del offered["truth"]
    chosen = [name for name in view.layers if name in offered]
    widgets.pills(
        "Layers",
        Binding("layers", chosen, lambda names: view.set(layers=tuple(names))),
        choices=offered,
        label_visibility="collapsed",
    )


def estimate_for(problem: Problem) -> Estimate | None:
    def if_possible() -> Estimate | None:
        try:
            return estimate_observed(problem.kept, EstimateOptions())
        except InputError:
            return None

    return remember("estimate for fit", problem, if_possible, problem.size)


def misfit_of(problem: Problem) -> str:
    """How the errors differ from those that this fit suits, if they do."""
    generator = problem.source.generator
    is_unbounded = generator is not None and generator.noise not in BOUNDED
    if not (visit().data.file or is_unbounded):
        return ""
    return remember("misfit", problem, lambda: misfit_of_the_paper(problem.kept))


def offer_estimate(problem: Problem, misfit: str) -> None:
    """A file whose errors do not suit this fit gets the estimate as a layer."""
    view = visit().fit_view
    if visit().data.file:
        view.turn_to(problem.source.subject, with_estimate=bool(misfit))
    else:
        view.turn_to("", with_estimate=False)


def rivals_of(fitted: Fitted) -> list[rivals.Rival]:
    if "others" not in visit().fit_view.layers:
        return []
    problem = fitted.problem
    q = fitted.fit.q
    polynomial = remember("polynomial", (problem, q), lambda: rivals.polynomial(problem.kept, q))
    spline = remember("spline", problem, lambda: rivals.spline(problem.kept))
    return [rival for rival in (polynomial, spline) if rival]


def editable(problem: Problem) -> Editable | None:
    """A file's points can only be left out, so that the address never holds them."""
    data = visit().data
    if data.file or problem.size > MOST_LINK_POINTS or problem.kept.is_log:
        return None
    return Editable(isOwn=data.has_own_points, isAdding=data.is_drawing)


def chart(fitted: Fitted) -> None:
    data = visit().data

    def show_steps(request: StepsRequest) -> None:
        ends = tuple(float(end) for end in request["span"])
        visit().seek(ends)

    listeners = chart_listeners(fitted.problem)
    listeners["steps"] = show_steps
    listeners["undo"] = lambda _: data.undo()
    listeners["redo"] = lambda _: data.redo()
    mount("fitView", CHART_KEY, picture_of(fitted), listeners)


def picture_of(fitted: Fitted) -> FitPicture:
    problem = fitted.problem
    data = visit().data
    layers = list(visit().fit_view.layers)
    if is_proof_open():
        layers.append("witnesses")
    if data.is_blank:
        figure = blank_frame()
        solved = None
        facts = None
    else:
        figure = fit_frame(fitted)
        solved = solved_in_view(fitted, layers)
        effect = remember("effect", fitted.fit, lambda: effect_of_leaving_out(fitted), problem.size)
        facts = facts_of(fitted, effect)
    prepare_for_picking(figure, problem.revision)
    return FitPicture(
        figure=figure,
        picks=visit().omissions.is_picking,
        label="The data and the fit, over the residuals",
        saves=f"{problem.source.stem}fit",
        reportsZoom=problem.size > MOST_DOTS // 4,
        facts=facts,
        layers=layers,
        solved=solved,
        scales=scales_of(problem.kept),
        parts=[] if data.is_blank else described_parts(fitted.fit),
        live=blank_data(fitted.fitting) if data.is_blank else live_data(fitted),
        editable=editable(problem),
        canUndo=data.can_undo,
        canRedo=data.can_redo,
        # The steps are on linear scales, so they would be those of another fit.
        hasSteps=not problem.kept.is_log and not data.is_blank,
    )


def solved_in_view(fitted: Fitted, layers: list[str]) -> Solved:
    problem = fitted.problem
    return solved_for(
        fitted,
        layers,
        window=zoomed_window(CHART_KEY, problem.revision),
        estimate=estimate_for(problem) if "estimate" in layers else None,
        rivals=rivals_of(fitted),
    )


def cautions(fitted: Fitted, misfit: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="misfit"):
        if fitted.failure:
            st.warning(f"{fitted.failure} The pieces and joins are shown instead.")
        if misfit:
            st.markdown(
                f"**{misfit}.** This fit suits bounded errors of one size.", width="content"
            )
            st.page_link("estimate_page.py", label="The Estimate page suits these")


def rivals_table(fitted: Fitted) -> None:
    with st.container(key="rivals"):  # Always there, so that the tabs keep their place.
        if "others" not in visit().fit_view.layers:
            return
        found = rivals_of(fitted)
        if found:
            show_table(rivals.comparison(fitted, found), digits=4)
        if reason := rivals.why_missing(fitted.problem.kept, fitted.fit.q, found):
            st.caption(reason)


main()
