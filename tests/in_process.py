"""Runs the command's real `main` in this process. A new one takes seconds to load the solver."""

import io
import sys
from contextlib import chdir
from subprocess import CompletedProcess

import pytest

from pcc.cli import main


def run(*arguments, folder, text=""):
    """As `tests.command.run`, which starts the installed command."""
    command = ["pcc", *map(str, arguments)]
    stdout = _stream()
    stderr = _stream()
    status = 0
    with pytest.MonkeyPatch.context() as patch, chdir(folder):
        patch.setattr(sys, "argv", command)
        patch.setattr(sys, "stdin", _stream(text))
        patch.setattr(sys, "stdout", stdout)
        patch.setattr(sys, "stderr", stderr)
        try:
            main()
        except SystemExit as stop:
            status = stop.code
    return CompletedProcess(command, status, _written(stdout), _written(stderr))


def _stream(text=""):
    """It has bytes beneath it, as a standard stream does."""
    return io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8")


def _written(stream):
    stream.seek(0)
    return stream.read()
