"""Evenly spaced rows, which stand for all of long data in a median or a test."""

from pcc.solver.arrays import Floats


def sample_of(length: int, most: int) -> slice:
    """At most so many of the rows."""
    stride = length // most + 1
    return slice(None, None, stride)


def thinned(values: Floats, most: int) -> Floats:
    return values[sample_of(len(values), most)]
