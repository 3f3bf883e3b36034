"""The closest curve: its picture and its switches, and the tabs under them."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from pcc.api import Estimate, estimate_observed
from pcc.data.samples import BOUNDED, score
from pcc.errors import InputError
from pcc.estimator.stages import EstimateOptions
from pcc.pictures.fit import Fitted, described_parts, fit_picture
from pcc.pictures.problem import Problem, log_code
from pcc.pictures.requests import fit_request
from pcc.plots.fit_figure import LAYERS, price_figure
from pcc.plots.thinning import MOST_DOTS
from pcc.reports import describe
from pcc.reports.answers import misfit_of_the_paper
from pcc.reports.report import FitReport
from pcc.settings.fitting import MOST_Q
from pcc.solver.arrays import Floats
from pcc.solver.prices import price_curve
from pcc.solver.routes import sides_for
from pcc.solver.solution import workings_of
from pcc.ui import fitting
from pcc.ui.component import mount, publish, zoomed_window
from pcc.ui.own_data import reading_notes, uploader
from pcc.ui.problem import current_problem, log_switches, main_chart, outliers_panel
from pcc.ui.sidebar import choose_source
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, control, download, folded
from pcc.web.assets import to_json

MOST_TABLE_PIECES = 200


def main() -> None:
    if visit().sought is not None:
        st.switch_page("steps_page.py")
    data, source = visit().data, choose_source("fit")
    problem = current_problem(source, allow_logs=not data.is_drawing)
    fitted = fitting.current_fit(problem)
    with st.container(key="first_screen", gap="xsmall"):
        welcome()
        reading_notes(problem, "fit")
        with st.container(horizontal=True, vertical_alignment="bottom", key="controls"):
            fitting.controls(fitted, with_sliders=True)
            if data.is_drawing:
                control(st.selectbox, data.fitting, "start")
            else:
                fitted = options(fitted)
        if data.is_drawing:
            fitting.editor()
        else:
            chart(fitted)
    if not data.is_blank:
        tabs(fitted)
    publish("fit", link(problem))


def link(problem: Problem) -> dict[str, str]:
    return fitting.fit_link(problem) | visit().fit_view.as_link()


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


def options(fitted: Fitted) -> Fitted:
    """The switches beside q. Returns the fit with the curve that they choose."""

    def more() -> None:
        control(st.selectbox, visit().data.fitting, "start")
        log_switches(fitted.problem.source.dataset)

    control(st.segmented_control, visit().fit_view, "curve")
    folded(st.popover, "More", "more", more)
    if visit().fit_view.curve == "smoothest":
        # A failure is remembered too, or every later click would wait for it again.
        fitted = remember("smoothest", fitted, fitted.smoothed, fitted.problem.size)
    if fitted.failure:
        st.warning(f"{fitted.failure} The pieces and joins are shown instead.")
    return fitted


def estimate_for(problem: Problem) -> Estimate | None:
    def if_possible() -> Estimate | None:
        with suppress(InputError):
            return estimate_observed(problem.kept, EstimateOptions())
        return None

    return remember("estimate for fit", problem, if_possible, problem.size)


def chart(fitted: Fitted) -> None:
    problem, fit = fitted.problem, fitted.fit
    source, view, is_file = problem.source, visit().fit_view, bool(visit().data.file)
    may_misfit = is_file or (source.generator and source.generator.noise not in BOUNDED)
    estimate = estimate_for(problem) if may_misfit else None
    misfit = misfit_of_the_paper(estimate) if estimate else ""
    view.turn_to(source.subject if is_file else "", with_estimate=is_file and bool(misfit))
    estimate = estimate_for(problem) if "estimate" in view.layers else None
    window = zoomed_window("fit_chart", problem.revision)
    main_chart(
        problem,
        "fitView",
        "fit_chart",
        problem.revision,
        listeners={"steps": lambda event: visit().seek(tuple(map(float, event["span"])))},
        label="The data and the fit, over the residuals",
        saves=f"{source.stem}fit",
        reportsZoom=len(fit.y) > MOST_DOTS // 4,
        request=fit_request(problem, link(problem)),
        parts=described_parts(fit),
        # The steps are on linear scales, so they would be those of another fit.
        hasSteps=not problem.kept.is_log,
        **fit_picture(fitted, view.layers, estimate, window),
    )
    with st.container(horizontal=True, vertical_alignment="center", key="misfit"):
        if misfit:
            st.markdown(CAPTIONS["misfit"].format(misfit=misfit), width="content")
            st.page_link("estimate_page.py", label="The Estimate page suits these")
    layers(problem)


def layers(problem: Problem) -> None:
    view = visit().fit_view
    offered = {k: v for k, v in LAYERS.items() if k != "truth" or problem.source.truth is not None}
    chosen = [name for name in view.layers if name in offered]
    with st.container(
        horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"
    ):
        control(st.pills, view, "layers", value=chosen, options=offered)
        control(st.toggle, visit().omissions, "is_picking")


def tabs(fitted: Fitted) -> None:
    """Only the open one is drawn, which keeps a change of q quick."""
    panels: dict[str, Callable[[Fitted], None]] = {
        "Downloads": take_away,
        "What each q costs": prices,
        "Inflections and pieces": parts,
        "Why no fit is closer": proof,
        "Outliers": lambda fitted: outliers_panel(fitted.problem, fitted.fit),
    }
    if (truth := fitted.problem.source.truth) is not None and not fitted.problem.kept.f.is_log:
        panels["Error removed"] = partial(scores, truth)
    shown = st.tabs(list(panels), key="fit_tab", on_change="rerun")
    for tab, panel in zip(shown, panels.values(), strict=True):
        if tab.open:
            with tab:
                panel(fitted)


def scores(truth: Floats, fitted: Fitted) -> None:
    st.caption("The percentage of the data's error that the curve removes. Below 0, it has grown.")
    with st.container(horizontal=True):
        for label, p in (("Root-mean-square error, P₂", 2), ("Largest error, P∞", np.inf)):
            value = score(fitted.curve.y, fitted.problem.source.dataset.f, truth, p)
            st.metric(label, "–" if np.isnan(value) else f"{value:.1f}", width="content")


def prices(fitted: Fitted) -> None:
    st.caption("Click to set q. Once h levels off, further changes of bend only follow the noise.")
    problem, fit = fitted.problem, fitted.fit
    points, q = problem.kept.points, min(fit.q, len(problem.kept.points))
    # The range grows in leaps, so that most changes of q reuse the prices.
    last = min(next(20 * 4**k for k in range(15) if 16 * 4**k >= q), len(points))
    starts = sides_for(fitted.fitting.start)
    curve = remember(
        "prices", (problem, starts, last), lambda: price_curve(points, starts, last), len(points)
    )

    def picked(event: dict[str, Any]) -> None:
        visit().data.fitting.set(q=min(max(int(event["point"][0]), 0), MOST_Q))

    if fit.eps is not None:
        figure = price_figure(curve, q, fit.eps, "Error bound ε")
    elif problem.source.generator and not problem.kept.f.is_log:
        figure = price_figure(curve, q, problem.source.generator.eps, "Noise size ε")
    else:
        figure = price_figure(curve, q, problem.likely_eps, "Estimated ε")
    content = to_json(figure=figure, label="h against q", height="320px", picks=True)
    mount("view", "prices", content, pick=picked)


def proof(fitted: Fitted) -> None:
    why = remember("proof", fitted.fit, lambda: describe.why_no_closer(fitted.fit))
    if fitted.fitting.start == "auto":
        why += " " + remember("other start", fitted.fit, lambda: describe.other_start(fitted.fit))
    st.markdown(why)


def parts(fitted: Fitted) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        curve = "smoothest curve" if fitted.smoothest else "curve"
        st.caption(CAPTIONS["inflections"].format(curve=curve))
        st.dataframe(describe.inflections_table(fitted.curve, MOST_TABLE_PIECES), hide_index=True)
        st.page_link("estimate_page.py", label="The Estimate page gives 95% intervals")
    with right:
        st.caption("The pieces, and the joins between them.")
        st.dataframe(describe.parts_table(fitted.fit, MOST_TABLE_PIECES), hide_index=True)
    if len(workings_of(fitted.fit).outline.joins) >= MOST_TABLE_PIECES:
        st.caption(f"These are the first {MOST_TABLE_PIECES}. The JSON download has them all.")


def take_away(fitted: Fitted) -> None:
    problem, fit, smoothest = fitted.problem, fitted.fit, fitted.smoothest
    report = FitReport(fit, smoothest, left_out=problem.left_out)
    with st.container(horizontal=True):
        download("Download CSV", report.csv, f"{problem.source.stem}fit.csv")
        download("Download JSON", report.json, f"{problem.source.stem}fit.json")
    call = f"fit = pcc.fit(x, f, q={fit.q}, start={fit.start!r})"
    lines = log_code(problem.kept.x.is_log, problem.kept.f.is_log)
    lines.append(f"{call}.smoothest()" if smoothest else call)
    st.code(problem.code("\n".join(lines)), wrap_lines=True)


main()
