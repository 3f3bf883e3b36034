from fractions import Fraction
from itertools import combinations

import pandas as pd
import pytest

import pcc
from pcc.cli.teaching import save_course, save_homework
from pcc.data.examples import parse_points
from pcc.lesson.homework import key, make_sheets
from pcc.web.homework import homework_page
from tests.command import run
from tests.lesson.shown import functions_of, shown_code

SHEETS = make_sheets(12, 5)


def numbers(answer):
    return [float(word) for word in answer.split()]


def test_the_key_is_what_a_student_would_find_and_every_sheet_has_as_much_to_do():
    own = functions_of(shown_code())
    for _, rows in key(SHEETS).groupby("sheet"):
        answers = dict(zip(rows.task, rows.answer, strict=True))
        assert list(answers) == ["hull", "h", "fit", "witnesses", "proof", "join"]
        first = parse_points(rows.points.iloc[0])
        second = parse_points(rows.points.iloc[-1])
        x, f = first.x.tolist(), first.f.tolist()
        assert numbers(answers["hull"]) == [j + 1 for j in own["lower_hull"](x, f)]
        assert len(numbers(answers["hull"])) == 4
        assert numbers(answers["fit"]) == pytest.approx(own["fit_convex"](x, f))
        assert all(Fraction(word).denominator <= 4 for word in answers["fit"].split())
        gaps = {triple: own["above"](x, f, *triple) for triple in combinations(range(8), 3)}
        (witnesses,) = (triple for triple, gap in gaps.items() if gap > max(gaps.values()) - 1e-9)
        assert numbers(answers["witnesses"]) == [j + 1 for j in witnesses]
        assert float(answers["h"]) == pytest.approx(gaps[witnesses] / 2)

        sides = {0: 1, 8: -1}
        h = own["close"](second.x.tolist(), second.f.tolist(), sides, 0, 8, 0)
        s = max(j for j in sides if sides[j] > 0)
        t = min(j for j in sides if sides[j] < 0)
        assert answers["join"] == f"s = {s + 1}, t = {t + 1} and h = {h:g}"
        assert len(sides) == 5


def test_sheets_differ_and_a_seed_gives_them_again():
    points = key(SHEETS).points
    assert points.nunique() == 2 * len(SHEETS)
    assert key(make_sheets(3, 5)).points.tolist() == points[:18].tolist()
    assert key(make_sheets(3, 6)).points[0] != points[0]


def test_only_worked_sheets_hold_answers():
    answer = SHEETS[0].join.tasks[0].answer
    assert answer not in homework_page(SHEETS, 5)
    assert answer in homework_page(SHEETS, 5, is_worked=True)


@pytest.mark.parametrize(("sheets", "seed"), [(0, 0), (501, 0), (1, -1)])
def test_limits(sheets, seed):
    with pytest.raises(pcc.InputError, match="must be a whole number, from"):
        make_sheets(sheets, seed)


@pytest.mark.slow
def test_the_commands_write_their_files(tmp_path):
    files = ["-o", "a.html", "--key", "key.csv", "--worked", "b.html"]
    assert run("homework", "-n", 12, "--seed", 5, *files, folder=tmp_path).returncode == 0
    assert (tmp_path / "a.html").read_text("utf-8") == homework_page(SHEETS, 5)
    assert "Worked answers" in (tmp_path / "b.html").read_text("utf-8")
    saved = pd.read_csv(tmp_path / "key.csv")
    assert saved.to_numpy().tolist() == key(SHEETS).to_numpy().tolist()
    assert run("course", "-o", "course.html", folder=tmp_path).returncode == 0
    assert "Write it yourself" in (tmp_path / "course.html").read_text("utf-8")


def test_the_commands_refuse_a_file_that_does_not_suit(tmp_path):
    page = tmp_path / "a.html"
    with pytest.raises(pcc.InputError, match="a file of their own"):
        save_homework(1, 0, page, None, worked=page)
    with pytest.raises(pcc.InputError, match=r"must end in \.html"):
        save_course(tmp_path / "course.txt")
