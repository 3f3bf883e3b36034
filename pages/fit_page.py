import streamlit as st

from pcc.ui import fitting
from pcc.ui.component import publish
from pcc.ui.fit import chart, panels, welcome
from pcc.ui.problem import current_problem
from pcc.ui.reading_notes import reading_notes
from pcc.ui.sources.sidebar import choose_source
from pcc.ui.state.visit import visit

if visit().sought is not None:
    st.switch_page("steps_page.py")
source = choose_source("fit")
is_drawing = visit().data.is_drawing
problem = current_problem(source, allow_logs=not is_drawing)
fitted = fitting.current_fit(problem)
with st.container(key="first_screen", gap="xsmall"):
    welcome.show()
    reading_notes(problem, "fit")
    with st.container(horizontal=True, vertical_alignment="bottom", key="controls"):
        fitting.controls(fitted, with_sliders=True)
        if is_drawing:
            fitting.start_control()
        else:
            chart.options(problem)
            fitted = chart.smoothed_if_chosen(fitted)
    if is_drawing:
        fitting.editor()
    else:
        chart.chart(fitted)
if not visit().data.is_blank:
    panels.tabs(fitted)
publish("fit", fitting.fit_link(problem) | visit().fit_view.as_link())
