"""Small files that ask for great resources are refused quickly, and damage only ever refuses."""

import gzip
import io
import json
import subprocess
import sys
import zipfile
from contextlib import suppress
from functools import cache

import numpy as np
import pyarrow as pa
import pytest
from pyarrow import feather, parquet

import pcc
from pcc.reading.formats import child
from tests.reading.peak_memory import refusal_and_kilobytes
from tests.reading.test_formats import JCAMP, saved, typed_files
from tests.reading.test_forms import read, workbook
from tests.reading.test_json import RECORDS
from tests.reading.test_plates import PASSES
from tests.reading.test_tables import PLATE, STACKED, TWO

pytestmark = pytest.mark.usefixtures("real_child")


def archive(members):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, text in members.items():
            packed.writestr(name, text)
    return saved.getvalue()


def xlsx(rows, shared=""):
    book = zipfile.ZipFile(io.BytesIO(workbook()))
    return archive(
        {name: book.read(name) for name in book.namelist()}
        | {
            "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
            "xl/sharedStrings.xml": f"<sst><si><t>{shared}</t></si></sst>",
        }
    )


def far_cell_in_ods():
    cell = '<table:table-cell office:value-type="float" office:value="1"/>'
    rows = (
        f"<table:table-row>{cell}</table:table-row>"
        '<table:table-row table:number-rows-repeated="999990"><table:table-cell/></table:table-row>'
        f'<table:table-row><table:table-cell table:number-columns-repeated="89"/>{cell}'
        "</table:table-row>"
    )
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f'<table:table table:name="A">{rows}</table:table>',
        }
    )


def far_cell(place):
    return xlsx(f"<row><c r='A1'><v>1</v></c></row><row><c r='{place}'><v>1</v></c></row>")


