"""Watch's recorder, on programs of many styles."""

import json
import os
from pathlib import Path

import pytest

import pcc.grading
from pcc.grading.program import Program
from pcc.grading.watching import watch
from pcc.grading.watching_steps import MOST_STEPS
from pcc.grading.watching_values import shown

X = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]
F = [6.0, 3.0, 4.0, 1.0, 3.0, 2.0, 6.0]
HULL = [0, 1, 3, 5, 6]
COURSE = (Path(pcc.grading.__file__).parent / "solution.txt").read_text("utf-8")
OTHER = (Path(__file__).parent / "other_style.txt").read_text("utf-8")

SCAN = """
def scan(x, f):
    kept = []
    for k in range(len(x)):
        while len(kept) > 1:
            a, b = kept[-2:]
            if (f[b] - f[a]) * (x[k] - x[a]) < (f[k] - f[a]) * (x[b] - x[a]):
                break
            kept.pop()
        kept.append(k)
    return kept
"""
STYLES = {
    "copies": SCAN + "def lower_hull(x, f):\n    return scan(x[:], [float(v) for v in f])",
    "fractions": SCAN
    + """
from fractions import Fraction
def lower_hull(x, f):
    x, f = list(map(Fraction, x)), list(map(Fraction, f))
    return scan(x, f)
""",
    "mirrored": SCAN
    + """
def lower_hull(x, f):
    back = scan([-v for v in reversed(x)], f[::-1])
    return sorted(len(x) - 1 - k for k in back)
""",
    "pairs": """
def cross(o, a, b):
    return (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0])
def lower_hull(xs, ys):
    stack = []
    for p in zip(xs, ys):
        while len(stack) > 1 and cross(stack[-2], stack[-1], p) <= 0:
            stack.pop()
        stack.append(p)
    return [xs.index(u) for u, _ in stack]
""",
    "classes": """
from dataclasses import dataclass
from typing import ClassVar
@dataclass(frozen=True, slots=True)
class Point:
    kind: ClassVar[str] = "point"
    place: int
    u: float
    v: float
class Base:
    def __init__(self):
        self.__pushes = 0
        self.kept = []
class Hull(Base):
    def __init__(self):
        super().__init__()
    def push(self, c):
        match self.kept:
            case [*_, a, b] if (b.v - a.v) * (c.u - a.u) >= (c.v - a.v) * (b.u - a.u):
                self.kept.pop()
                return self.push(c)
        self.kept.append(c)
def lower_hull(x, f):
    hull = Hull()
    for k, (u, v) in enumerate(zip(x, f)):
        hull.push(Point(k, u, v))
    return [p.place for p in hull.kept]
""",
    "closures and generators": """
def lower_hull(x, f):
    gap = lambda a, b, c: f[b] - f[a] - (f[c] - f[a]) * (x[b] - x[a]) / (x[c] - x[a])
    found = {0}
    def inside(a, c):
        depth, b = min(((gap(a, b, c), b) for b in range(a + 1, c)), default=(0, None))
        if depth < 0:
            yield from inside(a, b)
            found.add(b)
            yield b
            yield from inside(b, c)
    yield 0
    yield from inside(0, len(x) - 1)
    found.add(6)
    yield 6
""",
}


def watched(source, name="lower_hull", q=2):
    events = []
    watch(source, json.dumps({"name": name, "x": X, "f": F, "q": q}), events.append)
    (event,) = [each for each in events if not each.startswith('{"running"')]
    run = json.loads(event, parse_constant=pytest.fail)  # JavaScript reads no NaN.
    for step in run.get("steps", []):
        own = [run["variables"][number] for number in step["variables"]]
        step["named"] = {variable["name"]: variable for variable in own}
        step["changed"] = [run["variables"][number]["name"] for number in step["changed"]]
    return run.get("steps", run)


def shapes(steps, name=None):
    variables = [each for step in steps for each in step["named"].values()]
    return [each["shape"] for each in variables if each["shape"] and name in (None, each["name"])]


@pytest.mark.parametrize("style", STYLES)
def test_any_style_shows_its_tests_and_its_hull_as_it_grows(style):
    steps = watched(STYLES[style])
    assert (steps[-1]["kind"], steps[-1]["detail"]) == ("end", str(HULL))
    assert [1, 2, 3] in [[place for place, _ in step["read"]] for step in steps]
    chains = [sorted(shape["places"]) for shape in shapes(steps[:-1])]
    assert HULL in chains
    assert list(range(7)) not in chains  # Copies of the input are not drawn over it.


@pytest.mark.parametrize("source", [COURSE, OTHER], ids=["course", "other"])
@pytest.mark.parametrize("q", [0, 1, 2])
def test_a_fit_is_what_it_would_be_unwatched(source, q):
    program = Program(source)
    program.load()
    plain = program.call("fit", [list(X), list(F), q]).result
    assert shapes(watched(source, "fit", q)[-1:])[0]["heights"] == plain


