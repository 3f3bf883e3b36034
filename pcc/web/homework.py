"""Homework as a page that prints a sheet to a side."""

from html import escape

from pcc.lesson.homework import Problem, Sheet, set_mark
from pcc.web.assets import NO_SCRIPTS, offline_page, styles

TITLES = {0: "A. A convex curve (q = 0)", 1: "B. One sign change (q = 1)"}


def homework_page(sheets: tuple[Sheet, ...], seed: int, is_worked: bool = False) -> str:
    """Worked sheets have the answers, in words and on the plots."""
    mark = set_mark(sheets)
    articles = "".join(_sheet(sheet, mark, seed, is_worked) for sheet in sheets)
    return offline_page(
        title="Worked homework" if is_worked else "Homework",
        css=styles("base", "drawing", "homework"),
        body=f'<main class="pcc">{articles}</main>{NO_SCRIPTS}',
        entry="homework.js",
    )


def _sheet(sheet: Sheet, mark: str, seed: int, is_worked: bool) -> str:
    # With the seed, a student could print the key.
    origin = f", from seed {seed}" if is_worked else ""
    name = "Worked answers" if is_worked else "Name:"
    hull = _problem(sheet.hull, first_number=1, is_worked=is_worked)
    join = _problem(sheet.join, first_number=1 + len(sheet.hull.tasks), is_worked=is_worked)
    return (
        '<article class="pcc-sheet"><header>'
        f"<h1>Smoothing by convex hulls: sheet {sheet.number}</h1><p>{name}</p></header>"
        f"{hull}{join}"
        f"<footer>A point's number is its x. Set {mark}. Made with pcc{origin}.</footer></article>"
    )


def _problem(problem: Problem, first_number: int, is_worked: bool) -> str:
    x_cells = "".join(f"<td>{value:g}</td>" for value in problem.x)
    f_cells = "".join(f"<td>{value:g}</td>" for value in problem.f)
    tasks = ""
    for task in problem.tasks:
        answer = escape(task.answer) if is_worked else ""
        tasks += f'<li data-task="{task.name}">{escape(task.asks)}<p>{answer}</p></li>'
    worked = f' data-worked-q="{problem.q}"' if is_worked else ""
    return (
        f"<section><h2>{TITLES[problem.q]}</h2><figure{worked}>"
        f"<table><tr><th>x</th>{x_cells}</tr><tr><th>f</th>{f_cells}</tr></table></figure>"
        f'<ol start="{first_number}">{tasks}</ol></section>'
    )
