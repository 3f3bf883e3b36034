"""What users wait for: each job through Python, the command and the app, beside a peer.

`make bench` ends with this table. Alone, it is `python -m benchmarks.interfaces [SEED]`, and
another seed draws other curves.
"""

import logging
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from time import perf_counter

import numpy as np
import pandas as pd

from benchmarks.tables import heading, row
from pcc.solver.arrays import Floats
from pcc.web.player import MOST_ROWS
from tests.command import PCC
from tests.ui.visitor import Visitor

SIZES = (200, 5000, 10**6)
FILE_TO_FILE_SIZES = (300, 800_000)
WARMING_ROWS = 60_000  # enough to compile the loops that only long data needs
MOST_SPLINE_ROWS = 5000
FEATURES = 3
NOT_OFFERED = "–"

LOAD_ARRAYS = "import numpy as np; x, f = np.load('in.npy')"
READ_TABLE = "import pandas as pd; d = pd.read_csv('in.csv')"
MAKE_TABLE = "import pandas as pd; d = pd.DataFrame({'x': x, 'f': f})"
TAKE_COLUMNS = "x = d.iloc[:, 0]; f = d.iloc[:, 1]"
ADD_COLUMNS = "d['fit'] = y; d['residual'] = f - d.fit"

# Each of these smooths f into y.
FILTER = "from scipy.signal import savgol_filter; y = savgol_filter(f, 21, 3)"
SPLINE = "from scipy.interpolate import make_smoothing_spline; y = make_smoothing_spline(x, f)(x)"
WHITTAKER = "import whittaker_eilers as w; y = w.WhittakerSmoother(1e4, 2, len(f)).smooth(list(f))"
# Each of these saves the table d.
TO_CSV = "d.to_csv('peer.csv', index=False)"
TO_JSON = "d.to_json('peer.json', double_precision=15)"
TO_HTML = "import plotly.express as px; px.line(d, 'x', ['f', 'fit']).write_html('peer.html')"


@dataclass(frozen=True)
class Peer:
    name: str
    smooth: str
    save: str = ""

    def on_arrays(self) -> list[str]:
        saving = [MAKE_TABLE, ADD_COLUMNS, self.save] if self.save else []
        return python(LOAD_ARRAYS, self.smooth, *saving)

    def on_a_file(self) -> list[str]:
        return python(READ_TABLE, TAKE_COLUMNS, self.smooth, ADD_COLUMNS, self.save or TO_CSV)


@dataclass(frozen=True)
class Job:
    name: str
    peer: Peer | None
    code: str  # Python, given x and f
    arguments: str  # of the command
    page: str = ""  # of the app
    link: str = ""
    download: str = ""  # the label of the page's button

    def on_arrays(self) -> list[str]:
        return python(LOAD_ARRAYS, "import pcc", self.code)

    def on_a_file(self) -> list[str]:
        return [PCC, *self.arguments.split(), "in.csv"]


FIT = Job("Fit", Peer("The filter", FILTER), "pcc.fit(x, f)", "fit -o out.csv", page="fit")


def jobs(rows: int) -> list[Job]:
    return [
        FIT,
        Job(
            "Smoothest",
            Peer("Whittaker", WHITTAKER),
            code="pcc.fit(x, f).smoothest()",
            arguments="fit --smoothest -o out.csv",
            page="fit",
            link="curve=smoothest",
        ),
        Job(
            "Estimate",
            Peer("The spline", SPLINE) if rows <= MOST_SPLINE_ROWS else FIT.peer,
            code="pcc.estimate(x, f).landmarks",
            arguments="estimate -o out.csv",
            page="estimate",
        ),
        Job(
            "Trace",
            peer=None,
            code="pcc.trace(x, f, pcc.fit(x, f).q)",
            arguments="trace -o out.html",
            page="steps",
        ),
        Job(
            "CSV",
            Peer("The filter, `to_csv`", FILTER, TO_CSV),
            code="pcc.fit(x, f).to_frame().to_csv('out.csv', index=False)",
            arguments=FIT.arguments,
            page="fit",
            download="Download CSV",
        ),
        Job(
            "JSON",
            Peer("The filter, `to_json`", FILTER, TO_JSON),
            code="",
            arguments="fit -o out.json",
            page="fit",
            download="Download JSON",
        ),
        Job(
            "HTML",
            Peer("The filter, Plotly", FILTER, TO_HTML),
            code="pcc.fit(x, f).plot().write_html('out.html')",
            arguments="fit -o out.html",
        ),
    ]


