"""An estimate as the command and the pages give it out, with its measures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from pcc.estimator.measures.measuring import Measurement, Request, construction_of, measure
from pcc.estimator.result import Smoothed, model_of
from pcc.reports import answers, methods, units
from pcc.reports.exports import with_nulls
from pcc.reports.report import Report
from pcc.solver.points import Observations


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
