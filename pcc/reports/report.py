"""A fit or an estimate as the command and the pages give it out, in the data's own units."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

import pcc
from pcc.estimator.findings import note
from pcc.estimator.measures.definitions import MEASURES, OfCurve, OfPeak
from pcc.estimator.measures.measuring import Measurement, Request, construction_of, measure
from pcc.estimator.result import Smoothed, model_of
from pcc.reports import answers, describe, units
from pcc.reports.exports import as_csv, as_json, with_nulls
from pcc.reports.places import range_label, slope_unit
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations
from pcc.solver.solution import Curve, Solution, workings_of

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
        data, units = self.data, {}
        if "slope" in table and data.is_log:
            units["slope_unit"] = slope_unit(data)
        for name in table.columns.intersection(["residual", "size"]) if data.f.is_log else ():
            units[f"{name}_unit"] = describe.on_scale(data.f)
        return table.assign(**units)

    def csv(self) -> str:
        return as_csv(self.labelled(self.frame()), x=self.data.x.name, f=self.data.f.name)

    def content(self) -> dict[str, Any]:
        x, f = self.data.x, self.data.f
        heading = {"format": FORMAT, "x_name": x.name, "f_name": f.name}
        scales = {"log_x": x.is_log, "log_f": f.is_log}
        columns = {str(name): list(values) for name, values in with_nulls(self.frame()).items()}
        return heading | scales | self._facts() | columns

    def json(self) -> str:
        return as_json(self.content())


@dataclass(frozen=True, eq=False)
class FitReport(Report):
    fit: Solution
    smoothest: Curve | None = None

    @property
    def data(self) -> Observations:
        return workings_of(self.fit).data

    def summary(self) -> str:
        return describe.summary(self.fit, self.smoothest)

    def _frame(self) -> pd.DataFrame:
        frame = self.fit.to_frame()
        if self.smoothest:
            frame["fit"] = self.smoothest.y
            frame["residual"] = self.data.f.since(0) - self.smoothest.y
        frame["fit"] = self.data.f.restored(frame["fit"])
        if self.left_out is not None:
            out = ~np.isnan(self.left_out)
            frame["piece"] = frame.piece.cat.add_categories(LEFT_OUT).mask(out, LEFT_OUT)
        return frame

    def _facts(self) -> dict[str, Any]:
        fit, restored = self.fit, self.data.f.restored
        return {
            "q": fit.q,
            "start": fit.start,
            "eps": fit.eps,
            "curve": "smoothest" if self.smoothest else "paper",
            "h": (self.smoothest or fit).h,
            "inflections": (self.smoothest or fit).inflections,
            "pieces": [vars(piece) for piece in fit.pieces],
            "joins": [
                vars(join) | {"corners": [(x, restored(f)) for x, f in join.corners]}
                for join in fit.joins
            ],
            "witnesses": fit.witnesses,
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
        wordings = (answers.worded(found, self.data) for found in self.measures)
        lines = [f"{words.sentence} {words.caveat}".strip() for words in wordings]
        return "\n".join([*lines, answers.summary(self.estimate)])

    def methods(self, settings: str) -> str:
        """How the estimate was made and measured, for a methods section."""
        model, data = model_of(self.estimate), self.data
        logs = " and ".join(column.name for column in (data.x, data.f) if column.is_log)
        parts = [
            f"The curve was estimated with pcc {pcc.__version__} ({settings}), as a "
            "penalised cubic spline with the fewest changes of bend that the noise allows"
            + (f", on a log scale of {logs}." if logs else "."),
            *(re.sub(note("advice"), "", s) for s in answers.notes(self.estimate, self.left_out)),
        ]
        for request, found in zip(self.requests, self.measures, strict=True):
            if pd.isna(found.value):
                continue
            name = answers.worded(found, data).title.lower()
            level = "" if request.level is None else f" of {request.level:g}"
            way = f" on the {request.direction}" if request.direction else ""
            span = range_label(model.x(construction_of(found).span).tolist(), data)
            parts.append(
                f"The {name}{level} was read from the curve{way}, for x from {span}, "
                f"{_baseline_clause(request)}"
                "with a 95% interval from draws of the spline's posterior."
            )
        return " ".join(parts)

    def measured(self, requests: Sequence[Request]) -> "EstimateReport":
        found = [measure(model_of(self.estimate), request) for request in requests]
        return replace(self, requests=requests, measures=found)

    def measures_row(self) -> dict[str, Any]:
        row: dict[str, Any] = {}
        for m in self.measures:
            row |= {m.name: m.value, f"{m.name}_low": m.low, f"{m.name}_high": m.high}
        notes = dict.fromkeys(m.note for m in self.measures if m.note)
        row["note"] = " ".join(notes)
        # These come last, so that programs which count the earlier columns keep working.
        for m in self.measures:
            row[f"{m.name}_unit"] = units.unit_of(m, self.data)
            numbers = units.duration_as_numbers(m, self.data)
            row |= {f"{m.name}_{key}": number for key, number in numbers.items()}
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
        (with_null,) = with_nulls(pd.DataFrame([record], dtype=object)).to_dict("records")
        return {str(key): value for key, value in with_null.items()}


def _baseline_clause(request: Request) -> str:
    rule = MEASURES[request.name].rule
    if not request.baseline or isinstance(rule, OfCurve):
        return ""
    if isinstance(rule, OfPeak):
        return "after subtracting its convex hull (a rubber band baseline), "
    return "against straight baselines fitted before and after the step, "
