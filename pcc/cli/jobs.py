"""What `pcc fit`, `pcc estimate` and `pcc trace` do: read, report on each series, and write."""

import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
import pandas as pd
from numba.core import event

from pcc.api import estimate_observed, fit_observed
from pcc.cli import say
from pcc.cli.outputs import check_output
from pcc.data.dataset import Dataset, observed
from pcc.errors import InputError
from pcc.estimator.measures.measuring import Request, range_from_text
from pcc.estimator.stages import EstimateOptions
from pcc.reading import read, reading
from pcc.reading.notes import texts
from pcc.reading.options import options_from
from pcc.reports.answers import misfit_of_the_paper
from pcc.reports.exports import as_csv, save
from pcc.reports.report import EstimateReport, FitReport, Report
from pcc.reports.series import AnyReport, Batch, report_each
from pcc.words import count

TableMaker = Callable[[], pd.DataFrame]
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


def run_fit(
    q: int | None, eps: float | None, smoothest: bool, start: str, out: Path | None, **options: Any
) -> None:
    logs = options.pop("log_x"), options.pop("log_f")

    def job(data: Dataset) -> FitReport:
        fit = fit_observed(observed(data, *logs), q, eps, start)
        return FitReport(fit, fit.smoothest() if smoothest else None)

    check_output(out, ENDINGS, options["file"])
    result, notes = _read_and_report(job, **options)
    _write(result, out, notes)
    with suppress(InputError):
        is_one = isinstance(result, Report)
        if is_one and (
            misfit := misfit_of_the_paper(estimate_observed(result.data, EstimateOptions()))
        ):
            say(f"{misfit}, and this fit suits bounded ones of one size: try pcc estimate.")


def run_estimate(
    landmarks: bool,
    measure_names: tuple[str, ...],
    between: tuple[str, str] | None,
    direction: str | None,
    level: float | None,
    baseline: bool,
    out: Path | None,
    **options: Any,
) -> None:
    if measure_names and landmarks:
        raise InputError("Give --measure or --landmarks, not both: each is a table of its own.")
    if not measure_names and (between or direction or baseline):
        raise InputError("--between, --direction and --baseline go with --measure.")
    if level is not None and "crossing" not in measure_names:
        raise InputError("--level goes with --measure crossing.")
    requests = [
        Request(name, None, direction, level if name == "crossing" else None, baseline)
        for name in dict.fromkeys(measure_names)
    ]
    logs = options.pop("log_x"), options.pop("log_f")
    how = {key: options.pop(key) for key in ("q", "correlated", "keep_spikes", "eps", "monotone")}

    def job(data: Dataset) -> EstimateReport:
        given = EstimateOptions(sigma=data.sigma, **how)
        return EstimateReport(estimate_observed(observed(data, *logs), given))

    check_output(out, ENDINGS, options["file"])
    result, notes = _read_and_report(job, **options)
    if requests:
        span = range_from_text(result.data, between)
        result = result.measured([replace(request, between=span) for request in requests])
    table = result.measures_table if requests else result.landmarks if landmarks else None
    _write(result, out, notes, table)


def run_trace(file: str, q: int | None, start: str, out: Path, **options: Any) -> None:
    from pcc.web.player import saved_player  # Plotly is slow to load.

    check_output(out, (".html",), file)
    data = read(sys.stdin.buffer if file == "-" else file, **options)
    fit = fit_observed(observed(data), q, None, start)
    save(out, saved_player(fit, "" if file == "-" else Path(file).name))
    say(data.summary, *data.notes, FitReport(fit).summary())


def _read_and_report(
    job: Callable[[Dataset], AnyReport], file: str, every: bool, by: tuple[str, ...], **options: Any
) -> tuple[AnyReport | Batch[AnyReport], list[str]]:
    """The result, and notes on how the file was read."""
    source = sys.stdin.buffer if file == "-" else file
    if not (every or by):
        data = read(source, **options)
        return job(data), [data.summary, *data.notes]
    series, is_hidden = (
        reading(source, options_from(by=by, **options)).every(),
        not sys.stderr.isatty(),
    )
    items = series.datasets.items()
    with click.progressbar(items, file=sys.stderr, hidden=is_hidden, show_pos=True) as each:
        return report_each(each, job), [series.summary, *texts(series.notes)]


def _write(
    result: Report | Batch[Report],
    out: Path | None,
    notes: list[str],
    table: TableMaker | None = None,
) -> None:
    """A CSV has the rows of the data, unless there is a `table` to take their place."""
    ending = out.suffix.lower() if out else ".csv"
    if ending == ".html":
        text = _as_page(result)
    elif ending == ".json":
        text = result.json()
    else:
        text = as_csv(table()) if table else result.csv()
    if out:
        save(out, text)
    else:
        click.echo(text.encode(), nl=False)
    say(*notes, *filter(None, [result.summary()]))
    if isinstance(result, Batch) and result.failures:
        total = count(len(result.names), "series", "series")
        raise SomeFailed(f"{len(result.failures):,} of {total} failed; the rest were written.")


def _as_page(result: Report | Batch[Report]) -> str:
    from pcc.plots import estimate_figure, fit_figure, plate_figure, style  # Plotly loads slowly.

    if isinstance(result, Batch):
        return style.as_html(plate_figure.plate_figure(result))
    if isinstance(result, FitReport):
        return style.as_html(fit_figure.fit_chart(result.fit, smoothest=result.smoothest))
    assert isinstance(result, EstimateReport)
    return style.as_html(estimate_figure.estimate_figure(result.estimate, measures=result.measures))
