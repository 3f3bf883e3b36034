"""A line on a terminal that says what a long job is doing. A pipe or a file never gets it."""

import sys
import threading
import time

import click

PATIENCE = 1.5  # seconds before it appears
TICK = 0.2  # seconds


class Status:
    def __init__(self) -> None:
        self._doing = ""
        self._width = 0  # of what is on the screen
        self._explained: set[str] = set()
        self._drawing = threading.Lock()
        self._ended = threading.Event()
        self._ended.set()

    def show(self, doing: str) -> None:
        """The first call starts the clock."""
        self._doing = doing
        if self._ended.is_set() and sys.stderr.isatty():
            self._ended = threading.Event()
            threading.Thread(target=self._tick, args=[self._ended], daemon=True).start()

    def explain(self, reason: str) -> None:
        """Give a reason for the wait, once, on a line that stays."""
        with self._drawing:
            if not self._ended.is_set() and reason not in self._explained:
                self._explained.add(reason)
                self._erase()
                click.echo(reason, err=True)

    def end(self) -> None:
        with self._drawing:
            self._ended.set()
            self._erase()

    def _tick(self, ended: threading.Event) -> None:
        start = time.monotonic()
        ended.wait(PATIENCE)
        while True:
            with self._drawing:
                if ended.is_set():
                    return
                line = f"{self._doing}... {time.monotonic() - start:.0f} s".ljust(self._width)
                click.echo(f"\r{line}", err=True, nl=False)
                self._width = len(line)
            ended.wait(TICK)

    def _erase(self) -> None:
        if self._width:
            click.echo(f"\r{' ' * self._width}\r", err=True, nl=False)
            self._width = 0


status = Status()
