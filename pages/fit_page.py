import streamlit as st

from pcc.ui import drawing, fitting, settings
from pcc.ui.fit import chart, panels, welcome
from pcc.ui.problem import pose
from pcc.ui.reading_notes import reading_notes
from pcc.ui.sources.sidebar import choose_source

source = choose_source("fit")
problem = pose(source, logs=not drawing.is_drawing())
with st.container(key="first_screen", gap="xsmall"):
    welcome.show(source)
    reading_notes(problem, "fit")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        fit = fitting.choose_fit(problem)
        smoothest = chart.smoothest_if_chosen(fit)
        chart.figures(fit, smoothest or fit)
        chart.options(problem)
    chart.sentence(problem, fit, smoothest)
    if drawing.is_drawing():
        drawing.editor(problem, fit, "fit_editor")
    else:
        chart.chart(problem, fit, smoothest)
panels.tabs(problem, fit, smoothest)
settings.publish("fit", [*fitting.settings_used(source), "curve", "layers"])
