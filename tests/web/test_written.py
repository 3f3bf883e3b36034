"""With scripts off, the course's file still has all its text."""

import json
import re

from pcc.web.course import course_content, course_page


def without_scripts(page):
    return re.sub(r"<(script|style)\b.*?</\1>", "", page, flags=re.DOTALL)


def test_every_passage_is_shown_and_stored_only_once():
    page = course_page()
    shown = re.sub(r"<a [^>]*>", "", without_scripts(page))
    for chapter in json.loads(course_content())["chapters"]:
        assert f'<article id="chapter={chapter["number"]}"><h1>{chapter["title"]}</h1>' in shown
        passages = [part[side] for part in chapter["parts"] for side in ("before", "after")]
        for passage in [*passages, chapter["mathematics"]]:
            assert re.sub(r"<a [^>]*>", "", passage) in shown
    assert "For the live pictures" in shown
    assert page.count("math display=") == shown.count("<math display=") > 100


def test_a_link_leads_to_a_chapter_or_to_another_site():
    shown = without_scripts(course_page())
    links = set(re.findall(r'<a [^>]*(?<!-)href="(?!https:)([^"]*)"', shown))
    assert links == set(re.findall(r'<article id="(.*?)"', shown.replace('id="', 'id="#')))


def test_solutions_are_folded_or_left_out():
    assert without_scripts(course_page()).count("<details><summary>Show stage") == 4
    assert "Show stage" not in course_page(solutions=False)
