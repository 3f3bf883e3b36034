"""The Fit page's own pieces."""
