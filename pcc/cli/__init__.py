"""The command `pcc`: its options and its refusals. Help must not wait for the solver to load."""

import sys
import unicodedata
from functools import cached_property
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import click
from click import Choice, Option, option

import pcc
from pcc.errors import InputError

SPELT_OUT = {"ε": "eps", "ℓ": "l", "−": "-", "–": "-", "“": '"', "”": '"', "…": "...", "σ": "sigma"}
SPELT_OUT |= {"Π": "Pi", "′": "'"}


class ChoiceIn(Choice[str]):
    """The choices in a table that is imported only when they are needed."""

    def __init__(self, table: str) -> None:
        self.table, self.case_sensitive = table, True

    @cached_property
    def choices(self) -> tuple[str, ...]:  # type: ignore[override]
        return tuple(resolve_name(self.table))


READING_OPTIONS = (
    click.Argument(["file"]),
    Option(["--x"], metavar="COL", help="The column of x: a name, a number from 1, or row."),
    Option(
        ["--f"],
        metavar="COL",
        multiple=True,
        callback=lambda _context, _option, columns: columns or None,
        help="The column to smooth. Give it again to pool several as replicates.",
    ),
    Option(["--sheet"], metavar="S", help="A workbook's sheet: a name, or a number from 1."),
    Option(["--table"], metavar="T", help="One of several tables: a title, or a number from 1."),
    Option(["--across/--down"], default=None, help="Each series is a row, or a column."),
    Option(["--decimal"], type=Choice([".", ","]), help="The decimal mark, if in doubt."),
    Option(["--dayfirst/--monthfirst"], default=None, help="The order in dates, if in doubt."),
    Option(["--missing"], metavar="VALUE", multiple=True, help="A value that stands for none."),
    Option(["--unix"], is_flag=True, help="x is a Unix time, in s, ms, us or ns from 1970."),
)
RESULT_OPTIONS = (
    Option(["--log-x"], is_flag=True, help="Fit against the logarithm of x."),
    Option(["--log-f"], is_flag=True, help="Fit the logarithm of f."),
    Option(["--all", "every"], is_flag=True, help="Take every series in the file."),
    Option(["--by"], metavar="COL", multiple=True, help="Split into series by COL, or by sweep."),
    Option(["-o", "out"], type=Path, metavar="OUT", help="A .csv, .json or .html file to write."),
)
START = Option(
    ["--start"], type=Choice(["auto", "convex", "concave"]), default="auto", help="The first bend."
)
HTML = Option(
    ["-o", "out"], type=Path, metavar="OUT", required=True, help="The .html file to write."
)


@click.group(context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(pcc.__version__, prog_name="pcc")
def commands() -> None:
    """Smooth data with a curve that changes its bend only a few times."""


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
def fit(**options: Any) -> None:
    """Fit the closest curve, for bounded errors.

    Reads FILE (- for standard input), and writes CSV to standard output. With neither -q nor
    --eps, the error bound is estimated from the data.
    """
    from pcc.cli.jobs import run_fit

    run_fit(**options)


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
def estimate(**options: Any) -> None:
    """Estimate a smooth curve and its inflections, for any noise.

    Reads FILE (- for standard input), and writes CSV to standard output.
    """
    from pcc.cli.jobs import run_estimate

    run_estimate(**options)


@commands.command()
@option("-q", type=int, help="The most changes of bend. By default, as pcc fit chooses.")
def trace(**options: Any) -> None:
    """Save the algorithm's steps on FILE, as a player that works offline."""
    from pcc.cli.jobs import run_trace

    run_trace(**options)


@commands.command(params=[HTML])
def course(out: Path) -> None:
    """Save the whole course as one file that needs no server."""
    from pcc.cli.teaching import save_course

    save_course(out)


@commands.command(params=[HTML])
@option("-n", "sheets", type=int, required=True, help="The number of sheets, up to 500.")
@option("--seed", default=0, help="The same seed gives the same sheets.")
@option("--key", type=Path, metavar="KEY", help="The .csv file for the answers.")
@option("--worked", type=Path, metavar="OUT", help="An .html file for the sheets, worked out.")
def homework(sheets: int, seed: int, out: Path, key: Path | None, worked: Path | None) -> None:
    """Write a different printable sheet for each student, and the key."""
    from pcc.cli.teaching import save_homework

    save_homework(sheets, seed, out, key, worked)


@commands.command()
@click.argument("file", type=Path, required=False)
@option("--starter", is_flag=True, help="Print a file to fill in.")
def check(file: Path | None, starter: bool) -> None:
    """Test your own version of the algorithm, in the Python FILE.

    The file is run as any program is, so check only one that you would run yourself.
    """
    from pcc.cli.teaching import print_starter, run_check

    if starter == (file is not None):
        raise click.UsageError("Give a FILE.py to test, or --starter for one to fill in.")
    if file is None:
        print_starter()
    elif not run_check(file):
        sys.exit(1)


fit.params += [START, *READING_OPTIONS, *RESULT_OPTIONS]
estimate.params += [*READING_OPTIONS, *RESULT_OPTIONS]
trace.params += [START, *READING_OPTIONS, HTML]


@commands.command()
@click.argument("name", type=ChoiceIn("pcc.data.samples:NAMES"))
@option("-n", default=501, help="The number of points.")
@option("--eps", default=0.1, help="The size of the errors.")
@option("--noise", type=ChoiceIn("pcc.data.samples:NOISES"), default="uniform", help="Their kind.")
@option("--seed", default=0, help="Another seed draws other errors.")
@option("--spacing", type=ChoiceIn("pcc.data.samples:SPACINGS"), default="even", help="Of x.")
@option("--frequency", type=float, help="Of sine or damped.")
@option("--width", type=float, help="Of gaussian or two-peaks.")
def sample(**options: Any) -> None:
    """Write a noisy sample of a known curve as CSV: x, f and truth."""
    import pandas as pd

    frame = pd.DataFrame(vars(pcc.sample(**options)))
    click.echo(frame.to_csv(index=False, lineterminator="\n"), nl=False)


def say(*messages: str, is_result: bool = False) -> None:
    """To a terminal, which must neither obey a file's text nor choke on a symbol."""
    encoding = getattr(sys.stdout if is_result else sys.stderr, "encoding", None) or "utf-8"
    for message in messages:
        click.echo("".join(_shown(letter, encoding) for letter in message), err=not is_result)


def _shown(letter: str, encoding: str) -> str:
    if letter != "\n" and unicodedata.category(letter) in ("Cc", "Cf", "Zl", "Zp"):
        return letter.encode("unicode_escape").decode()
    return letter if letter.encode(encoding, "ignore") else SPELT_OUT.get(letter, "?")


def main() -> None:
    """Run the command. A refusal is one line on standard error."""
    try:
        commands(prog_name="pcc", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
    except click.Abort:
        sys.exit(130)
    except (click.ClickException, InputError, OSError) as error:
        message = error.format_message() if isinstance(error, click.ClickException) else str(error)
        say(f"pcc: {' '.join(message.split())}")
        sys.exit(getattr(error, "exit_code", 1))
