import streamlit as st

from pcc.ui import fit_panels, settings
from pcc.ui.sidebar import choose_source

source = choose_source()
with st.container(horizontal=True, gap="medium"):
    fit = fit_panels.choose_fit(source)
    fit_panels.figures(source, fit)
fit_panels.chart(source, fit)

left, right = st.columns(2, gap="large")
with left:
    fit_panels.proof(fit)
    fit_panels.take_away(source, fit)
with right:
    fit_panels.parts(fit)
settings.publish("fit", [*source.settings, "q", "start", "layers"])
