"""The closest curve: its picture and its switches."""

from contextlib import suppress
from functools import partial

import streamlit as st

from pcc.api import Estimate, estimate_observed
from pcc.data.examples import MOST_LINK_POINTS
from pcc.data.samples import BOUNDED
from pcc.errors import InputError
from pcc.estimator.stages import EstimateOptions
from pcc.pictures import rivals
from pcc.pictures.fit import bar_of, blank_figure, described_parts, facts_of, fit_figure
from pcc.pictures.fitted import Fitted, effect_of_leaving_out
from pcc.pictures.live import Editable, blank_data, live_data
from pcc.pictures.problem import Problem
from pcc.plots.fit_figure import LAYERS
from pcc.plots.thinning import MOST_DOTS
from pcc.reports.answers import misfit_of_the_paper
from pcc.ui import fitting
from pcc.ui.component import publish, zoomed_window
from pcc.ui.fit_tabs import is_proof_open, tabs
from pcc.ui.own_data import reading_notes, uploader
from pcc.ui.problem import current_problem, log_switches, main_chart
from pcc.ui.sidebar import choose_source
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, control, folded, show_table


def main() -> None:
    if visit().sought is not None:
        st.switch_page("steps_page.py")
    data, source = visit().data, choose_source("fit")
    problem = current_problem(source, allow_logs=not data.is_drawing)
    fitted = chosen_curve(fitting.current_fit(problem))
    misfit = misfit_of(problem)
    with st.container(key="first_screen", gap="xsmall"):
        welcome()
        reading_notes(problem, "fit")
        with st.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", key="controls"
        ):
            fitting.controls(fitted, with_sliders=True)
            control(st.segmented_control, visit().fit_view, "curve")
            folded(st.popover, "Layers", "layer_menu", partial(layer_switches, problem))
            folded(st.popover, "More", "more", partial(more_controls, fitted))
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
        st.markdown(CAPTIONS["welcome"], width="stretch")
        if st.button("Learn how it works"):
            st.switch_page("learn_page.py")
        # Here, and not only in the sidebar, which a phone hides.
        own_file = partial(uploader, "first_upload")
        folded(st.popover, "Use your own file", "own", own_file, type="primary")


def chosen_curve(fitted: Fitted) -> Fitted:
    if visit().fit_view.curve != "smoothest":
        return fitted
    # A failure is remembered too, or every later click would wait for it again.
    return remember("smoothest", fitted, fitted.smoothed, fitted.problem.size)


def more_controls(fitted: Fitted) -> None:
    fitting.rarer_controls(fitted)
    if not visit().data.is_drawing:
        log_switches(fitted.problem.source.dataset)


def layer_switches(problem: Problem) -> None:
    view = visit().fit_view
    offered = {k: v for k, v in LAYERS.items() if k != "truth" or problem.source.truth is not None}
    chosen = [name for name in view.layers if name in offered]
    control(st.pills, view, "layers", value=chosen, options=offered)


def estimate_for(problem: Problem) -> Estimate | None:
    def if_possible() -> Estimate | None:
        with suppress(InputError):
            return estimate_observed(problem.kept, EstimateOptions())
        return None

    return remember("estimate for fit", problem, if_possible, problem.size)


def misfit_of(problem: Problem) -> str:
    """How the errors differ from those that this fit suits. A file then gets the estimate too."""
    source, is_file = problem.source, bool(visit().data.file)
    may_misfit = is_file or (source.generator and source.generator.noise not in BOUNDED)
    estimate = estimate_for(problem) if may_misfit else None
    misfit = misfit_of_the_paper(estimate) if estimate else ""
    subject = source.subject if is_file else ""
    visit().fit_view.turn_to(subject, with_estimate=is_file and bool(misfit))
    return misfit


def rivals_of(fitted: Fitted) -> list[rivals.Rival]:
    if "others" not in visit().fit_view.layers:
        return []
    problem, q = fitted.problem, fitted.fit.q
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
    problem, data = fitted.problem, visit().data
    layers = [*visit().fit_view.layers, *(["witnesses"] if is_proof_open() else [])]
    if data.is_blank:
        figure = blank_figure()
        facts = None
    else:
        estimate = estimate_for(problem) if "estimate" in layers else None
        window = zoomed_window("fit_chart", problem.revision)
        can_drag = editable(problem) is not None
        figure = fit_figure(fitted, layers, window, estimate, rivals_of(fitted), can_drag)
        effect = remember("effect", fitted.fit, lambda: effect_of_leaving_out(fitted), problem.size)
        facts = facts_of(fitted, effect)
    main_chart(
        problem,
        "fitView",
        "fit_chart",
        problem.revision,
        figure,
        listeners={
            "steps": lambda event: visit().seek(tuple(map(float, event["span"]))),
            "undo": lambda _: data.undo(),
            "redo": lambda _: data.redo(),
        },
        label="The data and the fit, over the residuals",
        saves=f"{problem.source.stem}fit",
        reportsZoom=problem.size > MOST_DOTS // 4,
        facts=facts,
        layers=layers,
        bar=bar_of(fitted),
        parts=[] if data.is_blank else described_parts(fitted.fit),
        live=blank_data(fitted.fitting) if data.is_blank else live_data(fitted),
        editable=editable(problem),
        canUndo=bool(data.history.past) and not data.file,
        canRedo=bool(data.history.future) and not data.file,
        # The steps are on linear scales, so they would be those of another fit.
        hasSteps=not problem.kept.is_log and not data.is_blank,
    )


def cautions(fitted: Fitted, misfit: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="misfit"):
        if fitted.failure:
            st.warning(f"{fitted.failure} The pieces and joins are shown instead.")
        if misfit:
            st.markdown(CAPTIONS["misfit"].format(misfit=misfit), width="content")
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
