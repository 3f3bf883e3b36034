"""Undo takes back the last edit of points, and nothing else."""

import pcc
from tests.ui.tables import RISE, against_t
from tests.ui.visitor import Visitor

SINE = pcc.sample("sine", 61, 0.3)


def left_out(visitor):
    return visitor.solved["leftOut"]["x"]


def test_the_noise_stays_and_only_the_last_point_returns():
    visitor = Visitor("fit")
    for row in (10, 20):
        visitor.send("fitView", "pick", {"row": row})
    visitor.act(eps="0.5")
    visitor.send("fitView", "undo")
    assert (left_out(visitor), visitor.link["eps"]) == ([SINE.x[10]], "0.5")
    visitor.act(eps="0.1")
    visitor.send("fitView", "redo")
    assert left_out(visitor) == [SINE.x[10], SINE.x[20]]


def test_a_later_q_and_the_switch_for_adding_stay():
    visitor = Visitor("fit")
    visitor.act(points="1:1,2:3,3:0", draw="1")
    visitor.act(points="1:1,2:3,3:0,4:4", draw="1")
    visitor.act(q="5", draw="0")
    visitor.send("fitView", "undo")
    link = visitor.link
    assert (link["points"], link["q"], link.get("draw")) == ("1:1,2:3,3:0", "5", None)
    visitor.send("fitView", "undo")
    assert (visitor.link["signal"], visitor.link["q"]) == ("sine", "5")


def test_an_example_comes_back_with_its_own_q():
    visitor = Visitor("fit", "example=peak&q=7")
    visitor.set("Example", "join")
    visitor.send("fitView", "undo")
    assert (visitor.link["example"], visitor.link["q"]) == ("peak", "7")


def test_an_edit_of_other_data_waits_until_that_is_shown():
    visitor = Visitor("fit")
    visitor.send("fitView", "pick", {"row": 10})
    visitor.upload("a.csv", against_t(a=RISE))
    assert not visitor.charts[0]["canUndo"]
    visitor.send("fitView", "pick", {"row": 0})
    visitor.set("Data", "Generate")
    visitor.send("fitView", "undo")
    assert (left_out(visitor), visitor.charts[0]["canUndo"]) == ([], False)
    visitor.set("Data", "Upload")
    assert left_out(visitor) == [0]
    visitor.send("fitView", "undo")
    assert left_out(visitor) == []


def test_a_box_that_changes_nothing_is_no_edit():
    visitor = Visitor("fit")
    for box in ([50, 60, 0, 1], [-99, 99, -99, 99]):
        visitor.send("fitView", "pick", {"box": box})
        assert (left_out(visitor), visitor.charts[0]["canUndo"]) == ([], False)
