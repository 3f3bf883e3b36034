"""The parts of the Fit page."""

import numpy as np
import streamlit as st

import pcc
from pcc.data import describe
from pcc.data.report import Report
from pcc.data.samples import score
from pcc.plots.fit_figure import LAYERS, fit_figure
from pcc.plots.thinning import MOST_DOTS
from pcc.solver.words import count
from pcc.ui.assets import to_json
from pcc.ui.component import mount, zoomed_window
from pcc.ui.page import as_text, remember
from pcc.ui.settings import control
from pcc.ui.source import Source

MOST_TABLE_PIECES = 200


def choose_fit(source: Source) -> pcc.Fit:
    q = control(
        st.number_input,
        "q",
        "Sign changes, q",
        "How often the curve may change between convex and concave.",
        width=150,
    )
    start = control(
        st.selectbox,
        "start",
        "Start",
        "The bend at the left end. Auto takes the one that fits closer.",
        width=130,
    )
    x, f = source.dataset._named()
    return remember("fit", (source.identity, q, start), lambda: pcc.fit(x, f, q=q, start=start))


def figures(source: Source, fit: pcc.Fit) -> None:
    st.metric(
        "Largest deviation, h",
        f"{fit.h:.4g}",
        help="No point is farther than this from the fit. It is a result; ε is an input.",
        width="content",
    )
    st.metric(
        "Sign changes used",
        f"{len(fit._turns):,} of {fit.q:,}",
        help="How often the fit really changes its bend: its inflections.",
        width="content",
    )
    if source.truth is not None:
        for label, p, error in (("P₂", 2, "root-mean-square"), ("P∞", np.inf, "largest")):
            value = score(fit.y, source.dataset.f, source.truth, p)
            st.metric(
                f"Score {label}",
                "–" if np.isnan(value) else f"{value:.1f}",
                help=f"The percentage of the {error} error removed. Below 0, it has grown.",
                width="content",
            )


def chart(source: Source, fit: pcc.Fit) -> None:
    st.markdown(
        f"The closest curve with at most {count(fit.q, 'change')} of bend to "
        f"{as_text(source.description)}. Convex pieces are raised by h, concave pieces are "
        "lowered by h, and a straight join crosses each parallelogram Π(h)."
    )
    window = zoomed_window("fit_chart", source.identity)
    figure = fit_figure(fit, st.session_state.layers, window, source.truth)
    figure.update_layout(uirevision=source.identity)
    content = to_json(
        figure=figure,
        label="The data and the fit, over the residuals",
        height="max(430px, 100vh - 300px)",
        saves=True,
        reportsZoom=len(fit.y) > MOST_DOTS // 4,
    )
    mount("view", "fit_chart", content, zoom=lambda _: None)
    control(
        st.pills,
        "layers",
        "Layers",
        "What the chart draws.",
        selection_mode="multi",
        format_func=LAYERS.get,
        label_visibility="collapsed",
    )


def proof(fit: pcc.Fit) -> None:
    st.subheader("Why no fit is closer", anchor=False)
    other = describe.other_start(fit) if st.session_state.start == "auto" else ""
    st.markdown(f"{describe.why_no_closer(fit)} {other}")


def parts(fit: pcc.Fit) -> None:
    st.subheader("Pieces and joins", anchor=False)
    st.dataframe(describe.parts_table(fit, MOST_TABLE_PIECES), hide_index=True)
    if len(fit._outline.joins) >= MOST_TABLE_PIECES:
        st.caption(f"These are the first {MOST_TABLE_PIECES} pieces. The downloads have them all.")


def take_away(source: Source, fit: pcc.Fit) -> None:
    st.subheader("Take it away", anchor=False)
    report = Report(fit)
    with st.container(horizontal=True):
        st.download_button("Download CSV", report.csv, "fit.csv", "text/csv", on_click="ignore")
        st.download_button(
            "Download JSON", report.json, "fit.json", "application/json", on_click="ignore"
        )
    call = f"fit = pcc.fit(x, f, q={fit.q}, start={fit.start!r})"
    st.code(f"import pcc\n\n{source.code}\n{call}", wrap_lines=True)
