import streamlit as st

from pcc.ui import settings
from pcc.ui.experiments.views import choose_experiment

experiment = choose_experiment()
st.subheader(experiment.title, anchor=False)
st.caption("The sidebar has two more experiments, and their settings.")
experiment.show()
settings.publish("experiments", ["experiment", *experiment.settings, "draws", "seed"])
