"""`pcc check`, on the course's own code and on that code with the usual mistakes."""

import re

import pytest

import pcc
from pcc.grading import submission
from pcc.grading.checking import STARTER, check_file
from pcc.settings.link import read_link
from tests.command import run as run_installed
from tests.in_process import run
from tests.lesson.shown import shown_code

CODE = shown_code()
STAGE_ONE = CODE.split("def price")[0]
# The right text, the wrong one, the first function that fails, and words of its report
MISTAKES = {
    "tests with one point left": ("len(kept) >= 2", "k >= s + 2", "lower_hull", "IndexError"),
    "drops only once": ("while len(kept)", "if len(kept)", "lower_hull", "against the same k"),
    "keeps a straight point": ("k) >= 0", "k) > 0", "lower_hull", "exactly on the line"),
    "takes the upper hull": ("len(x) - 1, +1)", "len(x) - 1, -1)", "lower_hull", "upper hull"),
    "ignores x": ("(x[b] - x[a]) / (x[c] - x[a])", "(b - a) / (c - a)", "lower_hull", "needs x"),
    "raises by the gap": ("j, b) / 2", "j, b)", "fit_convex", "half its widest gap"),
    "offers the far end": (
        "sorted(vertices[1:-1], reverse=far < end):",
        "sorted(vertices, reverse=far < end)[1:]:\n        slope = 1 / (x[far] - x[candidate])",
        "fit_one_change",
        "The far end of a join",
    ),
    "refuses a tie": ("trial) > 0", "trial) >= 0", "fit_one_change", "a tie goes the wrong way"),
    "ignores rounding": ("gap if abs(gap) > tiny else 0", "gap", "fit_one_change", "rounding"),
    "tests at the old h": ("side * trial", "side * h", "fit_one_change", "and not Π(h)"),
    "makes one pass": ("while (s, t) !=", "if (s, t) !=", "fit_one_change", "Repeat both turns"),
    "never closes again": ("dict(sides)", "sides", "fit", "must be closed again"),
    "keeps the old h": (
        "        h = costliest(x, f, sides)[0]\n        joins",
        "        joins",
        "fit",
        "highest price left",
    ),
}


def verdicts(tmp_path, code):
    (tmp_path / "mine.py").write_text(code, "utf-8")
    return check_file(tmp_path / "mine.py")


def first_failure(tmp_path, code):
    for verdict in verdicts(tmp_path, code):
        if verdict.outcome == "failed":
            return verdict.report
    pytest.fail("Every function passed.")


@pytest.mark.slow
@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_usual_mistake_is_shown_on_a_small_input_with_its_cause(tmp_path, mistake):
    right, wrong, function, words = MISTAKES[mistake]
    assert CODE.count(right) == 1
    report = first_failure(tmp_path, CODE.replace(right, wrong))
    assert report.startswith(f"{function}: FAILED")
    assert words in report
    _, query = report.split("/steps?")
    settings = dict(re.findall(r"(\w+)=([^&\s]+)", query))
    values, faults = read_link(settings)
    assert not faults
    assert values["points"].count(":") <= 7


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
"""
    assert [each.outcome for each in verdicts(tmp_path, CODE + other)] == ["passed"] * 4


@pytest.mark.parametrize(
    ("body", "words"),
    [
        pytest.param("while True: pass", "still running after 0.5 seconds", marks=pytest.mark.slow),
        ("return input()", "EOFError on line 2"),
        ("raise SystemExit(0)", "SystemExit"),
        ("import os; os._exit(0)", "ended the Python process"),
        ("return None", "returned None, and not a list"),
        ("return f[1:]", "not a finite value for each point"),
        ("return [float('nan')] * len(f)", "not a finite value"),
        ("return list(f)", "1 sign change from a convex start, where q = 0"),
        ("return [sum(f) / len(f)] * len(f)", "The least possible h is"),
    ],
)
def test_a_function_that_misbehaves_gets_a_clear_line(tmp_path, monkeypatch, body, words):
    monkeypatch.setattr(submission, "CALL_SECONDS", 0.5)
    hull = "def lower_hull(x, f): raise NotImplementedError"
    code = f"def fit_convex(x, f):\n    {body}\n{hull}"
    assert words in first_failure(tmp_path, code)


@pytest.mark.parametrize(
    ("code", "words"),
    [("def fit(:", "SyntaxError on line 1"), ("import nothing_such", "No module")],
)
def test_a_file_that_does_not_load_is_refused(tmp_path, code, words):
    with pytest.raises(pcc.InputError, match=words):
        list(verdicts(tmp_path, code))


@pytest.mark.slow
def test_the_exit_status_is_1_if_nothing_is_written_or_anything_fails(tmp_path):
    starter = run("check", "--starter", folder=tmp_path).stdout
    assert starter == STARTER.read_text("utf-8")
    for code in (starter, STAGE_ONE + "def fit_convex(x, f): return f"):
        (tmp_path / "mine.py").write_text(code, "utf-8")
        done = run("check", "mine.py", folder=tmp_path)
        assert done.returncode == 1
        assert done.stderr == ""
    assert "There is no file" in run("check", "other.py", folder=tmp_path).stderr


@pytest.mark.slow
def test_the_installed_command_exits_with_0_if_all_that_is_written_passes(tmp_path):
    starter = run_installed("check", "--starter", folder=tmp_path).stdout
    assert starter == STARTER.read_text("utf-8")
    (tmp_path / "mine.py").write_text(starter + STAGE_ONE, "utf-8")
    done = run_installed("check", "mine.py", folder=tmp_path)
    assert done.returncode == 0
    assert done.stderr == ""
