import io
import json
import socket

import pandas as pd
import pytest

import pcc
from tests.command import run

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
