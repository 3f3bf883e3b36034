"""The reports on many series as one. A series that fails does not stop the rest."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, Self, TypeVar

import numpy as np
import pandas as pd

from pcc.data.dataset import Dataset
from pcc.data.wells import wells_among
from pcc.errors import InputError
from pcc.reports.exports import as_csv, as_json
from pcc.reports.report import FORMAT, FitReport, Report
from pcc.solver.points import Observations
from pcc.words import count, listing

AnyReport = TypeVar("AnyReport", bound=Report, covariant=True)


@dataclass(frozen=True, eq=False)
class Batch(Generic[AnyReport]):
    """It is filled by `add`, and then only read. It has the methods of a single report."""

    reports: dict[str, AnyReport] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)  # the reason for each
    names: list[str] = field(default_factory=list)  # of both, in the file's order

    def add(self, name: str, data: Dataset, job: Callable[[Dataset], AnyReport]) -> None:
        try:
            if np.isnan(data.f).all():
                raise InputError("It has no values that could be read.")
            self.reports[name] = job(data)
        except InputError as error:
            self.failures[name] = str(error)
        self.names.append(name)

    def checked(self) -> Self:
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

    def remarks(self) -> list[str]:
        """What a user must know about single series: their doubts and failures."""
        reports = self.reports.values()
        remarks = []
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
        return "\n".join(self.remarks())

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
