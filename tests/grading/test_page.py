"""What the course's page hears from the checker."""

import ast
import json
import re

import pytest

import pcc
from pcc.grading import page
from pcc.grading.cases import cases
from pcc.grading.flags import flags
from pcc.grading.reference import SOLUTION, STAGES, STARTER, best_fit
from pcc.web.course import course_content
from tests.grading.programs import OTHER, STAGE_ONE, edited, events, failure
from tests.in_process import run


def test_the_least_h_is_the_solvers_in_every_unit():
    for x, f, q in list(cases(range(8)))[::5]:
        least = pcc.fit(x, f, q, start="convex").h
        assert best_fit(x, f, q).h == pytest.approx(least, abs=1e-9 * max(map(abs, f)))


def test_a_right_program_with_tuples_and_a_dataclass_inside_a_function_passes():
    assert [event["outcome"] for event in events(OTHER)] == ["passed"] * 4


def test_one_bug_is_explained_once():
    first, *others = events(edited(SOLUTION, "while len(kept)", "if len(kept)"))
    assert first["headline"].startswith("lower_hull: FAILED on lower_hull([1, 2, 3, 4], [")
    found = first["failure"]
    assert (found["given"], found["right"], found["marked"]) == ([0, 1, 3], [0, 3], [1])
    assert [each["failure"] for each in others] == [None] * 3
    assert others[-1]["headline"] == "fit: fails too"


@pytest.mark.parametrize(
    ("body", "words", "line", "marked"),
    [
        ("while True:\n        for _ in x: pass", "loop on line 2 was still running", 2, []),
        ("for value in x: x.append(value)", "loop on line 2 was still running", 2, []),
        ("return fit_convex(x, f)", "RecursionError on line 2", 2, []),
        ("def at(j):\n        return f[j]\n    at(99)", "line 3 (called from line 4)", 3, []),
        ("f.sort()", "ends with no return", None, []),
        ("return input()", "EOFError on line 2", 2, []),
        ("raise SystemExit(0)", "SystemExit", 2, []),
        ("return None", "returned None, and not a list", None, []),
        ("return f[1:]", "not a finite value for each point", None, []),
        ("return [float('nan')] * len(f)", "not a finite value", None, []),
        ("return list(f)", "1 sign change from a convex start, where q = 0", None, [1]),
        ("return [f[0]] * len(f)", "misses f[2] by 1. The least possible h is 0.", None, [2]),
    ],
)
def test_a_function_that_misbehaves_gets_a_clear_line(body, words, line, marked):
    found = failure(f"def fit_convex(x, f):\n    {body}", "fit_convex")
    assert words in found["says"]
    assert (found["line"], found["marked"]) == (line, marked)
    json.dumps(found, allow_nan=False)


def test_only_what_is_printed_on_loading_and_on_the_failing_input_is_shown():
    code = "print('Π' * 9999)\ndef lower_hull(x, f):\n    print(f)\n    return [0, len(x) - 1]"
    loading, failing, verdict, *_ = events(code)
    assert loading["text"] == "Π" * 2000 + "\n(The rest is left out.)\n"
    assert failing["text"] == f"{verdict['failure']['f']}\n"


@pytest.mark.parametrize(
    ("code", "words"), [("\ndef fit(:", "SyntaxError"), ("\nimport nothing_such", "No module")]
)
def test_a_program_that_does_not_load_has_its_line_named(code, words):
    (event,) = events(code)
    assert (event["event"], event["line"]) == ("unloadable", 2)
    assert words in event["says"]


def test_marking_gives_notes_and_then_the_verdicts_of_check():
    code = STARTER + STAGE_ONE + "def fit_convex(x, f):\n    return f\n    import numpy.linalg"
    notes, *verdicts = events(code.encode("utf-16"), page.mark)
    assert notes["notes"] == ["imports beyond the standard library: numpy"]
    assert [each["outcome"] for each in verdicts] == ["passed", "failed", *["not written"] * 2]
    assert verdicts == events(code)
    assert "UTF-8" in events(b"\n\n# \xe9", page.mark)[-1]["says"]


def test_the_page_can_go_on_after_a_function_that_ended_python():
    code = SOLUTION + "\ndef fit_one_change(x, f):\n    return f"
    code = edited(code, "def fit(", "def unused(")
    headlines = [event["headline"] for event in events(code, skip=2)]
    assert headlines == ["fit_one_change: fails too", "fit: not written yet"]


def test_a_disguised_copy_is_flagged_and_honest_work_is_not():
    tree = ast.parse(re.sub('""".*"""', "", SOLUTION))
    tree.body.reverse()
    disguised = re.sub(r"\b(side|sides|kept|above|turn|h)\b", r"my_\1", ast.unparse(tree))
    disguised = disguised.replace(":\n", ":  # mine\n").replace(") / 2", ") * 0.5")
    assert flags(disguised) == ["near copy of the course's program"]
    assert flags(OTHER) == flags(STARTER) == flags(STAGE_ONE) == []


def test_the_course_can_leave_out_its_solutions_and_name_a_folder_for_python(tmp_path):
    assert course_content().count("Show stage") == len(STAGES) == 4
    options = ["--no-solutions", "--pyodide", "https://example.org/python"]
    done = run("course", *options, "-o", "course.html", folder=tmp_path)
    assert "still hold" in done.stderr
    saved = (tmp_path / "course.html").read_text("utf-8")
    assert not re.search(r"Show stage|def costliest|\[solution", saved)
    assert "https://example.org/python/" in saved
    refused = run("course", "--pyodide", r"C:\python", "-o", "other.html", folder=tmp_path)
    assert "not the address of a folder" in refused.stderr
