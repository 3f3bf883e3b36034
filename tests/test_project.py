"""The docs' examples and links, and the direction of imports."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from pcc.lesson.chapters import parse_chapter
from tests.command import PCC
from tests.in_process import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(language):
    pattern = rf"^```{language}\n(.*?)^```"
    found = []
    for page in PAGES:
        found += re.findall(pattern, page.read_text("utf-8"), re.S | re.M)
    return found


@pytest.mark.parametrize("code", examples("python"), ids=range(len(examples("python"))))
def test_the_python_examples_run(code, capsys):
    exec(code, {})
    assert capsys.readouterr().out.encode("cp1252")  # as a redirected Windows console needs


@pytest.mark.slow
def test_the_command_examples_run(tmp_path):
    """Pages need packaged files, so the installed command makes those: in CI, the wheel's."""
    path = {"PATH": f"{Path(PCC).parent}{os.pathsep}{os.environ['PATH']}"}
    for line in "".join(examples("console")).splitlines():
        if ".html" in line or " < " in line:
            subprocess.run(line, shell=True, cwd=tmp_path, env=os.environ | path, check=True)
            continue
        command, _, output = line.partition(" > ")
        done = run(*shlex.split(command)[1:], folder=tmp_path)
        assert done.returncode == 0, done.stderr
        if output:
            (tmp_path / output).write_text(done.stdout, "utf-8")
    assert {file.suffix for file in tmp_path.glob("fit.*")} == {".csv", ".html", ".json"}


def test_the_lessons_example_is_a_chapter():
    assert parse_chapter(*examples("markdown")).parts[0].diagram == "band"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w/.-]+)#?([\w-]*)\)", page.read_text("utf-8")):
        content = (page.parent / name).read_bytes().lower()
        assert not anchor or f"# {anchor.replace('-', ' ')}\n".encode() in content


@pytest.mark.slow
def test_imports_run_one_way():
    command = [Path(sys.executable).with_name("lint-imports"), "--no-cache"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout
