"""No column and no line of numbers goes unmentioned."""

import re

import numpy as np
import pytest

from tests.reading.test_forms import ROWS, notes, read
from tests.reading.test_tables import read_all

COLUMNS = {  # each kind's cell, from the row's number and a measurement
    "Count": lambda k, v: k + 1,
    "Gain": lambda k, v: 4,
    "Batch": lambda k, v: k // 4 + 1,
    "Elapsed": lambda k, v: k * 30,
    "Stamp": lambda k, v: f"2031-03-{k + 10}",
    "Lap": lambda k, v: f"0:{k + 10}:00",
    "Mass": lambda k, v: v,
    "Added": lambda k, v: "" if k % 4 else v,
    "Pair": lambda k, v: f"({v}dB,{v}°)",
    "Tagged": lambda k, v: f"T={v}",
    "Spoilt": lambda k, v: "OVER" if k % 3 else v,
}


def generated(rng):
    """A table's names, its rows, and some further lines of numbers to put above and below it."""
    names = ["Depth", "Level", *rng.choice(list(COLUMNS), rng.integers(4), replace=False)]
    names = [str(name) for name in rng.permutation(names)]
    cell = COLUMNS | {"Depth": lambda k, v: k * 2.5, "Level": lambda k, v: v}
    rows = [[cell[name](k, round(rng.uniform(1, 9), 2)) for name in names] for k in range(12)]
    above = [["Range", 0.5, 9.5], [""]] * rng.integers(2)
    below = [[""], ["Total", 71.5]] * rng.integers(2)
    return names, rows, above, below


def text_of(lines):
    return "".join("\t".join(map(str, line)) + "\n" for line in lines)


def words_on(series):
    return " ".join(text for data in series for text in [data.summary, *data.notes])


def skipped_lines(words):
    spans = " ".join(re.findall(r"Skipped \d+ lines? [^:]*: ([^.]*)", words))
    ends = re.findall(r"(\d+)(?:–(\d+))?", spans)
    return {line for first, last in ends for line in range(int(first), int(last or first) + 1)}


@pytest.mark.parametrize("every", [False, True])
def test_every_column_and_line_of_numbers_is_mentioned(every):
    rng = np.random.default_rng(43)
    for _ in range(25):
        names, rows, above, below = generated(rng)
        lines = [*above, names, *rows, *below]
        text = text_of(lines)
        series = list(read_all(text).values()) if every else [read(text)]
        words = words_on(series)
        assert [name for name in names if f"“{name}”" not in words] == [], text
        unread = {1} if above else set()
        if below and len(series[0].f) == len(rows):
            unread.add(len(lines))
        assert unread <= skipped_lines(words), text


def test_lines_round_a_table_that_runs_across_are_mentioned():
    text = "Time,0,1,2,3,4\nA1,5,1,7,2,4\nA2,3,8,2,9,6\n\nSettings,Plate one\nRange,,,0.5,9.5\n"
    assert "Line 6 has “Range 0.5 9.5”" in notes(text)


def test_a_number_that_the_sample_of_rows_misses_is_found():
    rows = "".join(f"{k},{k % 7},{'2.5' if k == 4001 else ''}\n" for k in range(9000))
    assert "“Added”" in notes(f"t,v,Added\n{rows}")


def test_a_clean_table_has_no_note():
    assert not notes(f"t,v\n{ROWS}")
    assert not notes("t,v,well,remark\n1,5,A1,ok\n2,3,A2,\n4,6,A3,Vial 3\n")
    assert not any(data.notes for data in read_all("t,a,b\n1,5,2\n2,3,7\n4,6,1\n").values())
