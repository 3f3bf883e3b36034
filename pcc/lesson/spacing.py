"""The thin spaces that TeX sets round a function's name, and that MathML leaves to its author."""

from itertools import pairwise
from xml.etree.ElementTree import Element

THIN = "0.1667em"
ROWS = ("math", "mrow", "msqrt", "mstyle", "mtd")
SCRIPTED = ("msub", "msup", "msubsup")


def space_functions(math: Element) -> None:
    """So that n log n is not set as nlogn. A bracket or an operator needs no space."""
    for row in [node for node in math.iter() if node.tag in ROWS]:
        pairs = list(enumerate(pairwise(row), start=1))
        for place, (left, right) in reversed(pairs):
            is_before = _is_function(right) and (_is_operand(left) or left.text == ")")
            is_after = _is_function(left) and _is_operand(right)
            if is_before or is_after:
                row.insert(place, Element("mspace", width=THIN))


def _is_function(node: Element) -> bool:
    base = node[0] if node.tag in SCRIPTED else node
    name = base.text or ""
    return base.tag == "mi" and len(name) > 1 and name.isalpha()


def _is_operand(node: Element) -> bool:
    return node.tag not in ("mo", "mspace")
