"""An exercise outlasts a look at another page."""

import pytest

from tests.ui.visitor import Visitor


def played(visitor):
    (content,) = visitor.contents("steps")
    return content["problem"]


@pytest.mark.parametrize("page", ["fit", "estimate"])
def test_steps_returns_to_the_exercise(page):
    visitor = Visitor("steps", "problem=14")
    before = played(visitor)
    visitor.app.query_params.clear()
    visitor.go_to(page)
    visitor.go_to("steps")
    assert played(visitor) == before
    assert visitor.link == {"problem": "14"}
    visitor.set("Example", "join")
    assert played(visitor)["example"] == "join"


def test_data_that_was_chosen_meanwhile_stays():
    visitor = Visitor("steps", "problem=14")
    visitor.app.query_params.clear()
    visitor.go_to("fit")
    visitor.set("Example", "join")
    visitor.go_to("steps")
    assert played(visitor)["example"] == "join"
