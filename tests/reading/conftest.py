import io
import subprocess

import pytest

from pcc.reading.formats import child
from pcc.reading.formats.flatten.__main__ import main

IN_CHILD = child.run_process


def in_process(name, content, _memory):
    output = io.BytesIO()
    errors = io.BytesIO()
    status = main(name, io.BytesIO(content), output, errors)
    return subprocess.CompletedProcess([], status, output.getvalue(), errors.getvalue())


@pytest.fixture(autouse=True)
def no_child(monkeypatch):
    """Runs the child's program in this process, which spares a start of Python for each file."""
    monkeypatch.setattr(child, "run_process", in_process)


@pytest.fixture
def real_child(no_child, monkeypatch):
    """For tests of the process itself, and for damaged files, which need its cap on memory."""
    monkeypatch.setattr(child, "run_process", IN_CHILD)
