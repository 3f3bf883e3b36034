"""What `pcc fit`, `pcc estimate` and `pcc trace` do: read, report on each series, and write."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
from numba.core import event

from pcc.api import estimate_observed, fit_observed
from pcc.cli.terminal import say
from pcc.data.dataset import Dataset, observed
from pcc.errors import InputError
from pcc.estimator.measuring import Request, measure, range_from_text
from pcc.estimator.result import model_of
from pcc.reading import read, reading
from pcc.reading.notes import texts
from pcc.reports.answers import misfit_of_the_paper
from pcc.reports.exports import save
from pcc.reports.report import EstimateReport, FitReport, Report
from pcc.reports.series import Batch, report_each
from pcc.words import count

ENDINGS = (".csv", ".json", ".html")


class SomeFailed(click.ClickException):
    exit_code = 3


def run_fit(
    q: int | None,
    eps: float | None,
    smoothest: bool,
    start: str,
    log_x: bool,
    log_f: bool,
    **options: Any,
) -> None:
    def job(data: Dataset) -> FitReport:
        fit = fit_observed(observed(data, log_x, log_f), q, eps, start)
        return FitReport(fit, fit.smoothest() if smoothest else None)

    report = _run(job, **options)
    with suppress(InputError):
        if report and (misfit := misfit_of_the_paper(estimate_observed(report.data))):
            say(f"{misfit}, and this fit suits bounded ones of one size: try pcc estimate.")


def run_estimate(
    log_x: bool,
    log_f: bool,
    landmarks: bool,
    measure_names: tuple[str, ...],
    between: tuple[str, str] | None,
    direction: str | None,
    level: float | None,
    **options: Any,
) -> None:
    if measure_names and landmarks:
        raise InputError("Give --measure or --landmarks, not both: each is a table of its own.")
    if not measure_names and (between or direction):
        raise InputError("--between and --direction go with --measure.")
    if level is not None and "crossing" not in measure_names:
        raise InputError("--level goes with --measure crossing.")
    requests = [
        Request(name, None, direction, level if name == "crossing" else None)
        for name in dict.fromkeys(measure_names)
    ]
    how = {
        name: options.pop(name) for name in ("q", "correlated", "keep_spikes", "eps", "monotone")
    }

    def job(data: Dataset) -> EstimateReport:
        points = observed(data, log_x, log_f)
        span = range_from_text(points, between)
        estimate = estimate_observed(points, sigma=data.sigma, **how)
        found = [measure(model_of(estimate), replace(each, between=span)) for each in requests]
        return EstimateReport(estimate, tuple(found))

    writer = "measures_csv" if requests else "landmarks_csv" if landmarks else "csv"
    _run(job, writer=writer, **options)


def run_trace(file: str, q: int | None, start: str, out: Path, **options: Any) -> None:
    from pcc.web.player import saved_player  # Plotly is slow to load.

    _check_output(out, file, (".html",))
    with _explaining_compilation():
        data = read(sys.stdin.buffer if file == "-" else file, **options)
        fit = fit_observed(observed(data), q, None, start)
        save(out, saved_player(fit, "" if file == "-" else Path(file).name))
    say(data.summary, *data.notes, FitReport(fit).summary())


def _run(
    job: Callable[[Dataset], Report],
    file: str,
    out: Path | None,
    every: bool,
    by: tuple[str, ...],
    writer: str = "csv",
    **options: Any,
) -> Report | None:
    """Returns the report, if there is only one."""
    if out:
        _check_output(out, file, ENDINGS)
    source = sys.stdin.buffer if file == "-" else file
    with _explaining_compilation():
        if not (every or by):
            data = read(source, **options)
            _write(report := job(data), out, writer)
            say(data.summary, *data.notes, report.summary())
            return report
        series = reading(source, by=by, **options).every()
        bar = click.progressbar(
            series.datasets.items(), file=sys.stderr, hidden=not sys.stderr.isatty(), show_pos=True
        )
        with bar as each:
            batch = report_each(each, job)
    _write(batch, out, writer)
    say(series.summary, *texts(series.notes), *batch.remarks())
    if batch.failures:
        raise SomeFailed(
            f"{len(batch.failures):,} of {count(len(series.datasets), 'series', 'series')} "
            "failed; the rest were written."
        )
    return None


@contextmanager
def _explaining_compilation() -> Iterator[None]:
    class Notice(event.Listener):  # type: ignore[misc]
        is_due = sys.stderr.isatty()

        def on_start(self, _: object) -> None:
            if self.is_due:
                say("Compiling pcc's inner loops for this machine. Later runs start sooner.")
            self.is_due = False

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Notice()):
        yield


def _check_output(out: Path, file: str, endings: tuple[str, ...]) -> None:
    if out.suffix.lower() not in endings:
        choice = f"one of {', '.join(endings)}" if len(endings) > 1 else endings[0]
        raise InputError(f"The output's name must end in {choice}.")
    with suppress(OSError):
        source = os.fstat(sys.stdin.fileno()) if file == "-" else os.stat(file)
        if os.path.samestat(source, out.stat()):
            raise InputError(f"{out} is the input; give the output another name.")


def _write(result: Report | Batch[Report], out: Path | None, writer: str) -> None:
    """`writer` names the result's method that gives the CSV."""
    ending = out.suffix.lower() if out else ".csv"
    if ending == ".html":
        from pcc.plots.pages import as_page  # Plotly is slow to load.

        text = as_page(result)
    elif ending == ".json":
        text = result.json()
    else:
        text = getattr(result, writer)()
    if out:
        save(out, text)
    else:
        click.echo(text.encode(), nl=False)
