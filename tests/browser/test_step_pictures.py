"""How the player's steps are drawn: their labels, their places and their motion."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

import pcc
from pcc.data.examples import EXAMPLES
from tests.browser.driving import corners, pixel, rest, turn_to, visit

PEAK = EXAMPLES["peak"].dataset()
STEPS = pcc.trace(PEAK.x, PEAK.f, 2, level=2)
EVERY_STEP = Path(__file__).with_name("every_step.js")
# Steps forward, and counts the shapes that a concave piece takes in the next frames.
SHAPES_ON_THE_WAY = """async () => {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    const seen = new Set();
    for (let frame = 0; frame < 20; frame++) {
        await new Promise((done) => requestAnimationFrame(done));
        const piece = document.querySelector(".pcc-scene [data-look=concave] path");
        seen.add(piece.getAttribute("d"));
    }
    return seen.size;
}"""


def glides_onto(page, course, step):
    turn_to(page, course, f"example=peak&step={step - 1}")
    return page.evaluate(SHAPES_ON_THE_WAY) > 1


def test_the_last_move_and_a_split_glide_unless_motion_is_unwelcome(page, course):
    split = 5
    assert glides_onto(page, course, split)
    assert glides_onto(page, course, len(STEPS))
    page.emulate_media(reduced_motion="reduce")
    assert not glides_onto(page, course, split)


@pytest.mark.parametrize("example", EXAMPLES)
def test_labels_are_clear_and_the_line_is_shown_at_every_step(page, app, example):
    page.emulate_media(reduced_motion="reduce")
    visit(page, f"{app}/steps?example={example}&level=3")
    page.add_script_tag(path=EVERY_STEP)
    assert page.evaluate("faultsAtEveryStep()") == [], "in the page"
    page.keyboard.press("p")
    page.keyboard.press("Home")
    rest(page)
    assert page.evaluate("faultsAtEveryStep()") == [], "presenting"


def test_an_accepted_point_is_where_the_parallelogram_now_starts(page, course):
    turn_to(page, course, "example=peak&step=10")
    expect(page.locator(".pcc-label").first).to_have_text("s = 6")
    start = min(corners(page, "parallelograms")[::4])
    assert start == pytest.approx(pixel(page, 6, PEAK.f[5]), abs=1)
