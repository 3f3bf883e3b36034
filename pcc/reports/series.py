"""The reports on many series as one. A series that fails does not stop the rest."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import numpy as np
import pandas as pd

from pcc.data.dataset import Dataset
from pcc.errors import InputError
from pcc.estimator.result import Smoothed
from pcc.reports.exports import as_csv, as_json
from pcc.reports.report import EstimateReport, Report
from pcc.words import count, listing

Kind = TypeVar("Kind", bound=Report, covariant=True)


@dataclass(frozen=True, eq=False)
class Batch(Generic[Kind]):
    reports: dict[str, Kind]
    failures: dict[str, str]  # the reason for each
    names: list[str] = field(default_factory=list)  # of both, in the file's order

    def add(self, name: str, data: Dataset, job: Callable[[Dataset], Kind]) -> None:
        try:
            if np.isnan(data.f).all():
                raise InputError("It has no values that could be read.")
            self.reports[name] = job(data)
        except InputError as error:
            self.failures[name] = str(error)
        self.names.append(name)

    def check(self) -> None:
        if not self.reports:
            name, reason = next(iter(self.failures.items()))
            raise InputError(f"Every series failed. In “{name}”: {reason}")

    def csv(self) -> str:
        tables = {name: report.labelled(report.frame()) for name, report in self.reports.items()}
        datas = [report.data for report in self.reports.values()]
        is_one_f = len({data.f.name for data in datas}) == 1
        return as_csv(
            stacked(tables), {"x": datas[0].x.name, "f": datas[0].f.name if is_one_f else "f"}
        )

    def landmarks(self: "Batch[EstimateReport]") -> pd.DataFrame:
        return stacked({name: report.landmarks() for name, report in self.reports.items()})

    def landmarks_csv(self: "Batch[EstimateReport]") -> str:
        return as_csv(self.landmarks(), {})

    def measures(self: "Batch[EstimateReport]") -> pd.DataFrame:
        """One row for each series, even one that failed."""
        rows = {name: report.measures_row() for name, report in self.reports.items()}
        table = pd.DataFrame.from_dict(rows, orient="index").reindex(self.names)
        table["note"] = table.note.fillna(pd.Series(self.failures, dtype="str"))
        return table.rename_axis("series").reset_index()

    def measures_csv(self: "Batch[EstimateReport]") -> str:
        return as_csv(self.measures(), {})

    def remarks(self) -> list[str]:
        """What a reader must know about single series: their spikes, and their failures."""
        estimates = estimates_in(self.reports)
        remarks = []
        if spiky := [f"“{name}”" for name, estimate in estimates.items() if len(estimate.spikes)]:
            remarks.append(f"Spikes were set aside in {listing(spiky)}.")
        data = next(iter(self.reports.values())).data
        if data.is_log:
            skipped = sum(report.data.not_positive for report in self.reports.values())
            remarks.append(
                f"The fits are on a log scale, which skipped {count(skipped, 'row')} "
                "with a value of 0 or less."
            )
        return remarks + [f"“{name}” failed: {why}" for name, why in self.failures.items()]

    def json(self) -> str:
        series = [{"name": name} | report.content() for name, report in self.reports.items()]
        return as_json({"format": 1, "result": "series", "series": series, "failed": self.failures})


def estimates_in(reports: Mapping[str, Report]) -> dict[str, Smoothed]:
    return {name: r.estimate for name, r in reports.items() if isinstance(r, EstimateReport)}


def stacked(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(tables, names=["series", None]).reset_index(0).reset_index(drop=True)


def report_each(
    series: Iterable[tuple[str, Dataset]], job: Callable[[Dataset], Kind]
) -> Batch[Kind]:
    batch = Batch[Kind]({}, {})
    for name, data in series:
        batch.add(name, data, job)
    batch.check()
    return batch
