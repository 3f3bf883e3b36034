"""One small file for each way of saving the same three rows."""

import datetime as dt
import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt

import pcc

X = [1, 2, 4]
F = [2.5, -3.5, 6]
ROWS = "1,2.5\n2,-3.5\n4,6\n"
FORMS = {
    "no header": ROWS,
    "no last line end": "t,v\n" + ROWS.strip(),
    "CRLF": "t,v\r\n1,2.5\r\n2,-3.5\r\n4,6\r\n",
    "bare CR": "t,v\r1,2.5\r2,-3.5\r4,6\r",
    "semicolons and commas": "t;v\n1;2,5\n2;-3,5\n4;6\n",
    "tabs and commas": "1\t2,5\n2\t-3,5\n4\t6\n",
    "spaces and commas": "1,0 2,5\n2,0 -3,5\n4,0 6,0\n",
    "aligned by tabs": "1\t\t2.5\n2\t-3.5\n4\t\t6\n",
    "runs of spaces": "  Time (s)   Mass (g)\n  1    2.5\n  2   -3.5\n  4    6\n",
    "bars": "| t | v |\n|---|---|\n| 1 | 2.5 |\n| 2 | -3.5 |\n| 4 | 6 |\n",
    "sep line": "sep=:\nt:v\n1:2.5\n2:-3.5\n4:6\n",
    "quotes": '"t, ""raw""","v\nin g"\n"1","2,5"\n"2","-3,5"\n"4","6"\n',
    "stray quote": '"5 inch pipe\nt,v\n' + ROWS,
    "trailing separators": "t,v,,\n1,2.5,,\n2,-3.5,,\n4,6,,\n",
    "title and comments": "Run 7 of 12\n# by hand, 2024\nt,v\n1,2.5\n# paused\n2,-3.5\n4,6\n",
    "long preamble": "".join(f"Gain {i},{i}\n" for i in range(30)) + "\nt,v\n" + ROWS,
    "numbers in the preamble": "Range\n0,1\nt,v\n" + ROWS,
    "units row": "t,v\ns,mV\n" + ROWS,
    "settings beside": "Gain,8,,1,2.5\nMode,AC,,2,-3.5\n,,,4,6\n",
    "blank rows": "\n\nt,v\n\n1,2.5\n,\n2,-3.5\n\n4,6\n\n",
    "totals": "t,v\n" + ROWS + "Total,5\nEnd of data\n",
    "totals in a label column": ",t,v\na,1,2.5\nb,2,-3.5\nc,4,6\nTotal,7,5\n",
    "a second table": "t,v\n" + ROWS + "\nlow,high\n-3.5,6\n",
    "a repeated header": "t,v\n1,2.5\n2,-3.5\nt,v\n4,6\n",
    "repeated names": "v,v\n" + ROWS,
    "empty and numeric names": ",220.0\n" + ROWS,
    "labelled header": "Data: y x\n2.5 1\n-3.5 2\n6 4\n",
    "named among others": "id,Y,note,X\n7,2.5,a,1\n8,-3.5,b,2\n9,6,c,4\n",
    "row numbers": "No,t,v\n1,1,2.5\n2,2,-3.5\n3,4,6\n",
    "row names from R": '"t" "v"\n"1" 1 2.5\n"2" 2 -3.5\n"3" 4 6\n',
    "exponents": "1E0,0.25D+01\n2e0,−35d−1\n.4E+001,+6.\n",
    "units": "1 s,2.5%\n2 s,-3.5%\n4 s,6%\n",
    "currency": "1;$2.50\n2;($3.50)\n4;$6.00\n",
    "full width and trailing minus": "１;２．５\n2;3.5-\n4;6\n",
    "a space, then commas": "1 2.5C, 7C, 8C\n2 -3.5C, , 9C\n4 6C, 5C, 8C\n",
    "a tab, then commas": "1\t2.5,7.5\n2\t-3.5,1.5\n4\t6.0,2.5\n",
    "names in angle brackets": "<T> <V>\n1 2.5\n2 -3.5\n4 6\n",
    "a header in tags": "<Head>\n<Gain>8</Gain>\n</Head>\nt,v\n" + ROWS,
    "a header in braces": "gain {\nlow {\n}\n}\nt,v\n" + ROWS,
    "pairs": "(1, 2.5)\n(2, -3.5)\n(4, 6)\n",
    "accounting": "1,$2.50\n2,$(3.50)\n4,$6.00\n",
    "tabs and spaces mixed": "t\tv\n1  2.5\n2\t-3.5\n4\t6\n",
    "lines saved as single cells": "t,v;;\n1.0,2.5;;\n2.0,-3.5;;\n4.0,6.0;;\n",
    "lines quoted whole": '"t,v"\n"1,2.5"\n"2,-3.5"\n"4,6.0"\n',
    "a stopwatch": "0:01.0;2.5\n0:02.0;-3.5\n0:04.0;6\n",
    "a column named #": "#,t,v,Event\n1,1,2.5,\n2,2,-3.5,\n3,4,6,\n",
    "row names with gaps": ",t,v\n4,1,2.5\n8,2,-3.5\n9,4,6\n",
    "odd units": "E,I,T\nV vs. Ref.,nanoamps,x\n1,2.5,0\n2,-3.5,0\n4,6,0\n",
    "euros": "1;2,50 €\n2;-3,50 €\n4;6,00 €\n",
}


