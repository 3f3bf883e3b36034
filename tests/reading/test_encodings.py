"""Bytes to text, with and without the encoding's name."""

import gzip
import io
from contextlib import suppress

import numpy as np
import pytest

import pcc
from tests.reading.test_forms import F, read


def table(name):
    return f"{name};m\n1;2,5\n2;-3,5\n4;6,0\n"


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [
        ("utf-8", "UTF-8"),
        ("utf-8-sig", "UTF-8"),
        ("utf-16", "UTF-16"),
        ("utf-32", "UTF-32"),
        ("cp1252", "cp1252"),
    ],
)
def test_common_encodings_need_no_name(encoding, shown):
    data = read(table("T (°C)").encode(encoding))
    assert (data.x_name, data.f.tolist()) == ("T (°C)", F)
    assert f"{shown} text" in data.summary


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Температура", "cp1251"), ("温度", "cp932"), ("时间", "gb18030"), ("Čas", "cp1250")],
)
def test_another_code_page_garbles_only_names_until_it_is_given(name, encoding):
    content = table(name).encode(encoding)
    assert read(content).f.tolist() == F
    data = read(gzip.compress(content), encoding=encoding)
    assert (data.x_name, data.f.tolist()) == (name, F)
    assert f"{encoding} text" in data.summary
    assert pcc.read_all(io.BytesIO(content), encoding=encoding)["m"].x_name == name


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16_with_no_mark_asks_for_its_name(encoding):
    content = table("t").encode(encoding)
    with pytest.raises(pcc.InputError, match="set its encoding"):
        read(content)
    assert read(content, encoding=encoding).f.tolist() == F


@pytest.mark.parametrize(
    ("saved_as", "given", "cause"),
    [
        ("utf-8", "klingon", "no encoding 'klingon'"),
        ("utf-8", "", "no encoding"),
        ("utf-8", "zlib", "no encoding"),
        ("utf-8", "punycode", "no encoding"),
        ("utf-8", 1252, "no encoding 1252"),
        ("cp1252", "utf-8", "not utf-8 text.*0xb5"),
        ("utf-16", "cp1252", "text that is not cp1252"),
        ("utf-16-le", "utf-16-be", "no digits"),
    ],
)
def test_an_unknown_or_wrong_name_is_refused(saved_as, given, cause):
    with pytest.raises(pcc.InputError, match=cause):
        read(table("µs").encode(saved_as), encoding=given)


@pytest.mark.parametrize(("saved_as", "given"), [("utf-8", "cp1252"), ("utf-16-be", "utf-16-be")])
def test_a_byte_order_mark_does_not_cost_the_first_row(saved_as, given):
    assert read("\ufeff1,5\n2,7\n3,4.5\n".encode(saved_as), encoding=given).x.tolist() == [1, 2, 3]


def test_a_file_that_is_open_as_text_is_not_decoded_again():
    assert pcc.read(io.StringIO(table("Время")), encoding="cp1251").x_name == "Время"


@pytest.mark.parametrize(
    ("cells", "values", "encoding"),
    [
        (["1\u00a0000", "2\u00a0000", "3\u00a0000"], [1000, 2000, 3000], "mac-roman"),
        (["1\u00a0000", "2\u00a0000", "3\u00a0000"], [1000, 2000, 3000], "utf-8"),
        (["1\u202f000", "2\u202f000", "3\u202f000"], [1000, 2000, 3000], "utf-8"),
        (["1．5", "2．5", "3．5"], [1.5, 2.5, 3.5], "gb18030"),
        (["−1.5", "2.5", "3.5"], [-1.5, 2.5, 3.5], "utf-8"),
    ],
)
def test_a_garbled_number_is_never_another_number(cells, values, encoding):
    rows = "".join(f"{t}.5;{cell}\n" for t, cell in enumerate(cells))
    content = f"t;v\n{rows}".encode(encoding)
    assert read(content, encoding=encoding).f.tolist() == values
    with suppress(pcc.InputError):
        f = read(content + b"\xa9 Lab\n", f="v").f
        assert ((f == values) | np.isnan(f)).all()
