"""The panels under the Fit page's chart."""

from typing import Any

import numpy as np
import streamlit as st

from pcc.api import Fit
from pcc.data.omissions import as_code
from pcc.plots.price_figure import price_figure
from pcc.reports import describe
from pcc.reports.exports import Report
from pcc.solver.curve import Curve
from pcc.solver.prices import price_curve
from pcc.solver.routes import sides_for
from pcc.solver.solution import workings_of
from pcc.ui.assets import to_json
from pcc.ui.component import mount
from pcc.ui.fitting import Problem
from pcc.ui.page import remember
from pcc.ui.settings import MOST_Q

MOST_TABLE_PIECES = 200


def prices(problem: Problem, fit: Fit) -> None:
    st.subheader("What each q costs", anchor=False)
    st.caption("Click to set q. Once h levels off, further changes of bend only follow the noise.")
    state, points = st.session_state, problem.kept.points
    q = min(fit.q, len(points))
    # The range grows in leaps, so that most changes of q reuse the prices.
    last = min(next(20 * 4**k for k in range(15) if 16 * 4**k >= q), len(points))
    starts = sides_for(state.start)
    curve = remember("prices", (problem, starts, last), lambda: price_curve(points, starts, last))

    def picked(event: dict[str, Any] | None) -> None:
        if event:
            state.update(q=min(max(int(event["point"][0]), 0), MOST_Q), choose="hand")

    if fit.eps is not None:
        figure = price_figure(curve, q, fit.eps, "Error bound ε")
    elif problem.source.truth is not None:
        figure = price_figure(curve, q, state.eps, "Noise size ε")
    else:
        figure = price_figure(curve, q, problem.estimate, "Estimated ε")
    content = to_json(figure=figure, label="h against q", height="260px", picks=True)
    mount("view", "prices", content, pick=picked)


def proof(fit: Fit) -> None:
    st.subheader("Why no fit is closer", anchor=False)
    why = remember("proof", fit, lambda: describe.why_no_closer(fit))
    if st.session_state.start == "auto":
        why += " " + remember("other start", fit, lambda: describe.other_start(fit))
    st.markdown(why)


def parts(fit: Fit) -> None:
    st.subheader("Pieces and joins", anchor=False)
    table = describe.parts_table(fit, MOST_TABLE_PIECES)
    widths = {"Part": 90, "Vertices": 70, "Inflection": 380}
    columns = {name: st.column_config.Column(width=width) for name, width in widths.items()}
    st.dataframe(table, hide_index=True, column_config=columns)
    if len(workings_of(fit).outline.joins) >= MOST_TABLE_PIECES:
        st.caption(f"These are the first {MOST_TABLE_PIECES} pieces. The downloads have them all.")


def take_away(problem: Problem, fit: Fit, smoothest: Curve | None) -> None:
    st.subheader("Take it away", anchor=False)
    dataset, is_whole = problem.source.dataset, not problem.out.any()
    report = Report(fit, smoothest, None if is_whole else np.where(problem.out, dataset.f, np.nan))
    with st.container(horizontal=True):
        st.download_button("Download CSV", report.csv, "fit.csv", "text/csv", on_click="ignore")
        st.download_button(
            "Download JSON", report.json, "fit.json", "application/json", on_click="ignore"
        )
    lines = ["import pcc", "", problem.source.code]
    if not is_whole:
        omit = as_code(problem.rules, problem.ruler.by_row, dataset.f, dataset.x)
        lines = ["import numpy as np", *lines, "x, f = np.asarray(x), np.asarray(f)", omit]
    lines.append(f"fit = pcc.fit(x, f, q={fit.q}, start={fit.start!r})")
    st.code("\n".join(lines) + ".smoothest()" * bool(smoothest), wrap_lines=True)
