"""The Steps page's own pieces."""
