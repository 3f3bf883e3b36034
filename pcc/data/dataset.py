"""Two named columns that are ready to fit."""

from dataclasses import dataclass
from typing import Any

import pandas as pd
from numpy.typing import NDArray

from pcc.solver.arrays import Floats, Immutable


@dataclass(frozen=True, eq=False)
class Dataset(Immutable):
    """x and f in the file's order, with NaN or NaT where a value is missing."""

    x: NDArray[Any]
    f: Floats
    x_name: str = "x"
    f_name: str = "f"
    notes: tuple[str, ...] = ()  # what was skipped, or in doubt
    summary: str = ""  # the reading, in a line
    sigma: Floats | None = None  # each row's error bar


def named_columns(data: Dataset) -> tuple["pd.Series[Any]", "pd.Series[Any]"]:
    """x and f for `pcc.fit`, which takes its axis titles from their names."""
    return (
        pd.Series(data.x, name=data.x_name, copy=False),
        pd.Series(data.f, name=data.f_name, copy=False),
    )
