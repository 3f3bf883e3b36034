"""A sentence for each step: what happened and why. Points count from 1, as in the paper."""

from collections.abc import Iterable, Sequence

from pcc.solver.paper.run import Run
from pcc.solver.points import CONVEX, KINDS
from pcc.tracing.steps import JOINS, ROUNDS, Step
from pcc.words import count, listing, noun_for

HULL = {CONVEX: "lower", -CONVEX: "upper"}
OUTWARD = {CONVEX: "below", -CONVEX: "above"}


def numbered(points: Iterable[int] | None) -> list[int]:
    return [point + 1 for point in points or ()]


def is_left(step: Step, start: int) -> bool:
    """Is the step about the piece on the left of its join? `start` is the first piece's side."""
    return step.side == (-start if (step.alpha or 0) % 2 else start)


def narrate(step: Step, h_before: float, run: Run, q: int) -> str:
    side = step.side or run.start
    if step.level == ROUNDS:
        return _of_round(step, side, h_before, run, q)
    if step.level == JOINS:
        return _of_test(step, side, h_before, run) if step.triple else _of_join(step, side, run)
    return _of_scan(step, side, run)


def _points(points: Sequence[int]) -> str:
    return f"{noun_for(len(points), 'point')} {listing(numbered(sorted(points)), 8)}"


def _of_round(step: Step, side: int, h_before: float, run: Run, q: int) -> str:
    h, n = f"{step.h:.4g}", len(run.points)
    first, second = KINDS[run.start], KINDS[-run.start]
    left, right, price, farthest = step.section or (0, 0, 0.0, 0)
    k, k_next, j = left + 1, right + 1, farthest + 1
    floor = "half the widest spread of values at one x"
    match step.kind:
        case "data":
            return (
                f"The data has {count(n, 'point')}, numbered from the left. The aim is the closest "
                f"curve that starts {first} and changes its bend at most q = {count(q, 'time')}."
                + (f" h starts at {h}, {floor}." if step.h else "")
            )
        case "first hull":
            return (
                f"{'q is even, so start' if n > 1 else 'Start'} with one {first} piece: the "
                f"{HULL[side]} hull, a band stretched {'under' if side == CONVEX else 'over'} all "
                f"the data. It touches {_points([j for j, _ in step.added])}."
            )
        case "first join":
            return (
                f"q is odd, so start with a {first} piece at point 1, a {second} piece at point "
                f"{n}, and one open join between them. The pieces will grow toward each other."
            )
        case "dearest":
            return (
                f"The dearest section runs from k = {k} to k⁺ = {k_next}. Point j* = {j} lies "
                f"{2 * price:.4g} {OUTWARD[-side]} it, twice the price {h}. h can fall only if the "
                f"curve is allowed to turn {KINDS[-side]} there."
            )
        case "split":
            return (
                f"Remove that section, and make point {j} a {KINDS[-side]} piece of its own. This "
                f"opens two joins, {k} to {j} and {j} to {k_next}, so q̄ becomes {step.q_bar}."
            )
        case "new h":
            cause = f"the price of the dearest section left, {k} to {k_next}"
            if not step.section:
                cause = floor if run.points.floor else "as no section left has a point off it"
            before = f"{h_before:.4g}"
            move = f"h stays at {h}" if h == before else f"h falls from {before} to {h}"
            return f"{move}, {cause}. Each Π(h) may now miss points, so every join must be closed."
        case "round":
            closed = {0: "", 1: "The join is closed. "}.get(step.q_bar, "Every join is closed. ")
            if not step.section:
                cause = floor if run.points.floor else "as the data has this shape already"
                return f"{closed}h = {h}, {cause}. Nothing can be closer, so stop."
            return (
                f"{closed}The widest gap from a piece to the data is {2 * price:.4g}, at point "
                f"{j}, and h is half of it, {h}. "
                + (f"q = {q} allows another round." if step.q_bar < q else f"q̄ = q = {q}, so stop.")
            )
    if not step.h:
        return "With h = 0 nothing is raised or lowered: the data is its own fit."
    moves = "Raise the convex pieces and lower the concave pieces"
    if not step.q_bar:
        moves = f"{'Raise' if side == CONVEX else 'Lower'} the hull"
    return (
        f"{moves} by h = {h}{', and connect them by straight joins' if step.q_bar else ''}. "
        f"This is the fit: no point is farther than {h} from it."
    )


