import io
import json
import socket

import pandas as pd
import pytest

import pcc
from tests.command import run

pytestmark = pytest.mark.slow
ZIG = "t,v\n0,0\n1,1\n2,0\n3,1\n4,0\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "zig.csv").write_text(ZIG)
    return tmp_path


def test_a_sample_pipes_into_fit(folder):
    sample = run("sample", "sine", "-n", 80, "--seed", 2, folder=folder).stdout
    done = run("fit", "-", "-q", 3, folder=folder, text=sample)
    data = pcc.sample("sine", n=80, seed=2)
    fit = pcc.fit(data.x, data.f, q=3)
    assert pd.read_csv(io.StringIO(done.stdout)).fit.tolist() == pytest.approx(fit.y)
    assert f"h = {fit.h:.6g}" in done.stderr


def test_columns_by_name_or_number_and_skipped_rows(folder):
    done = run("fit", "-", "-q", 0, "--x", 2, "--f", "t", folder=folder, text=ZIG + "5,\n")
    assert done.stdout.splitlines()[0] == "v,t,fit,residual,piece"
    assert "1 skipped" in done.stderr


def test_the_ending_picks_the_format(folder):
    for name in ("out.json", "out.HTML", "out.csv"):
        assert run("fit", "zig.csv", "-q", 0, "-o", name, folder=folder).stdout == ""
    assert json.loads((folder / "out.json").read_text())["fit"] == [0.5] * 5
    assert '"showSendToCloud": false' in (folder / "out.HTML").read_text("utf-8")
    assert pd.read_csv(folder / "out.csv").fit.tolist() == [0.5] * 5


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("fit nothing.csv -q 0", "nothing.csv"),
        ("fit zig.csv -q -1", "q must be"),
        ("fit zig.csv -q 1.5", "1.5"),
        ("fit zig.csv -q 0 --f height", "height"),
        ("fit zig.csv -q 0 -o ./zig.csv", "is the input"),
        ("fit zig.csv -q 0 -o out.txt", ".json"),
        ("fit zig.csv -q 0 -o no/out.csv", "Cannot write"),
        ("fit zig.csv -q 0 --eps 1", "not both"),
        ("sample saw", "sine"),
    ],
)
def test_a_refusal_is_one_line_and_changes_nothing(folder, arguments, cause):
    done = run(*arguments.split(), folder=folder)
    assert done.returncode != 0
    assert (done.stdout, done.stderr.count("\n")) == ("", 1)
    assert cause in done.stderr
    assert [path.read_text() for path in folder.iterdir()] == [ZIG]


def test_a_busy_port_is_refused(folder):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        done = run("app", "--port", busy.getsockname()[1], "--no-browser", folder=folder)
    assert done.stderr.startswith("pcc: Cannot listen")


def test_help_and_version(folder):
    assert pcc.__version__ in run("--version", folder=folder).stdout
    assert "sample" in run("--help", folder=folder).stdout


def test_q_by_a_bound_or_automatically_and_the_smoothest_fit(folder):
    sample = run("sample", "sine", folder=folder).stdout
    done = run("fit", "-", "--smoothest", folder=folder, text=sample)
    data = pcc.sample("sine")
    curve = pcc.fit(data.x, data.f).smoothest()
    assert pd.read_csv(io.StringIO(done.stdout)).fit.tolist() == pytest.approx(curve.y)
    assert (
        "q = 2 (the least within ε = 0)" in run("fit", "zig.csv", "--eps", 0, folder=folder).stderr
    )


def test_reading_options_and_notes(folder):
    text = "Log\n01/02/2024;1,500\n02/02/2024;-9\n03/02/2024;2,500\n"
    options = ["--decimal", ".", "--monthfirst", "--missing", "-9"]
    done = run("fit", "-", *options, folder=folder, text=text)
    assert done.stdout.splitlines()[1].startswith("2024-01-02,1500.0,")
    assert "Skipped 1 row with a missing value: line 3." in done.stderr
