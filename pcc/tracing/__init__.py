"""A run of the paper's algorithm as steps, with a sentence and a line of pseudocode for each."""
