"""Files with several tables or many series, and data that runs across."""

import gzip
import io
import json

import numpy as np
import pandas as pd
import pytest

import pcc
from pcc.reading import reading
from pcc.reading.cells.months import LANGUAGES
from pcc.reports.report import EstimateReport, FitReport
from pcc.reports.series import report_each
from tests.reading.test_forms import ROWS, F, X, notes, read, workbook

TWO = "Density\n\nt,A1\n0,1\n1,2\n2,4\n\nGlow\n\nt,A1,B1\n0,50,7\n1,90,8\n2,400,9\n"
PLATE = "Cycle,1,2,3,4\nTime [s],0,60,120,180\nA1,5,1,7,2\nA2,3,8,2,9\n"
STACKED = "T,well,v\n1,A,5\n2,A,6\n3,A,9\n1,B,2\n2,B,3\n3,B,1\n"


def read_all(text, **options):
    return pcc.read_all(io.StringIO(text), **options)


def values(series):
    return {name: data.f.tolist() for name, data in series.items()}


def test_the_whole_table_decides_the_decimal_mark():
    text = 'd,close,change\n1,"41.250","1,20%"\n3,"41.875","1,52%"\n'
    assert read(text).f.tolist() == [41250, 41875]
    assert read("d,close\n1,41.250\n2,41.875\n").f.tolist() == [41.25, 41.875]
    assert "in doubt" in notes('d,a,b\n1,"41.250","1,200"\n2,"41.875","1,520"\n')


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


def test_stacked_series_are_split_and_suggested():
    assert values(read_all(STACKED, by="well")) == {"A": [5, 6, 9], "B": [2, 3, 1]}
    assert "named by “well”" in notes(STACKED)
    rows = [f"{run},{well},{t},{t * 7 % 5}" for t in range(4) for run in (1, 2) for well in "AB"]
    text = "run,well,t,v\n" + "\n".join(rows)
    series = read_all(text, by=["run", "well"])
    assert list(series) == ["1, A", "1, B", "2, A", "2, B"]
    assert series["2, B"].x.tolist() == [0, 1, 2, 3]
    assert "named by “well” and “run”" in notes(text)


def test_every_column_is_a_series_even_if_it_repeats_or_fails():
    series = read_all(
        "No,t,a,a,bad,empty,z,note\n1,0,1,2,OVER,,5,x\n2,2,3,4,OVER,,6,y\n3,5,1,1,OVER,,2,z\n"
    )
    assert list(series) == ["a", "a (2)", "bad", "empty", "z"]
    batch = report_each(series.items(), lambda data: FitReport(pcc.fit(data.x, data.f, q=0)))
    assert (list(batch.reports), list(batch.failures)) == (["a", "a (2)", "z"], ["bad", "empty"])


def test_series_side_by_side_keep_their_own_x():
    series = read_all("nm,A,nm,B\n1,5,10,7\n2,6,20,9\n3,4,30,8\n")
    assert {name: data.x.tolist() for name, data in series.items()} == {
        "A": [1, 2, 3],
        "B": [10, 20, 30],
    }


def test_too_many_series_are_refused():
    with pytest.raises(pcc.InputError, match="2,001 series; the limit is 2,000"):
        read_all("t,v,g\n" + "".join(f"1,2,s{i}\n" for i in range(2001)), by="g")


@pytest.mark.parametrize("header", ["Year,Month,Day,v\n", "Jahr,Monat,Tag,v\n", ""])
def test_a_date_from_its_parts(header):
    days = pd.date_range("2023-12-20", periods=50)
    text = header + "".join(f"{d.year},{d.month},{d.day},{i % 7}.5\n" for i, d in enumerate(days))
    assert (list(read(text).x), read(text).f[0]) == (list(days), 0.5)
    assert read(text, x=2, f=3).x[0] == 20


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
    assert "Other columns of numbers: “A1” and “A2”." in notes("t,Temp,A1,A2\n0,30,1,2\n5,30,2,3\n")


def test_a_small_table_among_empty_rows():
    rows = [[i, i % 3 + 0.5] for i in range(20)]
    text = "".join(f"{x},{f}\n" for x, f in rows)
    for content in (
        text + ",\n" * 65_000,
        "\n" * 30_000 + text + "\n" * 30_000,
        workbook(A=[*rows, *[[]] * 49_979, ["end"]]),
    ):
        assert len(read(content).f) == 20


@pytest.mark.parametrize("bad", ["inf", "-Infinity", "ERR", "<0.1"])
def test_a_bad_x_in_the_first_row_is_missing(bad):
    data = read(f"t,v\n{bad},7\n{ROWS}")
    assert (data.x_name, data.f.tolist(), np.isnan(data.x[0])) == ("t", [7, *F], True)


