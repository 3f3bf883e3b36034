import pytest

from pcc.solver import routes, screening
from pcc.solver.compiling import stop_running_plain


@pytest.fixture(scope="session", autouse=True)
def compiled_code():
    """Tests run the compiled loops. solver/test_compiling.py holds the plain ones equal to them."""
    stop_running_plain()


@pytest.fixture(params=["paper", "fast"])
def route(request, monkeypatch):
    """Runs a test once on each route. Tiny blocks make the fast one screen even small data."""
    if request.param == "fast":
        monkeypatch.setattr(routes, "PAPER_POINTS", 0)
        monkeypatch.setattr(routes, "MANY_POINTS", 8)
        monkeypatch.setattr(screening, "BLOCK", 3)
        monkeypatch.setattr(screening, "MOST_SHARE", 1)
