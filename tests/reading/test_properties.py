"""Random mixes of forms, random bytes, the limits, and reading back what pcc writes."""

import io
import socket
import threading
from contextlib import suppress
from functools import cache, partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import pcc
from pcc.reading import grid, reading
from pcc.reading.cells import dates
from pcc.reading.contents import Contents
from pcc.reading.formats import decoding, delimited
from pcc.reading.options import Options
from pcc.reading.series import Reading
from pcc.reading.tables.table import ColumnGrid
from pcc.reports.report import FitReport
from tests.reading import test_forms
from tests.reading.test_forms import FORMS, read


def takes_shortcut(content):
    table = reading(io.BytesIO(content), Options()).table
    return isinstance(table.grid, ColumnGrid)


def written(rng, x, f, remark=True):
    """The table as somebody might have saved it."""

    def pick(*choices):
        return choices[rng.integers(len(choices))]

    separator = pick(",", ", ", ";", "\t", "|", "   ")
    quote = pick("", "", '"')
    comma = pick(False, True) and (quote or "," not in separator)
    style = pick("{:.2f}", "{:.6e}", "{:.6E}", "{:,.2f}")
    minus = pick("-", "-", "−")
    style = style if quote or "," not in separator else style.replace(",", "")
    unit = pick("", "", "%", "mV")
    gap = pick("NA", ".", "***", "#N/A")

    def cell(value, unit=""):
        text = gap if np.isnan(value) else style.format(value).replace("-", minus) + unit
        return text.translate(str.maketrans(".,", ",.")) if comma and text != gap else text

    header = pick(
        [], [["Zeit", "Größe"]], [["t", "v"], ["[s]", "[µV]"]], [["", "220"]] * (separator == ",")
    )
    table = header + [[cell(a), cell(b, unit)] for a, b in zip(x, f, strict=True)]
    lead = pick(None, None, "name") if header and header[0][0] else None
    end = pick("", separator)
    lines = [
        separator.join(quote + text + quote for text in [lead] * bool(lead) + row) + end
        for row in table
    ]
    if remark:
        lines.insert(
            rng.integers(len(header) + 3, len(lines) - 3), pick("", "# paused at 3, twice")
        )
    before = pick(
        [],
        ["Trial 12"],
        ["# 5 runs, 2 good", ""],
        [f"Gain{separator}4", f"Points{separator}30", ""],
    )
    after = pick([], ["", "End"], [f"Total{separator * (1 + bool(lead))}12"])
    text = pick("\n", "\r\n", "\r").join(before + lines + after) + pick("", "\n")
    return text.encode(pick("utf-8", "utf-8-sig", "utf-16", "utf-8" if "−" in text else "cp1252"))


@pytest.mark.slow
@pytest.mark.parametrize("rounds", [100, pytest.param(250, marks=pytest.mark.large)])
def test_one_table_in_random_forms_reads_the_same(rounds):
    rng = np.random.default_rng(0)
    for _ in range(rounds):
        n = rng.integers(8, 30)
        x = np.round(np.cumsum(rng.uniform(0.1, 2, n)) * rng.choice([1, -300]), 2)
        f = np.round(rng.normal(0, rng.choice([1, 5000]), n), 2)
        f[rng.integers(n)] = np.nan
        content = written(rng, x, f)
        data = read(content)
        np.testing.assert_array_equal([data.x, data.f], [x, f], err_msg=repr(content))


