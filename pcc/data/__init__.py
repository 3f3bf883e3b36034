"""Data to fit: samples, examples, and the points left out of them."""
