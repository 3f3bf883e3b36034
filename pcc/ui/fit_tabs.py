"""The tabs under the Fit page's chart."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from pcc.data.samples import score
from pcc.pictures.fitted import Fitted, noise_size
from pcc.pictures.problem import log_code
from pcc.pictures.view import ViewContent
from pcc.plots.fit_figure import price_figure
from pcc.reports import describe
from pcc.reports.report import FitReport
from pcc.settings.fitting import MOST_Q
from pcc.solver.arrays import Floats
from pcc.solver.prices import price_curve
from pcc.solver.routes import sides_for
from pcc.solver.solution import workings_of
from pcc.ui.component import Pick, mount
from pcc.ui.leaving_out import outliers_panel
from pcc.ui.state.visit import remember, visit
from pcc.ui.tables import download
from pcc.ui.widgets import python_code, sent
from pcc.web.player import MOST_JOINS

MOST_TABLE_PIECES = 200
PROOF = "Why no fit is closer"
OUTLIERS = "Outliers"


def is_proof_open() -> bool:
    return bool(sent("fit_tab") == PROOF)


def is_outliers_open() -> bool:
    return bool(sent("fit_tab") == OUTLIERS)


def tabs(fitted: Fitted) -> None:
    """Only the open one is drawn, which keeps a change of q quick."""
    panels: dict[str, Callable[[Fitted], None]] = {
        "Downloads": take_away,
        "What each q costs": prices,
        "Inflections and pieces": parts,
        PROOF: proof,
        OUTLIERS: lambda fitted: outliers_panel(fitted.problem, fitted.fit),
    }
    truth = fitted.problem.source.truth
    if truth is not None and not fitted.problem.kept.f.is_log:
        panels["Error removed"] = partial(scores, truth)
    shown = st.tabs(list(panels), key="fit_tab", on_change="rerun")
    for tab, panel in zip(shown, panels.values(), strict=True):
        if tab.open:
            with tab:
                panel(fitted)


def scores(truth: Floats, fitted: Fitted) -> None:
    st.caption("The percentage of the data's error that the curve removes. Below 0, it has grown.")
    f = fitted.problem.source.dataset.f
    norms = {"Root-mean-square error, P₂": 2, "Largest error, P∞": np.inf}
    with st.container(horizontal=True):
        for label, p in norms.items():
            value = score(fitted.curve.y, f, truth, p)
            shown = "–" if np.isnan(value) else f"{value:.1f}"
            st.metric(label, shown, width="content")


def prices(fitted: Fitted) -> None:
    st.caption("Click to set q. Once h levels off, further changes of bend only follow the noise.")
    problem = fitted.problem
    points = problem.kept.points
    q = min(fitted.fit.q, len(points))
    last = min(_last_priced(q), len(points))
    starts = sides_for(fitted.fitting.start)
    key = (problem, starts, last)
    curve = remember("prices", key, lambda: price_curve(points, starts, last), len(points))

    def picked(pick: Pick) -> None:
        clicked = int(pick["point"][0])
        visit().data.fitting.set(q=min(max(clicked, 0), MOST_Q))

    eps, eps_name = _eps_to_mark(fitted)
    content = ViewContent(
        figure=price_figure(curve, q, eps, eps_name),
        label="h against q",
        height="320px",
        picks=True,
    )
    mount("view", "prices", content, listeners={"pick": picked})


def _last_priced(q: int) -> int:
    """Some way beyond q. It grows in leaps, so that most changes of q reuse the prices."""
    last = 20
    while 5 * q > 4 * last:
        last *= 4
    return last


def _eps_to_mark(fitted: Fitted) -> tuple[float, str]:
    if fitted.fit.eps is not None:
        return fitted.fit.eps, "Error bound ε"
    size = noise_size(fitted.problem)
    if size is not None:
        return size, "Noise size ε"
    return fitted.problem.likely_eps, "Estimated ε"


def proof(fitted: Fitted) -> None:
    fit = fitted.fit
    why = remember("proof", fit, lambda: describe.why_no_closer(fit))
    if fitted.fitting.start == "auto":
        why += " " + remember("other start", fit, lambda: describe.other_start(fit))
    st.markdown(why)
    witnesses, _ = workings_of(fit).witnesses
    if len(witnesses):
        st.caption("While this tab is open, the chart rings the witnesses.")
    # The player would prove another fit on log axes, or if it stopped early.
    kept = fitted.problem.kept
    if 0 < len(witnesses) <= MOST_JOINS + 1 and not (kept.x.is_log or kept.f.is_log):
        st.button(
            "Magnify each triple",
            help="Opens Steps on the triple that sets h, with its chord made level.",
            on_click=partial(visit().seek, "proof"),
        )


def parts(fitted: Fitted) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        curve = "smoothest curve" if fitted.smoothest else "curve"
        st.caption(
            f"Where the {curve} changes its bend. These ranges describe that curve and are not "
            "error bars: the true inflection is often outside them."
        )
        inflections = describe.inflections_table(fitted.curve, MOST_TABLE_PIECES)
        st.dataframe(inflections, hide_index=True)
        st.page_link("estimate_page.py", label="The Estimate page gives 95% intervals")
    with right:
        st.caption("The pieces, and the joins between them.")
        pieces = describe.parts_table(fitted.fit, MOST_TABLE_PIECES)
        st.dataframe(pieces, hide_index=True)
    joins = workings_of(fitted.fit).outline.joins
    if len(joins) >= MOST_TABLE_PIECES:
        st.caption(f"These are the first {MOST_TABLE_PIECES}. The JSON download has them all.")


def take_away(fitted: Fitted) -> None:
    problem = fitted.problem
    fit = fitted.fit
    report = FitReport(fit, fitted.smoothest, left_out=problem.left_out)
    stem = problem.source.stem
    with st.container(horizontal=True):
        download("Download CSV", report.csv, f"{stem}fit.csv")
        download("Download JSON", report.json, f"{stem}fit.json")
    call = f"fit = pcc.fit(x, f, q={fit.q}, start={fit.start!r})"
    if fitted.smoothest:
        call += ".smoothest()"
    lines = log_code(problem.kept.x.is_log, problem.kept.f.is_log)
    lines.append(call)
    python_code(problem.code("\n".join(lines)))
