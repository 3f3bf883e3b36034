"""The saved pages keep to what Chrome 111, Firefox 115 and Safari 16.4 have.

TypeScript's checker also holds the typed scripts to ES2023.
"""

import re

import pytest

from pcc.web.assets import COURSE_STYLES, script, styles
from pcc.web.nesting import flattened

NEWER_CSS = re.compile(
    r"light-dark\(|:has\(|:popover-open|:user-(in)?valid|::details-content|\bsubgrid\b|\dr?lh\b"
    r"|@(scope|starting-style|property)|\(from |anchor-name|field-sizing|text-decoration: [^ ;]+ \w"
)
NEWER_JAVASCRIPT = re.compile(
    r"[pP]opover|:has\(|light-dark\(|\.(groupBy|withResolvers|fromAsync|canParse|checkVisibility)\("
    r"|\.(union|intersection|difference|symmetricDifference|is(Subset|Superset)Of|isDisjointFrom)\("
    r"|\.(startViewTransition|toBase64|fromBase64|setHTMLUnsafe|moveBefore)\("
    r"|AbortSignal\.any|Promise\.try|RegExp\.escape|Iterator\.|Intl\.Segmenter|requestIdleCallback"
    r"|\.(keys|values|entries)\(\)\s*"
    r"\.(map|filter|flatMap|reduce|find|some|every|take|drop|toArray|forEach)\("
)


def test_the_styles_use_nothing_newer():
    css = styles(*COURSE_STYLES, "saved", "homework")
    assert [line for line in css.splitlines() if NEWER_CSS.search(line)] == []


@pytest.mark.parametrize("entry", ["course/offline.js", "player/offline.js", "homework.js"])
def test_the_scripts_use_nothing_newer(entry):
    assert [found[0] for found in NEWER_JAVASCRIPT.finditer(script(entry))] == []


def test_no_served_rule_is_nested():
    css = styles(*COURSE_STYLES)
    assert "&" not in css
    assert not re.search(r"^[^@\n]*\{[^}]*\{", css, re.MULTILINE)


@pytest.mark.parametrize(
    ("nested", "plain"),
    [
        ("a { x: 1; b { y: 2; } z: 3 }", "a { x: 1 } a b { y: 2 } a { z: 3 }"),
        ("a { &:hover, > b { x: 1; } }", "a:hover, a > b { x: 1 }"),
        ("a, .b { :is(c, d) { x: 1; } }", ":is(a, .b) :is(c, d) { x: 1 }"),
        ("a b { & + & { x: 1; } }", ":is(a b) + :is(a b) { x: 1 }"),
        ("a b { .c & { x: 1; } }", ".c :is(a b) { x: 1 }"),
        ('a { [b="c,d"] { /* e { */ x: 1; } }', 'a [b="c,d"] { x: 1 }'),
        ("a { @media print { x: 1; b { y: 2; } } }", "@media print { a { x: 1 } a b { y: 2 } }"),
        ("@keyframes k { from, to { x: 1; } }", "@keyframes k { from, to { x: 1 } }"),
        ("@page { margin: 0; size: A4; }", "@page { margin: 0; size: A4 }"),
    ],
)
def test_nested_rules_are_flattened(nested, plain):
    assert flattened(nested).replace("\n", " ") == plain
