"""Nested CSS as plain rules, since many browsers from 2023 drop a nested rule."""

import re
from collections.abc import Iterator
from functools import cache

COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
# The head of a block, a declaration, or the end of a block.
PIECE = re.compile(r"([^{};]*)([{};])")
# At-rules that hold ordinary rules. Others, such as @keyframes, have no selectors.
CONDITIONS = ("@media", "@container", "@supports")


@cache  # The app asks at every rerun.
def flattened(css: str) -> str:
    """The same rules, in the same order and with the same specificity."""
    pieces = iter(PIECE.findall(COMMENT.sub("", css)))
    return "\n".join(_rules(pieces, []))


def _rules(pieces: Iterator[tuple[str, str]], selectors: list[str]) -> Iterator[str]:
    """Reads to the end of a block, whose own declarations are for `selectors`."""
    declarations: list[str] = []
    for piece, mark in pieces:
        text = " ".join(piece.split())
        if text and mark != "{":
            declarations.append(text)
        if mark == ";":
            continue
        if declarations:
            own = "; ".join(declarations)
            yield f"{', '.join(selectors)} {{ {own} }}" if selectors else own
            declarations = []
        if mark == "}":
            return
        if text.startswith("@"):
            inner = _rules(pieces, selectors if text.startswith(CONDITIONS) else [])
            yield from (f"{text} {{", *inner, "}")
        else:
            yield from _rules(pieces, [_under(selectors, each) for each in _listed(text)])


def _listed(selectors: str) -> list[str]:
    """Splits at the commas that are outside all brackets."""
    parts = [""]
    depth = 0
    for letter in selectors:
        depth += (letter in "([") - (letter in ")]")
        if letter == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts]


def _under(parents: list[str], selector: str) -> str:
    if not parents:
        return selector
    explicit = selector if "&" in selector else f"& {selector}"
    leads_alone = len(parents) == 1 and explicit.rfind("&") == 0
    return explicit.replace("&", parents[0] if leads_alone else f":is({', '.join(parents)})")
