"""What `pcc fit` and `pcc estimate` share: read, report on each series, and write."""

import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import click

from pcc.cli.progress import status
from pcc.cli.terminal import say
from pcc.data.dataset import Dataset
from pcc.reading import reading
from pcc.reading.notes import texts
from pcc.reading.options import Options
from pcc.reading.series import Reading
from pcc.reports.exports import save
from pcc.reports.report import Report
from pcc.reports.series import AnyReport, Batch, report_each
from pcc.solver.compiling import before_compiling
from pcc.words import count

ENDINGS = (".csv", ".json", ".html")
COMPILING = "Compiling pcc's inner loops for this machine. Later runs start sooner."

before_compiling.append(partial(status.explain, COMPILING))


class SomeFailed(click.ClickException):
    exit_code = 3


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
        return "" if self.file == "-" else click.format_filename(self.file, shorten=True)

    def read(self) -> Reading:
        status.show("Reading")
        if self.file == "-" and sys.stdin.isatty():
            status.end()  # It would write over what is being typed.
        file = sys.stdin.buffer if self.file == "-" else self.file
        return reading(file, self.options)


def read_and_report(
    source: Source, job: Callable[[Dataset], AnyReport], doing: str
) -> tuple[AnyReport | Batch[AnyReport], list[str]]:
    """The result, and notes on how the file was read. `doing` names the job, such as "Fitting"."""
    if not source.is_many:
        data = source.read().one()
        status.show(f"{doing} {count(len(data.f), 'row')}")
        return job(data), [data.summary, *data.notes]
    series = source.read().every()
    batch = report_each(_counted(series.datasets, doing), job)
    return batch, [series.summary, *texts(series.notes)]


def _counted(datasets: Mapping[str, Dataset], doing: str) -> Iterator[tuple[str, Dataset]]:
    for number, named in enumerate(datasets.items(), start=1):
        status.show(f"{doing} series {number:,} of {len(datasets):,}")
        yield named


def ending_of(out: Path | None) -> str:
    return out.suffix.lower() if out else ".csv"


def text_of(result: Report | Batch[Report], out: Path | None) -> str:
    """The result, in the format that the output's name asks for."""
    status.show("Writing")
    ending = ending_of(out)
    if ending == ".html":
        from pcc.cli.pages import as_page  # Plotly is slow to load.

        return as_page(result)
    if ending == ".json":
        return result.json()
    return result.csv()


def write(out: Path | None, text: str) -> None:
    if out:
        save(out, text)
    else:
        status.end()  # The rows may go to the same terminal.
        click.echo(text.encode(), nl=False)


def sum_up(result: Report | Batch[Report], notes: list[str]) -> None:
    say(*notes)
    if summary := result.summary():
        say(summary)
    if isinstance(result, Batch) and result.failures:
        total = count(len(result.names), "series", "series")
        raise SomeFailed(f"{len(result.failures):,} of {total} failed; the rest were written.")
