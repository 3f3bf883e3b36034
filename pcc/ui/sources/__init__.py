"""Where the pages' data comes from, and the sidebar that chooses it."""
