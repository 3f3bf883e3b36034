"""Typed formats and JCAMP-DX."""

import io
import pickle

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from pyarrow import feather, parquet

import pcc
from tests.reading.test_forms import read

JCAMP = """##TITLE=A test $$ with a comment
##JCAMP-DX=5.01
##XUNITS=1/CM
##YFACTOR=0.5
##FIRSTX=400
##LASTX=388
##NPOINTS=7
##XYDATA=(X++(Y..Y))
4000 2 4,6
3940+8-10 ?
3880 1.4E+1
##END=
"""
DAYS = pd.date_range("2030-05-01", periods=3, tz="Asia/Tokyo", name="When")
FRAME = pd.DataFrame({"Note": list("abc"), "v": [1.234, np.nan, 20310301]}, DAYS)


def saved(write, table):
    write(table, sink := io.BytesIO())
    return sink.getvalue()


def npy(array):
    return saved(lambda values, sink: np.save(sink, values), array)


def typed_files():
    table = pa.Table.from_pandas(FRAME)
    return {
        "Parquet": saved(parquet.write_table, table),
        "Feather": saved(feather.write_feather, table),
        "npy": npy(np.array([[1.0, 5], [2, 7], [3, 4]])),
    }


@pytest.mark.parametrize("name", ["Parquet", "Feather"])
def test_typed_columns_are_not_guessed_again(name):
    data = read(typed_files()[name], decimal=",")
    assert (data.x_name, data.f_name, name in data.summary) == ("When", "v", True)
    assert data.x.tolist() == DAYS.tz_convert(None).tolist()
    np.testing.assert_array_equal(data.f, FRAME.v)


def test_typed_durations_big_integers_and_categories():
    frame = pd.DataFrame({"t": 2**60 + np.arange(4), "well": pd.Categorical(list("AABB"))})
    frame["lag"], frame["nested"] = pd.to_timedelta([-1000, 0, 1500, 2000], "ms"), [[1]] * 4
    wells = pcc.read_all(io.BytesIO(frame.to_parquet()), x="t", f="lag", by="well")
    assert (wells["B"].x.tolist(), wells["A"].f.tolist()) == ([2**60 + 2, 2**60 + 3], [-1, 0])


@pytest.mark.parametrize(
    "array",
    [
        np.array([5, 7, 4], ">f4"),
        np.array([[1, 2, 3], [5, 7, 4]]),
        np.array([(1, 5), (2, 7), (3, 4)], [("t", "i2"), ("v", "f8")]),
    ],
)
def test_arrays(array):
    data = read(npy(array))
    assert (data.x.tolist(), data.f.tolist()) == ([1, 2, 3], [5, 7, 4])


def test_packed_rows_and_pairs_with_their_factors():
    data = read(JCAMP)
    assert (data.x_name, data.x.tolist()) == ("1/CM", [400, 398, 396, 394, 392, 390, 388])
    np.testing.assert_array_equal(data.f, [1, 2, 3, 4, -5, np.nan, 7])
    data = read("##TITLE=b\n##XFACTOR=2\n##XYPOINTS=(XY..XY)\n1,5; 2,7\n3, 4\n##END=")
    assert (data.x.tolist(), data.f.tolist()) == ([2, 4, 6], [5, 7, 4])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (JCAMP.replace("2 4,6", "BJ2T"), "SQZ, DIF or DUP"),
        (JCAMP.replace(" 4,6", ""), "has 5 points, but states 7"),
        (JCAMP.replace("##FIRSTX=400\n", ""), "no number for FIRSTX"),
        (npy(np.array([1, "a"], object)), "never unpickles"),
        (pickle.dumps(FRAME), "a Python pickle"),
        (npy(np.zeros((2, 2, 2))), r"shape \(2, 2, 2\)"),
        (typed_files()["Parquet"][:-9], "cut short"),
    ],
    ids=range(7),
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(pcc.InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    "data",
    [
        "##XYDATA=(XY..XY)\n4.005E2, 5\n4.01E2, 7\n4.09E2, 4",
        "##XYDATA=(XY..XY)\n400,5 5,0\n401,0 7,0\n409,0 4,0",
        "##XFACTOR=0.5\n##PEAK TABLE=(XY..XY)\n801,5 802,7\n818,4",
        "##FIRSTX=400.5\n##LASTX=409\n##XYDATA=(X++(Y..Y))\n400.5 5\n401 7\n409 4",
    ],
    ids=["exponents", "decimal commas", "peaks", "one y to a row"],
)
def test_points_that_have_their_own_x_keep_it(data):
    data = read(f"##TITLE=a\n{data}\n##END=\n")
    assert (data.x.tolist(), data.f.tolist()) == ([400.5, 401, 409], [5, 7, 4])
