"""Homework as a page that prints a sheet to a side."""

from html import escape

from pcc.lesson.homework import Problem, Sheet
from pcc.web.assets import offline_page, styles

TITLES = {0: "A. A convex curve (q = 0)", 1: "B. One sign change (q = 1)"}


def homework_page(sheets: tuple[Sheet, ...], seed: int, is_worked: bool = False) -> str:
    """Worked sheets have the answers, in words and on the plots."""
    body = "".join(_sheet(sheet, seed, is_worked) for sheet in sheets)
    title = "Worked homework" if is_worked else "Homework"
    css = styles("base", "drawing", "homework")
    return offline_page(title, css, f'<main class="pcc">{body}</main>', "homework.js")


def _sheet(sheet: Sheet, seed: int, is_worked: bool) -> str:
    # With the seed, a student could print the key.
    origin = f", from seed {seed}" if is_worked else ""
    name = "Worked answers" if is_worked else "Name:"
    return (
        '<article class="pcc-sheet"><header>'
        f"<h1>Smoothing by convex hulls: sheet {sheet.number}</h1><p>{name}</p></header>"
        f"{_problem(sheet.hull, 1, is_worked)}"
        f"{_problem(sheet.join, 1 + len(sheet.hull.tasks), is_worked)}"
        f"<footer>A point's number is its x. Made with pcc{origin}.</footer></article>"
    )


def _problem(problem: Problem, first_number: int, is_worked: bool) -> str:
    xs = "".join(f"<td>{value:g}</td>" for value in problem.x)
    fs = "".join(f"<td>{value:g}</td>" for value in problem.f)
    tasks = "".join(
        f'<li data-task="{task.name}">{escape(task.asks)}'
        f"<p>{escape(task.answer) if is_worked else ''}</p></li>"
        for task in problem.tasks
    )
    worked = f' data-worked-q="{problem.q}"' if is_worked else ""
    return (
        f"<section><h2>{TITLES[problem.q]}</h2><figure{worked}>"
        f"<table><tr><th>x</th>{xs}</tr><tr><th>f</th>{fs}</tr></table></figure>"
        f'<ol start="{first_number}">{tasks}</ol></section>'
    )
