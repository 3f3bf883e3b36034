"""The command `pcc`."""

import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import click
import pandas as pd

import pcc
from pcc.data.dataset import named_columns
from pcc.data.samples import NOISES, SIGNALS, SPACINGS
from pcc.reading.cells.numbers import MARKS
from pcc.reports import describe
from pcc.reports.exports import Report, save
from pcc.solver.routes import STARTS

ENDINGS = (".csv", ".json", ".html")


@click.group(context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(pcc.__version__, prog_name="pcc")
def commands() -> None:
    """Smooth data by the closest curve that changes its bend at most q times."""


@commands.command()
@click.option("--host", default="127.0.0.1", help="The address to listen on.")
@click.option("--port", type=click.IntRange(1, 65535), help="By default the first free from 8501.")
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
def app(host: str, port: int | None, no_browser: bool) -> None:
    """Open the app in a browser."""
    from pcc.ui.server import serve  # Streamlit is slow to load.

    serve(host, port, browser=not no_browser)


@commands.command()
@click.argument("file")
@click.option("-q", type=int, help="The most changes between convex and concave.")
@click.option("--eps", type=float, help="Take the least q within this error bound.")
@click.option("--smoothest", is_flag=True, help="Give the optimal curve that bends least.")
@click.option("--start", type=click.Choice(list(STARTS)), default="auto", help="The first bend.")
@click.option("--x", metavar="COL", help="The column of x: a name, a number from 1, or row.")
@click.option("--f", metavar="COL", help="The column to smooth.")
@click.option("--sheet", metavar="S", help="A workbook's sheet: a name, or a number from 1.")
@click.option("--decimal", type=click.Choice(list(MARKS)), help="The decimal mark, if in doubt.")
@click.option("--dayfirst/--monthfirst", default=None, help="The order in dates, if in doubt.")
@click.option("--missing", metavar="VALUE", multiple=True, help="A value that stands for none.")
@click.option("-o", "out", type=Path, metavar="OUT", help="A .csv, .json or .html file to write.")
def fit(
    file: str,
    q: int | None,
    eps: float | None,
    smoothest: bool,
    start: str,
    out: Path | None,
    **reading: Any,
) -> None:
    """Fit FILE (- for standard input), and write CSV to standard output.

    With neither -q nor --eps, the error bound is estimated from the data.
    """
    if out:
        _check_output(out, file)
    data = pcc.read(sys.stdin.buffer if file == "-" else file, **reading)
    result = pcc.fit(*named_columns(data), q=q, eps=eps, start=start)
    report = Report(result, result.smoothest() if smoothest else None)
    if out:
        save(out, _render(report, out.suffix.lower()))
    else:
        click.echo(report.csv().encode(), nl=False)
    click.echo(
        "\n".join([data.summary, *data.notes, describe.summary(result, report.smoothest)]), err=True
    )


@commands.command()
@click.argument("name", type=click.Choice(list(SIGNALS)))
@click.option("-n", default=501, help="The number of points.")
@click.option("--eps", default=0.1, help="The size of the errors.")
@click.option("--noise", type=click.Choice(list(NOISES)), default="uniform", help="Their kind.")
@click.option("--seed", default=0, help="Another seed draws other errors.")
@click.option("--spacing", type=click.Choice(SPACINGS), default="even", help="The spacing of x.")
@click.option("--frequency", type=float, help="Of sine or damped.")
@click.option("--width", type=float, help="Of peak or two-peaks.")
def sample(**options: Any) -> None:
    """Write a noisy sample of a known curve as CSV: x, f and truth."""
    frame = pd.DataFrame(vars(pcc.sample(**options)))
    click.echo(frame.to_csv(index=False, lineterminator="\n"), nl=False)


def _check_output(out: Path, file: str) -> None:
    if out.suffix.lower() not in ENDINGS:
        raise pcc.InputError(f"The output's name must end in one of {', '.join(ENDINGS)}.")
    with suppress(OSError):
        source = os.fstat(sys.stdin.fileno()) if file == "-" else os.stat(file)
        if os.path.samestat(source, out.stat()):
            raise pcc.InputError(f"{out} is the input; give the output another name.")


def _render(report: Report, ending: str) -> str:
    if ending != ".html":
        return report.csv() if ending == ".csv" else report.json()
    from pcc.plots.fit_figure import fit_figure  # Plotly is slow to load.
    from pcc.plots.style import as_html

    return as_html(fit_figure(report.fit, smoothest=report.smoothest))


def main() -> None:
    """Run the command. A refusal is one line on standard error."""
    try:
        commands(prog_name="pcc", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
    except click.Abort:
        sys.exit(130)
    except (click.ClickException, pcc.InputError, OSError) as error:
        message = error.format_message() if isinstance(error, click.ClickException) else str(error)
        click.echo(f"pcc: {' '.join(message.split())}", err=True)
        sys.exit(getattr(error, "exit_code", 1))
