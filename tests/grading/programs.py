"""Right programs, and what the checker says of a program."""

import json
from pathlib import Path

from pcc.grading import page
from pcc.grading.checking import check_program
from pcc.grading.program import Program
from pcc.grading.reference import SOLUTION
from pcc.grading.trials import TASKS

OTHER = Path(__file__).with_name("other_style.txt").read_text("utf-8")
STAGE_ONE = SOLUTION.split("def price")[0]


def edited(code, right, wrong):
    assert right in code
    return code.replace(right, wrong)


def events(given, entry=page.check, skip=0):
    heard = []
    entry(given, str(skip), lambda text: heard.append(json.loads(text)))
    return [event for event in heard if event["event"] != "calling"]


def failure(code, name):
    """Only that function is tried."""
    heard = []
    check_program(Program(code), heard.append, [task for task in TASKS if task.name == name])
    assert heard[-1]["headline"].startswith(f"{name}: FAILED")
    return heard[-1]["failure"]
