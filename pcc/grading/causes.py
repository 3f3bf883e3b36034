"""The likely cause of a fault. None is given unless further trials confirm it."""

from dataclasses import replace
from itertools import chain

from .cases import Case, nudged, with_ties, without_ties
from .faults import Fault, exact_hull
from .mistakes import known_mistake
from .trials import Trial, load

MAGNIFIED = 2.0**20  # A power of two changes no rounding.
BEYOND_CHANCE = 12  # failures
LEVEL = Case([1.0, 2.0, 3.0], [0.0, 0.0, 0.0], 0)  # No rounding can bend it.
SLIGHT_BEND = Case([1.0, 2.0, 3.0], [0.0, 9999.0, 20000.0], 0)


def likely_cause(case: Case, fault: Fault, trial: Trial) -> str:
    if fault.reply.error == "NotImplementedError":
        return "It reaches a part that is not written yet."
    for test in (_memory, known_mistake, _few_points, _rounding, _units, _spacing, _slight, _ties):
        if cause := test(case, fault, trial):
            return cause
    return ""


def _memory(case: Case, fault: Fault, trial: Trial) -> str:
    for _ in range(3):  # More than once, since the answer might be a matter of chance.
        if load(trial.program, trial.tell).error or trial.fault(case):
            return ""
    return (
        "It is right on this input when that is the first call. So something is kept from one "
        "call to the next, such as a global list, or a list that is an argument's default."
    )


def _few_points(case: Case, fault: Fault, trial: Trial) -> str:
    if len(case.x) < 3 and trial.passes(without_ties(trial.task.qs)):
        return (
            "It is right on longer lists. One or two points are their own hull and their own fit."
        )
    return ""


def _rounding(case: Case, fault: Fault, trial: Trial) -> str:
    exact = replace(trial, is_exact=True)
    if exact.passes(chain([case], with_ties(trial.task.qs))) and trial.passes(nudged(case)):
        return (
            "It is right when it is given these numbers as exact fractions, so rounding tips a "
            "tie. Take a gap as 0 if it is under 1e-12 of the size of the values of f."
        )
    return ""


def _units(case: Case, fault: Fault, trial: Trial) -> str:
    others = chain([case], without_ties(trial.task.qs))
    if trial.passes(other.scaled(MAGNIFIED) for other in others):
        return (
            "It is right when every f is a million times as large. So a fixed tolerance is too "
            "coarse here, or a value is rounded. Make a tolerance 1e-12 of the size of f."
        )
    return ""


def _spacing(case: Case, fault: Fault, trial: Trial) -> str:
    qs = trial.task.qs
    evened = (other.numbered() for other in chain([case], without_ties(qs)))
    # A rare fault of another kind could miss the even inputs by chance.
    uneven_failures = (trial.fault(other) is not None for other in without_ties(qs))
    if trial.passes(evened) and sum(uneven_failures) >= BEYOND_CHANCE:
        return (
            "It is right when x is 1, 2, 3 and so on. So it uses a point's place where it needs "
            "x, or takes the steps in x to be equal."
        )
    return ""


def _slight(case: Case, fault: Fault, trial: Trial) -> str:
    if not trial.task.is_hull or fault.given is None:
        return ""
    drops_a_vertex = set(fault.given) < set(exact_hull(case))
    if drops_a_vertex and trial.fault(SLIGHT_BEND) and trial.passes(with_ties(trial.task.qs)):
        return (
            "It is right where bends are sharp, and takes a slight one for straight. So its "
            "tolerance is too coarse. Make it 1e-12 of the size of f."
        )
    return ""


def _ties(case: Case, fault: Fault, trial: Trial) -> str:
    if not trial.passes(chain(nudged(case), without_ties(trial.task.qs))):
        return ""
    confirmed = "It is right once these points are moved a hair, so a tie goes the wrong way."
    if fault.kind == "vertices" and trial.fault(LEVEL):
        return f"{confirmed} A point that lies exactly on the line from i to k must be dropped."
    return f"{confirmed} Look for a test of values that are equal here, or equal but for rounding."
