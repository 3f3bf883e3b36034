"""Whatever was done before, a page shows the numbers that a fresh visit to its address does."""

import os

import pytest

from tests.ui.wandering import Wanderer, numbers

SEEDS = int(os.environ.get("PCC_WANDERINGS", "1"))
ROUNDS = 2
LENGTH = 4
# The first page, its address, and the table that it is given.
STARTS = {
    "fit": ("fit", "n=30", None),
    "fit, a paste": ("fit", "", ("Paste", 2)),
    "steps": ("steps", "", None),
    "estimate": ("estimate", "n=40&measure=onset", None),
    "estimate, columns": ("estimate", "measure=onset", ("Upload", 0)),
    "estimate, groups": ("estimate", "measure=onset", ("Paste", 1)),
    "estimate, a plate": ("estimate", "measure=onset", ("Upload", 4)),
    "learn": ("learn", "n=30", None),
    "experiments": ("experiments", "n=30", None),
}


def assert_same(wanderer, shown, expected):
    differing = [name for name in shown | expected if shown.get(name) != expected.get(name)]
    assert not differing, "\n".join(wanderer.log)


def check_address(wanderer):
    # Learn has no numbers, and a page that shows only an error has no address.
    if wanderer.page != "learn" and wanderer.contents("address"):
        assert_same(wanderer, numbers(wanderer), numbers(wanderer.fresh_visit()))


def check_looking(wanderer):
    link = wanderer.link if wanderer.contents("address") else {}
    is_blank = "draw" in link and "points" not in link
    if is_blank or "problem" in link:
        return  # Estimate cannot show a blank chart, and only Steps shows an exercise.
    before = numbers(wanderer)
    wanderer.look_round()
    assert_same(wanderer, numbers(wanderer), before)


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("start", STARTS)
def test_random_actions_leave_nothing_that_the_address_lacks(start, seed):
    page, query, table = STARTS[start]
    wanderer = Wanderer(page, f"{query}&draws=3", seed=f"{start} {seed}")
    if table:
        wanderer.do("give", *table)
    for _ in range(ROUNDS):
        check_looking(wanderer)
        for _ in range(LENGTH):
            wanderer.wander()
        check_address(wanderer)


def test_the_address_holds_the_points_left_out_of_every_series():
    wanderer = Wanderer("estimate", "measure=onset", seed=0)
    wanderer.give("Upload", 4)
    wanderer.send("view", "pick", {"index": 1})
    wanderer.send("view", "pick", {"box": [3, 5, 0, 9]})
    rules = wanderer.link["out"]
    wanderer.set("Series shown", "all")
    wanderer.send("view", "pick", {"index": 2})
    wanderer.set("Series shown", "all")
    fresh = wanderer.fresh_visit()
    assert_same(wanderer, numbers(wanderer), numbers(fresh))
    fresh.send("view", "pick", {"index": 1})
    assert (fresh.link["out"], fresh.link.get("others_out")) == (rules, None)
