"""Many series in one table: stacked, side by side or in blocks."""

import io

import pytest

import pcc
from pcc.reading import reading
from pcc.reading.notes import texts
from pcc.reading.options import Options
from pcc.reports.report import FitReport
from pcc.reports.series import report_each
from tests.reading.test_forms import notes, read
from tests.reading.test_tables import STACKED, read_all, values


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


def test_series_that_are_still_mixed_are_pointed_out():
    rows = [f"{well},{dye},{t},{t * 7 % 5}" for well in "AB" for dye in "FH" for t in range(40)]
    text = "well,dye,t,v\n" + "\n".join(rows)
    for by in (None, "well"):
        assert "named by “well” and “dye”" in " ".join(
            texts(reading(io.StringIO(text), Options(by=by)).every().notes)
        )
    assert not reading(io.StringIO(text), Options(by=["well", "dye"])).every().notes


def test_series_numbered_in_the_first_column_are_not_split_by_time():
    text = "id,time,v\n" + "".join(f"{i // 6},{i % 6},{i * 7 % 5}\n" for i in range(18))
    assert "named by “id”" in notes(text)


def test_each_group_keeps_its_own_error_bars():
    series = read_all("t,g,v,e\n1,A,5,1\n1,B,2,2\n2,A,6,3\n2,B,3,4\n", by="g", sigma="e")
    assert series["B"].sigma.tolist() == [2, 4]


@pytest.mark.slow
def test_long_files_are_transposed_and_split_whole(monkeypatch):
    monkeypatch.setattr("pcc.reading.formats.delimited.LONG", 0)
    rows = "".join(f"{i % 7}.5,{i % 3}.25,{i % 5}.5,{i % 11}.5,1.5,{i % 2}.5\n" for i in range(900))
    assert len(read_all("0.0,1.0,2.0,3.0,4.0,5.0\n" + rows)) == 900
    stacked = "g,t,v\n" + "".join(f"{i // 1000},{i % 1000},1.5\n" for i in range(3000))
    assert [len(data.f) for data in read_all(stacked, by="g").values()] == [1000] * 3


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


def test_samples_side_by_side_take_their_names_from_the_row_above():
    text = "water,,lysozyme,\nnm,Abs,nm,Abs\n600,5,400,3\n599,1,399,8\n598,7,398,2\n"
    assert values(read_all(text)) == {"water Abs": [5, 1, 7], "lysozyme Abs": [3, 8, 2]}


def test_every_series_is_warned_of_an_x_that_repeats():
    table = reading(
        io.StringIO("dose,t,a\n" + "".join(f"{t // 7 * 5},{t},{t}.{t}\n" for t in range(9))),
        Options(),
    )
    assert "mostly repeats" in table.every().notes[0].text
