import streamlit as st

from pcc.ui import fit_chart, fit_panels, fitting, outliers, settings
from pcc.ui.sidebar import choose_source

source = choose_source()
fit_chart.reading(source)
problem = fitting.pose(source)
with st.container(horizontal=True):
    fit = fitting.choose_fit(problem)
    smoothest = fit_chart.smoothest_if_chosen(fit)
    fit_chart.figures(source, fit, smoothest or fit)
fit_chart.sentence(source, fit, smoothest)
fit_chart.chart(problem, fit, smoothest)

left, right = st.columns(2, gap="large")
with left:
    fit_panels.take_away(problem, fit, smoothest)
    fit_panels.proof(fit)
with right:
    fit_panels.prices(problem, fit)
    outliers.panel(problem, fit)
fit_panels.parts(fit)
settings.publish("fit", [*fitting.settings_used(source), "curve", "layers"])
