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
    frame["lag"] = pd.to_timedelta([-1000, 0, 1500, 2000], "ms")
    frame["nested"] = [[1]] * 4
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
        (npy(np.array([1, 2], "m8[ps]")), "a type that pcc cannot read"),
        (npy(np.zeros((2, 2, 2))), r"shape \(2, 2, 2\)"),
        (typed_files()["Parquet"][:-9], "cut short"),
    ],
    ids=range(8),
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(pcc.InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    "data",
    [
        "##XYDATA=(XY..XY)\n4.005E2, 5\n4.01E2, 7\n4.09E2, 4",
        "##NPOINTS=3\n##XYDATA=(XY..XY)\n400,5 5,0\n401,0 7,0\n409,0 4,0",
        "##XFACTOR=0.5\n##PEAK TABLE=(XY..XY)\n801,5 802,7\n818,4",
        "##FIRSTX=400.5\n##LASTX=409\n##XYDATA=(X++(Y..Y))\n400.5 5\n401 7\n409 4",
    ],
    ids=["exponents", "decimal commas", "peaks", "one y to a row"],
)
def test_points_that_have_their_own_x_keep_it(data):
    data = read(f"##TITLE=a\n{data}\n##END=\n")
    assert (data.x.tolist(), data.f.tolist()) == ([400.5, 401, 409], [5, 7, 4])


LEVELS = {"level": [3.0, 5.0, 4.0], "other": [9.0, 7.0, 8.0]}
WRITERS = [pd.DataFrame.to_parquet, feather.write_feather]


@pytest.mark.parametrize("write", WRITERS)
def test_an_evenly_stepped_index_is_x_if_it_has_a_name(write):
    years = pd.DataFrame(LEVELS, pd.RangeIndex(2011, 2017, 2, name="year"))
    data = read(saved(write, years))
    assert (data.x_name, data.x.tolist(), data.f_name) == ("year", [2011, 2013, 2015], "level")
    unnamed = years.rename_axis(None)
    data = read(saved(write, unnamed))
    assert (data.x_name, data.f_name) == ("level", "other")
    assert "The index, 2011 to 2015, has no name" in data.notes[0]
    assert read(saved(write, unnamed[["level"]])).x.tolist() == [2011, 2013, 2015]


def test_a_shuffled_index_is_not_x():
    frame = pd.DataFrame({"t": np.arange(9) / 2, "v": np.arange(9.0) ** 2})
    data = read(frame.sample(frac=1, random_state=0).to_parquet())
    assert (data.x_name, data.f_name) == ("t", "v")


@pytest.mark.slow
@pytest.mark.usefixtures("real_child")  # In this process, pandas has taught pyarrow its periods.
@pytest.mark.parametrize(
    ("write", "length"),
    [
        (pd.DataFrame.to_parquet, "M"),
        (pd.DataFrame.to_parquet, "W"),
        (feather.write_feather, "Q-MAR"),
        (feather.write_feather, "h"),
    ],
)
def test_periods_are_the_dates_on_which_they_start(write, length):
    periods = pd.period_range("2031-01", periods=3, freq=length, name="when")
    in_index = pd.DataFrame(LEVELS, periods)
    for frame in (in_index, in_index.reset_index()):
        assert read(saved(write, frame)).x.tolist() == periods.to_timestamp().tolist()


@pytest.mark.slow
@pytest.mark.usefixtures("real_child")
def test_labels_of_any_type_and_zones_of_any_name():
    sites = pa.DictionaryArray.from_arrays([0, 1, 0], pa.array(["a", "b"], pa.string_view()))
    times = pa.array([0, 60, 120], pa.timestamp("s", "Mars/Olympus_Mons"))
    table = pa.table({"when": times, "level": LEVELS["level"], "site": sites})
    series = pcc.read_all(io.BytesIO(saved(feather.write_feather, table)), by="site")
    assert series["a"].x.tolist() == pd.to_datetime([0, 120], unit="s").tolist()


@pytest.mark.parametrize("unit", ["Y", "M", "W", "D", "h", "15m", "ns"])
def test_an_array_of_dates_in_any_unit(unit):
    types = [("t", f"M8[{unit}]"), ("v", np.longdouble), ("site", "S2"), ("pair", "f8", 2)]
    array = np.array([(1000 * k, k + 0.5, b"\xe9", (0, 0)) for k in range(3)], types)
    data = read(npy(array))
    assert (data.x == array["t"]).all()
    assert data.f.tolist() == [0.5, 1.5, 2.5]


@pytest.mark.parametrize("name", ["PAR1", "ARROW1", "FEA1"])
def test_a_text_may_start_like_a_typed_file(name):
    assert read(f"{name},v\n1,2\n2,3\n").x_name == name


def test_an_archive_of_arrays_is_not_called_damaged():
    with pytest.raises(pcc.InputError, match=r"a \.npz archive"):
        read(saved(lambda values, sink: np.savez(sink, values), [1, 2]))


def spectrum(labels="", rows=4, end="##END=\n"):
    """Of 16 points at x = 100, 102 and so on, with four to a row."""
    data = "".join(f"{100 + 8 * row} 1 2 3 {row}\n" for row in range(rows))
    return f"##TITLE=a\n##FIRSTX=100\n##LASTX=130\n{labels}##XYDATA=(X++(Y..Y))\n{data}{end}"


@pytest.mark.parametrize(
    "text",
    [
        spectrum(rows=3),
        spectrum(rows=1, end=""),
        spectrum("##DELTAX=2\n", rows=1),
        spectrum().replace("108 1 2 3 1\n", ""),
    ],
    ids=["by the rows' x", "by the end", "by the step", "in the middle"],
)
def test_a_spectrum_that_is_cut_short_is_never_stretched(text):
    with pytest.raises(pcc.InputError, match="may be cut short"):
        read(text)


def test_a_whole_spectrum_is_read_with_any_doubt():
    assert not read(spectrum("##DELTAX=2.0\n")).notes
    for text, doubt in [
        (spectrum(end=""), "no ##END"),
        (spectrum("##NPOINTS=16\n##DELTAX=3\n"), "DELTAX does not fit"),
    ]:
        assert read(text).x.tolist() == list(range(100, 131, 2))
        assert doubt in read(text).notes[0]


def test_a_spectrum_comes_before_a_table_of_its_peaks():
    peaks = "##NPOINTS=2\n##PEAK TABLE=(XY..XY)\n104,3 112,3\n"
    assert len(read(spectrum(peaks)).f) == 16
    assert read(spectrum(peaks), table=0).x.tolist() == [104, 112]
    assert "(2 rows from line 6) and 2 “a” (16 rows from line 8)" in read(spectrum(peaks)).notes[0]
    with_widths = read(spectrum("##PEAK TABLE=(XYW..XYW)\n104,3,1\n"))
    assert "The table on line 4 was left out" in with_widths.notes[0]
