"""A sentence for each step: what happened and why. narration.toml has the words."""

from typing import Any

from pcc.solver.points import KINDS, Points
from pcc.tracing.steps import ROUNDS, Step
from pcc.words import count, listing, noun_for, wording

TEXT = wording(__file__)


def is_left(step: Step, start: int) -> bool:
    """Is the step about the piece on the left of its join? `start` is the first piece's side."""
    return step.side == (-start if (step.alpha or 0) % 2 else start)


def narrate(step: Step, h_before: float, points: Points, start: int, q: int) -> str:
    blanks = blanks_for(step, h_before, points, start)
    clauses = _clauses(step, h_before, points, q, blanks.get("lies") == "on")
    if step.level == ROUNDS:
        blanks |= {"q": q, "times": count(q, "time"), "points": count(len(points), "point")}
    return " ".join([TEXT[step.kind][name] for name in clauses]).format_map(blanks)


def _clauses(step: Step, h_before: float, points: Points, q: int, is_tie: bool) -> list[str]:
    cause = "price" if step.section else "floor" if points.floor else "zero"
    match step.kind:
        case "data":
            return ["aim", "floor"] if step.h else ["aim"]
        case "first hull":
            return ["even" if len(points) > 1 else "one point", "hull"]
        case "new h":
            return ["stays" if _look_equal(step.h, h_before) else "falls", cause, "close"]
        case "round":
            closed = {0: [], 1: ["one join"]}.get(step.q_bar, ["joins"])
            then = "another" if step.q_bar < q else "last"
            return [*closed, cause, then if step.section else "closest"]
        case "finish":
            return ["pieces" if step.q_bar else "hull", "fit"] if step.h else ["zero"]
        case "close" | "closed" if step.join:
            return ["apart" if step.join[1] - step.join[0] > 1 else "neighbours"]
        case "hull" if step.hull:
            return ["turn", {2: "none", 3: "one"}.get(len(step.hull), "several")]
        case "offer" if step.section:
            cost = "price" if step.section.price > points.slack else "free"
            h = "stays" if _look_equal(step.h, step.trial_h) else "rises"
            return ["try", cost, h, "compare"]
        case "accept":
            h = "stays" if _look_equal(step.h, h_before) else "rises"
            return ["tie" if is_tie else "outside", h]
        case "keep":
            return ["tie" if is_tie else "bend", "stays"]
    return ["text"]


def _look_equal(h: float, other: float | None) -> bool:
    return f"{h:.4g}" == f"{other:.4g}"


def blanks_for(step: Step, h_before: float, points: Points, start: int) -> dict[str, Any]:
    """What a sentence can say of the step. Points count from 1, as in the paper."""
    n = len(points)
    s, t = step.join or (0, n - 1)
    blanks: dict[str, Any] = vars(step) | TEXT["sides"][KINDS[step.side or start]]
    blanks |= {"h_before": h_before, "n": n, "s": s + 1, "t": t + 1}
    blanks |= {"join": (step.alpha or 0) + 1, "between": count(t - s - 1, "point")}
    blanks["end"], blanks["candidate"] = ("s", "s⁺") if is_left(step, start) else ("t", "t⁻")
    if listed := step.hull[1:-1] if step.hull else step.removed or dict(step.added):
        numbers = [j + 1 for j in sorted(listed)]
        blanks["listed"] = f"{noun_for(len(numbers), 'point')} {listing(numbers, 8)}"
    if step.section:
        left, right, price, farthest = step.section
        blanks |= {"left": left + 1, "right": right + 1, "farthest": farthest + 1}
        blanks |= {"price": price, "gap": 2 * price}
    if step.triple:
        (a, b, c), bend = (point + 1 for point in step.triple), step.bend or 0
        blanks |= {"a": a, "b": b, "c": c, "near": a if is_left(step, start) else c}
        off = f"{abs(bend):.3g} {blanks['outward' if bend > 0 else 'inward']}"
        blanks["lies"] = "on" if abs(bend) <= points.slack else off
    return blanks
