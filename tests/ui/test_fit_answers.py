"""What the Fit page makes of links and files. tests/browser has what needs a hand or a screen."""

import json

import numpy as np
import pytest

import pcc
from pcc.data.examples import EXAMPLES
from tests.reading.test_tables import STACKED, TWO
from tests.ui.tables import as_csv
from tests.ui.visitor import Visitor, names_after

pytestmark = pytest.mark.slow

SINE = pcc.sample("sine", 61, 0.3)
SLOW_SINE = pcc.sample("sine", 61, 0.3, frequency=0.5)
PEAK = pcc.sample("peak", 80, 0.05, "normal", 4, spacing="random", width=0.5)
BURIED = pcc.sample("peak", 61, 0.3)
WAVES = EXAMPLES["waves"].dataset()
PEAK_LINK = "signal=peak&n=80&eps=0.05&noise=normal&seed=4&spacing=random&width=0.5"
# Links that were handed out with a release: their x, their f, and how they are fitted.
RELEASED = {
    f"{PEAK_LINK}&q=2&start=concave": (PEAK.x, PEAK.f, {"q": 2, "start": "concave"}),
    "signal=peak": (BURIED.x, BURIED.f, {"q": 3}),
    "frequency=0.5&choose=bound&bound=0.25": (SLOW_SINE.x, SLOW_SINE.f, {"eps": 0.25}),
    "frequency=0.5&choose=auto": (SLOW_SINE.x, SLOW_SINE.f, {}),
    "example=waves": (WAVES.x, WAVES.f, {"q": 5}),
    "points=1:0,2:1.5,3:0,4:9,5:1&q=0&out=leave:3.5:4.5:8:10": (
        [1, 2, 3, 5],
        [0, 1.5, 0, 1],
        {"q": 0},
    ),
}


def saved_h(visitor):
    return json.loads(visitor.download("Download JSON"))["h"]


@pytest.mark.parametrize("query", RELEASED)
def test_a_released_link_opens_the_same_fit(query):
    x, f, options = RELEASED[query]
    assert saved_h(Visitor("fit", query)) == pytest.approx(pcc.fit(x, f, **options).h)


def notes_beside_the_fit(query):
    (picture,) = Visitor("fit", query).contents("fitView")
    return picture["facts"]["notes"]


def test_too_few_points_to_choose_q():
    peak = "points=0:0.1,1:0.4,2:5.2,3:9.9,4:5.6,5:0.7,6:0.2"
    (note,) = notes_beside_the_fit(f"{peak}&choose=auto")
    assert "too few to tell" in note
    assert "q = 2" in note
    assert not notes_beside_the_fit(f"{peak}&q=0")
    assert not notes_beside_the_fit("choose=auto")


def test_the_witnesses_are_drawn_while_their_proof_is_read():
    visitor = Visitor("fit")
    visitor.tab("Why no fit is closer")
    assert len(visitor.solved["witnesses"]) == 4
    assert "witnesses" in visitor.charts[0]["layers"]
    visitor.tab("Downloads")
    assert "witnesses" not in visitor.charts[0]["layers"]


def test_other_smoothers_are_drawn_and_compared():
    visitor = Visitor("fit", "layers=data,others")
    quintic = np.polyval(np.polyfit(SINE.x, SINE.f, 5), SINE.x)
    assert visitor.solved["lines"]["polynomial"]["f"] == pytest.approx(quintic)
    assert len(visitor.solved["lines"]["spline"]["f"]) == 61
    name, largest, *_ = visitor.app.dataframe[0].value.iloc[1]
    assert "degree 5" in name
    assert largest == pytest.approx(np.abs(quintic - SINE.f).max())


def test_the_table_of_inflections_follows_the_curve():
    visitor = Visitor("fit", "curve=smoothest")
    visitor.tab("Inflections and pieces")
    left = pcc.fit(SINE.x, SINE.f, q=3).smoothest().inflections[0][0]
    assert visitor.app.dataframe[0].value.iloc[0, 1] == f"{left:.4g}"


def test_pasting_picking_columns_and_marking_a_sentinel():
    visitor = Visitor("fit")
    visitor.paste(b"t\ta\tb\n1\t5\t7\n3\t6\t-999\n4\t9\t8\n6\t9\t6")
    visitor.pick("f, to smooth", "b")
    visitor.pick("x, along the bottom", "Row number")
    visitor.tab("Outliers")
    stops = visitor.widget("Keep x from, to").options
    visitor.set("Keep x from, to", (stops[0], stops[-2]))
    visitor.tab("Downloads")
    visitor.press("Mark -999 as missing")
    assert visitor.solved["kept"]["x"] == [1, 3]
    assert visitor.solved["kept"]["f"] == [7, 8]
    copied = names_after(visitor.code)["fit"]
    np.testing.assert_array_equal(copied.y, visitor.saved_table("Download CSV").fit)


def test_tables_and_suggestions_are_one_click_away():
    visitor = Visitor("fit")
    visitor.upload("two.csv", TWO.encode())
    visitor.pick("Table", "1. Density")
    assert visitor.solved["kept"]["f"] == [1, 2, 4]
    visitor.upload("stacked.csv", STACKED.encode())
    assert not visitor.widgets("Table")
    visitor.press("Split by")
    visitor.pick("Series", "B")
    assert visitor.solved["kept"]["f"] == [2, 3, 1]


def test_one_click_takes_a_sweep_or_all_of_them():
    content = as_csv(V=[*range(20), *range(18, -1, -1)], I=range(39))
    visitor = Visitor("fit")
    visitor.upload("cycle.csv", content)
    visitor.press("Take sweep 2")
    assert visitor.solved["kept"]["f"] == list(range(38, 19, -1))
    visitor.go_to("estimate")
    visitor.upload("again.csv", content)
    visitor.press("Take all sweeps")
    assert "of 2 series" in visitor.text
