"""Stages 3 and 4: the fewest bends, and the curve that has them."""
