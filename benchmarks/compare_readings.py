"""Reads a folder of files with this checkout and with a commit, and lists what differs."""

import io
import json
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

import click

from benchmarks import readings
from benchmarks.readings import Reading

CHECKOUT = Path(__file__).parents[1]


def read_with(source: Path, files: list[Path]) -> dict[str, Reading]:
    """By the package in the folder `source`, with this interpreter's libraries."""
    command = [sys.executable, "-P", readings.__file__, *map(str, files)]
    environment = os.environ | {"PYTHONPATH": str(source)}
    done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True)
    found: dict[str, Reading] = json.loads(done.stdout)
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


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("commit")
def main(folder: Path, commit: str) -> None:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    with tempfile.TemporaryDirectory() as scratch:
        unpack(commit, Path(scratch))
        before = read_with(Path(scratch), files)
    now = read_with(CHECKOUT, files)
    changed = [name for name in now if before[name] != now[name]]
    for name in changed:
        print(name, *differences(before[name], now[name]), sep="\n")
    print(f"{len(changed)} of {len(files)} files are read differently than by {commit}.")


if __name__ == "__main__":
    main()
