"""The command `pcc`: its options and its refusals. Help must not wait for the solver to load."""

import sys
from functools import partial
from pathlib import Path
from typing import NoReturn, Unpack

import click
from click import Choice, option

import pcc
from pcc.cli.collecting import rare_collections
from pcc.cli.options import (
    HTML,
    READING_OPTIONS,
    RESULT_OPTIONS,
    START,
    LazyChoice,
    ReadingFlags,
    noises,
    signals,
    spacings,
)
from pcc.cli.progress import status
from pcc.cli.terminal import say
from pcc.errors import InputError


@click.group(context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(pcc.__version__, prog_name="pcc")
@click.pass_context
def commands(context: click.Context) -> None:
    """Smooth data with a curve that changes its bend only a few times."""
    if context.invoked_subcommand in ("fit", "estimate", "trace"):
        context.with_resource(rare_collections())
        status.show("Starting")


@commands.command()
@option("--host", default="127.0.0.1", help="The address to listen on.")
@option("--port", type=click.IntRange(1, 65535), help="By default the first free from 8501.")
@option("--no-browser", is_flag=True, help="Do not open a browser.")
def app(host: str, port: int | None, no_browser: bool) -> None:
    """Open the app in a browser."""
    from pcc.ui.server import serve

    serve(host, port, browser=not no_browser)


@commands.command()
@option("-q", type=int, help="The most changes between convex and concave.")
@option("--eps", type=float, help="Take the least q within this error bound.")
@option("--smoothest", is_flag=True, help="Give the optimal curve that bends least.")
def fit(
    q: int | None,
    eps: float | None,
    smoothest: bool,
    start: str,
    file: str,
    log_x: bool,
    log_f: bool,
    every: bool,
    by: tuple[str, ...],
    out: Path | None,
    **flags: Unpack[ReadingFlags],
) -> None:
    """Fit the closest curve, for bounded errors.

    Reads FILE (- for standard input), and writes CSV to standard output. With neither -q nor
    --eps, the error bound is estimated from the data.
    """
    from pcc.cli.fitting import Fitting, run_fit
    from pcc.cli.jobs import Source
    from pcc.reading.options import Options

    source = Source(file, Options(by=by, **flags), every)
    fitting = Fitting(q=q, eps=eps, start=start, smoothest=smoothest, log_x=log_x, log_f=log_f)
    run_fit(source, fitting, out)


fit.params += [START, *READING_OPTIONS, *RESULT_OPTIONS]


@commands.command()
@option("-q", type=int, help="The most inflections. By default, as many as the data supports.")
@option("--sigma", metavar="COL", help="The column of error bars.")
@option(
    "--correlated/--independent",
    default=None,
    help="Neighbouring errors are alike, or are not. By default the data decides.",
)
@option("--eps", type=float, help="Wiggles up to this size, in the unit of f, are noise.")
@option("--monotone", type=Choice(["increasing", "decreasing"]), help="Only rise, or only fall.")
@option("--keep-spikes", is_flag=True, help="Do not set spikes aside.")
@option(
    "--measure",
    "measure_names",
    metavar="NAME",
    multiple=True,
    help="Write this number with its interval instead: steepest, slope, midpoint, onset, end, "
    "change, crossing, peak, height, width, area or knee. It can be given more than once.",
)
@option("--between", nargs=2, metavar="A B", help="Measure on this range of x alone.")
@option("--direction", type=Choice(["rise", "fall"]), help="Measure a rise or peak, or a fall.")
@option("--level", type=float, help="The value of f for --measure crossing.")
@option("--baseline", is_flag=True, help="Measure from a raised or drifting baseline.")
@option("--landmarks", is_flag=True, help="Write the inflections, peaks and valleys instead.")
def estimate(
    q: int | None,
    sigma: str | None,
    correlated: bool | None,
    eps: float | None,
    monotone: str | None,
    keep_spikes: bool,
    measure_names: tuple[str, ...],
    between: tuple[str, str] | None,
    direction: str | None,
    level: float | None,
    baseline: bool,
    landmarks: bool,
    file: str,
    log_x: bool,
    log_f: bool,
    every: bool,
    by: tuple[str, ...],
    out: Path | None,
    **flags: Unpack[ReadingFlags],
) -> None:
    """Estimate a smooth curve and its inflections, for any noise.

    Reads FILE (- for standard input), and writes CSV to standard output.
    """
    from pcc.cli.estimating import Estimating, Measuring, run_estimate
    from pcc.cli.jobs import Source
    from pcc.reading.options import Options

    source = Source(file, Options(by=by, sigma=sigma, **flags), every)
    estimating = Estimating(
        q=q,
        correlated=correlated,
        keep_spikes=keep_spikes,
        eps=eps,
        monotone=monotone,
        log_x=log_x,
        log_f=log_f,
    )
    measuring = Measuring(
        names=measure_names, between=between, direction=direction, level=level, baseline=baseline
    )
    run_estimate(source, estimating, measuring, landmarks, out)


estimate.params += [*READING_OPTIONS, *RESULT_OPTIONS]


@commands.command()
@option("-q", type=int, help="The most changes of bend. By default, as pcc fit chooses.")
def trace(q: int | None, start: str, file: str, out: Path, **flags: Unpack[ReadingFlags]) -> None:
    """Save the algorithm's steps on FILE, as a player that works offline."""
    from pcc.cli.fitting import run_trace
    from pcc.cli.jobs import Source
    from pcc.reading.options import Options

    source = Source(file, Options(**flags))
    run_trace(source, q, start, out)


trace.params += [START, *READING_OPTIONS, HTML]


@commands.command(params=[HTML])
@option("--no-solutions", is_flag=True, help='Leave the solutions out of "Write it yourself".')
@option("--pyodide", metavar="URL", help="A folder of your own from which the page loads Python.")
def course(out: Path, no_solutions: bool, pyodide: str | None) -> None:
    """Save the whole course as one file that needs no server."""
    from pcc.cli.teaching import save_course

    save_course(out, not no_solutions, pyodide)


@commands.command(params=[HTML])
@option("-n", "sheets", type=int, required=True, help="The number of sheets, up to 500.")
@option("--seed", type=int, help="The same seed gives the same sheets. The default is a fresh one.")
@option("--key", type=Path, metavar="KEY", help="The .csv file for the answers.")
@option("--worked", type=Path, metavar="OUT", help="An .html file for the sheets, worked out.")
def homework(
    sheets: int, seed: int | None, out: Path, key: Path | None, worked: Path | None
) -> None:
    """Write a different printable sheet for each student, and the key."""
    from pcc.cli.teaching import save_homework

    save_homework(sheets, seed, out, key, worked)


@commands.command()
@click.argument("file", type=Path, required=False)
@option("--starter", is_flag=True, help="Write a new FILE to fill in, or print one.")
def check(file: Path | None, starter: bool) -> None:
    """Test your own version of the algorithm, in the Python FILE.

    The file is run as any program is, so check only one that you would run yourself.
    """
    from pcc.grading.command import USAGE, Refusal, run

    if file is None and not starter:
        raise click.UsageError(USAGE)
    try:
        sys.exit(run(file, starter, partial(say, is_result=True)))
    except Refusal as error:
        raise InputError(str(error)) from None


@commands.command()
@click.argument("name", type=LazyChoice(signals))
@option("-n", default=501, help="The number of points.")
@option("--eps", default=0.1, help="The size of the errors.")
@option("--noise", type=LazyChoice(noises), default="uniform", help="Their kind.")
@option("--seed", default=0, help="Another seed draws other errors.")
@option("--spacing", type=LazyChoice(spacings), default="even", help="Of x.")
@option("--frequency", type=float, help="Of sine or damped.")
@option("--width", type=float, help="Of gaussian or two-peaks.")
def sample(
    name: str,
    n: int,
    eps: float,
    noise: str,
    seed: int,
    spacing: str,
    frequency: float | None,
    width: float | None,
) -> None:
    """Write a noisy sample of a known curve as CSV: x, f and truth."""
    import pandas as pd

    from pcc.reports.exports import as_csv

    data = pcc.sample(name, n, eps, noise, seed, spacing=spacing, frequency=frequency, width=width)
    table = pd.DataFrame({"x": data.x, "f": data.f, "truth": data.truth})
    click.echo(as_csv(table), nl=False)


def main() -> None:
    """Run the command. A refusal is one line on standard error."""
    try:
        commands(prog_name="pcc", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
    except click.Abort:
        sys.exit(130)
    except click.ClickException as error:
        _refuse(error.format_message(), error.exit_code)
    except (InputError, OSError) as error:
        _refuse(str(error), 1)
    finally:
        status.end()


def _refuse(message: str, exit_code: int) -> NoReturn:
    one_line = " ".join(message.split())
    say(f"pcc: {one_line}")
    sys.exit(exit_code)
