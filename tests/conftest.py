import pytest

from pcc.solver import routes, screening


@pytest.fixture(params=["paper", "fast"])
def route(request, monkeypatch):
    """Runs a test once on each route. Tiny blocks make the fast one screen even small data."""
    if request.param == "fast":
        monkeypatch.setattr(routes, "PAPER_POINTS", 0)
        monkeypatch.setattr(routes, "MANY_POINTS", 8)
        monkeypatch.setattr(screening, "BLOCK", 3)
        monkeypatch.setattr(screening, "MOST_SHARE", 1)
