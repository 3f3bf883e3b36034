"""The Save menu: each kind of file, from a diagram, the player and Fit."""

import re
import struct
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import pcc
from pcc.web.player import saved_player
from tests.browser.driving import PHONE, download, more_controls, rest, save, turn_to, visit
from tests.browser.test_accessibility import axe, faults_in_both_themes  # noqa: F401

X = [10, 25, 30, 45, 70, 80, 95]
F = [0, 3, 1, 2, 5, 1, 3]
FIT = pcc.fit(X, F, q=1)
STEPS = pcc.trace(X, F, q=1, level=2)
NAME = "<b>A & B</b>\x01"


def words_in(svg):
    return " ".join(" ".join(ElementTree.fromstring(svg).itertext()).split())


def pick(page, item):
    page.get_by_role("button", name="Save", exact=True).first.click()
    page.get_by_role("button", name=item, exact=True).click()


def print_from(page, item):
    """The dialog is left out, and what it would print stays on the page."""
    page.evaluate("window.print = () => { window.isPrinting = true }; window.isPrinting = false")
    pick(page, item)
    page.wait_for_function("window.isPrinting")


def page_sizes(page):
    """In mm."""
    boxes = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True))
    return [tuple(round(float(side) * 25.4 / 72) for side in box) for box in boxes]


@pytest.fixture
def player(page, tmp_path):
    path = tmp_path / "player.html"
    path.write_text(saved_player(FIT, NAME), "utf-8")
    visit(page, path.as_uri())
    return page


def test_a_diagram_is_saved_alike_in_both_themes_with_q_and_h(page, course):
    turn_to(page, course, "chapter=5")
    light = save(page, "SVG")
    page.emulate_media(color_scheme="dark")
    assert save(page, "SVG") == light
    assert re.search(r"costliest section.* q = 0, h = 2.905", words_in(light))
    assert not re.search(rb" class=| style=|var\(|currentcolor|color\(", light)
    assert struct.unpack(">I", save(page, "PNG")[16:20]) == (3200,)
    print_from(page, "PDF")
    assert [width for width, _ in page_sizes(page)] == [160]


def test_a_blank_chart_says_why_it_is_not_saved(page, course):
    turn_to(page, course, "draw=1")
    pick(page, "SVG")
    expect(page.get_by_role("alert")).to_have_text("Nothing was saved. The chart has no points.")


def test_a_step_is_saved_as_it_is_magnified(player):
    more_controls(player)
    player.get_by_role("checkbox", name="Follow").check()
    place = next(k for k, step in enumerate(STEPS) if step.kind == "offer")
    for _ in range(place):
        player.keyboard.press("ArrowRight")
    rest(player)
    saved = words_in(save(player, "SVG"))
    assert STEPS[place].text in saved
    assert "Levelled" in saved
    labels = player.locator(".pcc-stage .pcc-label").all_text_contents()
    assert labels
    assert all(label in saved for label in labels)


def test_slides_have_a_page_for_each_step_and_the_proof(player):
    print_from(player, "Slides")
    slides = player.locator(".pcc-pages > svg").all_text_contents()
    assert "<b>A & B</b>" in slides[0]
    assert "Line 3:" in slides[1]
    for slide, step in zip(slides[:-2], STEPS, strict=True):
        assert step.text in " ".join(slide.split())
    assert page_sizes(player) == [(160, 90)] * (len(STEPS) + 2)
    expect(player.locator(".pcc-printed, .pcc-sheet")).to_have_count(0)


def test_a_video_can_be_cancelled_or_stopped_and_saved(player):
    saved = []
    player.once("download", lambda file: saved.append(file))
    pick(player, "Video")
    player.get_by_role("button", name="Cancel").click()
    expect(player.locator(".pcc-saving, .pcc-sheet")).to_have_count(0)
    assert not saved

    more_controls(player)
    player.get_by_label("Speed").select_option(label="Quick")
    pick(player, "Video")
    expect(player.get_by_role("dialog")).to_contain_text(re.compile(r"Recording: ([3-9]|1\d) of"))
    video = download(player, "Stop and save")
    assert b"avc1" in video or b"webm" in video
    assert len(video) > 5000


def test_a_handouts_axis_is_x_and_its_points_have_numbers(player):
    print_from(player, "Print handout")
    player.evaluate("dispatchEvent(new Event('beforeprint'))")
    first = player.locator(".pcc-handout figure").first
    assert {"20", "80"} <= set(first.locator(".pcc-grid text").all_text_contents())
    assert first.locator(".pcc-number").all_text_contents() == list("1234567")


def test_the_menu_works_by_keyboard_on_a_phone_while_presenting(player, axe):  # noqa: F811
    player.set_viewport_size(PHONE)
    player.keyboard.press("p")
    opener = player.get_by_role("button", name="Save", exact=True)
    opener.press("Enter")
    player.keyboard.press("Tab")
    player.keyboard.press("ArrowDown")
    expect(player.get_by_role("button", name="PNG")).to_be_focused()
    rest(player)
    box = player.get_by_role("group", name="Save").bounding_box()
    assert 0 <= box["x"] <= PHONE["width"] - box["width"]
    assert faults_in_both_themes(player, axe) == []
    player.keyboard.press("Escape")
    expect(opener).to_be_focused()
    expect(player.get_by_role("button", name="PNG")).to_be_hidden()
    expect(player.locator(".pcc-presenting")).to_be_visible()
