"""The top of the Fit page: the figures, a sentence, and the chart with its switches."""

from functools import partial

import numpy as np
import streamlit as st

from pcc.api import Fit
from pcc.data.samples import score
from pcc.errors import InputError
from pcc.plots.fit_figure import LAYERS, fit_figure, left_out_trace
from pcc.plots.thinning import MOST_DOTS
from pcc.solver.curve import Curve, polygon_of
from pcc.ui import outliers
from pcc.ui.assets import to_json
from pcc.ui.component import mount, zoomed_window
from pcc.ui.fitting import Problem
from pcc.ui.page import as_text, remember
from pcc.ui.settings import CURVES, control
from pcc.ui.sources.source import Source
from pcc.words import count


def reading(source: Source) -> None:
    place = st.empty()  # Always there, so that the chart keeps its place and its zoom.
    if source.dataset.summary:
        place.caption("  \n".join(map(as_text, (source.dataset.summary, *source.dataset.notes))))


def smoothest_if_chosen(fit: Fit) -> Curve | None:
    if st.session_state.curve == "smoothest":
        try:
            return remember("smoothest", fit, fit.smoothest)
        except InputError as error:
            st.warning(f"{error} The paper's fit is shown instead.")
    return None


def figures(source: Source, fit: Fit, curve: Curve) -> None:
    shown = [
        (
            "Largest deviation, h",
            f"{curve.h:.4g}",
            "No point is farther than this from the fit. It is a result; ε is an input.",
        ),
        (
            "Changes used",
            f"{len(polygon_of(curve).turns):,} of {fit.q:,}",
            "How often the curve really changes its bend: its inflections. A join beside an "
            "end piece of one point is none.",
        ),
    ]
    if source.truth is not None:
        for label, p, error in (("P₂", 2, "root-mean-square"), ("P∞", np.inf, "largest")):
            value = score(curve.y, source.dataset.f, source.truth, p)
            hint = f"The percentage of the {error} error removed. Below 0, it has grown."
            shown.append((label, "–" if np.isnan(value) else f"{value:.1f}", hint))
    for label, text, hint in shown:
        st.metric(label, text, help=hint, width="content")


def sentence(source: Source, fit: Fit, smoothest: Curve | None) -> None:
    text = (
        f"The closest curve with at most {count(fit.q, 'change')} of bend to "
        f"{as_text(source.description)}. "
    )
    if st.session_state.choose == "auto":
        text += f"That is the least q within ε = {fit.eps:.3g}, a bound estimated from the data. "
    if not fit.h:
        text += "The data has this shape already."
    elif smoothest:
        text += "Of the curves this close, and with this pattern of bends, it bends least."
    elif not fit.q:
        text += (
            "It is the lower hull, raised by h."
            if fit.start == "convex"
            else "It is the upper hull, lowered by h."
        )
    elif st.session_state.choose != "auto":
        text += (
            "Convex pieces are raised by h, concave pieces are lowered by h, and a straight join "
            "crosses each parallelogram Π(h)."
        )
    words, switch = st.columns([15, 4], vertical_alignment="center")
    words.markdown(text)
    with switch:
        control(
            st.segmented_control,
            "curve",
            "Curve",
            "Both have the same h. The smoothest is usually nearer the truth.",
            format_func=CURVES.get,
            required=True,
            label_visibility="collapsed",
        )


def chart(problem: Problem, fit: Fit, smoothest: Curve | None) -> None:
    state, source = st.session_state, problem.source
    window, picking = zoomed_window("fit_chart", source.identity), state.get("picking", False)
    figure = fit_figure(fit, state.layers, window, source.truth, smoothest)
    if problem.out.any():
        figure.add_trace(left_out_trace(problem.ruler, source.dataset.f, problem.out, window))
    if picking:
        figure.update_traces(
            hoverinfo="skip", selector=lambda t: t.meta not in ("data", "left out")
        )
    figure.update_layout(
        uirevision=source.identity,
        selectionrevision=state.out,
        dragmode="select" if picking else "zoom",
    )
    above = 38 + 24 * len(source.dataset.notes) if source.dataset.summary else 0
    content = to_json(
        figure=figure,
        label="The data and the fit, over the residuals",
        height=f"clamp(360px, 100vh - {290 + above}px, min(760px, 130vw))",
        saves=True,
        picks=picking,
        reportsZoom=len(fit.y) > MOST_DOTS // 4,
    )
    mount("view", "fit_chart", content, zoom=lambda _: None, pick=partial(outliers.picked, problem))
    with st.container(
        horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"
    ):
        control(
            st.pills,
            "layers",
            "Layers",
            "What the chart draws.",
            selection_mode="multi",
            format_func=LAYERS.get,
            label_visibility="collapsed",
        )
        hint = "Click a point, or drag a box, to leave it out. Click a grey one to restore it."
        st.toggle("Pick points", key="picking", help=hint)
