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
    "bare": (written(lambda time: "\n"), [1, 2, 3, 4]),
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


@pytest.mark.parametrize("x", [np.tile([1.0, 2, 3], (4, 1)), np.arange(12.0).reshape(4, 3)])
def test_blocks_with_their_own_x_are_no_plate(x):
    data = read(written(lambda time: "\n", grids=np.dstack([x, GROWTH])))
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
