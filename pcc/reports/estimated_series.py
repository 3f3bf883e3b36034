"""The estimates of many series, with their measures and landmarks side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

from pcc.errors import InputError
from pcc.estimator.landmarks.comparison import main_inflections
from pcc.estimator.measures.definitions import MEASURES
from pcc.estimator.measures.measuring import Measurement, Request, construction_of
from pcc.estimator.result import Smoothed
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.plate import Plate, plate_of
from pcc.reports.series import Batch, stacked
from pcc.words import listing


@dataclass(frozen=True, eq=False)
class Estimates(Batch[EstimateReport]):
    requests: Sequence[Request] = ()

    @classmethod
    def of(cls, batch: Batch[EstimateReport]) -> "Estimates":
        return cls(batch.reports, batch.failures, batch.names)

    @cached_property
    def plate(self) -> Plate:
        reports = self.reports
        return plate_of({name: reports[name].data for name in self.wells if name in reports})

    @cached_property
    def estimates(self) -> dict[str, Smoothed]:
        return {name: report.estimate for name, report in self.reports.items()}

    @cached_property
    def main_inflections(self) -> dict[str, int]:
        return main_inflections(self.estimates, self.wells, self.plate.way)

    def measured(self, requests: Sequence[Request]) -> "Estimates":
        """Wells are all measured one way. Other series may be unlike, so each goes its own."""
        reports = {}
        failures = dict(self.failures)
        for name, report in self.reports.items():
            try:
                if name in self.wells:
                    reports[name] = self.plate.measured(report, requests)
                else:
                    reports[name] = report.measured(requests)
            except InputError as error:
                failures[name] = str(error)
        Batch(reports, failures).checked()

        shared = list(requests)
        for at, request in enumerate(requests):
            if MEASURES[request.name].chooses_way:
                ways = {name: _direction(each.measures[at]) for name, each in reports.items()}
                if len(set(ways.values())) == 1:
                    shared[at] = replace(request, direction=next(iter(ways.values())))
                else:
                    reports = {name: _with_way(each, at) for name, each in reports.items()}
        return Estimates(reports, failures, self.names, shared)

    def measures_table(self) -> pd.DataFrame:
        """One row for each series, even one that failed."""
        rows = {name: report.measures_row() for name, report in self.reports.items()}
        table = pd.DataFrame.from_dict(rows, orient="index").reindex(self.names)
        table["note"] = table.note.fillna(pd.Series(self.failures, dtype="str"))
        return table.reset_index(names="series")

    def landmarks(self) -> pd.DataFrame:
        return stacked({name: report.landmarks() for name, report in self.reports.items()})

    def remarks(self) -> list[str]:
        remarks = super().remarks()
        spiky = [f"“{name}”" for name, each in self.estimates.items() if len(each.spikes)]
        if spiky:
            remarks.insert(0, f"Spikes were set aside in {listing(spiky)}.")
        return remarks

    def summary(self) -> str:
        lines = []
        for request in self.requests:
            if request.direction:
                lines.append(f"Every {request.name} is taken on the {request.direction}.")
        return "\n".join(lines + self.remarks())


def _direction(found: Measurement) -> str:
    return "rise" if construction_of(found).way > 0 else "fall"


def _with_way(report: EstimateReport, at: int) -> EstimateReport:
    """With a note on the direction of this one of its measures."""
    measures = list(report.measures)
    found = measures[at]
    if not pd.isna(found.value):
        note = f"The {found.name} is taken on the {_direction(found)}. {found.note}"
        measures[at] = replace(found, note=note.strip())
    return replace(report, measures=measures)