def test_a_step_has_its_line_reads_test_changes_and_caller():
    steps = watched(STYLES["copies"])
    test = next(step for step in steps if step["line"] == 7)
    assert test["read"] == [[0, "a"], [1, "b"], [2, "k"]]
    assert test["test"] is True
    assert (steps[test["caller"]]["line"], steps[test["caller"]]["detail"]) == (13, "scan")
    pop = next(step for step in steps if step["line"] == 9)
    assert (pop["changed"], pop["named"]["kept"]["text"]) == (["kept"], "[0, 1]")


def test_a_call_on_a_negated_part_is_drawn_where_that_part_lies():
    steps = watched("""
def inner(x, f):
    ends = [0, len(x) - 1]
    y = [v + 1 for v in f]
    return ends
def lower_hull(x, f):
    side = -1
    got = inner(x[2:5], [side * v for v in f[2:5]])
    return []
""")
    assert shapes(steps, "ends")[-1]["places"] == shapes(steps, "got")[-1]["places"] == [2, 4]
    assert shapes(steps, "y")[-1]["heights"] == [3, 0, 2]


def test_only_lists_that_can_be_places_or_values_are_drawn():
    steps = watched("""
def lower_hull(x, f):
    flags, signs, prices = [0] * 7, [1, -1, 1], [0.5, 0.25]
    sides, pieces = {6: -1, 0: 1}, [[0, 1], [4]]
    point = x[0], f[0]
    y = []
    for v in f:
        y.append(v / 2)
""")
    last = {name: each["shape"] for name, each in steps[-2]["named"].items() if each["shape"]}
    assert set(last) == {"sides", "pieces", "y"}
    assert (last["sides"]["places"], last["sides"]["sides"]) == ([0, 6], [1, -1])
    assert (last["pieces"]["places"], last["pieces"]["lengths"]) == ([0, 1, 4], [2, 1])
    assert shapes(steps, "y")[0]["heights"] == [3]


def test_odd_values_are_listed_without_being_touched():
    steps = watched("""
from decimal import Decimal
touched = []
class Odd(list):
    def note(self, *_):
        touched.append(1)
    __repr__ = __iter__ = __len__ = __eq__ = __getattribute__ = note
def lower_hull(x, f):
    odd, rest, huge = Odd(), iter(f), 10 ** 9999
    loop = []
    loop += [loop, {1: loop}]
    y = [float("nan"), float("inf"), huge, None, 1.0, Decimal("sNaN"), 2.0]
    long = list(range(10 ** 4))
    return [len(touched), next(rest), type(x) is list, type(f[0]) is float]
""")
    assert steps[-1]["detail"] == "[0, 6.0, True, True]"
    assert shapes(steps, "y")[-1]["places"] == [4, 6]
    assert steps[-2]["named"]["long"]["text"].endswith("39, …]")


def test_the_output_is_a_whole_stream():
    body = "sys.stdout.reconfigure(encoding='utf-8'); sys.stdout.buffer.write(b'hi')"
    steps = watched(f"import sys\ndef lower_hull(x, f):\n    {body}")
    assert (steps[1]["printed"], steps[-1]["kind"]) == ("hi", "end")


def test_a_rounded_number_is_marked():
    assert shown([0.3, 0.1 + 0.2, 1e-17]) == "[0.3, 0.3…, 1e-17]"


def test_an_error_ends_where_it_began_and_prints_stay_with_their_lines():
    steps = watched("""
def at(f, k):
    return f[k]
def lower_hull(x, f):
    try:
        1 / 0
    except ZeroDivisionError:
        print("<b>Π")
    return at(f, 7)
""")
    assert [(step["line"], step["printed"]) for step in steps if step["printed"]] == [(8, "<b>Π\n")]
    last = steps[-1]
    assert (last["kind"], last["line"], last["named"]["k"]["text"]) == ("error", 3, "7")
    assert "IndexError" in last["detail"]


@pytest.mark.parametrize(
    "body",
    [
        "while True: pass",
        "while True:\n        try:\n            k = 1\n        except:\n            pass",
    ],
)
def test_an_endless_loop_is_stopped(body):
    steps = watched(f"def lower_hull(x, f):\n    {body}")
    assert (len(steps), steps[-1]["kind"]) == (MOST_STEPS, "stopped")


def test_endless_recursion_ends_in_its_error():
    last = watched("def lower_hull(x, f):\n    return lower_hull(x, f)")[-1]
    assert (last["kind"], last["line"]) == ("error", 2)
    assert "RecursionError" in last["detail"]


@pytest.mark.parametrize(
    ("source", "words", "line"),
    [
        ("\ndef lower_hull(:", "SyntaxError", 2),
        ("", "no function lower_hull", None),
        ("def lower_hull(x): pass", "TypeError", None),
    ],
)
def test_a_call_that_cannot_begin_says_why(source, words, line):
    answer = watched(source)
    assert words in answer["says"]
    assert answer["line"] == line


def test_the_page_knows_the_running_line_before_it_ends(capfd):
    """So a line that hangs Python can be named, even once a helper has returned to it."""
    source = "import os\ndef one():\n    return 1\ndef lower_hull(x, f):\n    os.write(one(), b'!')"
    call = json.dumps({"name": "lower_hull", "x": X, "f": F, "q": 0})
    watch(source, call, lambda event: os.write(1, event.encode()))
    assert '{"running": 3}{"running": 5}!' in capfd.readouterr().out
