"""The process in which the command checks a file. It writes each event as a line of JSON."""

import faulthandler
import json
import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from .checking import check_program
from .program import Program, decoded
from .trials import TASKS, Event

MOST_MEMORY = 4 * 2**30  # bytes, so that a list that grows for ever does no harm


class _Teller:
    """Also ends the process if the next event is late, even while C code holds Python's lock."""

    def __init__(self, seconds: float) -> None:
        self._pipe = os.fdopen(os.dup(1), "w", buffering=1, encoding="utf-8")
        self._seconds = seconds
        self._renewal = 0.0

    def __call__(self, event: Event) -> None:
        print(json.dumps(event), file=self._pipe)
        # Each renewal starts a thread, which would be slow at every call.
        if time.monotonic() >= self._renewal:
            self._renewal = time.monotonic() + self._seconds / 10
            faulthandler.dump_traceback_later(self._seconds * 1.1, exit=True, file=2)


def main(path: str, seconds: float, first_task: int, has_failed: bool) -> None:
    tell = _Teller(seconds)
    threading.Thread(target=_end_with_the_command, args=(os.dup(0),), daemon=True).start()
    # Nothing that the file runs may touch the pipes.
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    _limit_memory()
    sys.argv = [path]
    sys.path.insert(0, os.path.dirname(path))
    try:
        program = Program(decoded(Path(path).read_bytes()), path)
    except (UnicodeError, OSError) as error:
        tell({"event": "unloadable", "says": str(error), "line": None})
    else:
        check_program(program, tell, TASKS[first_task:], has_failed=has_failed)
    os._exit(0)  # The file's own threads are not waited for.


def _end_with_the_command(pipe: int) -> None:
    """The command writes nothing, so this read returns only when it has gone."""
    os.read(pipe, 1)
    os._exit(1)


def _limit_memory() -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows has no such limit.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