@pytest.mark.slow
@pytest.mark.usefixtures("real_child")
@pytest.mark.parametrize("rounds", [80, pytest.param(250, marks=pytest.mark.large)])
def test_random_and_damaged_bytes_only_ever_raise_input_error(rounds):
    rng = np.random.default_rng(1)
    readable = 0
    pieces = [*'0123456789,,;;\t\n\n\n\r "-.:/e#%−', "2024-", "Jan", "1e999", "NA", "x", "y", "PM"]
    seeds = [text.encode() for text in FORMS.values()] + [test_forms.workbook(A=[[1, 2], [3, 4]])]
    for _ in range(rounds):
        damaged = bytearray(seeds[rng.integers(len(seeds))])
        for place in rng.integers(len(damaged), size=3):
            damaged[place] = rng.choice([rng.integers(256), *b',\n"'])
        jumble = "".join(rng.choice(pieces, rng.integers(1, 60))).encode()
        for content in (rng.bytes(rng.integers(200)), bytes(damaged), jumble):
            with suppress(pcc.InputError):
                data = read(content)
                readable += np.isfinite(pcc.fit(data.x, data.f, q=1).h)
    assert readable > 0.8 * rounds


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (b"", {}, "empty"),
        (b"%PDF-1.7\n1 0 obj\n2 0 obj", {}, "a PDF"),
        (b"\x89PNG\r\n", {}, "an image"),
        (b"PK\x03\x04 broken", {}, "not a workbook"),
        (b"only,words\nin,here\n", {}, "No table"),
        (b"1,5 mV\n2,7 mV\n3,1 V\n4,2 V\n", {}, "one unit"),
        (b"t,v\n1,2\n", {"f": "w"}, "“t” and “v”"),
        (b"t,v\n1,2\n", {"x": 2}, "no column 2"),
        (b"t,v\n1,2\n", {"sheet": 0}, "text file"),
        (b"t,v\n1,2\n", {"decimal": ";"}, "decimal must be"),
        (b"2024-01-01,2\n", {"f": 0}, "holds dates"),
        (b"1.5," * 2000 + b"1\n", {}, "2,001 columns"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_name_the_cause(content, options, cause):
    with pytest.raises(pcc.InputError, match=cause):
        read(content, **options)


@pytest.mark.parametrize(("module", "limit"), [(decoding, "MOST_BYTES"), (grid, "MOST_ROWS")])
def test_size_limits(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(pcc.InputError, match="limit"):
        read(FORMS["no header"])


@pytest.mark.parametrize(
    "names",
    [("x", "f"), ("y", "x"), ("400", "500"), ("=1+1", "@a"), ("n", "fit"), ("a;b", '"c",d')],
)
@pytest.mark.parametrize("dates", [False, True])
def test_the_csv_reads_back_exactly(names, dates):
    x = pd.date_range("2024-03-01", periods=30, freq="1001ms") if dates else np.arange(30.0)
    f = np.sort(np.random.default_rng(2).normal(size=30))
    f[[0, 7]] = np.nan
    text = FitReport(pcc.fit(pd.Series(x, name=names[0]), pd.Series(f, name=names[1]), q=2)).csv()
    data = read(text)
    np.testing.assert_array_equal(data.x, x)
    np.testing.assert_array_equal(data.f, f)
    assert data.x_name == names[0]
    assert not any(name[0] in "=+-@" for name in pd.read_csv(io.StringIO(text)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("row", "odd_row", "is_clean"),
    [
        ("{i},{v}", "1500,", True),
        ("{i};{comma};on", "1500;-999;off", True),
        ("{day},{v},", "{day},NA,", True),
        ("{day}T10:00:00+02:00\t{v}", "{day}T10:00:00Z\t1e3", True),
        ("{i},{v}", "paused,", False),
        ("{i},{v}", "1500,1,2", False),
        ("{i};{comma}", "1500;1.234,5", True),
        ("{day:%Y%m%d},{v}", "{day:%Y%m%d},1", True),
        ("{day},10:00,{v}", "{day},11:00,1", True),
        ("{day} 10:00,PM,{v}", "{day} 11:00,AM,1", True),
        ("{day:%d.%m.%Y}; 9:30:05;{comma}", "{day:%d.%m.%Y};;1", True),
        ("{day:%m/%d/%Y} 1:05 PM,{v}", "13/45/2004 1:05 PM,1", True),
        ("{day:%H:%M},{v}", "11:00,1", True),
        ("17000000000000{i:05},{v}", "1700000000000001500,1", True),
    ],
)
def test_the_shortcut_for_long_files_changes_nothing(monkeypatch, row, odd_row, is_clean):
    values = np.random.default_rng(3).normal(size=3000).round(4)
    days = pd.date_range("2000", periods=3000).date
    rows = [
        (odd_row if i == 1500 else row).format(i=i, v=v, comma=str(v).replace(".", ","), day=day)
        for i, (v, day) in enumerate(zip(values, days, strict=True))
    ]
    content = "\r\n".join(["Title", *rows, "End"]).encode()
    plain = read(content, missing=-999)
    monkeypatch.setattr(delimited, "LONG", 0)
    assert takes_shortcut(content) == is_clean
    quick = read(content, missing=-999)
    np.testing.assert_array_equal(quick.x, plain.x)
    np.testing.assert_array_equal(quick.f, plain.f)
    assert (quick.summary, quick.notes) == (plain.summary, plain.notes)


CHOICES = [
    {},
    {"decimal": "."},
    {"decimal": ","},
    {"missing": ["NA", 7]},
    {"missing": "1,500"},
    {"x": "row"},
    {"dayfirst": True},
    {"unix": True},
    {"sigma": 0},
    {"across": False},
    {"across": True},
    {"f": 0, "table": 0},
]


def outcomes(content):
    """What each choice of options gives. Only the decimal mark needs the text parsed again."""
    parsed = cache(partial(Contents, content))
    found = {}
    for choice in CHOICES:
        options = Options(**choice)
        try:
            data = Reading(parsed(options.decimal, None).find(options), options).one()
            found[str(choice)] = data.x.tobytes(), data.f.tobytes(), data.summary, data.notes
        except pcc.InputError as error:
            found[str(choice)] = str(error)
    return found


@pytest.mark.slow
@pytest.mark.parametrize("rounds", [10, pytest.param(25, marks=pytest.mark.large)])
def test_a_generated_table_reads_the_same_short_and_long_with_every_option(monkeypatch, rounds):
    rng = np.random.default_rng(4)
    taken = 0
    for _ in range(rounds):
        x = np.arange(2100.0)
        f = np.round(rng.normal(900, 20, 2100))
        f[rng.integers(600, 900, rng.choice([1, 200]))] = rng.choice([1500, 1.5, 7, np.nan])
        content = written(rng, x, f, remark=False)
        monkeypatch.setattr(delimited, "LONG", 2**30)
        plain = outcomes(content)
        monkeypatch.setattr(delimited, "LONG", 0)
        assert outcomes(content) == plain
        taken += takes_shortcut(content)
    assert taken > rounds / 5


@pytest.mark.slow
@pytest.mark.parametrize("thousands", [slice(40_000, 70_000), slice(60_001, 60_002)])
@pytest.mark.parametrize("options", [{}, {"decimal": ","}, {"missing": "1.500"}])
def test_thousands_in_the_middle_of_a_long_file(thousands, options):
    cells = np.full(120_000, "900", object)
    cells[thousands] = "1.500"
    f = np.full(120_000, 900.0)
    f[thousands] = np.nan if "missing" in options else 1500
    text = "t;counts\n" + "".join(f"{t};{cell}\n" for t, cell in enumerate(cells))
    np.testing.assert_array_equal(read(text, **options).f, f)


def test_an_unbuffered_socket_is_read_to_its_end():
    near, far = socket.socketpair()

    def send():
        with far:
            far.sendall(b"".join(b"%d,%d\n" % (row, row % 7) for row in range(100_000)))

    threading.Thread(target=send).start()
    with near, near.makefile("rb", buffering=0) as stream:
        assert len(pcc.read(stream).f) == 100_000


def test_a_bad_cell_at_the_end_of_a_long_file_is_named_by_its_line(monkeypatch):
    monkeypatch.setattr(delimited, "LONG", 0)
    rows = [f"{i},{'oops' if i == 2995 else i % 7 + 0.5}" for i in range(3000)]
    content = "\n".join(rows).encode()
    assert takes_shortcut(content)
    assert "“oops” on line 2996" in " ".join(read(content).notes)


@pytest.mark.parametrize("step", ["7min", "11h", "1D"])
@pytest.mark.parametrize(
    "form",
    [
        "%m/%d/%Y %I:%M %p",
        "%d.%m.%Y %H:%M:%S",
        "%d/%m/%y\u202f%H:%M",
        "%b %d, %Y at %I:%M%p",
        "%d %B %Y",
        "%d-%b-%Y %H:%M %Z",
        "%Y/%m/%d %H:%M%z",
        "%Y年%m月%d日%H:%M",
        "%a %b %d %H:%M:%S %Y",
    ],
)
def test_parsing_each_day_and_clock_once_changes_nothing(monkeypatch, form, step):
    stamps = pd.date_range("2023-02-01", periods=900, freq=step, tz="Europe/Paris")
    cells = pa.array([stamp.removesuffix(" 00:00:00") for stamp in stamps.strftime(form)])[1:]
    plain, notes = dates.read_dates(cells, None)
    assert not np.isnat(plain).any()
    monkeypatch.setattr(dates, "MANY", 0)
    quick, quick_notes = dates.read_dates(cells, None)
    np.testing.assert_array_equal(quick, plain)
    assert quick_notes == notes


def test_what_cannot_be_opened_is_refused(tmp_path):
    for source in (tmp_path, "a\0b", 7, io.TextIOWrapper(io.BytesIO(b"\xb0"), "utf-8")):
        with pytest.raises(pcc.InputError):
            pcc.read(source)
