"""The reports on many series as one. A series that fails does not stop the rest."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np
import pandas as pd

from pcc.data.dataset import Dataset
from pcc.data.wells import wells_among
from pcc.errors import InputError
from pcc.estimator.landmarks.comparison import main_inflections
from pcc.estimator.measures.definitions import MEASURES
from pcc.estimator.measures.measuring import Measurement, Request, construction_of
from pcc.estimator.result import Smoothed
from pcc.reports.exports import as_csv, as_json
from pcc.reports.plate import Plate, plate_of
from pcc.reports.report import FORMAT, EstimateReport, FitReport, Report
from pcc.solver.points import Observations
from pcc.words import count, listing

AnyReport = TypeVar("AnyReport", bound=Report, covariant=True)


@dataclass(frozen=True, eq=False)
class Batch(Generic[AnyReport]):
    """It is filled by `add`, and then only read. It has the methods of a single report."""

    reports: dict[str, AnyReport] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)  # the reason for each
    names: list[str] = field(default_factory=list)  # of both, in the file's order
    requests: Sequence[Request] = ()

    def add(self, name: str, data: Dataset, job: Callable[[Dataset], AnyReport]) -> None:
        try:
            if np.isnan(data.f).all():
                raise InputError("It has no values that could be read.")
            self.reports[name] = job(data)
        except InputError as error:
            self.failures[name] = str(error)
        self.names.append(name)

    def checked(self) -> "Batch[AnyReport]":
        if not self.reports:
            first, *_ = self.failures
            raise InputError(f"Every series failed. In “{first}”: {self.failures[first]}")
        return self

    @property
    def first(self) -> AnyReport:
        first, *_ = self.reports.values()
        return first

    @property
    def data(self) -> Observations:
        """The first series', whose kind of x and scales they all share."""
        return self.first.data

    @cached_property
    def wells(self) -> list[str]:
        return wells_among(self.names)

    @cached_property
    def plate(self) -> Plate:
        reports = self.reports
        return plate_of({name: reports[name].data for name in self.wells if name in reports})

    @cached_property
    def estimates(self) -> dict[str, Smoothed]:
        """There are none in a batch of fits."""
        estimates = {}
        for name, report in self.reports.items():
            if isinstance(report, EstimateReport):
                estimates[name] = report.estimate
        return estimates

    @cached_property
    def main_inflections(self) -> dict[str, int]:
        return main_inflections(self.estimates, self.wells, self.plate.way)

    def measured(self: "Estimates", requests: Sequence[Request]) -> "Estimates":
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
        return Batch(reports, failures, self.names, shared)

    def measures_table(self: "Estimates") -> pd.DataFrame:
        """One row for each series, even one that failed."""
        rows = {name: report.measures_row() for name, report in self.reports.items()}
        table = pd.DataFrame.from_dict(rows, orient="index").reindex(self.names)
        table["note"] = table.note.fillna(pd.Series(self.failures, dtype="str"))
        return table.reset_index(names="series")

    def landmarks(self: "Estimates") -> pd.DataFrame:
        return stacked({name: report.landmarks() for name, report in self.reports.items()})

    def remarks(self) -> list[str]:
        """What a reader must know about single series: their spikes, doubts and failures."""
        reports = self.reports.values()
        remarks = []
        spiky = [f"“{name}”" for name, each in self.estimates.items() if len(each.spikes)]
        if spiky:
            remarks.append(f"Spikes were set aside in {listing(spiky)}.")
        doubtful = [
            f"“{name}”"
            for name, report in self.reports.items()
            if isinstance(report, FitReport) and report.doubt
        ]
        if doubtful:
            remarks.append(
                f"In {listing(doubtful)}, the points are too few to tell bends from noise, and "
                "the fit assumes noise. If the values are accurate, choose a larger q."
            )
        shortened = [report for report in reports if report.left_out is not None]
        if shortened:
            remarks.append(f"Points are left out of {len(shortened):,} series.")
        if self.data.is_log:
            skipped = count(sum(report.data.not_positive for report in reports), "row")
            remarks.append(
                f"The fits are on a log scale, which skipped {skipped} with a value of 0 or less."
            )
        for name, reason in self.failures.items():
            remarks.append(f"“{name}” failed: {reason}")
        return remarks

    def summary(self) -> str:
        lines = []
        for request in self.requests:
            if request.direction:
                lines.append(f"Every {request.name} is taken on the {request.direction}.")
        lines += self.remarks()
        return "\n".join(lines)

    def csv(self) -> str:
        tables = {}
        for name, report in self.reports.items():
            tables[name] = report.labelled(report.frame())
        f_names = {report.data.f.name for report in self.reports.values()}
        f_name = self.data.f.name if len(f_names) == 1 else "f"
        return as_csv(stacked(tables), x=self.data.x.name, f=f_name)

    def json(self) -> str:
        series = [{"name": name} | report.content() for name, report in self.reports.items()]
        content = {
            "format": FORMAT,
            "result": "series",
            "series": series,
            "failed": self.failures,
        }
        return as_json(content)


Estimates = Batch[EstimateReport]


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


def stacked(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """One under another, with their names in a first column."""
    table = pd.concat(tables, names=["series", None])
    return table.reset_index(level=0).reset_index(drop=True)


def report_each(
    series: Iterable[tuple[str, Dataset]], job: Callable[[Dataset], AnyReport]
) -> Batch[AnyReport]:
    batch = Batch[AnyReport]()
    for name, data in series:
        batch.add(name, data, job)
    return batch.checked()
