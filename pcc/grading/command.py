"""`pcc check` and check.pyz. The file runs in a child process, which may crash or hang."""

import argparse
import io
import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from textwrap import indent

from .cases import Case
from .checking import Failure, failed
from .faults import Fault
from .program import Reply
from .reference import STARTER
from .trials import TASKS, Event

USAGE = "Give a FILE.py to test, or --starter for one to fill in."
SILENT_SECONDS = 10.0  # for loading, or for a call that no guarded loop stops
ROOT = Path(__file__).absolute().parents[__name__.count(".")]  # a folder, or check.pyz
CHILD = f"""
import json, sys
sys.path.insert(0, sys.argv[1])
from {__package__}.child import main
del sys.path[0]
main(*json.loads(sys.argv[2]))
"""


class Refusal(Exception):
    """The file cannot be checked or written."""


def main() -> None:
    parser = argparse.ArgumentParser(description="Test your own version of the algorithm.")
    parser.add_argument("file", type=Path, nargs="?", help="a Python file, which will be run")
    parser.add_argument("--starter", action="store_true", help="write a new file to fill in")
    given = parser.parse_args()
    if given.file is None and not given.starter:
        parser.error(USAGE)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        sys.exit(run(given.file, given.starter, print))
    except (Refusal, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)


def run(file: Path | None, starter: bool, say: Callable[[str], object]) -> int:
    """The exit status: 0 if every function that is written passes, and at least one is."""
    if file is None:
        say(STARTER.removesuffix("\n"))
        return 0
    if starter:
        _write_starter(file)
        say(f"Saved {file}. Fill it in, and then check it.")
        return 0
    if not file.is_file():
        raise Refusal(f"There is no file {file}. To begin one, add --starter.")
    outcomes = set()
    printed = ""
    for event in _events(file):
        if event["event"] == "unloadable":
            raise Refusal(f"{file} could not be loaded. {event['says']}")
        if event["event"] == "printed":
            printed += event["text"]
        else:
            outcomes.add(event["outcome"])
            say(event["headline"])
            if event["failure"]:
                say(indent(_explained(event["failure"], printed), "  "))
    if outcomes == {"not written"}:
        say("There is nothing to test yet. Begin with lower_hull.")
    return 0 if "passed" in outcomes and "failed" not in outcomes else 1


def _write_starter(file: Path) -> None:
    try:
        with file.open("x", encoding="utf-8") as new:
            new.write(STARTER)
    except FileExistsError:
        raise Refusal(f"{file} exists already, and is left as it is. Give a new name.") from None


def _explained(failure: Failure, printed: str) -> str:
    pairs = (f"{a:.15g}:{b:.15g}" for a, b in zip(failure["x"], failure["f"], strict=True))
    points = ",".join(pairs).replace("+", "")
    settings = f"points={points}&q={failure['q']}&start=convex"
    lines = [failure["says"]]
    if failure["cause"]:
        lines.append(f"Likely cause: {failure['cause']}")
    if printed:
        lines += ["It printed:", indent(printed.rstrip(), "  ")]
    lines.append(f"To watch the algorithm on it, open the course's file as course.html#{settings}")
    lines.append(f"or add this to the app's address: /steps?{settings}")
    return "\n".join(lines)


def _events(file: Path) -> Iterator[Event]:
    """All but `calling`. If a call ends the child, another goes on with the next function."""
    done = 0
    has_failed = False
    while done < len(TASKS):
        for event in _from_child(file, done, has_failed):
            yield event
            if event["event"] == "verdict":
                done += 1
                has_failed = has_failed or event["outcome"] == "failed"


def _from_child(file: Path, first_task: int, has_failed: bool) -> Iterator[Event]:
    """It ends with a verdict, or with `unloadable`."""
    arguments = json.dumps([str(file.absolute()), SILENT_SECONDS, first_task, has_failed])
    child = subprocess.Popen(
        [sys.executable, "-B", "-P", "-c", CHILD, str(ROOT), arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        encoding="utf-8",
    )
    last: Event = {"name": ""}
    heard = time.monotonic()
    with child:
        for line in child.stdout or ():
            event = json.loads(line)
            if event["event"] == "calling":
                last = event
                heard = time.monotonic()
                continue
            yield event
            if event["event"] == "verdict":
                has_failed = has_failed or event["outcome"] == "failed"
                if event["name"] == TASKS[-1].name:
                    return
    yield _last_words(last, time.monotonic() - heard, has_failed)


def _last_words(call: Event, waited: float, has_failed: bool) -> Event:
    says = "It ended the Python process."
    if waited > SILENT_SECONDS / 2:
        says = f"It was still running after {SILENT_SECONDS:g} seconds."
    for task in TASKS:
        if task.name == call["name"]:
            case = Case(call["x"], call["f"], call["q"])
            return failed(task, case, Fault("stopped", says, Reply()), has_failed)
    return {"event": "unloadable", "says": says, "line": None}
