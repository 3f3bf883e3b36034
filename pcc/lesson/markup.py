"""The course's Markdown as HTML. TeX becomes MathML, and an author's own tags stay text."""

from functools import cache
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from pcc.errors import InputError


def as_html(markdown: str) -> str:
    html: str = _parser().render(markdown)
    return html


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    return parser.use(dollarmath_plugin, allow_labels=False, renderer=_as_mathml)


def _as_mathml(tex: str, options: dict[str, Any]) -> str:
    try:
        mathml = convert(tex, display="block" if options["display_mode"] else "inline")
    except Exception as error:  # Its many kinds of error have no common base.
        raise InputError(f"The formula “{tex}” cannot be read as TeX.") from error
    return mathml.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")
