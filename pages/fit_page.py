import streamlit as st

from pcc.ui import fitting, outliers, settings
from pcc.ui.fit import chart, panels
from pcc.ui.sources.sidebar import choose_source

source = choose_source()
chart.reading(source)
problem = fitting.pose(source)
with st.container(horizontal=True):
    fit = fitting.choose_fit(problem)
    smoothest = chart.smoothest_if_chosen(fit)
    chart.figures(source, fit, smoothest or fit)
chart.sentence(source, fit, smoothest)
chart.chart(problem, fit, smoothest)

left, right = st.columns(2, gap="large")
with left:
    panels.take_away(problem, fit, smoothest)
    panels.proof(fit)
with right:
    panels.prices(problem, fit)
    outliers.panel(problem, fit)
panels.parts(fit)
settings.publish("fit", [*fitting.settings_used(source), "curve", "layers"])
