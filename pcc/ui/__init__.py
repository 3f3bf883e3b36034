"""The Streamlit pieces that pages share, and the server that they run in."""
