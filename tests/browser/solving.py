"""Works through a set problem in the player, as a student who makes no mistake."""

import re

from pcc.lesson.exercises import START, exercise
from tests.js.node import in_javascript


def steps_of_problem(number):
    topic, x, f = exercise(number)
    case = {"x": x, "f": f, "q": topic.q, "start": START, "level": topic.level}
    return in_javascript("questions", [case])[0]


def answer_rightly(page, steps):
    """Step forward onto each of these, and answer its question if it has one."""
    for step in steps:
        page.get_by_role("button", name="Forward").click()
        if question := step.get("question"):
            answer = question["answer"]
            if question.get("choices"):
                page.locator(".pcc-answers").get_by_text(re.compile(f"(^|: ){answer}$")).click()
            else:
                page.keyboard.type(f"{answer + 1}\n")
