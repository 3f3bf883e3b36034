"""`pcc check` and check.pyz."""

import os
import socket
import subprocess
import sys
from urllib.parse import parse_qsl

import pytest

from pcc.grading import command
from pcc.grading.archive import archive
from pcc.grading.reference import SOLUTION, STARTER
from pcc.settings.link import read_link
from tests.command import run as run_installed
from tests.grading.programs import STAGE_ONE, edited
from tests.in_process import run


def checked(folder, code, encoding="utf-8"):
    (folder / "mine.py").write_text(code, encoding)
    return run("check", "mine.py", folder=folder)


def zipped_command(folder, code):
    """With -S, it can find no installed package."""
    (folder / "check.pyz").write_bytes(archive())
    (folder / "mine.py").write_text(code, "utf-8")
    return [sys.executable, "-S", str(folder / "check.pyz"), str(folder / "mine.py")]


def test_a_failure_has_a_cause_and_an_address_that_plays_its_input(tmp_path):
    done = checked(tmp_path, edited(STAGE_ONE, "k) >= 0", "k) > 0"))
    assert (done.returncode, done.stderr) == (1, "")
    assert "Likely cause: " in done.stdout
    query = done.stdout.split("/steps?")[1].split()[0]
    values, faults = read_link(dict(parse_qsl(query)))
    assert not faults
    assert values["points"] == "1:0,2:1,3:2"


@pytest.mark.slow
def test_any_best_fit_passes_even_if_it_is_a_little_off_and_talks(tmp_path):
    other = """
import numpy as np
raised = fit_convex
def fit_convex(x, f):
    print("thinking")
    y = raised(x, f)
    y[0] = max(f[0], y[1] + (y[1] - y[2]) * (x[1] - x[0]) / (x[2] - x[1])) if x[2:] else y[0]
    return np.array(y) + 9e-7 * np.ptp(f) * (-1) ** np.arange(len(y))
def lower_hull(x, f):
    return np.array(hull(x, f, 0, len(x) - 1, 1))
"""
    done = checked(tmp_path, edited(SOLUTION, "far < end", "bool(far < end)") + other)
    assert done.stdout.count(": passed all") == len(done.stdout.splitlines()) == 4


@pytest.mark.parametrize(
    ("body", "words"),
    [
        pytest.param("sum(itertools.repeat(0))", "still running after 1 s", marks=pytest.mark.slow),
        ("os._exit(0)", "ended the Python process"),
    ],
)
def test_the_rest_is_tried_after_a_call_ends_the_child(tmp_path, monkeypatch, body, words):
    monkeypatch.setattr(command, "SILENT_SECONDS", 1)
    code = f"import itertools, os\ndef lower_hull(x, f): {body}\ndef fit(x, f, q): os._exit(0)"
    said = checked(tmp_path, code).stdout
    assert words in said
    assert said.endswith("fit_one_change: not written yet\nfit: fails too\n")


@pytest.mark.parametrize("helper", ["def go(): 1 / 0", "def go(:"])
def test_an_error_in_a_helper_is_placed_there(tmp_path, helper):
    (tmp_path / "helper.py").write_text(helper)
    done = checked(tmp_path, "\n\nimport helper; helper.go()")
    assert done.returncode == 1
    assert "could not be loaded" in done.stderr
    assert "on line 1 of helper.py, reached from your line 3" in done.stderr


def test_a_file_that_powershell_wrote_works_and_one_in_a_code_page_is_told_the_cure(tmp_path):
    code = "# é\n" + STAGE_ONE.replace("\n", "\r\n")
    assert checked(tmp_path, code, "utf-16").returncode == 0
    assert "UTF-8. Save it again" in checked(tmp_path, code, "cp1252").stderr


def test_the_starter_is_written_but_never_over_a_file(tmp_path):
    assert "There is no file" in run("check", "mine.py", folder=tmp_path).stderr
    assert run("check", "--starter", "mine.py", folder=tmp_path).returncode == 0
    assert (tmp_path / "mine.py").read_text("utf-8") == STARTER
    assert checked(tmp_path, STARTER + "# mine").returncode == 1
    again = run("check", "--starter", "mine.py", folder=tmp_path)
    assert again.returncode == 1
    assert "exists already" in again.stderr
    assert (tmp_path / "mine.py").read_text("utf-8").endswith("# mine")


def test_the_zip_needs_no_package_and_a_program_may_print_in_any_locale(tmp_path):
    code = STAGE_ONE + "print('Π')\ndef fit(x, f, q): raise ValueError('Π')"
    windows = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(zipped_command(tmp_path, code), env=windows, capture_output=True)
    assert (done.returncode, done.stderr) == (1, b"")
    assert done.stdout.startswith(b"lower_hull: passed")
    assert b"It raised ValueError" in done.stdout


def test_the_child_ends_when_the_command_is_killed(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(20)
        code = f"import socket\nsocket.create_connection({server.getsockname()}).recv(1)"
        with subprocess.Popen(zipped_command(tmp_path, code)) as parent:
            connection, _ = server.accept()
            parent.kill()
        with connection:
            connection.settimeout(command.SILENT_SECONDS / 2)
            assert connection.recv(1) == b""


@pytest.mark.slow
def test_the_installed_command_is_light_and_exits_with_0_if_all_that_is_written_passes(
    tmp_path, monkeypatch
):
    starter = run_installed("check", "--starter", folder=tmp_path).stdout
    assert starter == STARTER
    (tmp_path / "mine.py").write_text(starter + STAGE_ONE, "utf-8")
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    done = run_installed("check", "mine.py", folder=tmp_path)
    assert done.returncode == 0
    assert "pcc.grading.checking" in done.stderr
    assert "numpy" not in done.stderr
    assert "numba" not in done.stderr
