"""The pseudocode of text/listing.toml, as a chapter shows it."""

import itertools
import tomllib
from pathlib import Path

LISTING = Path(__file__).parent / "text" / "listing.toml"
WIDTH = 56  # of a line, before the paper's step


def listing_markdown() -> str:
    numbers = itertools.count(1)
    rows = []
    for block in tomllib.loads(LISTING.read_text("utf-8"))["block"]:
        rows += ["", f"{block['title']}  [{block['source']}]"]
        for paper_step, indent, text, _ in block["lines"]:
            line = f"{next(numbers):2}  {'   ' * indent}{text}"
            width = WIDTH + line.count("\N{COMBINING MACRON}")
            rows.append(f"{line:{width}}[{paper_step}]" if paper_step else line)
    return "\n".join(["```", *rows[1:], "```"])
