"""The course's Markdown as HTML. TeX becomes MathML, and an author's own tags stay text."""

import html
from collections.abc import Sequence
from functools import cache
from typing import Any
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.container import container_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from pcc.errors import InputError


def as_html(markdown: str) -> str:
    rendered: str = _parser().render(markdown)
    return rendered


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False})
    parser.enable("table")
    parser.disable("image")
    parser.use(container_plugin, "fold", validate=lambda *_: True, render=_as_fold)
    parser.use(dollarmath_plugin, allow_labels=False, renderer=_as_mathml)
    return parser


def _as_fold(_renderer: object, tokens: Sequence[Token], place: int, *_: object) -> str:
    """Whatever stands between `::: Some words` and `:::` is folded behind those words."""
    token = tokens[place]
    if token.nesting < 0:
        return "</details>\n"
    summary = html.escape(token.info.strip())
    return f"<details><summary>{summary}</summary>\n"


def _as_mathml(tex: str, options: dict[str, Any]) -> str:
    display = "block" if options["display_mode"] else "inline"
    try:
        math = convert_to_element(tex, display=display)
    except Exception as error:  # Its many kinds of error have no common base.
        raise InputError(f"The formula “{tex}” cannot be read as TeX.") from error
    # The converter's own way to write it out would let tags through, as in \text{<b>}.
    for node in math.iter():
        if node.text:
            node.text = html.unescape(node.text)
        for name in ("xmlns", "href"):
            node.attrib.pop(name, None)
    return tostring(math, encoding="unicode", short_empty_elements=False)
