"""Tables with a row for each series, whose x runs across the columns."""

import numpy as np
import pandas as pd
import pytest

from tests.reading.test_forms import notes, read
from tests.reading.test_tables import PLATE, read_all, values


@pytest.mark.parametrize(
    ("top", "x"),
    [
        ("Time,0,10,20,40", [0, 10, 20, 40]),
        ("Well,0s,10s,20s,40s", [0, 10, 20, 40]),
        ("Well,0:00:00,0:01:00,0:02:00,0:04:00", [0, 60, 120, 240]),
        ("Land,2001,2002,2003,2004", [2001, 2002, 2003, 2004]),
        ("Land,1/22/20,1/23/20,1/24/20,1/25/20", list(pd.date_range("2020-01-22", periods=4))),
        ("Cycle,1,2,3,4\nPlate,0,0,0,0\nTime (s),0,7,9,15", [0, 7, 9, 15]),
    ],
)
def test_series_that_run_across_are_read_so(top, x):
    text = f"Run 4\n\n{top}\nA1,5,1,7,2\nA2,3,8,2,9\n\n" + "Setting,3\n" * 60
    assert list(read(text).x) == x
    assert "across" in read(text).summary
    assert values(read_all(text)) == {"A1": [5, 1, 7, 2], "A2": [3, 8, 2, 9]}


def test_choosing_rows_and_the_way_up():
    assert read(PLATE, x="Cycle", f="A2").x.tolist() == [1, 2, 3, 4]
    assert read(PLATE, across=True, f=3).f.tolist() == [3, 8, 2, 9]
    assert read(PLATE, across=False).f.tolist() == read(PLATE, x=1, f=2).f.tolist() == [2, 60, 1, 8]
    assert "seems to run across" in notes(PLATE, x=1, f=2)
    assert read("0,1,2,3,4,5\n7,3,9,2,4,1\n").f.tolist() == [7, 3, 9, 2, 4, 1]
    spelt = "Name,Day 1,Day 2,Day 4\na,5,1,7\nb,3,8,2\nc,6,6,1\n"
    assert "may run across" in notes(spelt)
    assert read(spelt, across=True).x.tolist() == [1, 2, 4]


def test_ordinary_tables_are_not_turned():
    for text in (
        "id,low,mid,high,top\na,1,2,3,4\nb,2,4,6,9\nc,0,5,7,8\n",
        "on,0,6,12,19\noff,1,5,3,2\non,2,9,1,4\n",
        "t,400,410,420,430\n0,5,1,7,2\n1,3,8,2,9\n2,4,4,4,4\n",
    ):
        assert read(text).summary.startswith("Read 3 rows")


def test_tables_that_run_across_are_told_apart():
    for between in ("\nGlow\n", "\n"):
        text = "Density\n" + PLATE + between + PLATE.replace("A1,5", "A1,50")
        assert [read(text, table=n).f[0] for n in (0, 1)] == [5, 50]


def test_rows_that_start_late_or_are_empty_are_series_too():
    series = read_all(
        "Land,Code,2001,2002,2003,2004\nA,AA,1,5,3,4\nB,BB,2,1,3,5\nC,CC,,,7,8\nD,DD,,,,\n"
    )
    assert list(series) == ["A", "B", "C", "D"]
    assert np.isnan(series["D"].f).all()


def test_a_temperature_row_is_not_the_default_series():
    assert read(PLATE.replace("A1,", "Temp. [°C],30,30,31,30\nA1,")).f_name == "A1"


def test_a_row_of_x_that_starts_again_gives_each_row_a_second_series():
    text = (
        "Row,Col,Time [s],0,10,20,30,40,2,12,22,32,42\n"
        "A,1,blank,5,1,7,2,3,50,10,70,20,30\nA,2,sample,3,8,2,9,4,30,80,20,90,40\n"
    )
    series = read_all(text, across=True)
    assert list(series) == ["A1", "A2", "A1 (2)", "A2 (2)"]
    assert series["A2"].f.tolist() == [3, 8, 2, 9, 4]
    second = read(text, f="sample (2)", across=True)
    assert (second.x.tolist(), second.f.tolist()) == ([2, 12, 22, 32, 42], [30, 80, 20, 90, 40])
    assert "“A1 (2)” and “A2 (2)”" in notes(text, across=True)


def test_a_row_named_mean_is_a_series_when_they_run_across():
    text = PLATE + "Mean,4,4,5,6\nB1,9,2,6,1\nB2,1,5,2,2\nB3,7,3,8,1\n"
    assert list(read_all(text)) == ["A1", "A2", "Mean", "B1", "B2", "B3"]


def test_months_are_x_only_when_the_table_is_read_across():
    text = "Year,Jan,Feb,Mar,Apr,May,Total\n2001,5,1,7,2,3,18\n2002,3,8,2,9,4,26\n"
    year = read(text, f="2002", across=True)
    assert (year.x_name, year.x.tolist()) == ("Month", [1, 2, 3, 4, 5])
    assert year.f.tolist() == [3, 8, 2, 9, 4]
    assert (read(text).x_name, read(text).f_name) == ("Year", "Jan")


def test_years_across_may_each_have_a_column_of_flags():
    text = "TIME,2001,,2002,,2003,,2004,\nAustria,5,,1,p,7,,2,\nBelgium,3,e,8,,2,,9,\n"
    belgium = read(text, f="Belgium")
    assert (belgium.x.tolist(), belgium.f.tolist()) == ([2001, 2002, 2003, 2004], [3, 8, 2, 9])


def test_a_well_that_overflows_keeps_its_first_readings():
    text = "t,A1,A2\n0,1,5\n1,2,9\n2,3,OVER\n3,4,OVER\n4,6,OVER\n"
    assert read(text, f="A2").f[:2].tolist() == values(read_all(text))["A2"][:2] == [5, 9]
    assert "3 cells could not be read, such as “OVER”" in notes(text, f="A2")
