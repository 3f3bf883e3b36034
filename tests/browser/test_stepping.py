"""The course's diagrams that are stepped through, and sliders whose ends follow the points."""

from playwright.sync_api import expect

from tests.browser.driving import link_of, visit


def test_the_buttons_step_through_the_scan_and_its_list(page, course):
    visit(page, f"{course}#chapter=9")
    cells = page.locator(".pcc-strip b")
    back = page.get_by_role("button", name="Previous step")
    forward = page.get_by_role("button", name="Next step")
    expect(back).to_be_disabled()
    assert min(forward.bounding_box()[side] for side in ("width", "height")) >= 44
    forward.click()
    expect(cells).to_have_text(["1", "2", "3", "4"])
    expect(page.locator(".pcc-strip [data-state=dropped] b")).to_have_text("3")
    forward.click()
    expect(cells).to_have_text(["1", "2", "4"])
    back.click()
    assert link_of(page)["sliders"] == "2"


def test_a_link_may_set_a_slider_past_its_usual_end(page, course):
    visit(page, f"{course}#chapter=4&points=1:3,2:7,3:1,4:4,5:7,6:6&sliders=2")
    diagram = page.locator("[data-diagram=join]")
    expect(diagram.get_by_role("slider")).to_have_value("2")
    expect(diagram).to_contain_text("The pieces need h = 2.5")


def test_a_stage_of_a_round_can_be_clicked(page, course):
    visit(page, f"{course}#chapter=5")
    diagram = page.locator("[data-diagram=round]")
    diagram.get_by_text("Lower h", exact=True).click()
    expect(diagram.get_by_role("slider")).to_have_value("3")
    expect(diagram).to_contain_text("h falls from 2.9 to 0.3")
