"""A fit or an estimate as the command and the pages give it out, in the data's own units."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from pcc.estimator.measures.measuring import Measurement, Request, construction_of, measure
from pcc.estimator.result import Smoothed, model_of
from pcc.reports import answers, describe, methods, units
from pcc.reports.exports import as_csv, as_json, with_nulls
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


@dataclass(frozen=True, eq=False)
class EstimateReport(Report):
    estimate: Smoothed
    requests: Sequence[Request] = ()
    measures: Sequence[Measurement] = ()  # the answer to each

    @property
    def data(self) -> Observations:
        return model_of(self.estimate).data

    def summary(self) -> str:
        lines = []
        for found in self.measures:
            words = answers.worded(found, self.data)
            lines.append(f"{words.sentence} {words.caveat}".strip())
        lines.append(answers.summary(self.estimate))
        return "\n".join(lines)

    def methods(self, settings: str) -> str:
        """How the estimate was made and measured, for a methods section."""
        sentences = [methods.how_estimated(self.data, settings)]
        for note in answers.notes(self.estimate, self.left_out):
            sentences.append(methods.without_advice(note))
        model = model_of(self.estimate)
        for request, found in zip(self.requests, self.measures, strict=True):
            if not pd.isna(found.value):
                sentences.append(methods.how_measured(model, request, found))
        return " ".join(sentences)

    def measured(self, requests: Sequence[Request]) -> "EstimateReport":
        model = model_of(self.estimate)
        found = [measure(model, request) for request in requests]
        return replace(self, requests=requests, measures=found)

    def measures_row(self) -> dict[str, Any]:
        row: dict[str, Any] = {}
        for found in self.measures:
            row[found.name] = found.value
            row[f"{found.name}_low"] = found.low
            row[f"{found.name}_high"] = found.high
        notes = [found.note for found in self.measures if found.note]
        row["note"] = " ".join(dict.fromkeys(notes))
        # These come last, so that programs which count the earlier columns keep working.
        for found in self.measures:
            row[f"{found.name}_unit"] = units.unit_of(found, self.data)
            numbers = units.duration_as_numbers(found, self.data)
            for key, number in numbers.items():
                row[f"{found.name}_{key}"] = number
        return row

    def measures_table(self) -> pd.DataFrame:
        return pd.DataFrame([self.measures_row()])

    def landmarks(self) -> pd.DataFrame:
        return self.labelled(self.estimate.landmarks)

    def _frame(self) -> pd.DataFrame:
        return self.estimate.to_frame()

    def _facts(self) -> dict[str, Any]:
        facts = {
            "result": "estimate",
            "q": self.estimate.q,
            "notes": self.estimate.notes,
            "landmarks": with_nulls(self.estimate.landmarks).to_dict("records"),
        }
        if self.measures:
            facts["measures"] = [self._record(found) for found in self.measures]
        return facts

    def _record(self, found: Measurement) -> dict[str, Any]:
        record = {
            "name": found.name,
            "value": found.value,
            "low": found.low,
            "high": found.high,
            "note": found.note,
            "unit": units.unit_of(found, self.data),
            "baseline": bool(construction_of(found).baseline),
        }
        record |= units.duration_as_numbers(found, self.data)
        table = with_nulls(pd.DataFrame([record], dtype=object))
        (row,) = table.to_dict("records")
        return {str(key): value for key, value in row.items()}
