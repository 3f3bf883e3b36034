"""Plates that are saved as grids."""

import io

import numpy as np
import pytest

import pcc
from tests.reading.test_forms import read

GROWTH = np.random.default_rng(0).uniform(0.1, 0.9, (4, 3, 5)).round(3)  # time, row, column


def written(above, beside=lambda time, row: "", grids=GROWTH):
    return "".join(
        above(time)
        + "".join(beside(time, k) + ",".join(map(str, row)) + "\n" for k, row in enumerate(grid))
        for time, grid in enumerate(grids)
    )


PASSES = written(lambda time: f"\nRead {time + 1}\n")
FORMS = {
    "numbered passes": (PASSES, [1, 2, 3, 4]),
    "a time in brackets": (
        written(lambda time: f"\nCycle {time + 1} (0 h {2 * time} min)\n"),
        [0, 120, 240, 360],
    ),
    "a time beside the first row": (
        written(lambda time: "\n", lambda time, row: ",," if row else f"0:0{time}:00,30.5,"),
        [0, 60, 120, 180],
    ),
    "labelled": (
        written(
            lambda time: f"Cycle,{time + 1}\nTime [s],{90 * time}\n<>,1,2,3,4,5\n",
            lambda time, row: f"{'ABC'[row]},",
        ),
        [0, 90, 180, 270],
    ),
}


@pytest.mark.parametrize(("text", "x"), FORMS.values(), ids=FORMS)
def test_each_cell_is_a_well(text, x):
    wells = pcc.read_all(io.StringIO(text))
    assert list(wells) == [f"{row}{column}" for row in "ABC" for column in range(1, 6)]
    assert (wells["B4"].x.tolist(), wells["B4"].f.tolist()) == (x, GROWTH[:, 1, 3].tolist())


def read_all(text, **options):
    return pcc.read_all(io.StringIO(text), **options)


def lettered(grids, first=1):
    header = ",".join(map(str, range(first, first + 5)))
    text = written(
        lambda time: f"\nTime [s],{90 * (time % 4)}\n<>,{header}\n",
        lambda time, row: f"{'ABC'[row]},",
        grids,
    )
    return text.replace("nan", "").replace("inf", "OVER")


def test_bare_grids_are_a_plate_only_in_the_shape_of_one():
    assert len(read_all(written(lambda time: "\n", grids=GROWTH[:, :, :4]))) == 12
    assert len(read(written(lambda time: "\n")).f) == 12


def test_wells_keep_their_names_and_times_among_empty_and_failed_ones():
    grids = GROWTH.copy()
    grids[:, 0], grids[:, :, 0], grids[3, 1, 1:] = np.nan, np.nan, np.inf
    wells = read_all(lettered(grids, first=3))
    assert list(wells) == [f"{row}{column}" for row in "BC" for column in range(4, 8)]
    assert wells["C5"].f.tolist() == GROWTH[:, 2, 2].tolist()
    np.testing.assert_array_equal(wells["B4"].f, [*GROWTH[:3, 1, 1], np.nan])


def test_six_wells_between_tabs():
    beside = lambda time, row: ",," if row else f"0:0{time}:00,30.5,"  # noqa: E731
    text = ",Temp,1,2,3\n" + written(lambda time: "\n" * bool(time), beside, GROWTH[:, :2, :3])
    assert read_all(text.replace(",", "\t"))["B3"].f.tolist() == GROWTH[:, 1, 2].tolist()


def test_a_second_run_of_grids_is_another_table():
    text = lettered(np.r_[GROWTH, GROWTH[::-1]])
    assert "2 tables like" in " ".join(read(text).notes)
    assert read(text, table="Every well (2)").f.tolist() == GROWTH[::-1, 0, 0].tolist()


def test_a_grid_that_is_cut_short_is_not_dropped_in_silence():
    data = read(lettered(GROWTH).rsplit("C,", 1)[0])
    assert "did not fit the table: lines 22–23." in " ".join(data.notes)


@pytest.mark.parametrize(
    ("header", "x"),
    [
        ("", np.tile([1.0, 2, 3], (4, 1))),
        ("", np.tile([1.0, 2, 3], (4, 1)) + GROWTH[:, :, 4] / 10),
        ("", np.arange(12.0).reshape(4, 3)),
        ("", np.arange(12.0).reshape(4, 3) // 2),
        ("t,a,b,c\n", GROWTH[:, :, 4]),
    ],
)
def test_blocks_with_their_own_x_are_no_plate(header, x):
    data = read(header + written(lambda time: "\n", grids=np.dstack([x, GROWTH[:, :, :3]])))
    assert data.f.tolist() == GROWTH[:, :, 0].ravel().tolist()


def test_a_grid_above_a_kinetic_table_is_another_table():
    grid = written(lambda time: "<>,1,2,3,4,5\n", lambda time, row: f"{'ABC'[row]},", GROWTH[:1])
    rows = {"Cycle Nr.": range(1, 13), "Time [s]": range(0, 120, 10), "A1": GROWTH[:, :, 0].ravel()}
    kinetic = "".join(f"{name},{','.join(map(str, row))}\n" for name, row in rows.items())
    data = read(f"{grid}\nEnd,now\n\nLabel: 2\n{kinetic}", x="Time [s]", f="A1", across=True)
    assert data.f.tolist() == rows["A1"].tolist()
    assert "There are 2 tables" in " ".join(data.notes)


def test_values_past_the_last_x_are_not_dropped_in_silence():
    data = read("Time,0,1,2,3,4\nA1,5,7,4,8,9,3,2\nA2,6,7,3,8,9,1,2\n", across=True)
    assert "past column 6 on lines 2–3" in " ".join(data.notes)


def test_blocks_of_numbered_replicates_are_no_plate():
    text = written(lambda time: "\nt,1,2,3,4,5\n", lambda time, row: f"{10 * row},")
    assert "named as a well" not in " ".join(read(text).notes)