def read(content, **options):
    return pcc.read(
        io.BytesIO(content if isinstance(content, bytes) else content.encode()), **options
    )


def notes(content, **options):
    return " ".join(read(content, **options).notes)


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    data = read(FORMS[form])
    assert (data.x.tolist(), data.f.tolist()) == (X, F)


@pytest.mark.parametrize(
    ("form", "names"),
    [
        ("runs of spaces", ("Time (s)", "Mass (g)")),
        ("quotes", ('t, "raw"', "v in g")),
        ("units row", ("t (s)", "v (mV)")),
        ("repeated names", ("v", "v (column 2)")),
        ("empty and numeric names", ("column 1", "220.0")),
        ("row names from R", ("t", "v")),
        ("bars", ("t", "v")),
        ("a column named #", ("t", "v")),
        ("odd units", ("E (V vs. Ref.)", "I (nanoamps)")),
    ],
)
def test_names(form, names):
    data = read(FORMS[form])
    assert (data.x_name, data.f_name) == names


@pytest.mark.parametrize("text", ["v\n2.5\n-3.5\n6\n", "2,5\n-3,5\n6\n", "v\n2,5\n-3,5\n6,0\n"])
def test_one_column_is_fitted_against_its_row_number(text):
    data = read(text)
    assert (data.x.tolist(), data.f.tolist()) == ([1, 2, 3], F)


@pytest.mark.parametrize("mark", ["", "NA", ".", "***", "#DIV/0!", "#N/A", "nan", "inf", "oops"])
def test_missing_values_keep_their_rows(mark):
    data = read(f"t,v\n0,{mark}\n1,2.5\n2,-3.5\n3,{mark}\n4,6\n5,1\n6,1\n7,{mark}\n")
    assert np.flatnonzero(np.isnan(data.f)).tolist() == [0, 3, 7]
    assert "Skipped 3 rows with a missing value: lines 2, 5 and 9." in data.notes


@pytest.mark.parametrize("cell", ["1,234,567.5", "1.234.567,5", "1 234 567,5", "1'234'567.5"])
def test_thousands_separators_are_quoted(cell):
    data = read(f"1;{cell}\n2;12\n")
    assert data.f.tolist() == [1234567.5, 12]
    assert f"“{cell}” was read as 1234567.5" in data.notes[0]


