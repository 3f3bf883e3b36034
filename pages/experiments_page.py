import streamlit as st

from pcc.ui import settings
from pcc.ui.experiments.views import choose_experiment

experiment = choose_experiment()
st.subheader(experiment.title, anchor=False)
experiment.show()
settings.publish("experiments", ["experiment", *experiment.settings, "draws", "seed"])
