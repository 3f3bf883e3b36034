"""The paper's experiments, and a comparison with other smoothers."""
