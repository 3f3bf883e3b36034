"""The top of the Fit page: the figures, a sentence, and the chart with its switches."""

import streamlit as st

from pcc.api import Estimate, Fit, estimate_observed
from pcc.data.samples import BOUNDED
from pcc.errors import InputError
from pcc.plots.fit_figure import LAYERS, fit_figure
from pcc.plots.thinning import MOST_DOTS
from pcc.reports.answers import misfit_of_the_paper
from pcc.reports.describe import logarithms
from pcc.solver.curve import Curve, polygon_of
from pcc.ui import outliers
from pcc.ui.component import zoomed_window
from pcc.ui.fitting import start_control
from pcc.ui.main_chart import main_chart
from pcc.ui.page import as_text, attempt, remember
from pcc.ui.problem import Problem, log_switches
from pcc.ui.settings import CURVES, control
from pcc.words import count


def smoothest_if_chosen(fit: Fit) -> Curve | None:
    if st.session_state.curve == "smoothest":
        # A failure is remembered too, or every later click would wait for it again.
        found = remember("smoothest", fit, lambda: attempt(fit.smoothest), len(fit.y))
        if not isinstance(found, InputError):
            return found
        st.warning(f"{found} The pieces and joins are shown instead.")
    return None


def figures(fit: Fit, curve: Curve) -> None:
    hint = "No point is farther than this from the curve."
    unit = " (log₁₀)" if polygon_of(curve).data.f.is_log else ""
    st.metric(f"Largest deviation, h{unit}", f"{curve.h:.4g}", help=hint, width="content")
    st.metric("Changes used", f"{len(polygon_of(curve).turns):,} of {fit.q:,}", width="stretch")


def options(problem: Problem) -> None:
    control(
        st.segmented_control,
        "curve",
        "Curve",
        format_func=CURVES.get,
        required=True,
        label_visibility="collapsed",
    )
    more = st.popover("More", key="more", on_change="rerun")
    if more.open:
        with more:
            start_control()
            log_switches(problem.source.dataset)


def sentence(problem: Problem, fit: Fit, smoothest: Curve | None) -> None:
    text = (
        f"The closest curve with at most {count(fit.q, 'change')} of bend to "
        f"{as_text(problem.source.description)}. "
    )
    if st.session_state.choose == "auto":
        text += f"No fewer keep within {fit.eps:.3g}, an error bound estimated from the data. "
    if not fit.h:
        text += "The data has this shape already."
    elif smoothest:
        text += "Of the curves this close, and with this pattern of bends, it bends least."
    elif not fit.q:
        is_convex = fit.start == "convex"
        text += (
            "It is the lower hull, raised by h."
            if is_convex
            else "It is the upper hull, lowered by h."
        )
    elif st.session_state.choose != "auto":
        text += (
            "Blue pieces bend up and orange ones down. Straight joins link them, each in a "
            "yellow band that holds every point beside it."
        )
    if st.session_state.start != "auto":
        text += f" Its first bend is set to {fit.start}."
    if problem.kept.is_log:
        text += " " + as_text(logarithms(problem.kept, "ε, h and the residuals"))
    if problem.kept.not_positive:
        text += " " + as_text(problem.kept.skipped()[-1])
    st.markdown(text)
    with st.container(horizontal=True, vertical_alignment="center", key="misfit"):
        if misfit := _misfit(problem):
            st.markdown(
                f"**{misfit}.** This fit suits bounded errors of one size.", width="content"
            )
            st.page_link("estimate_page.py", label="The Estimate page suits these")


def _estimate(problem: Problem) -> Estimate | None:
    found = remember(
        "estimate for fit",
        problem,
        lambda: attempt(lambda: estimate_observed(problem.kept)),
        problem.size,
    )
    return None if isinstance(found, InputError) else found


def _misfit(problem: Problem) -> str:
    source = problem.source
    is_known_to_suit = not source.file and (
        source.truth is None or st.session_state.noise in BOUNDED
    )
    estimate = None if is_known_to_suit else _estimate(problem)
    return misfit_of_the_paper(estimate) if estimate else ""


def _offered_layers(problem: Problem) -> list[str]:
    """The estimate is turned on for each file whose errors it suits better, and off again after."""
    state, source = st.session_state, problem.source
    offered = [name for name in LAYERS if name != "truth" or source.truth is not None]
    layers = [name for name in state.layers if name in offered]
    if state.get("layers_for") != source.columns:
        is_linked = "layers_for" not in state and "layers" in state.linked
        state.layers_for = source.columns
        if not is_linked:
            layers = [name for name in layers if name != "estimate"]
            if source.file and _misfit(problem):
                layers.append("estimate")
    state.layers = layers
    return offered


def chart(problem: Problem, fit: Fit, smoothest: Curve | None) -> None:
    state, source = st.session_state, problem.source
    offered, window = _offered_layers(problem), zoomed_window("fit_chart", problem.revision)
    estimate = _estimate(problem) if "estimate" in state.layers else None
    figure = fit_figure(
        fit, state.layers, window, source.truth, smoothest, problem.left_out, estimate
    )
    main_chart(
        problem,
        figure,
        "fit_chart",
        problem.revision,
        label="The data and the fit, over the residuals",
        saves=f"{source.stem}fit",
        reportsZoom=len(fit.y) > MOST_DOTS // 4,
    )
    with st.container(
        horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"
    ):
        control(
            st.pills,
            "layers",
            "Layers",
            options=offered,
            selection_mode="multi",
            format_func=LAYERS.get,
            label_visibility="collapsed",
        )
        outliers.picking_switch()
