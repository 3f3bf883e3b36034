"""Two named columns that are ready to fit."""

from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
from numpy.typing import NDArray

from pcc.solver.arrays import Floats, Immutable
from pcc.solver.points import Observations, observe

SECONDS = "s"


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
    is_elapsed: bool = False  # x was written as times, and now counts seconds


def observed(data: Dataset, log_x: bool = False, log_f: bool = False) -> Observations:
    """The data, checked and sorted, with the names and the unit that its axes will have."""
    x = pd.Series(data.x, name=data.x_name, copy=False)
    found = observe(x, pd.Series(data.f, name=data.f_name, copy=False), log_x, log_f)
    return replace(found, x=replace(found.x, unit=SECONDS)) if data.is_elapsed else found
