"""The Streamlit pieces that pages share, and the JavaScript that draws their charts."""
