"""The top of the Fit page: the picture, with its switches."""

from contextlib import suppress
from typing import Any

import streamlit as st

from pcc.api import Estimate, estimate_observed
from pcc.data.samples import BOUNDED
from pcc.errors import InputError
from pcc.pictures.fit import Fitted, described_parts, fit_picture
from pcc.pictures.problem import Problem
from pcc.pictures.requests import fit_request
from pcc.plots.fit_figure import LAYERS
from pcc.plots.thinning import MOST_DOTS
from pcc.reports.answers import misfit_of_the_paper
from pcc.ui import outliers
from pcc.ui.component import zoomed_window
from pcc.ui.fitting import fit_link, start_control
from pcc.ui.outliers import main_chart
from pcc.ui.problem import log_switches
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import control


def smoothed_if_chosen(fitted: Fitted) -> Fitted:
    if visit().fit_view.curve == "smoothest":
        # A failure is remembered too, or every later click would wait for it again.
        fitted = remember("smoothest", fitted, fitted.smoothed, fitted.problem.size)
    if fitted.failure:
        st.warning(f"{fitted.failure} The pieces and joins are shown instead.")
    return fitted


def options(problem: Problem) -> None:
    control(
        st.segmented_control,
        visit().fit_view,
        "curve",
        "Curve",
        required=True,
        label_visibility="collapsed",
    )
    more = st.popover("More", key="more", on_change="rerun")
    if more.open:
        with more:
            start_control()
            log_switches(problem.source.dataset)


def _estimate(problem: Problem) -> Estimate | None:
    def if_possible() -> Estimate | None:
        with suppress(InputError):
            return estimate_observed(problem.kept)
        return None

    return remember("estimate for fit", problem, if_possible, problem.size)


def _misfit(problem: Problem) -> str:
    generator = problem.source.generator
    may_misfit = visit().data.file or (generator and generator.noise not in BOUNDED)
    estimate = _estimate(problem) if may_misfit else None
    return misfit_of_the_paper(estimate) if estimate else ""


def chart(fitted: Fitted) -> None:
    problem, fit = fitted.problem, fitted.fit
    source, view, is_file = problem.source, visit().fit_view, bool(visit().data.file)
    misfit = _misfit(problem)
    view.turn_to(source.subject if is_file else "", with_estimate=is_file and bool(misfit))
    estimate = _estimate(problem) if "estimate" in view.layers else None
    window = zoomed_window("fit_chart", problem.revision)
    main_chart(
        problem,
        "fitView",
        "fit_chart",
        problem.revision,
        listeners={"steps": _ask_for_steps},
        label="The data and the fit, over the residuals",
        saves=f"{source.stem}fit",
        reportsZoom=len(fit.y) > MOST_DOTS // 4,
        request=fit_request(problem, fit_link(problem) | view.as_link()),
        parts=described_parts(fit),
        # The steps are on linear scales, so they would be those of another fit.
        hasSteps=not problem.kept.is_log,
        **fit_picture(fitted, view.layers, estimate, window),
    )
    with st.container(horizontal=True, vertical_alignment="center", key="misfit"):
        if misfit:
            st.markdown(
                f"**{misfit}.** This fit suits bounded errors of one size.", width="content"
            )
            st.page_link("estimate_page.py", label="The Estimate page suits these")
    _layers(problem)


def _ask_for_steps(event: dict[str, Any]) -> None:
    visit().seek(tuple(map(int, event["points"] or ())))


def _layers(problem: Problem) -> None:
    view = visit().fit_view
    offered = dict(LAYERS)
    if problem.source.truth is None:
        del offered["truth"]
    with st.container(
        horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"
    ):
        control(
            st.pills,
            view,
            "layers",
            "Layers",
            value=[name for name in view.layers if name in offered],
            options=offered,
            selection_mode="multi",
            label_visibility="collapsed",
        )
        outliers.picking_switch()
