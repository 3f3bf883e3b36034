"""The Estimate page's heading, chart, address, tables and copied Python all give one answer."""

import json
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
import pytest

from tests.in_process import run
from tests.ui.tables import RISE, T, against_t, as_csv, well
from tests.ui.visitor import Visitor, names_after

pytestmark = pytest.mark.slow


def test_the_tables_and_the_copied_python_agree_with_the_command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dose = np.geomspace(0.01, 100, 80)
    noise = np.random.default_rng(0).normal(0, 0.05, 80)
    path = Path("assay 3.csv")
    path.write_bytes(as_csv(dose=dose, v=5 / (1 + dose**2) + 1 + noise, v_err=0.05))
    visitor = Visitor("estimate")
    visitor.upload(path.name, path.read_bytes())
    visitor.press("as error bars")
    visitor.press("Use a log axis for x")
    for label, more in (("Curve, CSV", []), ("Landmarks, CSV", ["--landmarks"])):
        done = run("estimate", path, "--sigma", "v_err", "--log-x", *more, folder=tmp_path)
        assert visitor.download(label).decode() == "\ufeff" + done.stdout
    assert visitor.saved_table("Landmarks, CSV").x[0] == pytest.approx(1, rel=0.1)
    saved = json.loads(visitor.download("Both, JSON"))
    assert saved["estimate"] == pytest.approx(names_after(visitor.code)["estimate"].y)


def test_a_measure_is_answered_drawn_linked_and_saved():
    visitor = Visitor("estimate", "between=-4:4")
    assert any("EC50" in option for option in visitor.widget("Measure").options)
    visitor.set("Measure", "midpoint")
    assert "#### Midpoint: " in visitor.text
    (midpoint,) = visitor.saved_table("Measure, CSV").midpoint
    assert visitor.traces["Midpoint"]["x"][0] == pytest.approx(midpoint)
    assert visitor.link["measure"] == "midpoint"
    assert "estimate.measure('midpoint', between=(-4.0, 4.0))" in visitor.code
    visitor.press("Measure the whole curve")
    assert "between" not in visitor.link


def test_a_baseline_is_pointed_out_drawn_linked_and_copied():
    visitor = Visitor("estimate", "measure=change")
    visitor.paste(against_t(v=RISE + 0.05 * T))
    assert "The option baseline allows for it" in visitor.text
    visitor.set("Baseline", True)
    assert visitor.link["baseline"] == "1"
    assert visitor.saved_table("Measure, CSV").change[0] == pytest.approx(1, abs=0.05)
    assert "Baseline" in visitor.traces
    assert "measure('change', baseline=True)" in visitor.code


@pytest.mark.parametrize(
    ("between", "said"), [("0:inf", "Measured from 0 to inf"), ("nan:1", "must be two values")]
)
def test_a_link_with_an_odd_range_still_opens(between, said):
    assert said in Visitor("estimate", f"measure=area&between={between}").text


def test_on_log_axes_the_copied_python_prints_the_pages_number(capsys):
    def printed_value():
        names_after(visitor.code)
        return float(capsys.readouterr().out.split("value=")[1].split(",")[0])

    dose = np.geomspace(0.1, 5000, 24)
    response = 1 + 9 * dose / (dose + 22)
    visitor = Visitor("estimate", "measure=midpoint")
    visitor.paste(as_csv(dose=dose.round(3), v=response.round(3)))
    visitor.set("Log x", True)
    assert printed_value() == pytest.approx(22, rel=0.05)
    visitor.set("Log f", True)
    assert printed_value() == pytest.approx(visitor.saved_table("Measure, CSV").midpoint[0])


def test_smoothing_starts_afresh_on_another_scale():
    visitor = Visitor("estimate", "tolerance=0.1")
    assert visitor.link["tolerance"] == "0.1"
    visitor.set("Log f", True)
    assert "tolerance" not in visitor.link


def test_after_a_reload_only_the_same_paste_gets_the_range():
    first = Visitor("estimate", "measure=midpoint")
    first.paste(against_t(v=RISE))
    link = first.link | {"between": "2:8"}
    for f, between in ((RISE, "2:8"), (2 * RISE, None)):
        visitor = Visitor("estimate", urlencode(link))
        visitor.paste(against_t(v=f))
        assert visitor.link.get("between") == between


def test_every_well_has_a_row_for_the_measure():
    rising = well("sigmoid")
    flat = well("zero")
    visitor = Visitor("estimate")
    visitor.upload("plate.csv", as_csv(Time=range(40), A1=rising, A2=rising, B1=flat, B2=flat))
    assert any("lag" in option for option in visitor.widget("Measure").options)
    visitor.set("Measure", "onset")
    assert "2 of 4 series have a clear onset" in visitor.text
    assert visitor.saved_table("Measures, CSV").onset.isna().tolist() == [False, False, True, True]


def test_a_plates_notes_are_shown_whole():
    decay = np.exp(-T / 7)
    visitor = Visitor("estimate", "measure=midpoint")
    visitor.upload("plate.csv", against_t(A1=decay, A2=decay, B1=3 - RISE, B2=3 - RISE))
    note = visitor.saved_table("Measures, CSV").note[0]
    assert f"1. A1 and A2: {note}" in visitor.text.splitlines()


def test_a_range_that_is_kept_holds_for_every_well_and_in_the_snippet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = Path("plate.csv")
    wells = {f"A{column}": well("sigmoid", column) for column in (1, 2, 3, 4)}
    path.write_bytes(as_csv(Time=range(40), **wells))
    visitor = Visitor("estimate", "file=plate.csv&view=all&out=keep:5:30:-inf:inf")
    visitor.upload(path.name, path.read_bytes())
    assert "if name" not in visitor.code
    rows = visitor.saved_table("Curves, CSV").query("series == 'A4'")
    assert rows.estimate.count() == 26
    np.testing.assert_allclose(rows.estimate, names_after(visitor.code)["estimate"].y)
    visitor.set("Series shown", "one")
    assert "14 points were left out." in visitor.text
    assert "skipped for" not in visitor.text
