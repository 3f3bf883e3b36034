"""What the commands for a class do."""

from pathlib import Path

from pcc.cli.outputs import check_output
from pcc.cli.terminal import say
from pcc.errors import InputError
from pcc.lesson.homework import fresh_seed, key, make_sheets, set_mark
from pcc.reports.exports import as_csv, save
from pcc.web.course import PYODIDE, course_page
from pcc.web.homework import homework_page
from pcc.words import count


def save_course(out: Path, solutions: bool = True, pyodide: str | None = None) -> None:
    check_output(out, (".html",))
    save(out, course_page(solutions, PYODIDE if pyodide is None else pyodide))
    say(f"Saved {out}. Open it in a browser, or put it on any web site.")
    if not solutions:
        say("It shows no solutions, but its source and check.pyz still hold the course's program.")


def save_homework(
    how_many: int, seed: int | None, out: Path, key_file: Path | None, worked: Path | None
) -> None:
    check_output(out, (".html",))
    check_output(key_file, (".csv",))
    check_output(worked, (".html",))
    if worked and worked.resolve() == out.resolve():
        raise InputError("The worked sheets need a file of their own.")
    if seed is None:
        seed = fresh_seed()
    sheets = make_sheets(how_many, seed)
    save(out, homework_page(sheets, seed))
    if key_file:
        save(key_file, as_csv(key(sheets)))
    if worked:
        save(worked, homework_page(sheets, seed, is_worked=True))
    say(f"Saved {count(len(sheets), 'sheet')} in {out}. Open it in a browser, and print it.")
    say(
        f"The sheets and their key are marked “set {set_mark(sheets)}”, and come from seed {seed}. "
        "Write down the seed, and keep it from students: with --seed, it makes them again."
    )
