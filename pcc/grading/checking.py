"""Tries each function of a program, and tells of it in events. Only the first failure is explained.

| Event        | Holds                                                                      |
| `calling`    | The function's `name`, `x`, `f` and `q`. The name is empty for loading.    |
| `printed`    | The `text` that the program printed as it loaded, or on the failing input  |
| `unloadable` | What went wrong (`says`), and its `line`. No event follows.                |
| `verdict`    | A function's `name`, `outcome` and `headline`, and a `Failure` or None     |
"""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, TypedDict

from .cases import Case, cases, simpler
from .causes import likely_cause
from .faults import Fault, exact_hull, spelt
from .program import ENDLESS, Program, Reply
from .reference import best_fit
from .trials import TASKS, Event, Task, Tell, Trial, load

MOST_SHRINKING = 1000  # calls
SHRINKING_SECONDS = 10
HASTE = 0.05  # the share of its limits that a call gets, while an endless one is simplified


class Failure(TypedDict):
    """The page draws it. Places count from 0."""

    x: list[float]
    f: list[float]
    q: int
    says: str
    cause: str  # empty, unless further trials have confirmed one
    line: int | None
    kind: Literal["hull", "curve"]
    given: list[float] | list[int] | None
    right: list[float] | list[int]
    marked: list[int]


def check_program(
    program: Program,
    tell: Tell,
    tasks: Sequence[Task] = TASKS,
    has_failed: bool = False,
) -> None:
    """`has_failed` says that an earlier task, which is not among these, has failed."""
    loaded = load(program, tell)
    _tell_printed(loaded, tell)
    if loaded.error:
        tell({"event": "unloadable", "says": loaded.says, "line": loaded.line})
        return
    for task in tasks:
        verdict = _tried(Trial(program, task, tell), has_failed)
        has_failed = has_failed or verdict["outcome"] == "failed"
        tell(verdict)


def _tried(trial: Trial, has_failed: bool) -> Event:
    task = trial.task
    not_written = _verdict(task, "not written", "not written yet")
    if not trial.program.has(task.name):
        return not_written
    passed = 0
    for case in cases(task.qs):
        fault = trial.fault(case)
        if fault is None:
            passed += 1
        elif not passed and fault.reply.error == "NotImplementedError":
            return not_written
        elif has_failed:
            return failed(task, case, fault, has_failed)
        else:
            case, fault = _shrunk(case, fault, trial)
            _tell_printed(fault.reply, trial.tell)
            return failed(task, case, fault, has_failed, likely_cause(case, fault, trial))
    return _verdict(task, "passed", f"passed all {passed:,} cases")


def failed(task: Task, case: Case, fault: Fault, has_failed: bool, cause: str = "") -> Event:
    if has_failed:
        return _verdict(task, "failed", "fails too")
    failure = Failure(
        x=case.x,
        f=case.f,
        q=case.q,
        says=fault.says,
        cause=cause,
        line=fault.reply.line,
        kind="hull" if task.is_hull else "curve",
        given=fault.given,
        right=exact_hull(case) if task.is_hull else best_fit(*case).y,
        marked=list(fault.marked),
    )
    q = f", {case.q}" if task.takes_q else ""
    call = f"{task.name}({spelt(case.x, 15)}, {spelt(case.f, 15)}{q})"
    return _verdict(task, "failed", f"FAILED on {call}", failure)


def _verdict(task: Task, outcome: str, words: str, failure: Failure | None = None) -> Event:
    return {
        "event": "verdict",
        "name": task.name,
        "outcome": outcome,
        "headline": f"{task.name}: {words}",
        "failure": failure,
    }


def _tell_printed(reply: Reply, tell: Tell) -> None:
    if reply.printed:
        tell({"event": "printed", "text": reply.printed})


def _shrunk(case: Case, fault: Fault, trial: Trial) -> tuple[Case, Fault]:
    if fault.reply.error != ENDLESS:
        return _simplest(case, fault, trial)
    simplest, _ = _simplest(case, fault, replace(trial, patience=HASTE))
    confirmed = trial.fault(simplest)
    return (simplest, confirmed) if confirmed else (case, fault)


def _simplest(case: Case, fault: Fault, trial: Trial) -> tuple[Case, Fault]:
    """Simplify the input for as long as it fails in the same way."""
    deadline = time.monotonic() + SHRINKING_SECONDS
    untried = _worth_trying(case, trial.task)
    for _ in range(MOST_SHRINKING):
        other = next(untried, None)
        if other is None or time.monotonic() > deadline:
            break
        found = trial.fault(other)
        if found and found.is_like(fault):
            case = other
            fault = found
            untried = _worth_trying(case, trial.task)
    return case, fault


def _worth_trying(case: Case, task: Task) -> Iterator[Case]:
    # Fewer than three points fail for reasons of their own, which would hide this one.
    fewest = min(len(case.x), 3)
    for other in simpler(case, task.qs):
        if len(other.x) >= fewest:
            yield other
