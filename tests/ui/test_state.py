import ast
from pathlib import Path

import pytest

from pcc.settings.link import read_link
from pcc.ui.state.file import PASTED, File
from pcc.ui.state.visit import Visit

ROOT = Path(__file__).parents[2]
TABLE = b"t,a,b\n1,5,7\n3,6,2\n4,9,8\n"


def visit(**query):
    return Visit(read_link(query)[0])


def test_only_a_members_own_methods_set_it_and_only_the_state_has_keys():
    for path in [*(ROOT / "pcc" / "ui").rglob("*.py"), *(ROOT / "pages").glob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                assert ast.unparse(node.value) == "self", f"{path}:{node.lineno}"
            if isinstance(node, ast.Attribute) and node.attr == "session_state":
                assert path.name in ("visit.py", "widgets.py", "turns.py"), f"{path}:{node.lineno}"


@pytest.mark.parametrize(
    ("query", "page", "shown", "q"),
    [
        ({}, "steps", "Example", 2),
        ({"q": "4"}, "steps", "Example", 4),
        ({"seed": "1"}, "steps", "Generate", 3),
        ({"signal": "peak"}, "fit", "Generate", 3),
        ({"signal": "gaussian"}, "fit", "Generate", 2),
        ({}, "estimate", "Generate", 1),
    ],
)
def test_the_first_page_chooses_the_data_and_the_rest_keep_it(query, page, shown, q):
    data = visit(**query).data
    for each in (page, "estimate", "steps"):
        data.open_on(each)
        assert (data.shown, data.fitting.q) == (shown, q)


def test_a_reloaded_address_does_not_make_the_size_the_users_own():
    data = visit(signal="sine", n="61", eps="0.2").data
    data.choose_signal("gaussian")
    assert (data.generator.n, data.generator.eps) == (81, 0.2)


def test_each_source_keeps_its_q_and_a_refused_file_changes_nothing():
    state = visit(q="7")
    state.data.choose_tab("Upload")
    state.receive("Upload", File("a.png", b"\x89PNG\r\n"))
    assert "image" in state.take_refusal().reason
    assert (state.data.shown, state.data.fitting.q) == ("Generate", 7)
    state.receive("Upload", File("a.csv", TABLE))
    assert (state.data.shown, state.data.fitting.choose) == ("Upload", "auto")
    state.data.choose_tab("Generate")
    assert (state.data.fitting.choose, state.data.fitting.q) == ("hand", 7)


@pytest.mark.parametrize("name", ["a.csv", "other.csv"])
def test_only_the_awaited_file_gets_the_links_settings(name):
    state = visit(file="a.csv", read='{"f":2}', q="1", out="leave:0:1:0:9", inflections="2")
    state.receive("Upload", File(name, TABLE))
    is_awaited = name == "a.csv"
    assert (state.data.file.dataset().f_name == "b") == is_awaited
    assert (state.data.fitting.choose == "hand") == is_awaited
    assert bool(state.omissions.out) == is_awaited
    assert bool(state.estimating.options) == is_awaited


def test_omissions_wait_for_their_data():
    omissions = visit(out="leave:0:1:0:9").omissions
    for subject, rules in (("a", "leave:0:1:0:9"), ("b", ""), ("a", "leave:0:1:0:9")):
        omissions.turn_to(subject)
        assert omissions.out == rules


def test_a_name_waits_for_what_it_was_typed_for():
    names = visit(title="Linked", x_name="Time").figure_names
    names.turn_to(title="a", x_name="t", f_name="a")
    names.turn_to(title="b", x_name="t", f_name="b")
    assert names.as_link() == {"x_name": "Time"}
    names.set(f_name="Mass")
    names.turn_to(title="a", x_name="t", f_name="a")
    assert names.as_link() == {"title": "Linked", "x_name": "Time"}


@pytest.mark.parametrize(
    "wrong",
    [
        b"name,date,city\nAl,2024-01-01,Rome\nBo,2024-01-02,Oslo",
        b"x,y,z\n1 m,2 kg,3\n2 s,3 m,4\n3 kg,4 s,6",
        b"x,y,z\n1,1e300,1\n2,1e300,2",
        b"x,y,z\n1,2,3",
        b"1,2",
        b"Meet at 5 pm today",
    ],
)
def test_a_wrong_paste_leaves_the_earlier_data_and_its_settings(wrong):
    state = visit()
    state.receive("Paste", File(PASTED, TABLE))
    state.estimating.set(monotone="increasing")
    state.receive("Paste", File(PASTED, wrong))
    assert state.take_refusal().reason
    assert (state.data.file.content, state.estimating.monotone) == (TABLE, "increasing")


def test_an_action_that_is_sent_twice_counts_once_and_a_bad_value_not_at_all():
    state = visit()
    for _ in range(2):
        state.apply(5, {"points": "1:1,2:3", "q": "-1"})
    state.apply(4, {"q": "9"})
    assert (state.data.listed.points, state.data.fitting.q) == ("1:1,2:3", 3)
    assert len(state.data.history.past) == 1


def test_undo_brings_back_a_drawing_that_other_data_replaced():
    state = visit(points="1:1,2:3,3:0", q="1", out="leave:2:2:3:3")
    data = state.data
    data.omissions.turn_to("own points")
    data.choose_tab("Generate")
    data.omissions.turn_to("a sine")
    state.apply(1, {"points": "5:5,6:6"})
    data.undo()
    assert (data.shown, data.listed.points) == ("Generate", "1:1,2:3,3:0")
    data.redo()
    assert (data.shown, data.listed.points) == ("Example", "5:5,6:6")


def test_a_new_edit_ends_what_could_be_redone():
    state = visit(points="1:1,2:3")
    state.apply(1, {"points": "1:1,2:4"})
    state.data.undo()
    state.apply(2, {"points": "1:1,2:5"})
    state.data.redo()
    assert state.data.listed.points == "1:1,2:5"
