"""What is no table is refused, and lines with two kinds of separator lose nothing."""

import io

import pytest

import pcc
from tests.reading.test_forms import read

NUMBERS = "1\n2.5\n4\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"<Run>\n<Cells>\n{NUMBERS}</Cells>\n</Run>\n", "XML"),
        (f"<!-- saved -->\n<a:run id='1'><t>\n{NUMBERS}</t><t>\n{NUMBERS}", "XML"),
        ('<run>\n<p t="1" v="2"/>\n<p t="2" v="3"/>\n</run>\n<!-- end -->', "XML"),
        ("<div><p>1 2</p>\n<p>2 3</p></div>", "HTML"),
        ("{\\rtf1\\ansi\n1 2\\par\n2 3\\par\n}", "RTF"),
        ("Dear all,\n" + "Here is a line of words.\n" * 9 + "We met 3 times.\n", "No table"),
    ],
    ids=range(6),
)
def test_a_document_is_refused_by_name(text, cause):
    with pytest.raises(pcc.InputError, match=cause):
        read(text)


def test_a_short_table_under_many_words_is_read():
    assert read("Here is a line of words.\n" * 20 + "t,v\n1,5\n2,7\n").f.tolist() == [5, 7]


@pytest.mark.parametrize(
    "row", ["03/14/2031 09:00:0{0} 1{0}.5C, 4{0}.5C", "9:00:0{0} -> 1{0}.5,4{0}.5"]
)
def test_every_probe_after_a_time_and_a_space_is_read(row):
    text = "".join(f"{row.format(second)}\n" for second in range(3))
    probes = pcc.read_all(io.StringIO(text)).values()
    assert [probe.f.tolist() for probe in probes] == [[10.5, 11.5, 12.5], [40.5, 41.5, 42.5]]


@pytest.mark.parametrize("x", ["{} 000", "2031-03-1{} 09:00 -1000", "1{} March 2031"])
def test_a_space_within_the_first_value_is_no_separator(x):
    text = "".join(f"{x.format(row)}, {row}.5\n" for row in (1, 2, 3))
    assert read(text).f.tolist() == [1.5, 2.5, 3.5]
