"""The first visit waits for numba, so it is told why."""

import gc

import streamlit as st

import pcc


@st.cache_resource(show_spinner="Compiling the solver. Only the first visit waits for this.")
def warm_up() -> None:
    data = pcc.sample("sine", n=61)
    pcc.prices(data.x, data.f)
    pcc.fit(data.x, data.f, q=3).plot()
    # Later collections of garbage need not look through the libraries.
    gc.collect()
    gc.freeze()