RECORDS = [{"t": x, "v": f} for x, f in zip(X, F, strict=True)]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS),
        json.dumps({"count": 3, "range": [1, 4], "t": X, "v": F}, indent=1),
        json.dumps({"station": {"at": [5, 6]}, "hourly": {"t": X, "v": F}}),
        json.dumps([{"page": 1}, RECORDS]),
        "\n".join(map(json.dumps, RECORDS)),
        *(
            pd.DataFrame(RECORDS).to_json(orient=way)
            for way in ("columns", "split", "index", "values", "table")
        ),
    ],
)
def test_json_plain_and_packed(text):
    for content in (text.encode(), gzip.compress(text.encode())):
        assert (read(content).x.tolist(), read(content).f.tolist()) == (X, F)


def test_own_exports_read_back():
    data = pcc.sample("peak", n=30)
    days = pd.date_range("2024", periods=30)
    fit, estimate = (
        FitReport(pcc.fit(days, data.f, q=2)),
        EstimateReport(pcc.estimate(days, data.f)),
    )
    batch = report_each([("=a", pcc.read(io.StringIO(fit.csv())))], lambda _: estimate)
    for text in (fit.json(), estimate.json(), estimate.csv(), batch.csv(), batch.json()):
        np.testing.assert_array_equal(read(text).f, data.f)
        assert list(read(text).x) == list(days)
    assert batch.csv().splitlines()[1].startswith("'=a,")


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


@pytest.mark.slow
def test_one_table_across_stacked_and_among_others_reads_the_same():
    rng = np.random.default_rng(4)
    for _ in range(15):
        n, names = rng.integers(5, 25), [f"B{i + 1}" for i in range(rng.integers(2, 6))]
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


def test_series_that_are_still_mixed_are_pointed_out():
    rows = [f"{well},{dye},{t},{t * 7 % 5}" for well in "AB" for dye in "FH" for t in range(40)]
    text = "well,dye,t,v\n" + "\n".join(rows)
    for by in (None, "well"):
        assert "named by “well” and “dye”" in " ".join(
            reading(io.StringIO(text), by=by).every().notes
        )
    assert not reading(io.StringIO(text), by=["well", "dye"]).every().notes


@pytest.mark.parametrize(
    "periods", [("Quarter", 1, 2, 3), ("period", "M01", "M04", "M07"), ("", "Q1", "Q2", "Q3")]
)
def test_quarters_and_numbered_months(periods):
    text = f"Year,{periods[0]},v\n" + "".join(f"2020,{period},5\n" for period in periods[1:])
    assert list(read(text).x) == list(pd.date_range("2020", periods=3, freq="QS"))


def test_json_whose_columns_lie_at_different_depths():
    data = read(json.dumps({"chart": {"result": [{"t": X, "quote": [{"v": F}]}]}}))
    assert (data.x.tolist(), data.f.tolist()) == (X, F)


def test_series_numbered_in_the_first_column_are_not_split_by_time():
    text = "id,time,v\n" + "".join(f"{i // 6},{i % 6},{i * 7 % 5}\n" for i in range(18))
    assert "named by “id”" in notes(text)


def test_names_and_units_that_are_both_commented_out():
    data = read("#YY MM DD WSPD WVHT\n#yr mo dy m/s m\n2023 1 1 5.1 1.2\n2023 1 2 6.1 1.4\n")
    assert (data.x_name, data.f_name) == ("date", "WSPD (m/s)")


def test_minutes_and_seconds_join_the_date():
    text = "year,month,day,hour,min,sec,v\n2020,1,1,5,7,30,1\n2020,1,1,6,9,0,2\n"
    assert read(text).x[0] == np.datetime64("2020-01-01T05:07:30")


def test_each_group_keeps_its_own_error_bars():
    series = read_all("t,g,v,e\n1,A,5,1\n1,B,2,2\n2,A,6,3\n2,B,3,4\n", by="g", sigma="e")
    assert series["B"].sigma.tolist() == [2, 4]


def test_a_sheet_keeps_its_margins_and_its_true_numbers():
    rows = [[], [None, None, 1, 1.234, "1,5"], [None, None, 2, 2.345, "2,5"]]
    data = read(workbook(A=rows), x=2, f=3)
    assert (data.x.tolist(), data.f.tolist()) == ([1, 2], [1.234, 2.345])
    assert data.notes[0] == "Skipped 1 line without data: line 1."


def test_a_temperature_row_is_not_the_default_series():
    assert read(PLATE.replace("A1,", "Temp. [°C],30,30,31,30\nA1,")).f_name == "A1"