def test_a_doubtful_decimal_mark_is_said_and_can_be_set():
    text = "1;7,870\n2;7,970\n"
    assert (read(text).f[0], read(text, decimal=".").f[0]) == (7.87, 7870)
    assert "in doubt" in notes(text)
    assert read('1,"7,870"\n2,"7,970"\n').f[0] == 7870
    assert read("1;7.870\n2;12.5\n").f[0] == 7.87
    assert read("1,5\n2,5\n3,5\n", decimal=",").f.tolist() == [1.5, 2.5, 3.5]
    assert "spreadsheet" in notes("0,2;50.026.184\n0,4;5.002.491\n")


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%dT%H:%M:%S",
        "%Y/%m/%d %H:%M",
        "%d.%m.%Y %H:%M:%S,000",
        "%d/%m/%y %H:%M",
        "%m/%d/%Y %I:%M %p",
        "%d-%b-%Y %H:%M",
        "%B %d, %Y %I:%M:%S %p",
        "%a, %d %b %Y %H:%M:%S GMT",
        "%a %b %d %H:%M:%S %Y",
        "%Y-%m-%d %H:%M:%SZ",
        "%d.%m.%Y;%H:%M",
    ],
)
def test_dates_with_times(spelling):
    times = pd.date_range("2024-03-11 00:30", periods=7, freq="12h")
    data = read("".join(f"{time:{spelling}};{i}\n" for i, time in enumerate(times)))
    assert (list(data.x), data.f.tolist()) == (list(times), list(range(7)))


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m",
        "%b %Y",
        "%m/%Y",
        "%b-%y",
        "%YM%m",
        "%Y%m%d",
        "%Y%m",
        "%Y%m%d%H%M",
        "%Y %b",
        "%Y年%m月%d日",
        "%m/%d/%Y",
    ],
)
def test_months(spelling):
    months = pd.date_range("2023-10", periods=6, freq="MS")
    assert list(read("".join(f"{month:{spelling}},1.5\n" for month in months)).x) == list(months)


def test_zones_clocks_and_big_counts():
    for one, other in (("+01:00", "+02:00"), (" CET", " CEST")):
        data = read(f"2024-03-31 01:30{one},1\n2024-03-31 03:30{other},2\n")
        assert list(data.x) == list(pd.to_datetime(["2024-03-31 00:30", "2024-03-31 01:30"]))
        assert "UTC" in data.notes[0]
    assert read("Date,v\n45352.5,1\n45353,2\n").x[0] == np.datetime64("2024-03-01T12:00")
    assert read("23:59:30 1\n00:00:00.5 2\n").x.tolist() == [86370, 86400.5]
    assert read("2024-03-11 10:00:00 5\n2024-03-11 11:00:00 6\n").f.tolist() == [5, 6]
    assert np.diff(read("1700000000000000001,1\n1700000000000000002,2\n").x) == [1]


def test_a_doubtful_day_order_takes_regular_steps_and_can_be_set():
    text = "".join(f"{day}/03/2024,1\n" for day in (10, 11, 12))
    assert read(text).x[0] == np.datetime64("2024-03-10")
    assert "day first" in notes(text)
    assert read(text, dayfirst=False).x[0] == np.datetime64("2024-10-03")


def test_choosing_columns():
    text = "year,month,when,level\n" + "".join(
        f"{2020 + m // 6},{m % 2},{2020 + m / 12},{m % 3}\n" for m in range(1, 8)
    )
    assert "“year”, mostly repeats" in notes(text)
    assert "Other columns of numbers: “when” and “level”" in notes(text)
    assert read(text, x="when", f=3).f.tolist() == [1, 2, 0, 1, 2, 0, 1]
    assert read(text, x="row", f="LEVEL").x.tolist() == [1, 2, 3, 4, 5, 6, 7]
    assert read("time,a,b\n0,1,5\n1,2,4\n2,4,6\n").x_name == "time"
    assert read("n,a,b\n0,1,5\n1,7,4\n2,4,6\n").x_name == "n"
    assert read("v,day\n5,2024-01-01\n4,2024-01-02\n").x_name == "day"
    assert read("t,v\n1,\n2,\n3,\n4,7\n5,\n").f_name == "v"


