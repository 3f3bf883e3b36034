"""The chapters' files, their worked numbers, and the code that they show."""

import json
import re
from fractions import Fraction
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

import pcc
from pcc.lesson import chapters as lesson
from pcc.lesson.chapters import chapters
from pcc.lesson.markup import as_html
from pcc.web.course import course_page
from tests.lesson.shown import functions_of, shown_code

CASES = json.loads((Path(__file__).parent / "exact_cases.json").read_text("utf-8"))


def test_links_keep_their_chapters_wherever_these_stand():
    asked = [chapters()[str(number)].asked for number in range(1, 11)]
    released = [
        "bends",
        "band",
        "witnesses",
        "join",
        "rounds",
        "string",
        "ends",
        "",
        "scan",
        "again",
    ]
    assert asked == released


def test_the_file_is_under_a_megabyte_and_its_links_lead_to_chapters():
    page = course_page()
    assert len(page.encode()) < 1_000_000
    assert not re.search(r"\bPlotly\.\w|<(script|link|img)[^>]* (src|href)=\"(?!data:)", page)
    assert set(re.findall(r"learn\?chapter=(\d+)", page)) <= set(chapters())


@pytest.mark.parametrize("path", sorted(lesson.TEXT.glob("*.md")), ids=lambda path: path.stem)
def test_no_chapter_sends_its_reader_to_a_page_that_only_the_app_has(path):
    text = path.read_text("utf-8")
    for target in re.findall(r"\]\(([^)]*)\)", text):
        assert re.match(r"https://|look:|(learn|steps)\?|\./\?draw=", target)
    assert not re.search(r"\b(Fit|Estimate|Experiments)\W+page|\bthe\s+app\b", text, re.IGNORECASE)


def test_the_papers_step_numbers_and_misprints_are_only_in_folds():
    texts = [part.before + part.after for each in chapters().values() for part in each.parts]
    whole = as_html("\n\n".join(texts))
    unfolded = re.sub(r"<details>.*?</details>", "", whole, flags=re.DOTALL)
    for words in (r"Algorithms? \d", r"\[\d(, \d)?\]", "It should have"):
        assert re.search(words, whole)
        assert not re.search(words, unfolded)


def test_an_authors_tags_stay_text():
    html = as_html(r"<b onclick=x>a</b> $\text{<img src=x>} < 1$ [c](javascript:x) ![d](e.png)")
    assert "<math" in html
    assert not re.search(r"<b |<img|href=\"javascript", html)


def test_a_term_has_the_colour_of_its_first_look():
    html = as_html("[the *band*](look:lower-hulls,joins), and [a link](learn?chapter=2)")
    assert 'data-looks="lower hulls,joins" style="--look:#1c83d4">the <em>band</em></span>' in html
    assert '<a href="learn?chapter=2">a link</a>' in html
    with pytest.raises(pcc.InputError, match=r"look:hul” names no look.*lower-hulls"):
        as_html("[the band](look:hul)")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("No settings", "between two lines"),
        ("+++\ntitle = 'A'\n+++\n", "lacks the setting 'number'"),
    ],
)
def test_a_broken_chapter_is_named(text, words, tmp_path, monkeypatch):
    (tmp_path / "17-new.md").write_text(text)
    monkeypatch.setattr(lesson, "TEXT", tmp_path)
    with pytest.raises(pcc.InputError, match=f"17-new.md .*{words}"):
        chapters()


def test_the_code_that_is_shown_gives_the_exact_fits():
    fit = functions_of(shown_code())["fit"]
    assert len(CASES) > 200
    for case in CASES:
        side = 1 if case["start"] == "convex" else -1
        f = np.array(case["f"], float)
        y = fit(case["x"], (side * f).tolist(), case["q"])
        assert side * np.array(y) == pytest.approx(case["y"], abs=1e-9 * np.ptp(f), rel=1e-12), case


def test_the_worked_numbers_of_the_four_stages():
    own = functions_of(shown_code())
    x, f = [1, 2, 3, 4, 5, 6, 7], [6, 3, 4, 1, 3, 2, 6]
    assert own["lower_hull"](x, f) == [0, 1, 3, 5, 6]
    assert own["fit_convex"](x, f) == [7, 4, 3, 2, 2.5, 3, 7]
    assert own["fit_one_change"](x[:4], [4, 6, 4, 6])[0] == 4 + 1
    assert own["fit"](x[:6], [1, 1, 0, 0, 1, 1], 2)[0] == 1 + 0.25


@pytest.mark.parametrize("n", [20, 40, 80])
def test_one_join_can_take_a_quarter_as_many_passes_as_it_has_points(n):
    own = functions_of(shown_code().replace("1e-12", "0"))
    own["turn"] = mock.Mock(wraps=own["turn"])
    right = [Fraction(n) ** k for k in range(1, n // 2 + 1)]
    upside_down = [*right[::-1], *(-value for value in right)]
    own["fit_one_change"]([Fraction(j) for j in range(n)], upside_down)
    assert own["turn"].call_count / 2 == n / 4 + 1


def test_the_mean_of_two_curves_with_one_sign_change_can_have_two():
    one = np.array([-2.0, 0, 0, 0])
    other = np.array([0.0, 0, 0, 2])
    errors = [pcc.fit(range(4), f, 1, start="convex").h for f in (one, other, (one + other) / 2)]
    assert errors[0] == errors[1] == 0 < errors[2]
