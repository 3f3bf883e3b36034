"""Homework keeps its key from students, and its files show that they belong together."""

import re

import pandas as pd

from pcc.cli.teaching import save_homework
from pcc.lesson.homework import make_sheets, set_mark
from pcc.settings.teaching import Homework


def test_each_visit_has_a_long_seed_of_its_own():
    seeds = {Homework().sheet_seed for _ in range(20)}
    assert len(seeds) == 20
    assert {len(str(seed)) for seed in seeds} == {15}


def test_the_command_tells_its_fresh_seed_which_makes_the_same_files_again(tmp_path, capsys):
    files = [tmp_path / name for name in ("sheets.html", "key.csv", "worked.html")]
    save_homework(2, None, *files)
    (seed,) = re.findall(r"from seed (\d{15})\.", capsys.readouterr().err)
    sheets, key, worked = (file.read_text("utf-8") for file in files)
    assert seed not in sheets + key

    table = pd.read_csv(files[1])
    assert list(table) == ["sheet", "task", "points", "q", "answer", "set"]
    (mark,) = table["set"].unique()
    assert sheets.count(f"Set {mark}.") == worked.count(f"Set {mark}.") == 2

    save_homework(2, int(seed), *files)
    assert [file.read_text("utf-8") for file in files] == [sheets, key, worked]


def test_the_mark_tells_seeds_apart_and_stays_when_sheets_are_added():
    assert len({set_mark(make_sheets(1, seed)) for seed in range(5)}) == 5
    assert set_mark(make_sheets(1, 7)) == set_mark(make_sheets(3, 7))