def python(*lines: str) -> list[str]:
    return [sys.executable, "-c", "\n".join(lines)]


def draw(rows: int, seed: int) -> tuple[Floats, Floats]:
    """Lopsided steps and peaks at random places, under noise that is neither uniform nor normal."""
    rng = np.random.default_rng([seed, rows])
    x = np.linspace(0, 100, rows)
    f = rng.triangular(-0.1, 0, 0.1, rows)
    for _ in range(FEATURES):
        step, peak = (x - rng.uniform(10, 90, (2, 1))) / rng.uniform(2, 8, (2, 1))
        f += rng.uniform(-1, 1) * np.exp(-np.exp(-step))
        f += rng.uniform(1, 3) * np.exp(-peak - np.exp(-peak))
    return x, f


def folder_with_data(scratch: Path, rows: int, seed: int) -> Path:
    folder = scratch / str(rows)
    folder.mkdir()
    x, f = draw(rows, seed)
    np.save(folder / "in.npy", [x, f])
    pd.DataFrame({"x": x, "f": f}).to_csv(folder / "in.csv", index=False)
    return folder


def once(job: Callable[[], object]) -> float:
    start = perf_counter()
    job()
    return perf_counter() - start


def process_seconds(folder: Path, *command: str) -> float:
    return once(partial(subprocess.run, command, cwd=folder, capture_output=True, check=True))


# Some jobs share a command or a peer.
shared_seconds = cache(process_seconds)


def app_seconds(folder: Path, job: Job) -> float:
    """The server's time from an upload to the finished page, or else to make the download."""
    visitor = Visitor(job.page, job.link)
    visitor.set("Data", "Upload")
    content = (folder / "in.csv").read_bytes()
    to_the_page = once(partial(visitor.upload, "in.csv", content))
    if visitor.app.error:
        raise SystemExit(visitor.app.error[0].value)
    return once(partial(visitor.download, job.download)) if job.download else to_the_page


def cell(ours: float, theirs: float | None = None) -> str:
    seconds = f"{ours:.3f}" if ours < 0.1 else f"{ours:.2f}"
    return seconds if theirs is None else f"{seconds} ({ours / theirs:.2f})"


def job_row(folder: Path, rows: int, job: Job) -> None:
    seconds = partial(shared_seconds, folder)
    peer = job.peer
    in_python = NOT_OFFERED
    if job.code:
        in_python = cell(seconds(*job.on_arrays()), seconds(*peer.on_arrays()) if peer else None)
    by_command = cell(seconds(*job.on_a_file()), seconds(*peer.on_a_file()) if peer else None)
    in_the_app = cell(app_seconds(folder, job)) if job.page else NOT_OFFERED
    if job.page == "steps" and rows > MOST_ROWS:
        by_command += ", limited to a sample"
        in_the_app += ", limited to a sample"
    row(job.name, f"{rows:,}", in_python, by_command, in_the_app, peer.name if peer else "None")


def file_to_file_row(folder: Path, rows: int) -> None:
    """The best of three runs of each, taken in turns."""
    assert FIT.peer
    ours = []
    theirs = []
    for _ in range(3):
        ours.append(process_seconds(folder, *FIT.on_a_file()))
        theirs.append(process_seconds(folder, *FIT.peer.on_a_file()))
    row("Fit, best of three", f"{rows:,}", "", cell(min(ours), min(theirs)), "", FIT.peer.name)


def warm_up(folder: Path) -> None:
    """Fill the compiler's cache, and load what a running server would have."""
    for job in jobs(WARMING_ROWS):
        shared_seconds(folder, *job.on_a_file())
        if job.page:
            app_seconds(folder, job)


def main(seed: int = 0) -> None:
    logging.disable(logging.WARNING)  # Streamlit warns that it has no real server.
    with tempfile.TemporaryDirectory() as scratch:
        data = partial(folder_with_data, Path(scratch), seed=seed)
        warm_up(data(WARMING_ROWS))
        heading("Job", "Rows", "Python, s", "The command, s", "The app, s", "Peer")
        for rows in SIZES:
            folder = data(rows)
            for job in jobs(rows):
                job_row(folder, rows, job)
        for rows in FILE_TO_FILE_SIZES:
            file_to_file_row(data(rows), rows)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
