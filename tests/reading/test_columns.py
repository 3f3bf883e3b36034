"""The choice of columns, and the values in their cells."""

import numpy as np
import pytest

from tests.reading.test_forms import ROWS, F, notes, read
from tests.reading.test_tables import read_all


def test_the_whole_table_decides_the_decimal_mark():
    text = 'd,close,change\n1,"41.250","1,20%"\n3,"41.875","1,52%"\n'
    assert read(text).f.tolist() == [41250, 41875]
    assert read("d,close\n1,41.250\n2,41.875\n").f.tolist() == [41.25, 41.875]
    assert "in doubt" in notes('d,a,b\n1,"41.250","1,200"\n2,"41.875","1,520"\n')


def test_flags_and_remarks():
    text = "t v\n  degC\n1 2.5*\n2 -3.5#\n4 6 Provisional\n5 1\n6 2\n"
    assert (read(text).f.tolist()[:3], read(text).f_name) == (F, "v")
    assert "Kept 2 values with a flag, such as “2.5*”".lower() in notes(text).lower()
    assert np.isnan(read("1,900\n2,1.2k\n3,800\n4,700\n").f[1])


def test_row_numbers_are_passed_over_and_other_columns_named():
    text = "rownames,length,dose\n1,9.1,0\n2,8.7,1\n3,8.9,1\n4,4.4,4\n5,1.5,8\n"
    assert (read(text).x_name, read(text).f_name, read(text, x="dose").f_name) == (
        "dose",
        "length",
        "length",
    )
    assert "Other columns of numbers: “a” and “b”." in notes("t,Temp,a,b\n0,30,1,2\n5,31,2,3\n")


@pytest.mark.parametrize("bad", ["inf", "-Infinity", "ERR", "<0.1"])
def test_a_bad_x_in_the_first_row_is_missing(bad):
    data = read(f"t,v\n{bad},7\n{ROWS}")
    assert (data.x_name, data.f.tolist(), np.isnan(data.x[0])) == ("t", [7, *F], True)


def test_error_bars():
    text = "t,v,v_err\n1,2,0.5\n2,3,0.25\n"
    assert read(text, sigma="v_err").sigma.tolist() == [0.5, 0.25]
    assert read(text).sigma is None
    assert "“v_err” is named like a column of error bars" in notes(text)
    assert list(read_all(text, sigma=2)) == ["v"]


def test_a_blank_cell_in_a_long_aligned_table():
    row = b"%9d   1.50" + b" " * 200 + b"20.0\n"
    lines = [row % i for i in range(100_000)]
    lines[70_001] = lines[70_001].replace(b"1.50", b"    ")
    f = read(b"".join(lines)).f
    assert (np.flatnonzero(np.isnan(f)).tolist(), np.nanmax(f)) == ([70_001], 1.5)


def test_names_and_units_that_are_both_commented_out():
    data = read("#YY MM DD WSPD WVHT\n#yr mo dy m/s m\n2023 1 1 5.1 1.2\n2023 1 2 6.1 1.4\n")
    assert (data.x_name, data.f_name) == ("date", "WSPD (m/s)")


def test_a_remark_after_every_row():
    assert len(read("t,v\n" + "".join(f"{i},1.5\n# ok\n" for i in range(6000))).f) == 6000


def test_a_decimal_comma_between_commas_is_pointed_out():
    assert "decimal commas" in notes("t,Unit,Value\n10,C,4,815\n20,C,5,027\n30,C,4,855\n")
    assert "decimal commas" not in notes("t;a\n10;4.5;815\n20;5.5;27\n30;4.5;855\n")


def test_row_names_that_a_filter_has_left_are_passed_over():
    data = read('"time" "od"\n"3" 0 0.5\n"4" 2.5 0.1\n"9" 5 0.7\n')
    assert (data.x_name, data.f.tolist()) == ("time", [0.5, 0.1, 0.7])


def test_words_under_the_name_of_x_are_no_x():
    data = read("Year;Year;v\n" + "".join(f"{2000 + k};annual;{k % 3}\n" for k in range(6)))
    assert (data.x[0], data.f_name) == (2000, "v")


def test_a_constant_column_is_never_the_default_x():
    assert read("site,t,v\n4,1,9\n4,2,7\n4,4,8\n").x.tolist() == [1, 2, 4]
    assert read("site,v\n4,9\n4,7\n4,8\n").x_name == "row"


def test_a_sparse_column_is_among_the_others():
    text = "t,pH,added\n" + "".join(f"{k},{k % 3},{'' if k % 4 else k}\n" for k in range(12))
    assert "Other columns of numbers: “added”." in read(text).notes


def test_commas_win_over_spaces_unless_they_are_decimal_marks():
    rows = [f'Run,2030-01-0{k} 07:00:00,"a, b {k} c",{k}.5\n' for k in range(1, 7)]
    assert read("Kind,When,Name,Mean km\n" + "".join(rows)).f[0] == 1.5
    assert read("t m\n1,5 2,5\n2,5 3,25\n3,5 1,5\n").f.tolist() == [2.5, 3.25, 1.5]


def test_wells_under_a_row_of_times_get_the_hint():
    header = "Row,Col," + ",".join(f"Raw {letter}" for letter in "abcdefg") + "\n,,0,1,2,3,4,5,6\n"
    wells = "".join(f"{row},{k},5,7,{k},8,9,3,2\n" for row in "AB" for k in (1, 2, 3))
    assert "across" in " ".join(read(header + wells).notes)
