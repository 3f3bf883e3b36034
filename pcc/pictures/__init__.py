"""Settings in, and out comes what a page shows."""
