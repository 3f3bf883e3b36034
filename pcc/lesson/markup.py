"""The course's Markdown as HTML. TeX becomes MathML, and an author's own tags stay text."""

import html
from collections.abc import Sequence
from functools import cache
from typing import Any
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token
from mdit_py_plugins.container import container_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from pcc.errors import InputError
from pcc.lesson.spacing import space_functions
from pcc.plots.style import COLOURS, STYLE

TERM = "look:"  # A link to this and a look's name is a term, with the colour of those shapes.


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
    parser.core.ruler.push("terms", _mark_terms)
    return parser


def _mark_terms(state: StateCore) -> None:
    """static/drawing/lighting.js links each term to its shapes."""
    for block in state.tokens:
        ends = [token for token in block.children or [] if token.tag == "a"]
        for opening, closing in zip(ends[::2], ends[1::2], strict=True):
            address = str(opening.attrs["href"])
            if address.startswith(TERM):
                opening.tag = closing.tag = "span"
                opening.attrs = {**_term(address.removeprefix(TERM))}


def _term(names: str) -> dict[str, str]:
    looks = names.replace("-", " ").split(",")
    for look in looks:
        if look not in STYLE["looks"]:
            known = ", ".join(name.replace(" ", "-") for name in STYLE["looks"])
            raise InputError(f"The term “{TERM}{names}” names no look. The looks are {known}.")
    colour = COLOURS.get(STYLE["looks"][looks[0]]["colour"], "currentcolor")
    return {"class": "pcc-look", "data-looks": ",".join(looks), "style": f"--look:{colour}"}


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
    space_functions(math)
    return tostring(math, encoding="unicode", short_empty_elements=False)
