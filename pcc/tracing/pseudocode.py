"""The algorithm as the player lists it, its terms, and the line that each step belongs to."""

from pcc.tracing.narration import is_left
from pcc.tracing.steps import Step

# A line is its step in the paper, its indent, its text, and the kinds of step that mark it.
# The player numbers the lines from 1, straight through, and each "go to" means those numbers.
Line = tuple[str, int, str, tuple[str, ...]]
ROUND: list[Line] = [
    ("1", 0, "q even: take the hull of all points", ("first hull",)),
    ("1", 0, "q odd: close one join over all points", ("first join",)),
    ("2", 0, "while q̄ < q and h > 0:", ("round",)),
    ("2", 1, "find the dearest section, k to k⁺", ("dearest",)),
    ("2", 1, "split it at j*, and add 2 to q̄", ("split",)),
    ("2", 1, "h := the dearest price left", ("new h",)),
    ("3", 1, "close each join, from the left", ("close",)),
    ("4", 1, "check those closed before h rose", ("holds", "fails")),
    ("5", 1, "reopen any that fails, and close it", ("reopen",)),
    ("", 0, "raise convex, lower concave, by h", ("finish",)),
]
CLOSING: list[Line] = [
    ("2", 0, "find the left piece's hull, s to t", ("left hull",)),
    ("3", 1, "next vertex s⁺; h′ := max(h, its price)", ("left offer",)),
    ("3", 1, "within its edge of Π(h′): go to 15", ("left refuse",)),
    ("4", 1, "else s := s⁺, h := h′; go to 12", ("left accept",)),
    ("5", 0, "find the right piece's hull, s to t", ("right hull",)),
    ("6", 1, "next vertex t⁻; h′ := max(h, its price)", ("right offer",)),
    ("6", 1, "within its edge of Π(h′): go to 19", ("right refuse",)),
    ("7", 1, "else t := t⁻, h := h′; go to 16", ("right accept",)),
    ("8", 0, "if s or t moved, go to 11; else closed", ("closed",)),
]
SCAN: list[Line] = [
    ("1", 0, "keep the first two points, i and j", ("scan",)),
    ("2, 5", 0, "i, j, k bend the hull's way: next k", ("keep",)),
    ("3, 4", 0, "else remove j, step back, test again", ("drop",)),
]
# One block for each level, from the coarsest.
LISTING = [
    ("Rounds", "[paper: Algorithms 4 and 5]", ROUND),
    ("Closing a join", "[Algorithms 2 and 3]", CLOSING),
    ("Hull scan", "[Algorithm 1]", SCAN),
]
# The symbols and words that explain themselves.
TERMS = {
    "q̄": "The changes of bend used so far, which is the number of joins. Each round adds 2.",
    "h′": "What h would become if the piece took this candidate: the greater of h and the price "
    "of the new section.",
    "j*": "The point that lies farthest from the dearest section. The next split is made there.",
    "dearest": "Having the highest price. A section's price is half its widest gap to the data, "
    "and the highest price sets h.",
    "s⁺": "The candidate for the left end of the join: the next vertex of the hull after s.",
    "t⁻": "The candidate for the right end of the join: the next vertex of the hull before t.",
}


def line_of(step: Step, start: int) -> str:
    if step.kind not in ("hull", "offer", "accept", "refuse"):
        return step.kind
    return f"{'left' if is_left(step, start) else 'right'} {step.kind}"
