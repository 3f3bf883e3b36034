"""What `pcc fit`, `pcc estimate` and `pcc trace` do: read, report on each series, and write."""

import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import click
from numba.core import event

from pcc.api.estimating import estimate_observed
from pcc.api.fitting import fit_observed
from pcc.cli.outputs import check_output
from pcc.cli.terminal import say
from pcc.data.dataset import Dataset, observed
from pcc.errors import InputError
from pcc.estimator.measures.measuring import Request, range_from_text
from pcc.estimator.stages import EstimateOptions
from pcc.reading import reading
from pcc.reading.notes import texts
from pcc.reading.options import Options
from pcc.reading.series import Reading
from pcc.reports.answers import misfit_of_the_paper
from pcc.reports.describe import doubt_about_q
from pcc.reports.exports import as_csv, save
from pcc.reports.report import EstimateReport, FitReport, Report
from pcc.reports.series import AnyReport, Batch, report_each
from pcc.words import count

ENDINGS = (".csv", ".json", ".html")


class SomeFailed(click.ClickException):
    exit_code = 3


class CompilationNotice(event.Listener):  # type: ignore[misc]
    """Explains the wait in a first run."""

    is_said = False

    def on_start(self, _: object) -> None:
        if sys.stderr.isatty() and not self.is_said:
            say("Compiling pcc's inner loops for this machine. Later runs start sooner.")
        self.is_said = True

    def on_end(self, _: object) -> None:
        pass


event.register("numba:compile", CompilationNotice())


@dataclass(frozen=True)
class Source:
    """The file, and how to read it."""

    file: str  # or - for standard input
    options: Options
    every: bool = False

    @property
    def is_many(self) -> bool:
        return self.every or bool(self.options.by)

    @property
    def name(self) -> str:
        return "" if self.file == "-" else Path(self.file).name

    def read(self) -> Reading:
        file = sys.stdin.buffer if self.file == "-" else self.file
        return reading(file, self.options)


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


def run_fit(source: Source, fitting: Fitting, out: Path | None) -> None:
    check_output(out, ENDINGS, source.file)
    result, notes = _read_and_report(source, fitting.report)
    _write(out, _text(result, out))
    _sum_up(result, notes)
    if isinstance(result, Report):
        _suggest_estimate(result)


def _suggest_estimate(report: Report) -> None:
    with suppress(InputError):
        estimate = estimate_observed(report.data, EstimateOptions())
        if misfit := misfit_of_the_paper(estimate):
            say(f"{misfit}, and this fit suits bounded ones of one size: try pcc estimate.")


def run_estimate(
    source: Source, estimating: Estimating, measuring: Measuring, landmarks: bool, out: Path | None
) -> None:
    if measuring.names and landmarks:
        raise InputError("Give --measure or --landmarks, not both: each is a table of its own.")
    requests = measuring.requests()
    check_output(out, ENDINGS, source.file)

    result, notes = _read_and_report(source, estimating.report)
    if requests:
        span = range_from_text(result.data, measuring.between)
        requests = [replace(request, between=span) for request in requests]
        result = result.measured(requests)

    # In a CSV, these tables take the place of the rows. The other formats have room for both.
    is_csv = _ending(out) == ".csv"
    if is_csv and requests:
        text = as_csv(result.measures_table())
    elif is_csv and landmarks:
        text = as_csv(result.landmarks())
    else:
        text = _text(result, out)
    _write(out, text)
    _sum_up(result, notes)


def run_trace(source: Source, q: int | None, start: str, out: Path) -> None:
    from pcc.web.player import saved_player  # Plotly is slow to load.

    check_output(out, (".html",), source.file)
    data = source.read().one()
    fitting = Fitting(q, eps=None, start=start, smoothest=False, log_x=False, log_f=False)
    report = fitting.report(data)
    save(out, saved_player(report.fit, source.name))
    say(data.summary, *data.notes, report.summary())


def _read_and_report(
    source: Source, job: Callable[[Dataset], AnyReport]
) -> tuple[AnyReport | Batch[AnyReport], list[str]]:
    """The result, and notes on how the file was read."""
    if not source.is_many:
        data = source.read().one()
        return job(data), [data.summary, *data.notes]
    series = source.read().every()
    progress = click.progressbar(
        series.datasets.items(), file=sys.stderr, hidden=not sys.stderr.isatty(), show_pos=True
    )
    with progress as datasets:
        batch = report_each(datasets, job)
    return batch, [series.summary, *texts(series.notes)]


def _ending(out: Path | None) -> str:
    return out.suffix.lower() if out else ".csv"


def _text(result: Report | Batch[Report], out: Path | None) -> str:
    """The result, in the format that the output's name asks for."""
    ending = _ending(out)
    if ending == ".html":
        return _as_page(result)
    if ending == ".json":
        return result.json()
    return result.csv()


def _as_page(result: Report | Batch[Report]) -> str:
    # Plotly is slow to load.
    from pcc.plots.estimate_figure import estimate_figure
    from pcc.plots.fit_figure import fit_chart
    from pcc.plots.plate_figure import plate_figure
    from pcc.plots.style import as_html

    if isinstance(result, Batch):
        return as_html(plate_figure(result))
    if isinstance(result, FitReport):
        return as_html(fit_chart(result.fit, smoothest=result.smoothest))
    assert isinstance(result, EstimateReport)
    return as_html(estimate_figure(result.estimate, measures=result.measures))


def _write(out: Path | None, text: str) -> None:
    if out:
        save(out, text)
    else:
        click.echo(text.encode(), nl=False)


def _sum_up(result: Report | Batch[Report], notes: list[str]) -> None:
    say(*notes)
    if summary := result.summary():
        say(summary)
    if isinstance(result, Batch) and result.failures:
        total = count(len(result.names), "series", "series")
        raise SomeFailed(f"{len(result.failures):,} of {total} failed; the rest were written.")
