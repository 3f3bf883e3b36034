"""The course as plain HTML, which shows where scripts are off.

It is also the file's only copy of the text: static/course/offline.js takes each passage from it.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

NO_SCRIPTS = (
    "For the live pictures and questions, download this file and open it in a computer's "
    "browser, or ask your teacher for a link to it."
)
# The text is hidden from the start, so that it does not flash, but returns if the course fails.
HIDE = """<script>{
const text = document.currentScript.parentElement;
text.hidden = true;
addEventListener("error", () => { text.hidden = false; });
}</script>"""
LINK = re.compile(r'<a href="(?!https?:)([^"]*)"')
CHAPTER = re.compile(r"learn\?(chapter=\d+)")


class Written:
    """A page that is written from top to bottom."""

    def __init__(self, title: str) -> None:
        self._parts = [f'<h1>{escape(title)}</h1><p class="pcc-wrong">{NO_SCRIPTS}</p>']

    @contextmanager
    def chapter(self, number: int, title: str) -> Iterator[None]:
        """Its id is its address in the live course, so a link to it works here too."""
        self._parts.append(f'<article id="chapter={number}"><h1>{escape(title)}</h1>')
        yield
        self._parts.append("</article>")

    def passage(self, html: str, heading: str = "") -> str:
        """Adds HTML that the script needs too, and returns the name under which it finds it."""
        if not html:
            return ""
        if heading:
            self._parts.append(f"<h2>{heading}</h2>")
        name = f"passage-{len(self._parts)}"
        self._parts.append(f'<div class="pcc-text" id="{name}">{LINK.sub(_link, html)}</div>')
        return name

    def gap(self) -> None:
        self._parts.append('<p class="pcc-hint">[The live course has a picture here.]</p>')

    def html(self) -> str:
        main = "".join(self._parts)
        return f'<div class="pcc pcc-written">{HIDE}<main class="pcc-main">{main}</main></div>'


def _link(found: re.Match[str]) -> str:
    """Only a link to a chapter leads anywhere without scripts."""
    chapter = CHAPTER.match(found[1])
    here = f' href="#{chapter[1]}"' if chapter else ""
    return f'<a data-href="{found[1]}"{here}'
