"""A diagram travels as it is shown: in its code for embedding, and in the address."""

from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.driving import drag, more, turn_to, visit


def embedded(page, course):
    """Opens a page with the code that is on offer, and gives its frame."""
    site = Path(urlsplit(course).path).with_name("embedding.html")
    site.write_text(page.locator(".pcc-embedding pre").inner_text(), "utf-8")
    page.goto(site.as_uri())
    return page.locator("iframe").content_frame


def test_the_code_follows_points_and_sliders_and_reset_returns_to_them(page, course):
    visit(page, f"{course}#chapter=2")
    more(page, "Embed")
    drag(page, (7, 3.1), (7, 5.1))
    page.get_by_role("slider").fill("0.5")
    teachers = page.locator(".pcc-sentence").inner_text()
    frame = embedded(page, course)
    sentence = frame.locator(".pcc-sentence")
    expect(sentence).to_have_text(teachers)
    frame.get_by_role("slider").fill("0.1")
    more(frame, "Remove point")
    expect(sentence).not_to_have_text(teachers)
    more(frame, "Reset")
    expect(sentence).to_have_text(teachers)


def test_a_challenge_takes_its_data_along(page, course):
    visit(page, f"{course}#chapter=3")
    challenge = page.locator("[data-diagram=challenge]")
    sentence = challenge.locator(".pcc-sentence")
    more(challenge, "Embed")
    more(challenge, "Remove point")
    before = sentence.inner_text()
    for _ in range(2):
        page.locator("[data-diagram=witnesses] .pcc-handle").nth(3).press("Shift+ArrowUp")
    expect(page.locator(".pcc-embedding pre")).to_contain_text("data=")
    teachers = sentence.inner_text()
    assert teachers != before
    expect(embedded(page, course).locator(".pcc-sentence")).to_have_text(teachers)


def test_the_address_holds_sliders_even_of_a_diagram_with_no_points(page, course):
    visit(page, f"{course}#chapter=15")
    slider = page.get_by_role("slider", name="Points, n")
    slider.fill("200")
    page.reload()
    expect(slider).to_have_value("200")
    turn_to(page, course, "chapter=2&sliders=1,x")
    expect(page.get_by_role("alert")).to_contain_text("has 1 slider")
