"""Algorithms 1 to 5 of the paper: read hull.py, then joins.py, then rounds.py."""
