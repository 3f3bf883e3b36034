"""The command. Most cases run in this process, and the last few start the installed one."""

import io
import json
import socket
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

import pcc
from tests.command import run as run_installed
from tests.in_process import run

ZIG = "t,v\n0,0\n1,1\n2,0\n3,1\n4,0\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "zig.csv").write_text(ZIG)
    return tmp_path


def table_of(done):
    return pd.read_csv(io.StringIO(done.stdout))


def test_columns_by_name_or_number_and_skipped_rows(folder):
    done = run("fit", "-", "-q", 0, "--x", 2, "--f", "t", folder=folder, text=ZIG + "5,\n")
    assert done.stdout.splitlines()[0] == "v,t,fit,residual,piece"
    assert "1 skipped" in done.stderr


def test_an_encoding_is_named(folder):
    (folder / "zig.csv").write_text(ZIG.replace("t,", "Время,"), "cp1251")
    done = run("fit", "zig.csv", "-q", 0, "--encoding", "cp1251", folder=folder)
    assert done.stdout.startswith("Время,v,fit")
    assert "cp1251 text" in done.stderr


def test_several_columns_are_pooled_as_replicates(folder):
    text = "t,a,b\n0,0,0\n1,1,3\n2,4,4\n"
    done = run("fit", "-", "-q", 0, "--f", "a", "--f", 3, folder=folder, text=text)
    table = table_of(done)
    assert table["a and b"].tolist() == [0, 0, 1, 3, 4, 4]
    assert table.fit[2] == 2


@pytest.mark.parametrize(
    ("options", "is_said"),
    [("", True), ("--all", True), ("-q 0", False), ("--eps 0.5", False)],
)
def test_too_few_points_to_choose_q(folder, options, is_said):
    text = "t,v\n0,0.1\n1,0.4\n2,5.2\n3,9.9\n4,5.6\n5,0.7\n6,0.2\n"
    done = run("fit", "-", *options.split(), folder=folder, text=text)
    assert done.returncode == 0
    assert ("too few to tell" in done.stderr) == is_said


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
        ("estimate zig.csv --measure peak --landmarks", "not both"),
        ("estimate zig.csv --baseline", "go with --measure"),
        ("estimate zig.csv --measure peak --level 0", "--level goes with"),
        ("sample saw", "sine"),
    ],
)
def test_a_refusal_is_one_line_and_changes_nothing(folder, arguments, cause):
    done = run(*arguments.split(), folder=folder)
    assert done.returncode != 0
    assert done.stdout == ""
    assert done.stderr.count("\n") == 1
    assert cause in done.stderr
    assert [path.read_text() for path in folder.iterdir()] == [ZIG]


def test_help_and_version(folder):
    assert pcc.__version__ in run("--version", folder=folder).stdout
    assert "sample" in run("--help", folder=folder).stdout


def test_q_by_a_bound_or_automatically_and_the_smoothest_fit(folder):
    sample = run("sample", "sine", folder=folder).stdout
    done = run("fit", "-", "--smoothest", folder=folder, text=sample)
    data = pcc.sample("sine")
    curve = pcc.fit(data.x, data.f).smoothest()
    assert table_of(done).fit.tolist() == pytest.approx(curve.y)
    bounded = run("fit", "zig.csv", "--eps", 0, folder=folder)
    assert "q = 2 (the least within ε = 0)" in bounded.stderr


def test_reading_options_and_notes(folder):
    text = "Log\n01/02/2024;1,500\n02/02/2024;-9\n03/02/2024;2,500\n"
    options = ["--decimal", ".", "--monthfirst", "--missing", "-9"]
    done = run("fit", "-", *options, folder=folder, text=text)
    assert done.stdout.splitlines()[1].startswith("2024-01-02,1500.0,")
    assert "Skipped 1 row with a missing value: line 3." in done.stderr


@pytest.mark.slow
def test_estimate_writes_rows_or_landmarks_and_names_the_largest(folder):
    sample = run("sample", "sigmoid", "--noise", "spikes", folder=folder).stdout
    data = pcc.sample("sigmoid", noise="spikes")
    estimate = pcc.estimate(data.x, data.f)
    done = run("estimate", "-", folder=folder, text=sample)
    pd.testing.assert_frame_equal(table_of(done), estimate.to_frame())
    assert "Steepest at" in done.stderr
    marks = run("estimate", "-", "--landmarks", folder=folder, text=sample)
    pd.testing.assert_frame_equal(table_of(marks), estimate.landmarks)
    assert "spiky, and this fit" in run("fit", "-", folder=folder, text=sample).stderr


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ("-q 0", {"q": 0}),
        ("--independent", {"correlated": False}),
        ("--keep-spikes", {"keep_spikes": True}),
        ("--eps 0.5", {"eps": 0.5}),
        ("--monotone increasing", {"monotone": "increasing"}),
        ("--log-x", {"log_x": True}),
        ("--log-f", {"log_f": True}),
    ],
)
def test_each_flag_of_estimate_is_the_functions_option(folder, flags, options):
    data = pcc.sample("sine", n=120, noise="correlated")
    x = data.x
    f = data.f.copy()
    f[40] += 2  # a spike
    text = pd.DataFrame({"x": x, "f": f}).to_csv(index=False)
    done = run("estimate", "-", *flags.split(), folder=folder, text=text)
    estimate = pcc.estimate(x, f, **options)
    assert table_of(done).estimate.tolist() == pytest.approx(estimate.y, nan_ok=True)
    assert estimate.y.tolist() != pcc.estimate(x, f).y.tolist()