def _of_join(step: Step, side: int, run: Run) -> str:
    s, t = numbered(step.join)
    join, h, between = f"join {(step.alpha or 0) + 1}", f"{step.h:.4g}", t - s - 1
    match step.kind:
        case "close":
            return f"Close {join}, from s = {s} to t = {t}. " + (
                "Its pieces must grow until Π(h) holds every point between them. "
                f"h is {h} for now, and rises if a piece takes a section with a higher price."
                if between
                else "There is no point between its ends, so there is nothing to do."
            )
        case "closed" if not between:
            return f"s = {s} and t = {t} are neighbours, so {join} is closed."
        case "closed":
            return (
                f"Neither piece grew in this pass, so {join} is closed from s = {s} to t = {t}. "
                f"Π(h), with h = {h}, holds the {count(between, 'point')} between them."
            )
        case "reopen":
            return (
                f"Give back {_points(step.removed)}, gained while h was lower, and close {join} "
                f"again from s = {s} to t = {t}, now with h = {h}."
            )
    assert step.hull
    inner, piece = step.hull[1:-1], f"the {KINDS[side]} piece"
    end = "s" if is_left(step, run.start) else "t"
    order = f", starting from {end}" if len(inner) > 1 else ""
    turn = f"It is {piece}'s turn. The {HULL[side]} hull from s = {s} to t = {t}"
    if not inner:
        return f"{turn} is one straight line, so it has no vertex to offer."
    return f"{turn} has {_points(inner)} to offer{order}."


def _of_test(step: Step, side: int, h_before: float, run: Run) -> str:
    a, b, c = numbered(step.triple)
    h, trial_h = f"{step.h:.4g}", f"{step.trial_h:.4g}"
    piece, edge = f"The {KINDS[side]} piece", f"the {HULL[side]} edge"
    lies = _lies(step.bend or 0, side, run.points.slack)
    end, near, candidate = ("s", a, "s⁺") if is_left(step, run.start) else ("t", c, "t⁻")
    match step.kind:
        case "offer":
            assert step.section
            price = step.section.price
            cost = f"has the price {price:.4g}, half its gap to point {step.section.farthest + 1}"
            if price <= run.points.slack:
                cost = "has no point off it and costs nothing"
            return (
                f"Try {candidate} = {b}. The section between {near} and {b} {cost}, so "
                + (f"h′ stays at h = {h}. " if trial_h == h else f"h′ = {trial_h}, up from {h}. ")
                + f"Compare point {b} with {edge} of Π(h′)."
            )
        case "accept":
            why = f", so the straight join would miss it by more than h′ = {trial_h}"
            why = ", and a tie accepts" if lies == "on" else why
            rise = f", and h rises from {h_before:.4g} to {h}" if h != f"{h_before:.4g}" else ""
            return (
                f"Point {b} lies {lies} {edge} of Π(h′){why}. "
                f"{piece} takes it: {end} moves to {b}{rise}."
            )
        case "refuse":
            return (
                f"Point {b} lies {lies} {edge} of Π(h′). As seen from {end} no point is "
                f"{'lower' if side == CONVEX else 'higher'}, so none is {OUTWARD[side]} that edge. "
                f"{piece} stops at {end} = {near}, and h stays at {h}."
            )
    check = (
        f"h has risen to {h} since join {(step.alpha or 0) + 1} was closed, so check {end} = {b}. "
        f"It lies {lies} {edge} of the Π(h) from {a} to {c}, "
    )
    if step.kind == "holds":
        return f"{check}so the {KINDS[side]} piece still needs it."
    return f"{check}so the fit would bend the wrong way there. The join must be closed again."


def _lies(bend: float, side: int, slack: float) -> str:
    return "on" if abs(bend) <= slack else f"{abs(bend):.3g} {OUTWARD[side if bend > 0 else -side]}"


def _of_scan(step: Step, side: int, run: Run) -> str:
    hull = f"{HULL[side]} hull"
    if step.hull:
        s, t = step.join or (0, len(run.points) - 1)
        return f"Scan points {s + 1} to {t + 1} for their {hull}, starting with the first two."
    i, j, k = numbered(step.triple)
    lies = _lies(step.bend or 0, side, run.points.slack)
    place = f"Point {j} lies {lies} the line from {i} to {k}"
    if step.kind == "keep":
        bend = " to within rounding" if lies == "on" else f", a {KINDS[side]} bend"
        return f"{place}{bend}. It stays on the {hull} for now, and {k} is added."
    return f"{place}, so the {hull} has no corner there. Remove it."
