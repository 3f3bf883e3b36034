"""The Python that a page offers to copy, and the orders for its files."""

import numpy as np
import pytest

from pcc.ui.orders import Download, Orders, collect
from tests.ui.visitor import Visitor, names_after


@pytest.mark.slow
def test_the_python_for_a_long_paste_needs_no_file():
    x = np.arange(1, 401)
    rows = [f"{each},{np.sin(each / 50):.4f}" for each in x]
    visitor = Visitor("fit")
    visitor.paste("\n".join(["x,f", *rows]).encode())
    copied = names_after(visitor.code)["fit"]
    assert copied.y == pytest.approx(visitor.saved_table("Download CSV").fit)


@pytest.mark.slow
def test_with_only_log_x_the_python_does_not_call_the_fit_a_logarithm():
    visitor = Visitor("fit", "points=1:1,10:3,100:4,1000:9&log_x=1")
    assert "10**x" in visitor.code
    assert "10**y" not in visitor.code
    copied = names_after(visitor.code)["fit"]
    assert copied.y == pytest.approx(visitor.saved_table("Download CSV").fit)


def test_an_order_gives_the_first_runs_file_once_and_only_to_its_visitor():
    mine = Orders()
    theirs = Orders()
    mine.place(1, "button")
    for name in ("first.csv", "later.csv"):
        mine.fill(mine.placed_at("button"), Download(name, str))
    assert collect(theirs.secret, 1) is None
    assert collect(mine.secret, 1).name == "first.csv"
    assert collect(mine.secret, 1) is None
