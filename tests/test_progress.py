import io
import sys
import threading

import pytest

from pcc.cli import progress
from pcc.cli.progress import status
from pcc.cli.terminal import say


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.has_status = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        written = super().write(text)
        if "..." in text:
            self.has_status.set()
        return written

    def screen(self):
        lines = []
        for written in self.getvalue().split("\n"):
            line = ""
            for part in written.split("\r"):
                line = part + line[len(part) :]
            lines.append(line.rstrip())
        return lines


@pytest.fixture(autouse=True)
def no_patience(monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    yield
    status.end()


def test_a_terminal_sees_the_stage_until_a_message_takes_its_place(monkeypatch):
    terminal = Terminal()
    monkeypatch.setattr(sys, "stderr", terminal)
    status.show("Fitting 1,000,000 rows")
    assert terminal.has_status.wait(30)
    assert terminal.screen()[0].startswith("Fitting 1,000,000 rows...")
    status.explain("A reason.")
    status.explain("A reason.")
    say("Done.")
    assert terminal.screen() == ["A reason.", "Done.", ""]


def test_a_pipe_sees_only_the_messages(capsys):
    status.show("Fitting")
    status.explain("A reason.")
    say("Done.")
    assert capsys.readouterr().err == "Done.\n"
