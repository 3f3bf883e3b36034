"""Stage 5: a curve's inflections, peaks and valleys. Pickles name the types that are here."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from pcc.solver.arrays import Flags, Floats, Ints


class Kind(IntEnum):
    PEAK = 0
    VALLEY = 1
    STEEPEST = 2
    FLATTEST = 3


class Landmarks(NamedTuple):
    """In order of t. Each is the greatest (sign 1) or least (−1) value or slope nearby."""

    kind: Ints
    sign: Ints
    t: Floats
    low: Floats
    high: Floats
    size: Floats

    @property
    def is_inflection(self) -> Flags:
        return self.kind >= Kind.STEEPEST

    @property
    def ranking(self) -> Ints:
        """Their places, largest first. Whatever lists or picks landmarks goes by this."""
        return np.argsort(-self.size, kind="stable")


def kinds_of(is_inflection: Flags, signs: Ints, slopes: Floats) -> Ints:
    inflection = np.where(signs * slopes > 0, Kind.STEEPEST, Kind.FLATTEST)
    turn = np.where(signs > 0, Kind.PEAK, Kind.VALLEY)
    return np.where(is_inflection, inflection, turn)