def packed_spectrum(points):
    header = b"##TITLE=a\n##FIRSTX=1\n##LASTX=2\n##XYDATA=(X++(Y..Y))\n"
    return header + (b"1" + b" 7" * 100 + b"\n") * (points // 100) + b"##END="


GREEDY = {
    "a far cell in .ods": far_cell_in_ods,
    "a far cell in .xlsx": lambda: far_cell("CL1000000"),
    "the last cell in .xlsx": lambda: far_cell("XFD1048576"),
    "one long string in many cells": lambda: xlsx(
        '<row><c t="s"><v>0</v></c></row>' * 200_000, "a" * 32_000
    ),
    "a workbook that unpacks": lambda: archive({f"{i}": b" " * 2**26 for i in range(8)}),
    "gzip that unpacks": lambda: gzip.compress(b"1,2\n" * 2**18) * 1000,
    "JSON with a new key in each record": lambda: json.dumps(
        [{i: 1} for i in range(9000)]
    ).encode(),
    "Parquet of many nothings": lambda: saved(
        parquet.write_table, pa.table({"a": pa.nulls(10**8)})
    ),
    "Feather that unpacks": lambda: saved(
        feather.write_feather, pa.table({"a": pa.chunked_array([pa.array(["a" * 10**7])] * 100)})
    ),
    "an array that claims to be huge": lambda: typed_files()["npy"].replace(
        b"(3, 2), }" + b" " * 9, b"(3000000000, 2), }"
    ),
    "JCAMP-DX of too many numbers": lambda: packed_spectrum(39_000_000),
    "JCAMP-DX of too many points": lambda: packed_spectrum(18_000_000),
    "JCAMP-DX of too many labels": lambda: JCAMP.encode() + b"##A=\n" * 5_000_000,
    "wide Parquet": lambda: saved(
        parquet.write_table, pa.table({f"c{column}": [1, 2, 3] for column in range(4000)})
    ),
    "empty lines": lambda: b"1,2" + b"\n" * 150_000_000 + b"1,2",
    "a wide table": lambda: (b"1," * 200_000 + b"1\n") * 20,
    "a wide table with spaces": lambda: (b"1 " * 200_000 + b"1\n") * 20,
}


only_on_linux = pytest.mark.skipif(sys.platform != "linux", reason="Others may not cap memory.")


@pytest.mark.slow
@only_on_linux
@pytest.mark.parametrize("name", GREEDY)
def test_a_greedy_file_is_refused_within_a_gigabyte(name, tmp_path):
    assert_refused_within_a_gigabyte(GREEDY[name](), tmp_path / "file")


@pytest.mark.large
@only_on_linux
def test_json_of_many_empty_lists_is_refused_within_a_gigabyte(tmp_path):
    content = gzip.compress(b"[" + b"[]," * 30_000_000 + b"[]]", 1)
    assert_refused_within_a_gigabyte(content, tmp_path / "file")


def assert_refused_within_a_gigabyte(content, path):
    path.write_bytes(content)
    refusal, kilobytes = refusal_and_kilobytes(path)
    assert "limit" in refusal
    assert kilobytes < 2**20


@pytest.mark.slow
def test_each_format_opens_in_the_child():
    rows = [[1, 5], [2, 7], [3, 4]]
    for content in (workbook(A=rows), json.dumps(rows), typed_files()["npy"]):
        assert read(content).f.tolist() == [5, 7, 4]
    for name in ("Parquet", "Feather"):
        assert read(typed_files()[name]).f_name == "v"


def test_a_workbook_that_takes_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(child, "MOST_SECONDS", 0.001)
    with pytest.raises(pcc.InputError, match="takes longer"):
        read(workbook(A=[[1, 2]]))


@pytest.mark.parametrize(
    ("module", "cause"),
    [
        ("raise ImportError('no such library')", "no such library"),
        ("import os; os._exit(9)", "status 9"),
    ],
)
def test_a_broken_reader_does_not_blame_the_file(tmp_path, monkeypatch, module, cause):
    (tmp_path / "python_calamine.py").write_text(module)
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(pcc.InputError, match=f"may well be sound.*{cause}"):
        read(workbook(A=[[1, 2]]))


def test_json_that_needs_too_much_memory_gets_advice_for_json(monkeypatch):
    failed = subprocess.CompletedProcess([], 1, b"", b"MemoryError")
    monkeypatch.setattr(child, "run_process", lambda *_: failed)
    with pytest.raises(pcc.InputError, match="Keep only the records"):
        read("[[1, 2]]")
    with pytest.raises(pcc.InputError, match="cells far from the table"):
        read(workbook(A=[[1, 2]]))


def test_a_stream_that_has_been_read_says_so():
    pcc.read(stream := io.StringIO("1,2\n3,4\n"))
    with pytest.raises(pcc.InputError, match="read to its end"):
        pcc.read(stream)


def mutated(rng, content):
    damaged = bytearray(content)
    for place in rng.integers(len(damaged), size=rng.integers(1, 4)):
        replacement = bytes([rng.choice([rng.integers(256), *b',\n"0 '])])
        damaged[place : place + rng.choice([0, 1, 1, 9])] = replacement * rng.integers(3)
    return bytes(damaged)


@pytest.mark.slow
@pytest.mark.parametrize("rounds", [5, pytest.param(12, marks=pytest.mark.large)])
def test_damage_only_ever_raises_input_error(monkeypatch, rounds):
    # Each file is read twice, and one child will do for both.
    monkeypatch.setattr(child, "run_process", cache(child.run_process))
    assert fuzz(rounds, seed=5) > 3 * rounds


def fuzz(rounds, seed):
    rng = np.random.default_rng(seed)
    readable = 0
    dated = "year,month,v\n2020,11,1\n2020,12,2\n2021,1,3\n"
    texts = [
        text.encode() for text in (TWO, PLATE, STACKED, dated, json.dumps(RECORDS), JCAMP, PASSES)
    ]
    sheet = '<row><c r="A1"><v>1</v></c><c t="s"><v>0</v></c></row><row><c><v>2</v></c></row>'
    options = [{}, {}, {"across": True}, {"table": 1}, {"by": 1}, {"sigma": 2}, {"x": "row"}]
    options += [{"by": "sweep"}, {"unix": True}]
    for _ in range(rounds):
        for content in (
            *(mutated(rng, text) for text in texts),
            mutated(rng, gzip.compress(texts[0], mtime=0)),
            xlsx(mutated(rng, sheet.encode()).decode("latin-1")),
            mutated(rng, xlsx(sheet)),
            *(mutated(rng, content) for content in typed_files().values()),
        ):
            chosen = options[rng.integers(len(options))]
            with suppress(pcc.InputError):
                readable += bool(pcc.read_all(io.BytesIO(content), **chosen))
            with suppress(pcc.InputError):
                readable += bool(read(content, **{k: v for k, v in chosen.items() if k != "by"}))
    return readable
