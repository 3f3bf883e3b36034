"""Runs watch.test.js on a recording of the course's own program."""

import json

from pcc.grading.watching import watch
from tests.grading.test_watching import COURSE, F, X
from tests.js.node import HERE, node


def test_watch_in_node():
    rows = {"x": X, "f": F}
    events = []
    watch(COURSE, json.dumps({"name": "fit", "q": 2, **rows}), events.append)
    prelude = f"globalThis.watched = {{ rows: {json.dumps(rows)}, run: {events[-1]} }};"
    said = node(HERE / "watch.test.js", prelude=prelude)
    assert "# fail 0" in said or "ℹ fail 0" in said
