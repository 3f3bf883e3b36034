"""What `pcc fit` and `pcc trace` do. Neither loads the estimator."""

from dataclasses import dataclass
from pathlib import Path

from pcc.api.fitting import fit_observed
from pcc.cli.jobs import ENDINGS, Source, read_and_report, sum_up, text_of, write
from pcc.cli.outputs import check_output
from pcc.cli.progress import status
from pcc.cli.terminal import say
from pcc.data.dataset import Dataset, observed
from pcc.reports.describe import doubt_about_q
from pcc.reports.exports import save
from pcc.reports.misfit import misfit_of_the_paper
from pcc.reports.report import FitReport, Report


@dataclass(frozen=True)
class Fitting:
    """How to fit each series."""

    q: int | None
    eps: float | None
    start: str
    smoothest: bool
    log_x: bool
    log_f: bool

    def report(self, data: Dataset) -> FitReport:
        observations = observed(data, self.log_x, self.log_f)
        fit = fit_observed(observations, self.q, self.eps, self.start)
        smoothest = fit.smoothest() if self.smoothest else None
        is_automatic = self.q is None and self.eps is None
        doubt = doubt_about_q(fit, self.start) if is_automatic else ""
        return FitReport(fit, smoothest, doubt)


def run_fit(source: Source, fitting: Fitting, out: Path | None) -> None:
    check_output(out, ENDINGS, source.file)
    result, notes = read_and_report(source, fitting.report, "Fitting")
    write(out, text_of(result, out))
    sum_up(result, notes)
    if isinstance(result, Report) and (misfit := misfit_of_the_paper(result.data)):
        say(f"{misfit}, and this fit suits bounded ones of one size: try pcc estimate.")


def run_trace(source: Source, q: int | None, start: str, out: Path) -> None:
    from pcc.web.player import saved_player  # Plotly is slow to load.

    check_output(out, (".html",), source.file)
    fitting = Fitting(q, eps=None, start=start, smoothest=False, log_x=False, log_f=False)
    report, notes = read_and_report(source, fitting.report, "Fitting")
    assert isinstance(report, FitReport)
    status.show("Recording the steps")
    save(out, saved_player(report.fit, source.name))
    sum_up(report, notes)
