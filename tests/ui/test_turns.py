import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import pcc
from pcc.ui import turns
from pcc.ui.turns import Memory


def test_heavy_work_waits_its_turn_and_light_work_does_not(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_WAIT", 0)
    monkeypatch.setattr(turns, "RETRY_AFTER", 0.01)
    monkeypatch.setattr(turns.st, "session_state", {})
    with turns.heavy_work(turns.HEAVY), ThreadPoolExecutor(1) as other_visitor:
        light = other_visitor.submit(Memory().remember, "light", 1, lambda: 5)
        heavy = other_visitor.submit(Memory().remember, "heavy", 1, lambda: 5, turns.HEAVY)
        assert light.result() == 5
        with pytest.raises(pcc.InputError, match="busy"):
            heavy.result()


@pytest.mark.parametrize(("turn", "overtakes"), [(60, False), (0.01, True)])
def test_a_run_waits_for_the_one_ahead_but_only_for_a_turn(monkeypatch, turn, overtakes):
    monkeypatch.setattr(turns, "LONGEST_TURN", turn)
    has_run = threading.Event()
    with ThreadPoolExecutor(1) as other_visitor, turns.page_queue():
        other_visitor.submit(turns.page_queue()(has_run.set))
        assert has_run.wait(20 if overtakes else 0.2) == overtakes
    assert has_run.is_set()
