"""The Learn page's own pieces."""
