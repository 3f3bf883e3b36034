import streamlit as st

from pcc.ui.component import publish
from pcc.ui.experiments.views import choose_experiment
from pcc.ui.state.visit import visit

experiment = choose_experiment()
st.subheader(experiment.title, anchor=False)
st.caption("The sidebar has two more experiments, and their settings.")
experiment.show()
names = "experiment", *experiment.settings, "draws", "seed"
publish("experiments", visit().experimenting.as_link(*names))
