"""Which mark parts the cells: the first that makes the text look most like a table of values."""

import re

import numpy as np

from pcc.data.reading.block import key_columns
from pcc.data.reading.grid import Grid, split
from pcc.data.reading.kinds import Kind, survey

# Commas come last, since they are also decimal marks.
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", " ": "spaces", ",": "commas"}
ONE_NUMBER = re.compile(r"[-+−]?\d+(,\d+)?|-?\d{1,3}(,\d{3})+(\.\d+)?")


def split_text(text: bytes, decimal: str | None) -> tuple[Grid, list[str]]:
    if declared := re.match(rb'(?i)"?sep=([\t -~])"?[,;\t]*[\r\n]', text):
        return split(text, declared[1].decode()), []
    sample = _sample(text)
    grids = {mark: split(sample, mark) for mark in SEPARATORS}
    scores = {mark: key_columns(grid)[1] for mark, grid in grids.items()}
    best = next(mark for mark in SEPARATORS if scores[mark] >= 0.6 * max(scores.values()))
    notes: list[str] = []
    if best == "\t" and scores[" "] > scores["\t"] and _is_padded(grids["\t"]):
        best = " "
    if best == ",":
        best, notes = _comma_or_not(grids["\t"], decimal)
    return split(text, best), notes


def _sample(text: bytes, size: int = 1200) -> bytes:
    """Whole lines from several places, since a preamble may be long."""
    if len(text) <= 6 * size:
        return text
    parts = []
    for first in np.linspace(0, len(text) - size, 5).astype(int):
        lines = text[first : first + size].splitlines()[1:-1]
        parts += lines or text[first : first + 100 * size].splitlines()[1:-1]
    return b"\n".join(parts) or text[: 100 * size]


def _is_padded(grid: Grid) -> bool:
    """Tabs that only line columns up give rows of equal content but unequal length."""
    rows, kinds = survey(grid, np.arange(len(grid)))
    is_data = (kinds >= Kind.NUMBER).sum(axis=1) > 1
    filled = (kinds[is_data] != Kind.EMPTY).sum(axis=1)
    return len(set(filled)) == 1 and len(set(grid.widths(rows[is_data]))) > 1


def _comma_or_not(whole_lines: Grid, decimal: str | None) -> tuple[str, list[str]]:
    """Lines like 12,5 may be two columns of whole numbers, or one column."""
    lines = whole_lines.take(np.arange(len(whole_lines)), 0).to_pylist()
    numeric = [line for line in lines if re.match(r'"?[-+−]?\d', line)]
    if not numeric or not all(map(ONE_NUMBER.fullmatch, numeric)):
        return ",", []
    header = next(filter(None, reversed(lines[: lines.index(numeric[0])])), "")
    if "," in header and not re.search(r", [^,]*$", header) and decimal != ",":
        return ",", []
    firsts = [float(line.split(",")[0].replace("−", "-")) for line in numeric if "," in line]
    is_ordered = len(set(np.sign(np.diff(firsts)))) == 1 and firsts[0] != firsts[-1]
    is_one = any(re.search(r",0\d", line) for line in numeric) or (
        not is_ordered and "," not in header and (bool(header) or len(firsts) < len(numeric))
    )
    if decimal:
        return "\t" if decimal == "," or (
            is_one and re.search(r",\d{3}\b", numeric[0])
        ) else ",", []
    example = next((line for line in numeric if "," in line), numeric[0])
    if "," in header and not is_one:
        return ",", []
    return "\t" if is_one else ",", [
        f"A line like “{example}” was read as {'one number' if is_one else 'two columns'}. "
        f"If that is wrong, set the decimal mark to a {'point' if is_one else 'comma'}."
    ]
