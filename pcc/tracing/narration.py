"""A sentence for each step: what happened and why. narration.toml has the words.

`Clause`, `SideWords` and `Blanks` declare that file's names, so that the type checker can see them.
A test holds the file to them.
"""

from typing import Literal, NotRequired, TypedDict, assert_never

from pcc.solver.points import KINDS, Points
from pcc.tracing.steps import Step
from pcc.words import count, listing, noun_for, wording

Clause = Literal[
    "aim",
    "another",
    "apart",
    "bend",
    "close",
    "closest",
    "compare",
    "even",
    "falls",
    "fit",
    "floor",
    "free",
    "hull",
    "joins",
    "last",
    "neighbours",
    "none",
    "one",
    "one join",
    "one point",
    "outside",
    "pieces",
    "price",
    "rises",
    "several",
    "stays",
    "text",
    "tie",
    "try",
    "turn",
    "zero",
]


class SideWords(TypedDict):
    """The blanks that a step's side fills."""

    shape: str
    other_shape: str
    hull: str
    outward: str
    inward: str
    under: str
    lower: str
    move: str


class Blanks(TypedDict):
    """What else a sentence can say of a step. Points count from 1, as in the paper."""

    h: float
    h_before: float
    trial_h: float | None
    q_bar: int
    n: int
    s: int
    t: int
    join: int
    between: str
    end: str
    candidate: str
    listed: NotRequired[str]
    # Of the step's section
    left: NotRequired[int]
    right: NotRequired[int]
    farthest: NotRequired[int]
    price: NotRequired[float]
    gap: NotRequired[float]
    # Of its triple
    a: NotRequired[int]
    b: NotRequired[int]
    c: NotRequired[int]
    near: NotRequired[int]
    lies: NotRequired[str]
    # Of the whole problem
    q: NotRequired[int]
    times: NotRequired[str]
    points: NotRequired[str]


TEXT = wording(__file__)
SIDE_WORDS: dict[str, SideWords] = TEXT["sides"]


def is_left(step: Step, start: int) -> bool:
    """Is the step about the piece on the left of its join? `start` is the first piece's side."""
    alpha = step.alpha or 0
    left_side = -start if alpha % 2 else start
    return step.side == left_side


def narrate(step: Step, h_before: float, points: Points, start: int, q: int) -> str:
    blanks = blanks_for(step, h_before, points, start)
    blanks["q"] = q
    blanks["times"] = count(q, "time")
    blanks["points"] = count(len(points), "point")
    clauses = clauses_for(step, h_before, points, q)
    template = " ".join(TEXT[step.kind][name] for name in clauses)
    return template.format(**_side_words(step, start), **blanks)


def clauses_for(step: Step, h_before: float, points: Points, q: int) -> list[Clause]:
    match step.kind:
        case "data":
            return ["aim", "floor"] if step.h else ["aim"]
        case "first hull":
            return ["even" if len(points) > 1 else "one point", "hull"]
        case "new h":
            change: Clause = "stays" if _look_equal(step.h, h_before) else "falls"
            return [change, _cause_of_h(step, points), "close"]
        case "round":
            return _round_clauses(step, points, q)
        case "finish":
            if not step.h:
                return ["zero"]
            return ["pieces" if step.q_bar else "hull", "fit"]
        case "close" | "closed":
            assert step.join
            s, t = step.join
            return ["apart" if t - s > 1 else "neighbours"]
        case "hull":
            return ["turn", _vertices_on_offer(step)]
        case "offer":
            assert step.section
            cost: Clause = "price" if step.section.price > points.slack else "free"
            change = "stays" if _look_equal(step.h, step.trial_h) else "rises"
            return ["try", cost, change, "compare"]
        case "accept":
            change = "stays" if _look_equal(step.h, h_before) else "rises"
            return ["tie" if _is_tie(step, points) else "outside", change]
        case "keep":
            return ["tie" if _is_tie(step, points) else "bend", "stays"]
        case "first join" | "dearest" | "split" | "refuse" | "holds" | "fails" | "reopen":
            return ["text"]
        case "scan" | "drop":
            return ["text"]
        case _:
            assert_never(step.kind)


def _round_clauses(step: Step, points: Points, q: int) -> list[Clause]:
    clauses: list[Clause] = []
    if step.q_bar:
        clauses.append("one join" if step.q_bar == 1 else "joins")
    clauses.append(_cause_of_h(step, points))
    if step.section:
        clauses.append("another" if step.q_bar < q else "last")
    else:
        clauses.append("closest")
    return clauses


def _cause_of_h(step: Step, points: Points) -> Clause:
    if step.section:
        return "price"
    return "floor" if points.floor else "zero"


def _vertices_on_offer(step: Step) -> Clause:
    assert step.hull
    inner = len(step.hull) - 2
    if inner == 0:
        return "none"
    return "one" if inner == 1 else "several"


def _is_tie(step: Step, points: Points) -> bool:
    return abs(step.bend or 0) <= points.slack


def _look_equal(h: float, other: float | None) -> bool:
    return f"{h:.4g}" == f"{other:.4g}"


def blanks_for(step: Step, h_before: float, points: Points, start: int) -> Blanks:
    n = len(points)
    s, t = step.join or (0, n - 1)
    left = is_left(step, start)
    blanks: Blanks = {
        "h": step.h,
        "h_before": h_before,
        "trial_h": step.trial_h,
        "q_bar": step.q_bar,
        "n": n,
        "s": s + 1,
        "t": t + 1,
        "join": (step.alpha or 0) + 1,
        "between": count(t - s - 1, "point"),
        "end": "s" if left else "t",
        "candidate": "s⁺" if left else "t⁻",
    }
    listed = _listed_points(step)
    if listed:
        numbers = [point + 1 for point in sorted(listed)]
        blanks["listed"] = f"{noun_for(len(numbers), 'point')} {listing(numbers, most=8)}"
    if step.section:
        blanks["left"] = step.section.left + 1
        blanks["right"] = step.section.right + 1
        blanks["farthest"] = step.section.farthest + 1
        blanks["price"] = step.section.price
        blanks["gap"] = 2 * step.section.price
    if step.triple:
        a, b, c = step.triple
        blanks["a"] = a + 1
        blanks["b"] = b + 1
        blanks["c"] = c + 1
        blanks["near"] = blanks["a"] if left else blanks["c"]
        blanks["lies"] = _where_it_lies(step, points, start)
    return blanks


def _side_words(step: Step, start: int) -> SideWords:
    side = step.side or start
    return SIDE_WORDS[KINDS[side]]


def _listed_points(step: Step) -> tuple[int, ...]:
    if step.hull:
        return step.hull[1:-1]
    if step.removed:
        return step.removed
    return tuple(point for point, _ in step.added)


def _where_it_lies(step: Step, points: Points, start: int) -> str:
    if _is_tie(step, points):
        return "on"
    bend = step.bend or 0
    words = _side_words(step, start)
    way = words["outward"] if bend > 0 else words["inward"]
    return f"{abs(bend):.3g} {way}"
