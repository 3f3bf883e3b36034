"""A fit or an estimate as the command and the pages give it out, in the data's own units."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from pcc.reports import describe
from pcc.reports.exports import as_csv, as_json
from pcc.reports.places import slope_unit
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations
from pcc.solver.solution import Curve, Join, Solution, workings_of

FORMAT = 1  # of the JSON
LEFT_OUT = "left out"


@dataclass(frozen=True, eq=False)
class Report(ABC):
    # The result saw the rows that were left out as missing. This has their f, and NaN elsewhere.
    left_out: Floats | None = field(default=None, kw_only=True)

    @property
    @abstractmethod
    def data(self) -> Observations: ...

    @abstractmethod
    def summary(self) -> str: ...

    @abstractmethod
    def _frame(self) -> pd.DataFrame: ...

    @abstractmethod
    def _facts(self) -> dict[str, Any]: ...

    def frame(self) -> pd.DataFrame:
        """One line for each row of the data."""
        frame = self._frame().reset_index(drop=True)
        if self.left_out is not None:
            frame["f"] = frame.f.mask(~np.isnan(self.left_out), self.left_out)
        return frame

    def labelled(self, table: pd.DataFrame) -> pd.DataFrame:
        """A CSV has nowhere else to say which of its columns are on a log scale."""
        data = self.data
        labels = {}
        if "slope" in table and data.is_log:
            labels["slope_unit"] = slope_unit(data)
        if data.f.is_log:
            for name in table.columns.intersection(["residual", "size"]):
                labels[f"{name}_unit"] = describe.on_scale(data.f)
        return table.assign(**labels)

    def csv(self) -> str:
        table = self.labelled(self.frame())
        return as_csv(table, x=self.data.x.name, f=self.data.f.name)

    def content(self) -> dict[str, Any]:
        """What the JSON holds."""
        heading = {
            "format": FORMAT,
            "x_name": self.data.x.name,
            "f_name": self.data.f.name,
            "log_x": self.data.x.is_log,
            "log_f": self.data.f.is_log,
        }
        columns = {str(name): values for name, values in self.frame().items()}
        return heading | self._facts() | columns

    def json(self) -> str:
        return as_json(self.content())


@dataclass(frozen=True, eq=False)
class FitReport(Report):
    fit: Solution
    smoothest: Curve | None = None
    doubt: str = ""  # about an automatic q

    @property
    def data(self) -> Observations:
        return workings_of(self.fit).data

    def summary(self) -> str:
        summary = describe.summary(self.fit, self.smoothest)
        return f"{summary}\n{self.doubt}".strip()

    def _frame(self) -> pd.DataFrame:
        frame = self.fit.to_frame()
        if self.smoothest:
            frame["fit"] = self.smoothest.y
            frame["residual"] = self.data.f.since(0) - self.smoothest.y
        frame["fit"] = self.data.f.restored(frame["fit"])
        if self.left_out is not None:
            is_out = ~np.isnan(self.left_out)
            pieces = frame.piece.cat.add_categories(LEFT_OUT)
            frame["piece"] = pieces.mask(is_out, LEFT_OUT)
        return frame

    def _facts(self) -> dict[str, Any]:
        fit = self.fit
        curve = self.smoothest or fit
        return {
            "q": fit.q,
            "start": fit.start,
            "eps": fit.eps,
            "curve": "smoothest" if self.smoothest else "paper",
            "h": curve.h,
            "inflections": curve.inflections,
            "pieces": [{"kind": piece.kind, "rows": piece.rows} for piece in fit.pieces],
            "joins": [self._record(join) for join in fit.joins],
            "witnesses": fit.witnesses,
        }

    def _record(self, join: Join) -> dict[str, object]:
        return {
            "rows": join.rows,
            "corners": [(x, self.data.f.restored(f)) for x, f in join.corners],
            "is_inflection": join.is_inflection,
        }
