"""What the commands for a class do."""

from pathlib import Path

from pcc.cli import say
from pcc.cli.outputs import check_output
from pcc.reports.exports import save
from pcc.web.course import course_page


def save_course(out: Path) -> None:
    check_output(out, (".html",))
    save(out, course_page())
    say(f"Saved {out}. Open it in a browser, or put it on any web site.")
