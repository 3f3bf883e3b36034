"""Settings in, and the picture that a page or the live socket shows out."""
