"""The least that a Streamlit page can do in answer to a number."""

import streamlit as st

st.text(f"q is {st.number_input('Changes of bend, q', value=3)}")
