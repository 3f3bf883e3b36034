"""On the Estimate page, looking at other series or mending a value changes no other choice."""

import numpy as np
import pytest
from scipy.special import expit

from tests.ui.tables import RISE, T, against_t, as_csv, well
from tests.ui.visitor import Visitor

pytestmark = pytest.mark.slow
NOISE = np.random.default_rng(1).normal(0, 0.002, (12, len(T)))


def test_a_falling_column_keeps_its_onset_beside_one_that_rises():
    visitor = Visitor("estimate", "measure=onset")
    visitor.paste(against_t(mass=3 - RISE + 0.02 * expit(4 * (T - 1)), heat=300 * RISE))
    (alone,) = visitor.saved_table("Measure, CSV").onset
    visitor.set("Series shown", "all")
    table = visitor.saved_table("Measures, CSV")
    assert table.onset[0] == alone == pytest.approx(4, abs=0.2)
    assert "taken on the fall" in table.note[0]
    assert "taken on the rise" in table.note[1]
    visitor.set("Series shown", "one")
    assert visitor.saved_table("Measure, CSV").onset[0] == alone


def test_correcting_a_paste_keeps_the_settings_and_another_table_does_not():
    f = (RISE + 0.05 * T).round(3)
    visitor = Visitor("estimate", "measure=change")
    visitor.paste(against_t(v=f))
    visitor.set("Baseline", True)
    visitor.app.session_state["visit"].measuring.set(between="1:9")
    visitor.app.session_state["visit"].figure_names.set(title="Run 4")
    (before,) = visitor.saved_table("Measure, CSV").change
    f[40] += 0.01
    visitor.paste(against_t(v=f))
    assert {"baseline": "1", "between": "1:9", "title": "Run 4"}.items() <= visitor.link.items()
    assert visitor.saved_table("Curve, CSV").v[40] == pytest.approx(f[40])
    assert visitor.saved_table("Measure, CSV").change[0] == pytest.approx(before, abs=0.05)
    visitor.paste(against_t(v=2 * f))
    assert visitor.link.keys().isdisjoint(["baseline", "between", "title"])


def numbered_plate():
    """Each well first settles a little. The last two are blanks."""
    settling = 0.27 + 0.03 * np.exp(-T)
    wells = [settling + expit(2 * (T - 6)) * (number < 10) for number in range(12)]
    return against_t(**{f"Sample {k + 1}": each + NOISE[k] for k, each in enumerate(wells)})


def test_a_plate_is_crossed_one_way_and_its_blanks_are_doubted():
    visitor = Visitor("estimate", "measure=crossing")
    visitor.paste(numbered_plate())
    visitor.set("Level to cross", 0.29)
    (alone,) = visitor.saved_table("Measure, CSV").crossing
    visitor.set("Series shown", "all")
    assert "10 of 12 series have a clear crossing, taken on the rise" in visitor.text
    assert visitor.saved_table("Measures, CSV").crossing[0] == alone == pytest.approx(4, abs=0.3)


def test_an_opened_well_has_its_rows_doubt_and_the_comparison_waits():
    rising = well("sigmoid")
    visitor = Visitor("estimate", "measure=midpoint")
    visitor.upload("p.csv", as_csv(Time=range(40), A1=rising / 90, A2=rising, B1=rising, B2=rising))
    visitor.set("Series to draw in one chart", ["A2", "B1"])
    visitor.set("Each on its own scale", True)
    note = visitor.saved_table("Measures, CSV").note[0]
    visitor.set("Series shown", "one")
    assert visitor.saved_table("Measure, CSV").note[0] == note
    assert note.startswith("Doubtful")
    visitor.set("Series shown", "all")
    assert visitor.widget("Series to draw in one chart").value == ["A2", "B1"]
    assert visitor.widget("Each on its own scale").value


def test_an_empty_well_is_no_dead_end():
    rising = well("sigmoid")
    visitor = Visitor("estimate")
    visitor.upload("p.csv", as_csv(Time=range(40), A1=rising, A2=np.nan, B1=rising, B2=rising))
    visitor.send("view", "pick", {"index": 1})
    assert visitor.widget("Series shown").value == "all"
    assert "has no curve to open" in visitor.app.toast[0].value
