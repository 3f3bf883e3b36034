"""Estimates each series with whichever pcc is on the path. Input and output are pickles.

compare.py runs this once for each version, so it uses only released functions.
"""

import pickle
import sys
from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

import pcc


class Series(TypedDict):
    x: NDArray[Any]
    f: NDArray[np.float64]
    sigma: NDArray[np.float64] | None


class Curve(TypedDict):
    y: NDArray[np.float64]  # at each row
    inflections: int
    failure: str  # If there is one, y is all NaN.


def curve_of(series: Series) -> Curve:
    try:
        estimate = pcc.estimate(series["x"], series["f"], sigma=series["sigma"])
    except Exception as error:
        return Curve(y=np.full(len(series["f"]), np.nan), inflections=0, failure=repr(error))
    inflections = int((estimate.landmarks.kind == "inflection").sum())
    return Curve(y=estimate.y, inflections=inflections, failure="")


if __name__ == "__main__":
    every: dict[str, Series] = pickle.load(sys.stdin.buffer)
    pickle.dump({name: curve_of(series) for name, series in every.items()}, sys.stdout.buffer)