@pytest.mark.parametrize("command", ["fit", "estimate"])
def test_log_scales_give_results_in_the_datas_units(folder, command):
    text = "x,f\n0,1\n" + "".join(f"{2**i},{3 * 4**i}\n" for i in range(12))
    done = run(command, "-", "--log-x", "--log-f", "-o", "out.json", folder=folder, text=text)
    result = json.loads((folder / "out.json").read_text())
    assert result["log_x"] is True
    assert result["log_f"] is True
    assert result[command][0] is None
    assert result[command][1:] == pytest.approx(result["f"][1:])
    assert result.get("slope", [2, 2])[1] == pytest.approx(2)
    assert "log10(f) against log10(x)" in done.stderr


def test_a_series_that_fails_is_named_and_does_not_stop_the_rest(folder):
    text = "t,=A,B,C\n" + "".join(f"{t},{t**3},,{t}\n" for t in range(-9, 10))
    done = run("estimate", "-", "--all", "--landmarks", folder=folder, text=text)
    assert done.returncode == 3
    assert "“B” failed" in done.stderr
    assert done.stdout.splitlines()[1].startswith("'=A,inflection,")
    run("fit", "-", "--all", "-o", "plate.html", folder=folder, text=text)
    assert "=A" in (folder / "plate.html").read_text("utf-8")


@pytest.mark.slow
def test_wells_are_measured_one_way_and_a_flat_one_is_doubted(folder):
    x = np.linspace(0, 10, 80)
    rise = expit(3 * (x - 5))
    hump = expit(3 * (x - 3)) - 1.2 * expit(3 * (x - 8))
    wells = pd.DataFrame({"A1": rise, "A2": rise, "A3": hump, "A4": rise / 100}, x)
    wells += np.random.default_rng(0).normal(0, 1e-4, wells.shape)
    text = wells.to_csv(index_label="t")
    done = run("estimate", "-", "--all", "--measure", "midpoint", folder=folder, text=text)
    rows = pd.read_csv(io.StringIO(done.stdout), keep_default_na=False)
    assert rows.midpoint.tolist() == pytest.approx([5, 5, 3, 5], abs=0.1)
    assert rows.note.str.startswith("Doubtful").tolist() == [False, False, False, True]
    assert "Every midpoint is taken on the rise." in done.stderr


@pytest.mark.slow
def test_a_sample_pipes_into_fit(folder):
    sample = run_installed("sample", "sine", "-n", 80, "--seed", 2, folder=folder).stdout
    done = run_installed("fit", "-", "-q", 3, folder=folder, text=sample)
    data = pcc.sample("sine", n=80, seed=2)
    fit = pcc.fit(data.x, data.f, q=3)
    assert table_of(done).fit.tolist() == pytest.approx(fit.y)
    assert f"h = {fit.h:.6g}" in done.stderr


@pytest.mark.slow
def test_a_terminal_gets_no_control_characters_and_no_escapes_for_symbols(folder, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    text = ZIG.replace("v", "v\x1b[31m" + "w" * 60)
    said = run_installed("fit", "-", folder=folder, text=text).stderr
    assert "\x1b" not in said
    assert "within eps =" in said


@pytest.mark.slow
def test_help_does_not_wait_for_the_solver(folder, monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    for arguments in (["--help"], ["estimate", "--help"]):
        loaded = run_installed(*arguments, folder=folder).stderr
        assert "click" in loaded
        assert "numba" not in loaded
        assert "pandas" not in loaded


@pytest.mark.slow
def test_a_small_fit_loads_nothing_that_it_does_not_need(folder, monkeypatch):
    data = pcc.sample("sine", 300, noise="normal")
    pd.DataFrame({"t": data.x, "v": data.f}).to_csv(folder / "in.csv", index=False)
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    said = run_installed("fit", "in.csv", "-o", "out.csv", folder=folder).stderr
    loaded = {line.rpartition("|")[2].strip() for line in said.splitlines()}
    assert "try pcc estimate" in said
    assert "pcc.solver" in loaded
    assert not loaded & {"numba", "scipy", "plotly", "streamlit", "pcc.estimator"}


@pytest.mark.slow
def test_the_installed_command_refuses_in_one_line(folder):
    done = run_installed("fit", "zig.csv", "-q", 1.5, folder=folder)
    assert done.returncode == 2
    assert done.stdout == ""
    assert done.stderr == "pcc: Invalid value for '-q': '1.5' is not a valid integer.\n"


@pytest.mark.slow
def test_a_busy_port_is_refused(folder):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        done = run_installed("app", "--port", busy.getsockname()[1], "--no-browser", folder=folder)
    assert done.stderr.startswith("pcc: Cannot listen")


@pytest.mark.slow
def test_the_package_runs_as_the_command(folder):
    command = [sys.executable, "-m", "pcc", "fit", "absent.csv"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("pcc: ")
    assert "absent.csv" in done.stderr


def test_a_files_name_need_not_be_utf_8(folder):
    name = b"\xff.csv".decode(errors="surrogateescape")
    (folder / name).write_text(ZIG)
    assert run("trace", name, "-o", "steps.html", folder=folder).returncode == 0
    assert "\ufffd.csv" in (folder / "steps.html").read_text("utf-8")
