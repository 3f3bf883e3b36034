"""A run of the paper's algorithm as steps, with their sentences."""
