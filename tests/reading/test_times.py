"""Dates and durations, spelt out or spread over several columns."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

from tests.reading.test_forms import notes, read, workbook

LANGUAGES = (
    "january february march april may june july august september october november december",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "januari februari maart april mei juni juli augustus september oktober november december",
)


@pytest.mark.parametrize("header", ["Year,Month,Day,v\n", "Jahr,Monat,Tag,v\n", ""])
def test_a_date_from_its_parts(header):
    days = pd.date_range("2023-12-20", periods=50)
    text = header + "".join(f"{d.year},{d.month},{d.day},{i % 7}.5\n" for i, d in enumerate(days))
    assert (list(read(text).x), read(text).f[0]) == (list(days), 0.5)
    assert read(text, x=2, f=3).x[0] == 20


@pytest.mark.parametrize("form", ["2024-03-{}T09:00:00{}", "{}.03.2024 09:00 {}"])
def test_an_offset_west_of_utc_makes_the_time_later(form):
    offsets = {21: "-03:30", 22: "+03:30", 23: "-0800"}
    text = "".join(f"{form.format(day, offset)};{day}\n" for day, offset in offsets.items())
    in_utc = ["2024-03-21T12:30", "2024-03-22T05:30", "2024-03-23T17:00"]
    assert list(read(text).x) == [np.datetime64(time) for time in in_utc]


def test_hours_join_the_date_and_a_decimal_year_is_no_f():
    assert read("yr,mo,dy,hr,v\n2020,1,1,5,7\n2020,1,1,6,9\n").x[1] == np.datetime64(
        "2020-01-01T06"
    )
    assert read("year,month,when,v\n2020,1,2020.04,7\n2020,2,2020.12,9\n").f_name == "v"


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "form", ["1 {} 2021", "{}/2021", "lundi 1. {} 2021", "1 de {} de 2021", "2021;{}"]
)
def test_month_names(language, form):
    for spell in (str.capitalize, lambda name: name[:4].upper()):
        text = "".join(f"{form.format(spell(name))};1,5\n" for name in language.split())
        assert list(read(text).x) == list(pd.date_range("2021", periods=12, freq="MS"))


def test_a_row_with_an_unreadable_date_is_a_row():
    text = "d;v\njan 2021;1\nfeb 2021;2\nxyz 2021;3\napr 2021;4\nmay 2021;5\nabc 2021;6\n"
    assert read(text).f.tolist() == [1, 2, 3, 4, 5, 6]
    assert "“xyz 2021” on line 4" in notes(text)
    assert "without data" not in notes(text)


@pytest.mark.parametrize(
    "periods", [("Quarter", 1, 2, 3), ("period", "M01", "M04", "M07"), ("", "Q1", "Q2", "Q3")]
)
def test_quarters_and_numbered_months(periods):
    text = f"Year,{periods[0]},v\n" + "".join(f"2020,{period},5\n" for period in periods[1:])
    assert list(read(text).x) == list(pd.date_range("2020", periods=3, freq="QS"))


def test_minutes_and_seconds_join_the_date():
    text = "year,month,day,hour,min,sec,v\n2020,1,1,5,7,30,1\n2020,1,1,6,9,0,2\n"
    assert read(text).x[0] == np.datetime64("2020-01-01T05:07:30")


@pytest.mark.parametrize(
    "times",
    [
        ["0:00", "30:00", "1:00:00", "1:30:00", "2:30:00"],
        ["0:00", "0:30:00", "1:00", "1:30:00", "2:30"],
        ["0 h", "0 h 30 min", "1 h ", "1h30m", "2 h 30 min 0 s"],
    ],
)
def test_elapsed_times_are_seconds_down_or_across(times):
    down = "Time,A1\n" + "".join(f"{t},{f}\n" for t, f in zip(times, "51723", strict=True))
    across = f"Time,{','.join(times)}\nA1,5,1,7,2,3\nA2,3,8,2,9,4\n"
    assert read(down).x.tolist() == read(across).x.tolist() == [0, 1800, 3600, 5400, 9000]


def test_columns_that_are_named_after_durations_keep_their_names():
    text = "nm,0 h 10 min,0 h 20 min,0 h 30 min\n400,5,3,2\n410,1,8,4\n420,7,2,9\n"
    assert read(text, f="0 h 20 min").f.tolist() == [3, 8, 2]
    assert read(text).f_name == "0 h 10 min"


def test_a_time_that_could_be_minutes_says_how_it_was_read():
    assert "“0:40” as hours and minutes" in notes("t,f\n0:00,1\n0:20,3\n0:40,2\n")


def test_a_year_and_a_day_of_the_year_make_a_date():
    data = read("YEAR,DOY,T\n2024,365,5\n2024,366,1\n2025,1,7\n")
    assert data.x.astype("M8[D]").astype(str).tolist() == ["2024-12-30", "2024-12-31", "2025-01-01"]
    assert data.f.tolist() == [5, 1, 7]


@pytest.mark.parametrize("per_second", [1, 10**3, 10**6, 10**9])
def test_unix_times(per_second):
    text = "stamp,v\n" + "".join(f"{(1_600_000_000 + k) * per_second},{k % 2}\n" for k in range(4))
    assert "looks like Unix time" in " ".join(read(text).notes)
    assert read(text, unix=True).x[3] == np.datetime64("2020-09-13T12:26:43")
    assert read(text.replace("stamp", "Hz")).notes == ()


def test_durations_as_f_even_when_negative_or_after_a_date():
    text = "Day,Lead\n2030-01-01,0:01:30\n2030-01-02,-0:00:05\n2030-01-03,23:00:00\n"
    data = read(text, f="Lead")
    assert (data.x[0], data.f.tolist()) == (np.datetime64("2030-01-01"), [90, -5, 82_800])
    rows = [[k, dt.timedelta(seconds=s)] for k, s in enumerate((90, -5, 30))]
    assert read(workbook(A=[["n", "Lead"], *rows]), f="Lead").f.tolist() == [90, -5, 30]


def test_of_years_quarters_and_months_the_finest_are_read():
    periods = ["2030", "2031", "2030 Q1", "2030 Q2", "2030 JAN", "2030 FEB", "2030 MAR"]
    data = read("When,v\n" + "".join(f"{period},{k}\n" for k, period in enumerate(periods)))
    assert data.f[~np.isnat(data.x)].tolist() == [4, 5, 6]
    assert "only the months" in " ".join(data.notes)


def test_quarters_are_read_even_where_the_years_outnumber_them():
    years = "".join(f"{year},{year % 7}.5\n" for year in range(1980, 2020))
    quarters = "".join(f"2019 Q{n},{n}.25\n" for n in range(1, 5))
    data = read(f"When,v\n{years}{quarters}")
    assert data.f[~np.isnat(data.x)].tolist() == [1.25, 2.25, 3.25, 4.25]


@pytest.mark.slow
def test_the_finest_periods_are_read_in_a_long_column_too():
    data = read("When,v\n" + "2030,1\n2030 Q1,2\n2030 Q2,3\n" * 7000)
    assert set(data.f[~np.isnat(data.x)]) == {2, 3}


def test_a_year_with_a_thousands_separator_joins_its_month():
    data = read("ano;mes;v\n1.994;JAN;141,31\n1.994;FEV;198,22\n1.994;MAR;282,96\n")
    assert data.x[1] == np.datetime64("1994-02-01")


@pytest.mark.parametrize(
    ("unit", "is_elapsed"), [("s", True), (" s", True), (" ms", False), ("", False)]
)
def test_seconds_with_their_unit_are_elapsed_times(unit, is_elapsed):
    data = read("".join(f"{600 * k}{unit}\t0.{k}\n" for k in range(6)))
    assert (data.x[-1], data.is_elapsed) == (3000, is_elapsed)
