"""How the course's formulas are set: their font, and their spaces."""

import html
import re
import unicodedata

import pytest
from fontTools.ttLib import TTFont

from pcc.lesson.chapters import chapters
from pcc.lesson.markup import as_html
from pcc.web.assets import STATIC

FONT = TTFont(STATIC / "fonts" / "math.woff2")


def as_drawn(tag, text):
    """A browser sets a name of one letter in italics, which are characters of their own."""
    if tag != "mi" or len(text) != 1 or not text.isalpha():
        return text
    if text == "h":
        return "\N{PLANCK CONSTANT}"
    name = re.sub(r"LATIN |GREEK |LETTER |LUNATE ", "", unicodedata.name(text))
    try:
        return text + unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")
    except KeyError:
        return text


def test_the_font_has_every_character_of_the_courses_formulas():
    used = set()
    for chapter in chapters().values():
        texts = [text for part in chapter.parts for text in (part.before, part.after)]
        page = as_html("\n\n".join([*texts, chapter.mathematics]))
        for tag, text in re.findall(r"<(mi|mn|mo|mtext)\b[^>]*>([^<]*)", page):
            used.update(as_drawn(tag, html.unescape(text)))
    assert {"\N{PRIME}", "\N{MATHEMATICAL ITALIC SMALL Q}"} <= used
    assert used - set(map(chr, FONT.getBestCmap())) == set()


@pytest.mark.parametrize(("feature", "forms"), [("ssty", "alternates"), ("ss04", "mapping")])
def test_the_font_has_primes_of_a_scripts_size(feature, forms):
    table = FONT["GSUB"].table
    features = {each.FeatureTag: each.Feature for each in table.FeatureList.FeatureRecord}
    lookup = table.LookupList.Lookup[features[feature].LookupListIndex[0]]
    for prime in "\N{PRIME}\N{DOUBLE PRIME}":
        assert FONT.getBestCmap()[ord(prime)] in getattr(lookup.SubTable[0], forms)


@pytest.mark.parametrize(
    ("tex", "shown"),
    [
        (r"O(n \log n)", "O(n log n)"),
        (r"\sqrt{2 \ln n}", "2 ln n"),
        (r"(a + b) \log_2 n", "(a+b) log2 n"),
        (r"1 + \sin(x)", "1+sin(x)"),
        (r"n \, \log n", "n log n"),
        (r"2 h n", "2hn"),
    ],
)
def test_a_functions_name_stands_apart(tex, shown):
    spaced = re.sub(r"<mspace[^>]*>", " ", as_html(f"${tex}$"))
    assert re.sub(r"<[^>]*>", "", spaced).strip() == shown
