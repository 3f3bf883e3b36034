"""A grid of cells to its tables, each with its header and the right way up."""
