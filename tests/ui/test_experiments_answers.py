"""The Experiments page's settings and tables. tests/browser checks that its charts are drawn."""

from unittest import mock

import pytest
import streamlit as st

from pcc import experiments
from tests.ui.visitor import Visitor

pytestmark = pytest.mark.slow


def test_the_papers_figures_are_inside_the_first_table():
    assert Visitor("experiments").saved_table("Download the table").Inside.all()


def test_a_signal_brings_its_own_size_and_the_table_follows_the_draws():
    visitor = Visitor("experiments", "experiment=curves&draws=3")
    visitor.set("Signal", "peak")
    assert visitor.widget("Noise size, ε").value == 0.01
    visitor.set("Draws", 5)
    table, _ = experiments.growing_n("peak", 0.01, "uniform", 5)
    assert visitor.saved_table("Download the table").Median.tolist() == pytest.approx(table.Median)


def test_a_released_link_opens_the_same_experiment():
    query = "experiment=curves&subject=peak&size=0.02&noise=normal&draws=3&seed=1"
    visitor = Visitor("experiments", query)
    assert "q = 2" in visitor.text
    assert "The default is used instead" not in visitor.text


@pytest.fixture
def asked_draws():
    """Lists the draws that the page asks of the second experiment, which then makes only three."""
    asked = []
    real = experiments.growing_n

    def with_few_draws(name, *, draws, **others):
        asked.append(draws)
        return real(name, draws=3, **others)

    st.cache_resource.clear()
    with mock.patch.object(experiments, "growing_n", with_few_draws):
        yield asked
    st.cache_resource.clear()  # The page keeps results, and no other test may be given these.


def test_an_experiment_brings_its_own_draws(asked_draws):
    visitor = Visitor("experiments", "draws=3")
    visitor.set("Experiment", "curves")
    assert asked_draws == [40]


def test_a_link_cannot_ask_for_unbounded_work(asked_draws):
    visitor = Visitor("experiments", "experiment=curves&draws=999&size=0")
    assert asked_draws == [200]
    assert visitor.widget("Draws").value == 200
    assert "The default is used instead" in visitor.text
