"""Names in several rows, above a label, or too few; and words above a table that are no names."""

import pytest

from tests.reading.test_forms import notes, read
from tests.reading.test_tables import read_all


def rows(width, separator=",", level=1):
    lines = (
        separator.join(
            [f"{row / 2}"] + [f"{level + (row * 7 + k) % 5}.25" for k in range(1, width)]
        )
        for row in range(6)
    )
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize(
    ("header", "x_name", "series"),
    [
        ("Price,Close\nTicker,ZZ\nDate,", "Date", ["Close (ZZ)"]),
        ("Price,Close,High\nTicker,ZZ,ZZ\nDate,,", "Date", ["Close (ZZ)", "High (ZZ)"]),
        (
            "Price,Close,Close,High,High\nTicker,Y,Z,Y,Z\nDatetime,,,,",
            "Datetime",
            ["Close Y", "Close Z", "High Y", "High Z"],
        ),
        (",mass,mass\n,mean,std\ndose,,", "dose", ["mass (mean)", "mass (std)"]),
        ("Run 1\nTime,Place,Speed\nt,x,v\ns,m,m/s\n", "Time (s)", ["Place (m)", "Speed (m/s)"]),
        ("Run #1,Run #1,Run #1\nTime (s),a,b", "Time (s)", ["a", "b"]),
        (
            "Year,Heat,,Rain,\n,min,max,min,max",
            "Year",
            ["Heat min", "Heat max", "Rain min", "Rain max"],
        ),
        (
            "Depth,Heat,Height,Speed\nft,degF,ft,kt",
            "Depth (ft)",
            ["Heat (degF)", "Height (ft)", "Speed (kt)"],
        ),
        ("Time,Mass\n# balance tared", "Time", ["Mass"]),
        ("Time,Mass,Heat\nTrial 1,,", "Time", ["Mass", "Heat"]),
        ("Growth of yeast, strain A, by hand\nTime,OD,pH", "Time", ["OD", "pH"]),
    ],
)
def test_names_in_several_rows(header, x_name, series):
    found = read_all(f"{header}\n{rows(1 + len(series))}")
    assert list(found) == series
    assert {data.x_name for data in found.values()} == {x_name}


def test_a_column_is_found_by_any_of_its_header_cells():
    assert read(f"Time,Place,Speed\nt,x,v\ns,m,m/s\n{rows(3)}", f="v").f_name == "Speed (m/s)"


PAIRS = "X,Y,X,Y\n1,5,10,7\n2,6,20,9\n3,4,30,8\n"


@pytest.mark.parametrize("banners", ["cold,cold,warm,warm", "cold,,warm,", ",cold,,warm"])
def test_samples_are_named_above_their_columns(banners):
    text = f"{banners}\n{PAIRS}"
    assert list(read_all(text)) == ["cold Y", "warm Y"]
    assert read(text, f="Y").f_name == "cold Y"
    for name in ("warm", "warm Y", "Y (column 4)"):
        data = read(text, f=name)
        assert (data.x.tolist(), data.f.tolist()) == ([10, 20, 30], [7, 9, 8])


@pytest.mark.parametrize("above", ["Two dyes,,,", "Operator,Smith,,"])
def test_a_title_or_a_setting_names_no_sample(above):
    assert list(read_all(f"{above}\n{PAIRS}")) == ["Y", "Y (2)"]


@pytest.mark.parametrize(
    ("separator", "label"),
    [(",", "Run g={}"), ("\t", "Step: g={}  (of 3)"), (" ", "# Run with g={}")],
)
def test_one_header_serves_each_labelled_block(separator, label):
    blocks = [f"{label.format(k)}\n{rows(2, separator, level=10 * k)}" for k in (1, 2, 3)]
    text = f"volts{separator}amps\n" + "".join(blocks)
    for table, first_f in ((0, 11.25), ("g=2", 21.25), (None, 31.25)):
        data = read(text, table=table)
        assert (data.x_name, data.f_name, data.f[0]) == ("volts", "amps", first_f)


def test_a_later_table_does_not_take_an_ordinary_header():
    assert read(f"t,v\n{rows(2)}Residuals\n{rows(2)}", table=1).f_name == "column 2"


@pytest.mark.parametrize(
    "text",
    [
        f"Operator,Smith\n[Data]\n{rows(2)}",
        f"Operator,Smith\nSample,dye\nComment,\n{rows(2)}",
        f"Title,Two dyes\nScan 1\n{rows(2)}Scan 2\n{rows(2)}",
        f"Time,10:30\nData\n{rows(2)}",
        f"Mode,fast\nTime unit,s\nScan 1\n{rows(2)}Scan 2\n{rows(2)}",
        f"Sample A, measured by hand\nRun 1\n{rows(2)}Run 2\n{rows(2)}",
        f"Time series of mass\nRun number 1\n{rows(4, ' ')}",
        f'@ title "Drift"\n@TYPE xy\n{rows(2, " ")}',
    ],
)
def test_settings_and_prose_are_no_names(text):
    data = read(text, table=0)
    assert (data.x_name, data.f_name) == ("column 1", "column 2")


def test_too_few_names_are_pointed_out():
    assert "Line 1 has too few words" in notes("Heat Load\n0 1.5 4\n5 3.5 2\n9 2.5 7\n")
    assert "2 names for 3 columns. The names were given out from the left" in notes(
        f"a,b\n{rows(3)}"
    )
    counted = "t,v\n" + "".join(f"{row},2{row},{row * 7 % 10}\n" for row in range(6))
    assert "from the right" in notes(counted)
    assert "If the numbers have decimal commas" in notes(counted)
    assert "names" not in notes("t,v\n" + rows(2).replace("\n", ",checked\n"))


def test_a_currency_is_a_unit():
    data = read("Date,Price\n,$\n2024-03-11,10.5\n2024-03-12,11.25\n2024-03-13,12\n")
    assert (data.x_name, data.f_name) == ("Date", "Price ($)")
