"""A student's file, in a child process that is ended if it takes too long."""

import json
import queue
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

CHILD = Path(__file__).with_name("child.py")
LOAD_SECONDS = 10
CALL_SECONDS = 5
TIMED_OUT = "timed out"
CRASHED = "crashed"


@dataclass(frozen=True)
class Reply:
    names: tuple[str, ...] = ()  # of the file's functions, once it has loaded
    values: list[float] | None = None
    other: str = ""  # what was returned, if it was no list of numbers
    error: str = ""  # an exception's name, or TIMED_OUT, or CRASHED
    message: str = ""
    line: int | None = None


class Submission:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._process: subprocess.Popen[str] | None = None
        self._lines: queue.Queue[str] = queue.Queue()

    def load(self) -> Reply:
        self.close()
        self._process = subprocess.Popen(
            [sys.executable, "-B", "-P", str(CHILD), str(self.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="utf-8",
        )
        self._lines = queue.Queue()
        # A thread, since Windows cannot wait on a pipe for a limited time.
        pipe = self._process.stdout
        threading.Thread(target=_relay, args=(pipe, self._lines), daemon=True).start()
        return self._reply(LOAD_SECONDS)

    def call(self, name: str, *arguments: object) -> Reply:
        if self._process is None:  # The last call ended it.
            loaded = self.load()
            if loaded.error:
                return loaded
        assert self._process
        assert self._process.stdin
        with suppress(OSError):  # If it has died, the lack of a reply says so.
            print(json.dumps([name, arguments]), file=self._process.stdin, flush=True)
        return self._reply(CALL_SECONDS)

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()
            if self._process.stdin:
                with suppress(OSError):
                    self._process.stdin.close()
        self._process = None

    def _reply(self, seconds: float) -> Reply:
        try:
            line = self._lines.get(timeout=seconds)
        except queue.Empty:
            self.close()
            return Reply(error=TIMED_OUT, message=f"{seconds:g} seconds")
        if not line.endswith("\n"):
            self.close()
            return Reply(error=CRASHED)
        return Reply(**json.loads(line))


def _relay(pipe: IO[str], lines: queue.Queue[str]) -> None:
    with pipe:
        for line in pipe:
            lines.put(line)
    lines.put("")
