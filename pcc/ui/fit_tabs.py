"""The tabs under the Fit page's chart."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from pcc.data.samples import score
from pcc.pictures.fitted import Fitted, noise_size
from pcc.pictures.problem import log_code
from pcc.plots.fit_figure import price_figure
from pcc.reports import describe
from pcc.reports.report import FitReport
from pcc.settings.fitting import MOST_Q
from pcc.solver.arrays import Floats
from pcc.solver.prices import price_curve
from pcc.solver.routes import sides_for
from pcc.solver.solution import workings_of
from pcc.ui.component import mount
from pcc.ui.problem import outliers_panel
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, download, sent
from pcc.web.assets import to_json

MOST_TABLE_PIECES = 200
PROOF = "Why no fit is closer"


def is_proof_open() -> bool:
    return bool(sent("fit_tab") == PROOF)


def tabs(fitted: Fitted) -> None:
    """Only the open one is drawn, which keeps a change of q quick."""
    panels: dict[str, Callable[[Fitted], None]] = {
        "Downloads": take_away,
        "What each q costs": prices,
        "Inflections and pieces": parts,
        PROOF: proof,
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
    elif (size := noise_size(problem)) is not None:
        figure = price_figure(curve, q, size, "Noise size ε")
    else:
        figure = price_figure(curve, q, problem.likely_eps, "Estimated ε")
    content = to_json(figure=figure, label="h against q", height="320px", picks=True)
    mount("view", "prices", content, pick=picked)


def proof(fitted: Fitted) -> None:
    why = remember("proof", fitted.fit, lambda: describe.why_no_closer(fitted.fit))
    if fitted.fitting.start == "auto":
        why += " " + remember("other start", fitted.fit, lambda: describe.other_start(fitted.fit))
    st.markdown(why)
    if len(workings_of(fitted.fit).witnesses[0]):
        st.caption("While this tab is open, the chart rings the witnesses.")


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