def test_long_files_are_turned_and_split_whole(monkeypatch):
    monkeypatch.setattr("pcc.reading.tables.shortcut.LONG", 0)
    rows = "".join(f"{i % 7}.5,{i % 3}.25,{i % 5}.5,{i % 11}.5,1.5,{i % 2}.5\n" for i in range(900))
    assert len(read_all("0.0,1.0,2.0,3.0,4.0,5.0\n" + rows)) == 900
    stacked = "g,t,v\n" + "".join(f"{i // 1000},{i % 1000},1.5\n" for i in range(3000))
    assert [len(data.f) for data in read_all(stacked, by="g").values()] == [1000] * 3


def test_a_remark_after_every_row():
    assert len(read("t,v\n" + "".join(f"{i},1.5\n# ok\n" for i in range(6000))).f) == 6000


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
    assert "starts again in column 9" in notes(text, across=True)


def test_a_row_named_mean_is_a_series_when_they_run_across():
    text = PLATE + "Mean,4,4,5,6\nB1,9,2,6,1\nB2,1,5,2,2\nB3,7,3,8,1\n"
    assert list(read_all(text)) == ["A1", "A2", "Mean", "B1", "B2", "B3"]


def test_a_block_for_each_sample_has_its_own_x_and_names_its_series():
    text = (
        "A1,1,2,3,4\nTime [s],0,60,120,180\nTemp,37,36,37,38\nMean,5,1,7,2\nSD,3,1,2,1\n\n"
        "A2,1,2,3,4\nTime [s],5,65,125,185\nTemp,37,36,37,38\nMean,3,8,2,9\nSD,2,1,4,1\n"
    )
    series = read_all(text)
    assert list(series) == [f"A{n} {row}" for n in (1, 2) for row in ("Temp", "Mean", "SD")]
    assert series["A2 Mean"].x.tolist() == [5, 65, 125, 185]
    assert series["A2 Mean"].f.tolist() == [3, 8, 2, 9]
    assert read(text).f_name == "A1 Mean"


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


def test_a_well_that_overflows_keeps_its_first_readings():
    text = "t,A1,A2\n0,1,5\n1,2,9\n2,3,OVER\n3,4,OVER\n4,6,OVER\n"
    assert read(text, f="A2").f[:2].tolist() == values(read_all(text))["A2"][:2] == [5, 9]
    assert "3 cells could not be read, such as “OVER”" in notes(text, f="A2")


def test_a_word_names_a_column_or_a_table_if_no_other_has_it():
    text = "Run: 7 fast\n\nTemp./°C,Mass/%,Mass loss rate\n1,9,4\n2,8,5\n"
    assert read(text, f="rate").f.tolist() == [4, 5]
    assert read(TWO.replace("Density", "Density: 600 nm"), table="density").f.tolist() == [1, 2, 4]
    with pytest.raises(pcc.InputError, match="no column 'Mass'"):
        read(text, f="Mass")


def test_samples_side_by_side_take_their_names_from_the_row_above():
    text = "water,,lysozyme,\nnm,Abs,nm,Abs\n600,5,400,3\n599,1,399,8\n598,7,398,2\n"
    assert values(read_all(text)) == {"water Abs": [5, 1, 7], "lysozyme Abs": [3, 8, 2]}


def test_a_decimal_comma_between_commas_is_pointed_out():
    assert "“4,815” is one number" in notes("t,Unit,Value\n10,C,4,815\n20,C,5,027\n30,C,4,855\n")
    assert "one number" not in notes("t,a\n10,4.5,815\n20,5.5,27\n30,4.5,855\n")


def test_row_names_that_a_filter_has_left_are_passed_over():
    data = read('"time" "od"\n"3" 0 0.5\n"4" 2.5 0.1\n"9" 5 0.7\n')
    assert (data.x_name, data.f.tolist()) == ("time", [0.5, 0.1, 0.7])


def test_every_series_is_warned_of_an_x_that_repeats():
    table = reading(io.StringIO("plate,t,a\n" + "".join(f"1,{t},{t % 3}\n" for t in range(9))))
    assert "mostly repeats" in " ".join(table.every().notes)


def test_json_keeps_an_index_and_records_inside_records():
    frame = pd.DataFrame({"a": [5, 1, 7], "b": [3, 8, 2]}, [0.5, 1.5, 4.0])
    data = read(frame.to_json(orient="split"))
    assert (data.x.tolist(), data.f.tolist()) == ([0.5, 1.5, 4.0], [5, 1, 7])
    sites = [
        {"site": {"name": name}, "runs": [{"points": [{"t": t, "v": t * k} for t in range(5)]}]}
        for k, name in enumerate("AB", 2)
    ]
    series = read_all(json.dumps({"sites": sites}), by="site.name")
    assert values(series) == {"A": [0, 2, 4, 6, 8], "B": [0, 3, 6, 9, 12]}
