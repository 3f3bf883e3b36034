"""The reports on many series as one. A series that fails does not stop the rest."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from pcc.data.dataset import Dataset
from pcc.data.wells import well_places
from pcc.errors import InputError
from pcc.estimator.landmarks.comparison import common_direction, flat_wells, main_inflections
from pcc.estimator.measures.definitions import MEASURES, greater_way
from pcc.estimator.measures.measuring import Request, doubted
from pcc.estimator.result import Smoothed
from pcc.reports.exports import as_csv, as_json
from pcc.reports.report import FORMAT, EstimateReport, Report
from pcc.solver.points import Observations
from pcc.words import count, listing

AnyReport = TypeVar("AnyReport", bound=Report, covariant=True)
FLAT = "Doubtful: this well is nearly flat beside the others, and may only drift."


class Directions(NamedTuple):
    """Whether the series of a file rise or fall, taken together."""

    plain: str
    with_baseline: str

    def applied_to(self, request: Request) -> Request:
        """Only a request that would go by its own series' greater way takes it."""
        if request.direction or MEASURES[request.name].way is not greater_way:
            return request
        return replace(request, direction=self.with_baseline if request.baseline else self.plain)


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
            name, reason = next(iter(self.failures.items()))
            raise InputError(f"Every series failed. In “{name}”: {reason}")
        return self

    @property
    def data(self) -> Observations:
        """The first series', whose kind of x and scales they all share."""
        return next(iter(self.reports.values())).data

    @cached_property
    def wells(self) -> dict[str, tuple[int, int]]:
        return well_places(self.names)

    @cached_property
    def estimates(self) -> dict[str, Smoothed]:
        return {n: r.estimate for n, r in self.reports.items() if isinstance(r, EstimateReport)}

    @cached_property
    def main_inflections(self) -> dict[str, int]:
        return main_inflections(self.estimates, self.wells)

    @cached_property
    def directions(self) -> Directions:
        return Directions(
            plain=common_direction(self.estimates, self.wells),
            with_baseline=common_direction(self.estimates, self.wells, baseline=True),
        )

    def measured(self: "Estimates", requests: Sequence[Request]) -> "Estimates":
        """Every series is measured the same way, so that the answers can be compared."""
        requests = [self.directions.applied_to(request) for request in requests]
        flat, reports, failures = flat_wells(self.estimates, self.wells), {}, dict(self.failures)
        for name, report in self.reports.items():
            try:
                found = report.measured(requests)
            except InputError as error:
                failures[name] = str(error)
                continue
            doubts = [m if m.name == "area" else doubted(m, FLAT) for m in found.measures]
            reports[name] = replace(found, measures=doubts) if name in flat else found
        return Batch(reports, failures, self.names, requests).checked()

    def measures_table(self: "Estimates") -> pd.DataFrame:
        """One row for each series, even one that failed."""
        rows = {name: report.measures_row() for name, report in self.reports.items()}
        table = pd.DataFrame.from_dict(rows, orient="index").reindex(self.names)
        table["note"] = table.note.fillna(pd.Series(self.failures, dtype="str"))
        return table.reset_index(names="series")

    def landmarks(self: "Estimates") -> pd.DataFrame:
        return stacked({name: report.landmarks() for name, report in self.reports.items()})

    def remarks(self) -> list[str]:
        """What a reader must know about single series: their spikes, and their failures."""
        remarks, reports = [], self.reports.values()
        if spiky := [f"“{name}”" for name, each in self.estimates.items() if len(each.spikes)]:
            remarks.append(f"Spikes were set aside in {listing(spiky)}.")
        if shortened := sum(report.left_out is not None for report in reports):
            remarks.append(f"Points are left out of {shortened:,} series.")
        if self.data.is_log:
            skipped = count(sum(report.data.not_positive for report in reports), "row")
            remarks.append(
                f"The fits are on a log scale, which skipped {skipped} with a value of 0 or less."
            )
        return remarks + [f"“{name}” failed: {why}" for name, why in self.failures.items()]

    def summary(self) -> str:
        ways = (r for r in self.requests if r.direction)
        lines = [f"Every {r.name} is taken on the {r.direction}." for r in ways]
        return "\n".join([*lines, *self.remarks()])

    def csv(self) -> str:
        tables = {name: report.labelled(report.frame()) for name, report in self.reports.items()}
        is_one_f = len({report.data.f.name for report in self.reports.values()}) == 1
        return as_csv(stacked(tables), x=self.data.x.name, f=self.data.f.name if is_one_f else "f")

    def json(self) -> str:
        series = [{"name": name} | report.content() for name, report in self.reports.items()]
        heading = {"format": FORMAT, "result": "series"}
        return as_json(heading | {"series": series, "failed": self.failures})


Estimates = Batch[EstimateReport]


def stacked(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(tables, names=["series", None]).reset_index(0).reset_index(drop=True)


def report_each(
    series: Iterable[tuple[str, Dataset]], job: Callable[[Dataset], AnyReport]
) -> Batch[AnyReport]:
    batch = Batch[AnyReport]()
    for name, data in series:
        batch.add(name, data, job)
    return batch.checked()
