"""Reads and estimates a folder's files with this checkout and a commit, and lists what differs."""

import io
import json
import os
import pickle
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

import click

from benchmarks import curves, readings
from benchmarks.compare_curves import Pair, save_pictures, series_in
from benchmarks.curves import Curve, Series
from benchmarks.readings import Reading

CHECKOUT = Path(__file__).parents[1]


def run_with(source: Path, arguments: list[str], given: bytes = b"") -> bytes:
    """Run a script with the package in the folder `source`, and this interpreter's libraries."""
    command = [sys.executable, "-P", *arguments]
    environment = os.environ | {"PYTHONPATH": str(source)}
    done = subprocess.run(command, input=given, env=environment, stdout=subprocess.PIPE, check=True)
    return done.stdout


def read_with(source: Path, files: list[Path]) -> dict[str, Reading]:
    output = run_with(source, [readings.__file__, *map(str, files)])
    found: dict[str, Reading] = json.loads(output)
    return found


def estimate_with(source: Path, series: dict[str, Series]) -> dict[str, Curve]:
    output = run_with(source, [curves.__file__], pickle.dumps(series))
    found: dict[str, Curve] = pickle.loads(output)
    return found


def unpack(commit: str, folder: Path) -> None:
    command = ["git", "archive", "--format=zip", "--end-of-options", commit, "pcc"]
    done = subprocess.run(command, cwd=CHECKOUT, capture_output=True)
    if done.returncode:
        raise click.ClickException(done.stderr.decode().strip())
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)


def differences(before: Reading, now: Reading) -> Iterator[str]:
    for aspect in before | now:
        if before.get(aspect) != now.get(aspect):
            yield f"  {aspect}"
            yield f"    before: {before.get(aspect) or 'none'}"
            yield f"    now:    {now.get(aspect) or 'none'}"


def compare_readings(files: list[Path], source: Path, commit: str) -> None:
    before = read_with(source, files)
    now = read_with(CHECKOUT, files)
    changed = [name for name in now if before[name] != now[name]]
    for name in changed:
        print(name, *differences(before[name], now[name]), sep="\n")
    print(f"{len(changed)} of {len(files)} files are read differently than by {commit}.")


def compare_estimates(series: dict[str, Series], source: Path, commit: str) -> None:
    before = estimate_with(source, series)
    now = estimate_with(CHECKOUT, series)
    pairs = [Pair(name, series[name], before[name], now[name]) for name in series]
    changed = [pair for pair in pairs if pair.differences()]
    for number, pair in enumerate(changed, start=1):
        print(f"{number}. {pair.name}", *pair.differences(), sep="\n  ")
    print(f"{len(changed)} of {len(pairs)} estimates differ much from those of {commit}.")
    if changed:
        pictures = Path(tempfile.mkdtemp(prefix="pcc-compare-"))
        save_pictures(changed, commit, pictures)
        print(f"A picture of each is in {pictures}.")


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("commit")
def main(folder: Path, commit: str) -> None:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        unpack(commit, source)
        compare_readings(files, source, commit)
        compare_estimates(series_in(files), source, commit)


if __name__ == "__main__":
    main()
