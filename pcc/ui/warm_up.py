"""The first visit waits for numba, so it is told why."""

import gc
import io

import streamlit as st

import pcc


@st.cache_resource(show_spinner="Compiling the solver. Only the first visit waits for this.")
def warm_up() -> None:
    data = pcc.sample("sine", n=61)
    pcc.prices(data.x, data.f)
    pcc.fit(data.x, data.f, q=3).plot()
    pcc.estimate(data.x, data.f).plot()
    pcc.read(io.StringIO("x,f\n1,2\n2,3\n"))
    # Later collections of garbage need not look through the libraries.
    gc.collect()
    gc.freeze()
