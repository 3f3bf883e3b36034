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

    def _named(self) -> tuple["pd.Series[Any]", "pd.Series[Any]"]:
        """x and f for `pcc.fit`, which takes its axis titles from their names."""
        return (
            pd.Series(self.x, name=self.x_name, copy=False),
            pd.Series(self.f, name=self.f_name, copy=False),
        )
