"""Finding the tables in a file, and choosing one."""

import io

import numpy as np
import pandas as pd
import pytest

import pcc
from tests.reading.test_forms import notes, read, workbook

TWO = "Density\n\nt,A1\n0,1\n1,2\n2,4\n\nGlow\n\nt,A1,B1\n0,50,7\n1,90,8\n2,400,9\n"
PLATE = "Cycle,1,2,3,4\nTime [s],0,60,120,180\nA1,5,1,7,2\nA2,3,8,2,9\n"
STACKED = "T,well,v\n1,A,5\n2,A,6\n3,A,9\n1,B,2\n2,B,3\n3,B,1\n"


def read_all(text, **options):
    return pcc.read_all(io.StringIO(text), **options)


def values(series):
    return {name: data.f.tolist() for name, data in series.items()}


def test_each_table_can_be_chosen_and_all_are_listed():
    assert read(TWO).f.tolist() == read(TWO, table="glow").f.tolist() == [50, 90, 400]
    assert read(TWO, table=0).f.tolist() == read(TWO, table="1").f.tolist() == [1, 2, 4]
    assert "1 “Density” (3 rows from line 4) and 2 “Glow” (3 rows from line 11)" in notes(TWO)
    assert "longest" not in notes(TWO)
    with pytest.raises(pcc.InputError, match="2 tables: “Density” and “Glow”"):
        read(TWO, table=2)


def test_a_name_finds_its_table_whatever_its_form_or_sheet():
    long = "t,v\n" + "".join(f"{i},1.5\n" for i in range(9))
    assert read(f"{long}\nSweep\n,,Hz,Z\n,,9,1\n,,5,2\n,,1,4\n", f="Z").x.tolist() == [9, 5, 1]
    assert read(f"{long}\nt,w\n9,1\n10,2\n11,4\n", f="w").f.tolist() == [1, 2, 4]
    book = workbook(A=[["t", "v"], *[[i, 1] for i in range(5)]], B=[["t", "w"], [1, 7], [2, 8]])
    assert read(book, f="w").f.tolist() == [7, 8]
    assert "Other sheets: “B”." in notes(book)


def test_settings_are_not_counted_as_tables():
    settings = "".join(f"Gain {i},{i}\n" for i in range(6))
    assert read(settings + "\n" + TWO, table=1).f.tolist() == [50, 90, 400]


@pytest.mark.slow
def test_a_small_table_among_empty_rows():
    rows = [[i, i % 3 + 0.5] for i in range(20)]
    text = "".join(f"{x},{f}\n" for x, f in rows)
    for content in (
        text + ",\n" * 65_000,
        "\n" * 30_000 + text + "\n" * 30_000,
        workbook(A=[*rows, *[[]] * 49_979, ["end"]]),
    ):
        assert len(read(content).f) == 20


@pytest.mark.slow
def test_one_table_across_stacked_and_among_others_reads_the_same():
    rng = np.random.default_rng(4)
    for _ in range(15):
        n = rng.integers(5, 25)
        names = [f"B{i + 1}" for i in range(rng.integers(2, 6))]
        x = np.cumsum(rng.uniform(0.1, 2, n)).round(2)
        table = pd.DataFrame(
            rng.normal(0, 50, (n, len(names))).round(2), pd.Index(x, name="Time"), names
        )
        separator = rng.choice(list(",;\t"))
        style = {
            "sep": separator,
            "decimal": "," if separator != "," and rng.random() < 0.5 else ".",
        }
        other = (table.iloc[: rng.integers(3, n)] * 2).to_csv(**style)
        stacked = table.reset_index().melt("Time", var_name="Well")
        forms = [
            (table.to_csv(**style), {}),
            (table.T.to_csv(index_label="Time", **style), {}),
            (stacked.to_csv(index=False, **style), {"by": "Well"}),
            (stacked.sort_values("Time", kind="stable").to_csv(index=False, **style), {"by": 1}),
            (
                f"Before\n{other}\nWanted\n{table.to_csv(**style)}\nAfter\n{other}",
                {"table": "Wanted"},
            ),
        ]
        for text, options in forms:
            around = rng.choice(["{}", f"Run 7\nGain{separator}4\n\n{{}}\nEnd{separator}1\n"])
            series = read_all(around.format(text), **options)
            assert values(series) == table.to_dict("list"), text
            assert all(data.x.tolist() == x.tolist() for data in series.values())


def test_a_sheet_keeps_its_margins_and_its_true_numbers():
    rows = [[], [None, None, 1, 1.234, "1,5"], [None, None, 2, 2.345, "2,5"]]
    data = read(workbook(A=rows), x=2, f=3)
    assert (data.x.tolist(), data.f.tolist()) == ([1, 2], [1.234, 2.345])
    assert data.notes[0] == "Skipped 1 line without data: line 1."


def test_a_word_names_a_column_or_a_table_if_no_other_has_it():
    text = "Run: 7 fast\n\nTemp./°C,Mass/%,Mass loss rate\n1,9,4\n2,8,5\n"
    assert read(text, f="rate").f.tolist() == [4, 5]
    assert read(TWO.replace("Density", "Density: 600 nm"), table="density").f.tolist() == [1, 2, 4]
    with pytest.raises(pcc.InputError, match="no column 'Mass'"):
        read(text, f="Mass")


@pytest.mark.parametrize("phases", [["day", "night"], ["night", "day"]])
def test_a_label_that_returns_after_a_blank_line_opens_no_table(phases):
    blocks = [
        "".join(f"{phase},{4 * block + row},{row}.5\n" for row in range(4))
        for block, phase in enumerate(phases * 2)
    ]
    assert read("Phase,t,v\n" + "\n".join(blocks)).x.tolist() == list(range(16))
