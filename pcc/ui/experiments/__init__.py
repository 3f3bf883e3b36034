"""The Experiments page's own pieces."""
