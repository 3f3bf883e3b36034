"""The pseudocode of text/listing.toml, as a chapter shows it."""

import itertools
import tomllib
from pathlib import Path

LISTING = Path(__file__).parent / "text" / "listing.toml"
INDENT = "   "
WIDTH = 56  # of a line, before the paper's step


def listing_markdown() -> str:
    """The paper's steps are in a second copy, which is folded away."""
    plain = _code(with_paper=False)
    compared = _code(with_paper=True)
    return f"{plain}\n\n::: The same, with the paper's step numbers\n{compared}\n:::"


def _code(with_paper: bool) -> str:
    numbers = itertools.count(1)
    listing = tomllib.loads(LISTING.read_text("utf-8"))
    blocks = []
    for block in listing["block"]:
        rows = [f"{block['title']}  [{block['source']}]" if with_paper else block["title"]]
        for paper_step, indent, text, _ in block["lines"]:
            line = f"{next(numbers):2}  {INDENT * indent}{text}"
            rows.append(_with_step(line, paper_step) if with_paper else line)
        blocks.append("\n".join(rows))
    code = "\n\n".join(blocks)
    return f"```\n{code}\n```"


def _with_step(line: str, paper_step: str) -> str:
    if not paper_step:
        return line
    width = WIDTH + line.count("\N{COMBINING MACRON}")  # The bar of q̄ takes no room.
    return f"{line:{width}}[{paper_step}]"
