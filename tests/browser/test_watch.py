"""A student finds a fault by Watch, on a phone, with the real Pyodide."""

from playwright.sync_api import expect

from pcc.web.course import course_page
from tests.grading.test_watching import SCAN

# It never removes a second point.
FAULTY = SCAN.replace("scan", "lower_hull").replace("kept.pop()", "kept.pop(); break")


def test_watching_a_failure_on_a_phone(browser, pyodide_url, tmp_path):
    path = tmp_path / "course.html"
    path.write_text(course_page(pyodide=pyodide_url), "utf-8")
    with browser.new_page() as page:
        crashes = []
        page.on("pageerror", crashes.append)
        page.set_viewport_size({"width": 390, "height": 844})
        page.goto(f"{path.as_uri()}#chapter=14")
        editor = page.get_by_role("textbox", name="Your program")
        editor.fill(FAULTY)
        page.get_by_role("button", name="Check", exact=True).click()
        page.get_by_role("button", name="Watch", exact=True).click()
        watch = page.get_by_role("region", name="Watch")
        sentence = watch.locator(".pcc-watch-sentence")
        expect(sentence).to_contain_text("lower_hull begins", timeout=90_000)
        points = watch.locator(".pcc-handle")
        expect(points).to_have_count(4)  # The smallest input that fails

        for _ in range(10):
            page.keyboard.press("ArrowRight")
        forward = watch.get_by_role("button", name="Forward")
        forward.click()
        watch.get_by_role("button", name="Back").click()
        expect(sentence).to_contain_text("Line 6 ran.")
        forward.click()
        expect(sentence).to_contain_text("Line 7 read points 0, 1 and 2.")
        lamp = page.locator(".pcc-code-lamp")
        expect(lamp).to_have_attribute("data-line", "7")
        for part in (watch.locator(".pcc-watch-line"), watch.locator(".pcc-plot"), forward):
            expect(part).to_be_in_viewport(ratio=0.99)
        box = forward.bounding_box()
        assert min(box["width"], box["height"]) >= 44

        watch.get_by_role("button", name="Last").click()
        expect(sentence).to_have_text("lower_hull returned [0, 1, 3].")
        points.nth(2).hover()
        page.mouse.down()
        page.mouse.move(points.nth(2).bounding_box()["x"] + 12, 840)
        page.mouse.up()
        expect(sentence).to_have_text("lower_hull returned [0, 2, 3].")
        watch.get_by_label("Function").select_option("fit")
        expect(sentence).to_have_text("Your program has no function fit.")

        editor.fill("")
        expect(watch).to_be_hidden()
        expect(lamp).to_be_hidden()
        page.evaluate("localStorage.clear()")
    assert not crashes
