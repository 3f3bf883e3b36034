"""Writing, checking and marking a program in the course, with the real Pyodide."""

import csv
import io
import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

import pcc.grading
from pcc.web.course import PYODIDE as USUAL_ADDRESS
from pcc.web.course import course_page
from tests.browser.conftest import PYODIDE
from tests.browser.driving import download

RIGHT = (Path(pcc.grading.__file__).parent / "solution.txt").read_text("utf-8")
HULL = "def lower_hull(x, f):\n    "


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def box(page):
    return page.get_by_role("textbox", name="Your program")


def named(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def check(page, source):
    page.locator(".pcc-desk [type=file]").set_input_files(named("mine.py", source))
    expect(box(page)).to_have_value(source)
    press(page, "Check")


@pytest.fixture
def tab(browser):
    """A tab with no app behind it. A test must end with no crash."""
    tab = browser.new_page()
    crashes = []
    tab.on("pageerror", lambda error: crashes.append(error))
    yield tab
    tab.evaluate("localStorage.clear()")
    tab.close()
    assert not crashes


def opened(tab, folder, pyodide, place):
    path = folder / "course.html"
    path.write_text(course_page(pyodide=pyodide), "utf-8")
    tab.goto(f"{path.as_uri()}#{place}")
    return tab


def test_the_usual_address_is_the_one_that_pyodides_own_loader_names(pyodide_url):
    loader = (PYODIDE / "pyodide.mjs").read_text("utf-8")
    (address,) = re.findall(r"https://cdn\.[^`]*", loader)
    version = re.search(r'"version": "(.*)"', (PYODIDE / "package.json").read_text("utf-8"))[1]
    assert re.sub(r"\$\{\w+\}", version, address) == USUAL_ADDRESS


def test_a_student_writes_and_loses_nothing_with_no_python(tab, tmp_path, pyodide_url):
    asked = []
    tab.on("request", lambda request: asked.append(request.url))
    page = opened(tab, tmp_path, f"{pyodide_url}missing/", "chapter=14")
    expect(box(page)).to_have_value(re.compile("def lower_hull"))
    box(page).fill("")
    page.keyboard.type("if a:\nb\n")
    page.keyboard.press("Backspace")
    page.keyboard.type("c")
    page.keyboard.press("Tab")
    expect(box(page)).to_have_value("if a:\n    b\n    c")
    page.keyboard.press("Control+z")
    written = "if a:\n    b\nc"
    expect(box(page)).to_have_value(written)
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Check", exact=True)).to_be_focused()
    assert not [url for url in asked if url.startswith("http")]

    check(page, RIGHT)
    alert = page.get_by_role("alert")
    expect(alert).to_contain_text("could not be fetched")
    with page.expect_download() as event:
        alert.get_by_role("button", name="check.pyz").click()
    event.value.save_as(tmp_path / "check.pyz")
    command = [sys.executable, "-S", "check.pyz", "--help"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout

    page.reload()
    expect(box(page)).to_have_value(RIGHT)
    press(page, "Bring back my earlier program")
    assert download(page, re.compile("^Save$")).decode() == written


def test_check_gives_verdicts_in_a_sandboxed_frame(tab, tmp_path, pyodide_url, subtests):
    (tmp_path / "course.html").write_text(course_page(pyodide=pyodide_url), "utf-8")
    host = tmp_path / "host.html"
    host.write_text(
        '<iframe sandbox="allow-scripts" src="course.html#chapter=14" width=1300 height=700>'
    )
    tab.goto(host.as_uri())
    page = tab.frame_locator("iframe")
    results = page.locator(".pcc-results")
    expect(results).to_contain_text("a reload would lose it")
    with subtests.test("right"):
        check(page, RIGHT)
        expect(results.locator("[data-outcome=passed]")).to_have_count(4)
    with subtests.test("wrong"):
        check(page, f"print('<b>')\n{HULL}return list(range(len(x)))")
        expect(results).to_contain_text("lower_hull: FAILED")
        expect(results.locator(".pcc-explanation .pcc-plot")).to_contain_text("your hull")
        expect(results.locator("details pre")).to_have_text("<b>")
    with subtests.test("endless"):
        check(page, f"{HULL}while True:\n        pass")
        expect(results).to_contain_text("still running")
        expect(page.locator(".pcc-code-error")).to_have_attribute("data-line", "2")
    with subtests.test("crashed"):
        check(page, f"{RIGHT}\nimport os\ndef fit_convex(x, f):\n    os._exit(1)")
        expect(results).to_contain_text("Python itself stopped")
        expect(results.locator("[data-outcome=passed]")).to_have_count(3)
    with subtests.test("stopped"):
        check(page, f"import itertools\n{HULL}return sum(itertools.repeat(0))")
        expect(results).to_contain_text("Trying lower_hull")
        press(page, "Stop")
        expect(results).to_contain_text("Stopped.")


def test_a_teacher_marks_files_that_share_a_name_and_nothing_else(tab, tmp_path, pyodide_url):
    page = opened(tab, tmp_path, pyodide_url, "mark=1")
    chooser = page.locator("[type=file][multiple]")
    chooser.set_input_files([named("a.py", "")] * 301)
    expect(page.get_by_role("alert")).to_contain_text("the limit is 300")
    # It fails if it finds the trace of an earlier run. With two lanes, the third would.
    alone = f"import sys\nassert not hasattr(sys, 'seen')\nsys.seen = 1\n{HULL}return []"
    chooser.set_input_files([named("big.py", "#" * 100_001), *[named("=a.py", alone)] * 3])
    press(page, "Mark")
    expect(page.get_by_text("Marked 4 of 4")).to_be_visible()
    head, *rows = csv.reader(io.StringIO(download(page, "Save CSV").decode("utf-8-sig")))
    assert head == ["file", "lower_hull", "fit_convex", "fit_one_change", "fit", "note"]
    assert [row[:3] for row in rows] == [
        ["'=a.py", "failed", "not written"],
        ["'=a.py (2)", "failed", "not written"],
        ["'=a.py (3)", "failed", "not written"],
        ["big.py", "not tried", "not tried"],
    ]
    assert rows[0][-1].startswith("lower_hull: FAILED on lower_hull([")
