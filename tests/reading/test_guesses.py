"""Rows and columns that the reader once took for something else, and pooled replicates."""

import numpy as np
import pytest

import pcc
from tests.reading.test_forms import notes, read
from tests.reading.test_plates import GROWTH, written
from tests.reading.test_tables import read_all, values

SPECTRUM = "400.5,0.5\n401.0,0.7\n401.5,0.9\n402.0,0.6\n"
DOSES = "0.1,94\n1,65\n3,40\n10,16\n30,6\n"


@pytest.mark.parametrize("first", ["0,0", "0,100", "900,2"])
def test_a_first_row_of_whole_numbers_is_data(first):
    assert len(read(f"{first}\n{SPECTRUM}").f) == 5


@pytest.mark.parametrize("first", ["0,1", "1,2", "4,2"])
def test_a_first_row_that_counts_is_dropped_with_a_note(first):
    data = read(f"{first}\n{SPECTRUM}")
    assert len(data.f) == 4
    assert "Line 1 counts the rows or the columns" in data.notes[0]


def test_controls_in_words_are_rows_with_no_x():
    data = read(f"Dose,Viability\nvehicle,99\nvehicle,101\nblank,1\n{DOSES}")
    assert (data.x_name, data.f_name) == ("Dose", "Viability")
    assert "“vehicle” on line 2" in data.notes[0]
    assert "Line 7 has “vehicle 99”" in notes(f"Dose,Viability\n{DOSES}vehicle,99\n")
    assert not notes(f"nm,220.0\n{SPECTRUM}")


def test_a_table_with_bounds_is_not_an_export():
    rows = "".join(f"East,{2011 + k},{k % 3},{k % 3 - 1},{k % 3 + 1}\n" for k in range(6))
    data = read(f"region,year,estimate,low,high\n{rows}")
    assert (data.x_name, data.f_name) == ("year", "estimate")
    rows = "".join(f"2011,{k},{k % 3},{k % 3 - 1},{k % 3 + 1}\n" for k in range(1, 7))
    assert read(f"year,month,estimate,low,high\n{rows}").f_name == "estimate"


@pytest.mark.parametrize("by_replicate", [False, True])
def test_a_replicates_number_is_not_f(by_replicate):
    rows = [(dose, k, 90 - dose + k / 2) for dose in (0.1, 1, 10, 30) for k in (1, 2, 3)]
    rows.sort(key=lambda row: row[1] * by_replicate)
    data = read("Dose,Well,Viability\n" + "".join(f"{x},{k},{f}\n" for x, k, f in rows))
    assert (data.x_name, data.f_name) == ("Dose", "Viability")
    assert "“Well” was passed over: it numbers the rows that share an x." in data.notes
    data = read("Replicate,Dose,Viability\n" + "".join(f"{k},{x},{f}\n" for x, k, f in rows))
    assert (data.x_name, data.f_name) == ("Dose", "Viability")


def test_small_counts_are_still_f():
    assert read("t,count,T\n1,1,20.5\n2,2,20.7\n3,1,20.1\n4,3,20.2\n").f_name == "count"
    assert read("t,count,T\n1,1,20.5\n1,1,20.7\n2,1,20.1\n2,2,20.2\n").f_name == "count"


def test_a_constant_is_f_only_if_nothing_else_varies():
    text = "t,Step,Signal\n0,n.a.,1\n1,3,5\n2,3,4\n"
    assert read(text).f_name == "Signal"
    assert "“Step” was passed over: it is constant." in read(text).notes
    assert list(read_all(text)) == ["Step", "Signal"]
    assert read("t,a,b\n0,3,1\n1,3,1\n2,3,1\n").f_name == "a"


def test_case_tells_names_apart_without_their_units():
    assert read("t [s],T [K],m\n0,300,5\n1,310,4\n", x="T", f="m").x.tolist() == [300, 310]


