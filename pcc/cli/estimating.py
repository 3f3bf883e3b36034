"""What `pcc estimate` does."""

from dataclasses import dataclass, replace
from pathlib import Path

from pcc.api.estimating import estimate_observed
from pcc.cli.jobs import ENDINGS, Source, ending_of, read_and_report, sum_up, text_of, write
from pcc.cli.outputs import check_output
from pcc.cli.progress import status
from pcc.data.dataset import Dataset, observed
from pcc.errors import InputError
from pcc.estimator.measures.measuring import Request, range_from_text
from pcc.estimator.stages import EstimateOptions
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.estimated_series import Estimates
from pcc.reports.exports import as_csv
from pcc.reports.series import Batch


@dataclass(frozen=True)
class Estimating:
    """How to estimate each series."""

    q: int | None
    correlated: bool | None
    keep_spikes: bool
    eps: float | None
    monotone: str | None
    log_x: bool
    log_f: bool

    def report(self, data: Dataset) -> EstimateReport:
        options = EstimateOptions(
            q=self.q,
            sigma=data.sigma,
            correlated=self.correlated,
            keep_spikes=self.keep_spikes,
            eps=self.eps,
            monotone=self.monotone,
        )
        observations = observed(data, self.log_x, self.log_f)
        return EstimateReport(estimate_observed(observations, options))


@dataclass(frozen=True)
class Measuring:
    """--measure, and the options that go with it."""

    names: tuple[str, ...]
    between: tuple[str, str] | None
    direction: str | None
    level: float | None
    baseline: bool

    def requests(self) -> list[Request]:
        """They have no range yet, since only the data can say what its text means."""
        if not self.names and (self.between or self.direction or self.baseline):
            raise InputError("--between, --direction and --baseline go with --measure.")
        if self.level is not None and "crossing" not in self.names:
            raise InputError("--level goes with --measure crossing.")
        requests = []
        for name in dict.fromkeys(self.names):
            level = self.level if name == "crossing" else None
            request = Request(name, direction=self.direction, level=level, baseline=self.baseline)
            requests.append(request)
        return requests


def run_estimate(
    source: Source, estimating: Estimating, measuring: Measuring, landmarks: bool, out: Path | None
) -> None:
    if measuring.names and landmarks:
        raise InputError("Give --measure or --landmarks, not both: each is a table of its own.")
    requests = measuring.requests()
    check_output(out, ENDINGS, source.file)

    found, notes = read_and_report(source, estimating.report, "Estimating")
    result = Estimates.of(found) if isinstance(found, Batch) else found
    if requests:
        status.show("Measuring")
        span = range_from_text(result.data, measuring.between)
        requests = [replace(request, between=span) for request in requests]
        result = result.measured(requests)

    # In a CSV, these tables take the place of the rows. The other formats have room for both.
    is_csv = ending_of(out) == ".csv"
    if is_csv and requests:
        text = as_csv(result.measures_table())
    elif is_csv and landmarks:
        text = as_csv(result.landmarks())
    else:
        text = text_of(result, out)
    write(out, text)
    sum_up(result, notes)