def test_an_x_that_repeats_is_doubted_only_if_another_column_is_in_order():
    rows = [(2020 + k // 3, k * 7 % 5, 2020 + k / 3) for k in range(12)]
    assert "repeats" in notes("".join(f"{year},{v},{when}\n" for year, v, when in rows))
    assert not notes("".join(f"{year},{v}.5\n" for year, v, _ in rows))


def test_skipped_lines_and_sentinels_are_noted():
    assert "Skipped 3 lines without data: lines 1–2 and 5." in notes(FORMS["title and comments"])
    text = "t,v\n1,315\n2,-99.99\n3,317\n4,316\n"
    assert "-99.99" in notes(text)
    assert np.isnan(read(text, missing=-99.99).f[1])
    assert not notes("t,v\n1,15\n2,99\n3,97\n4,60\n")
    assert "line 3" in notes("1 2 3\n2 3 4\n3 5\n4 5 6\n")
    assert "“v” was passed over: it is empty" in notes("t,v\n1,\n2,\n")
    assert "2 (3 rows from line 7)" in notes("t,v\n" + ROWS + "5,1\nt,v\n" + ROWS)


@pytest.mark.parametrize("title", ["", "Title\n"])
def test_a_long_file_with_a_blank_row_after_each(title):
    assert len(read(title + "".join(f"{i},1.5\n\n" for i in range(1400))).f) == 1400


def test_tables_lined_up_by_spaces():
    assert read("Year  Pop\n1980  2 350\n1981  2 552\n").f.tolist() == [2350, 2552]
    text = "Year  Rain  Temp\n1980  1.50  20.0\n1981        20.1\n1982  1.70  20.2\n"
    np.testing.assert_array_equal(read(text).f, [1.5, np.nan, 1.7])
    assert read(text, f="Temp").f.tolist() == [20, 20.1, 20.2]


def test_numbers_that_are_not_the_data():
    assert read("0,1\n400.0,1.5\n402.5,1.7\n405.0,1.9\n").x[0] == 400
    assert read("0,1\n0.1,0.9\n0.2,0.8\n0.3,0.7\n").x[0] == 0
    assert read("A\t1\nB\t3\nC\t9\nX\tVolts\n\t2.5\n\t-3.5\n\t6\n").f.tolist() == F
    assert read("At,No,T\n2024-03-01,88,1.5\n2024-03-02,89,1.7\n2024-03-03,90,1\n").f_name == "T"
    text = "t,v\n0 days 01:00:00,2.5\n0 days 02:00:00,-3.5\n0 days 03:00:00,6\n"
    assert read(text).f.tolist() == F
    assert "One is “0 days 01:00:00”" in notes(text)


def workbook(**sheets):
    book = openpyxl.Workbook()
    saved = io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "Lookup" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def test_xlsx():
    days = [dt.datetime(2024, 3, day) for day in (1, 2, 3)]
    rows = [
        ["Title"],
        [],
        [None, "Day", "v"],
        *([None, d, v] for d, v in zip(days, [1.234, "2,5", 6], strict=True)),
    ]
    content = workbook(
        About=[["Version", 2]], Data=rows, More=[[1, 9], [2, 9]], Lookup=[[0, 0]] * 9
    )
    data = read(content)
    assert (list(pd.to_datetime(data.x)), data.f.tolist()) == (days, [1.234, 2.5, 6])
    assert read(content, sheet="More").f.tolist() == read(content, sheet=3).f.tolist() == [9, 9]


def test_ods():
    cell = '<table:table-cell office:value-type="float" office:value="{}"/>'
    rows = "".join(
        f"<table:table-row>{cell.format(x)}{cell.format(f)}</table:table-row>"
        for x, f in zip(X, F, strict=True)
    )
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="A">{rows}</table:table>')
    assert read(saved.getvalue()).f.tolist() == F


def test_xls():
    book = xlwt.Workbook()
    saved = io.BytesIO()
    sheet = book.add_sheet("A")
    for (row, column), value in np.ndenumerate(np.column_stack([X, F])):
        sheet.write(row, column, value)
    book.save(saved)
    assert read(saved.getvalue()).f.tolist() == F