def results(titles):
    return written(
        lambda k: f"\n{titles[k]}\n,1,2,3,4,5\n",
        lambda k, row: f"{'ABC'[row]},",
        GROWTH[: len(titles)],
    )


KINETICS = "Time,A1,A2\n" + "".join(f"0:0{k}:00,0.{k}5,0.{k}7\n" for k in range(5))


@pytest.mark.parametrize("titles", [["Rate", "Top", "Delay"], ["Outcome"]])
def test_a_kinetic_table_comes_before_its_results(titles):
    data = read(KINETICS + results(titles))
    assert data.x.tolist() == [0, 60, 120, 180, 240]
    assert "Table 1 was read" in " ".join(data.notes)


def test_a_plate_comes_before_a_smaller_table_and_says_so():
    data = read(KINETICS + results(["Read 1", "Read 2", "Read 3", "Read 4"]))
    assert data.f.tolist() == GROWTH[:, 0, 0].tolist()
    assert "also a table from line 2" in " ".join(data.notes)


def test_a_long_list_under_a_header_still_comes_before_a_short_table():
    samples = "Sample,Mass\n" + "".join(f"Vial {k},{k % 7}.5\n" for k in range(400))
    assert len(read(f"{DOSES}\n{samples}").f) == 400


@pytest.mark.parametrize("name", ["Trace (Detector A)", "[Trace (Detector A)]", "trace", "Unit mV"])
def test_a_table_is_chosen_by_its_section(name):
    settings = "Interval,500\nStart,0\nEnd,9\nGain,2\nUnit,mV\n"
    text = f"[Trace (Detector A)]\n{settings}t,v\n{SPECTRUM}\n[Pump]\nUnit,bar\nt,v\n{DOSES}"
    assert read(text, table=name).f.tolist() == [0.5, 0.7, 0.9, 0.6]


REPLICATES = "Dose,Rep 1,Rep 2,SD,Drug\n1,90,92,3,A\n10,50,,4,A\n1,70,74,5,B\n10,20,22,6,B\n"


def test_columns_are_pooled_in_the_order_of_their_cells():
    data = read(REPLICATES, f=["Rep 1", 2], sigma="SD")
    assert (data.x.tolist(), data.f_name) == ([1, 1, 10, 10] * 2, "Rep 1 and Rep 2")
    np.testing.assert_array_equal(data.f, [90, 92, 50, np.nan, 70, 74, 20, 22])
    assert data.sigma.tolist() == [3, 3, 4, 4, 5, 5, 6, 6]
    assert "Skipped 1 point with a missing value: line 3." in data.notes
    assert "f is “Rep 1” and “Rep 2”, pooled" in data.summary


def test_pooling_within_groups_across_rows_and_beside_copies_of_x():
    both = ["Rep 1", "Rep 2"]
    assert values(read_all(REPLICATES, f=both, by="Drug"))["B"] == [70, 74, 20, 22]
    assert list(read_all(REPLICATES, f=both)) == ["Rep 1 and Rep 2"]
    across = "Time,0,1,2,3\nA1,5,1,7,2\nA2,3,8,2,9\n"
    assert read(across, f=["A1", "A2"]).f.tolist() == [5, 3, 1, 8, 7, 2, 2, 9]
    assert read("t,a,t,b\n1,5,2,6\n3,7,4,8\n", f=["a", "b"]).x.tolist() == [1, 2, 3, 4]


def test_a_note_offers_to_pool_replicates():
    assert "“Rep 1” and “Rep 2” are named like replicates" in notes(REPLICATES)
    assert "replicates" not in notes("t,A1,A2\n0,1,2\n1,3,5\n")


@pytest.mark.parametrize(
    ("f", "cause"),
    [([], "must name a column"), (["Rep 1", 1], "twice"), ([1, 2.5], "name or a position")],
)
def test_a_wrong_list_of_columns_is_refused(f, cause):
    with pytest.raises(pcc.InputError, match=cause):
        read(REPLICATES, f=f)
