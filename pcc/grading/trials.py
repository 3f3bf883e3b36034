"""The four tasks, and the trial of one function on one input."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from .cases import Case
from .exact import as_exact
from .faults import Fault, fault_in_fit, fault_in_hull
from .program import Program, Reply

Event = dict[str, Any]
Tell = Callable[[Event], object]
NO_CASE = Case([], [], 0)


class Task(NamedTuple):
    name: str
    qs: range
    judge: Callable[[Case, Reply], Fault | None]

    @property
    def takes_q(self) -> bool:
        return len(self.qs) > 1

    @property
    def is_hull(self) -> bool:
        return self.judge is fault_in_hull


TASKS = (
    Task("lower_hull", range(1), fault_in_hull),
    Task("fit_convex", range(1), fault_in_fit),
    Task("fit_one_change", range(1, 2), fault_in_fit),
    Task("fit", range(8), fault_in_fit),
)


def load(program: Program, tell: Tell) -> Reply:
    tell({"event": "calling", "name": "", **NO_CASE._asdict()})
    return program.load()


@dataclass(frozen=True)
class Trial:
    program: Program
    task: Task
    tell: Tell  # hears of each call before it is made, so that a watchdog can name it
    patience: float = 1  # the share of the usual limits that a call is given
    is_exact: bool = False  # whether the function gets fractions, which are never rounded

    def reply(self, case: Case) -> Reply:
        self.tell({"event": "calling", "name": self.task.name, **case._asdict()})
        copied = as_exact if self.is_exact else list
        arguments: list[object] = [copied(case.x), copied(case.f)]
        if self.task.takes_q:
            arguments.append(case.q)
        return self.program.call(self.task.name, arguments, self.patience)

    def fault(self, case: Case) -> Fault | None:
        return self.task.judge(case, self.reply(case))

    def passes(self, cases: Iterable[Case]) -> bool:
        return not any(self.fault(case) for case in cases)
