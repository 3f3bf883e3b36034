"""Tries each function of a student's file, and reports on it."""

from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from pcc.data.examples import format_points
from pcc.errors import InputError
from pcc.grading.cases import Case, cases, simpler
from pcc.grading.causes import Trial, likely_cause
from pcc.grading.faults import Fault, fault_in_fit, fault_in_hull, spelt, why_stopped
from pcc.grading.submission import CRASHED, TIMED_OUT, Reply, Submission

STARTER = Path(__file__).with_name("starter.txt")
MOST_SHRINKING = 3000  # calls


class Task(NamedTuple):
    name: str
    qs: range
    judge: Callable[[Case, Reply], Fault | None]

    @property
    def takes_q(self) -> bool:
        return len(self.qs) > 1

    def arguments(self, case: Case) -> list[object]:
        if self.takes_q:
            return [case.x, case.f, case.q]
        return [case.x, case.f]


TASKS = (
    Task("lower_hull", range(1), fault_in_hull),
    Task("fit_convex", range(1), fault_in_fit),
    Task("fit_one_change", range(1, 2), fault_in_fit),
    Task("fit", range(8), fault_in_fit),
)


class Verdict(NamedTuple):
    outcome: Literal["passed", "failed", "not written"]
    report: str


def check_file(path: Path) -> Iterator[Verdict]:
    """One for each task. Raises InputError if the file cannot be run at all."""
    if not path.is_file():
        raise InputError(f"There is no file {path}. To begin one: pcc check --starter > {path}")
    with closing(Submission(path)) as submission:
        loaded = submission.load()
        if loaded.error:
            raise InputError(f"{path} could not be loaded. {why_stopped(loaded)}")
        for task in TASKS:
            if task.name in loaded.names:
                yield _verdict(task, partial(_try, submission, task))
            else:
                yield _not_written(task)


def _try(submission: Submission, task: Task, case: Case) -> Fault | None:
    reply = submission.call(task.name, *task.arguments(case))
    return task.judge(case, reply)


def _not_written(task: Task) -> Verdict:
    return Verdict("not written", f"{task.name}: not written yet")


def _verdict(task: Task, trial: Trial) -> Verdict:
    passed = 0
    for case in cases(task.qs):
        if fault := trial(case):
            if not passed and fault.reply.error == "NotImplementedError":
                return _not_written(task)
            case, fault = _shrunk(case, fault, task, trial)
            cause = likely_cause(case, fault, trial)
            return Verdict("failed", _report(task, case, fault, cause))
        passed += 1
    return Verdict("passed", f"{task.name}: passed all {passed:,} cases")


def _shrunk(case: Case, fault: Fault, task: Task, trial: Trial) -> tuple[Case, Fault]:
    """Simplify the input for as long as it fails in the same way."""
    untried = _worth_trying(case, task)
    for _ in range(MOST_SHRINKING):
        other = next(untried, None)
        if other is None or _is_slow(fault):
            break
        found = trial(other)
        if found and found.is_like(fault):
            case = other
            fault = found
            untried = _worth_trying(case, task)
        elif found and _is_slow(found):
            break
    return case, fault


def _worth_trying(case: Case, task: Task) -> Iterator[Case]:
    # Fewer than three points fail for reasons of their own, which would hide this one.
    fewest = min(len(case.x), 3)
    for other in simpler(case, task.qs):
        if len(other.x) >= fewest:
            yield other


def _is_slow(fault: Fault) -> bool:
    """Each further trial would take a long wait, or a new process."""
    return fault.reply.error in (TIMED_OUT, CRASHED, "MemoryError")


def _report(task: Task, case: Case, fault: Fault, cause: str) -> str:
    q = f", {case.q}" if task.takes_q else ""
    points = format_points(np.array(case.x), np.array(case.f))
    settings = f"points={points}&q={case.q}&start=convex"
    lines = [
        f"{task.name}: FAILED on {task.name}({spelt(case.x)}, {spelt(case.f)}{q})",
        fault.says,
        f"Likely cause: {cause}",
        f"To watch the algorithm on it, open the course's file as course.html#{settings}",
        f"or add this to the app's address: /steps?{settings}",
    ]
    return "\n  ".join(lines)
