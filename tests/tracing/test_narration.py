"""narration.toml has the names that narration.py declares to the type checker."""

from string import Formatter
from typing import get_args

import pcc
from pcc.solver.points import observe
from pcc.tracing.narration import SIDE_WORDS, TEXT, Blanks, Clause, SideWords, clauses_for
from pcc.tracing.steps import LEVELS
from tests.checks import awkward_cases

SENTENCES = {(kind, name): text for kind in LEVELS for name, text in TEXT[kind].items()}


def test_each_kind_of_step_has_a_table():
    assert set(TEXT) == {*LEVELS, "sides"}


def test_the_clauses_are_those_declared():
    assert {name for _, name in SENTENCES} == set(get_args(Clause))


def test_each_side_has_the_declared_words():
    for words in SIDE_WORDS.values():
        assert set(words) == set(SideWords.__annotations__)


def test_the_blanks_are_those_declared():
    used = set()
    for text in SENTENCES.values():
        used |= {name for _, name, _, _ in Formatter().parse(text) if name is not None}
    assert used == {*Blanks.__annotations__, *SideWords.__annotations__}


def test_every_clause_gets_said():
    """So each is in the right table, and its blanks are filled for that kind of step."""
    said = set()
    for x, f, q, start in awkward_cases(1, 40, most=14):
        points = observe(x, f).points
        h_before = points.floor
        for step in pcc.trace(x, f, q, start, level=3):
            said |= {(step.kind, name) for name in clauses_for(step, h_before, points, q)}
            h_before = step.h
    assert said == set(SENTENCES)
