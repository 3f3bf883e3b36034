"""Every HTML file that pcc saves, the player in a notebook, and the player on paper."""

import re

import pytest
from playwright.sync_api import expect

import pcc
from pcc.data.examples import EXAMPLES
from pcc.lesson.homework import make_sheets
from pcc.web.homework import homework_page
from tests.browser.driving import DESKTOP, PHONE, rest, save, visit
from tests.in_process import run

PEAK = EXAMPLES["peak"].dataset()
STEPS = pcc.trace(PEAK.x, PEAK.f, 2)
PLAYERS_SCREENS = [DESKTOP, {"width": 900, "height": 600}, PHONE]
# Each control or text that is off the page, or that a chart or another of them lies over.
COVERED = """() => {
    const isShown = (node) => node.checkVisibility() && node.textContent.trim();
    const shown = (selector) => [...document.querySelectorAll(selector)].filter(isShown);
    const parts = shown(`h1, .pcc-sentence, .pcc-values, .pcc-listing, .pcc-current-line,
        .pcc-bar > *, .pcc-timeline, .legend, .xtitle, .ytitle, .y2title, .annotation-text`);
    const plots = document.querySelectorAll(".pcc-plot");
    const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    const isCovered = (part) => {
        const box = part.getBoundingClientRect();
        const others = [...parts, ...plots].filter((o) => !o.contains(part) && !part.contains(o));
        return box.left < -1 || box.right > innerWidth + 1 ||
            others.some((other) => meet(box, other.getBoundingClientRect()));
    };
    return [parts.length, parts.filter(isCovered).map((part) => part.textContent)];
}"""


def open_offline(page, path):
    page.context.set_offline(True)
    page.goto(path.as_uri())
    page.wait_for_selector(".main-svg, [data-view]")


def check_nothing_is_covered(page, screens):
    for screen in screens:
        page.set_viewport_size(screen)
        rest(page)
        checked, covered = page.evaluate(COVERED)
        assert checked
        assert covered == [], screen


def test_nothing_covers_a_control_or_a_sentence_in_the_downloaded_player(page, app, tmp_path):
    visit(page, f"{app}/steps")
    path = tmp_path / "player.html"
    path.write_bytes(save(page, "Download the player"))
    open_offline(page, path)
    check_nothing_is_covered(page, PLAYERS_SCREENS)


def test_nothing_covers_a_control_or_a_sentence_in_pythons_player(page, tmp_path):
    path = tmp_path / "player.html"
    path.write_text(STEPS.to_html(), "utf-8")
    open_offline(page, path)
    check_nothing_is_covered(page, PLAYERS_SCREENS)


@pytest.mark.parametrize("command", ["trace", "fit", "estimate", "fit --all", "estimate --all"])
def test_nothing_covers_a_control_or_a_sentence_in_a_commands_page(page, tmp_path, command):
    table = run("sample", "gaussian", "-n", 40, "--eps", 0.02, folder=tmp_path).stdout
    path = tmp_path / "saved.html"
    done = run(*command.split(), "-", "-o", path, folder=tmp_path, text=table)
    assert done.returncode == 0, done.stderr
    open_offline(page, path)
    check_nothing_is_covered(page, PLAYERS_SCREENS if command == "trace" else [DESKTOP])


def test_players_in_a_notebook_take_keys_only_when_focused(page, tmp_path):
    coarse = pcc.trace(PEAK.x, PEAK.f, 2, level=1)
    cells = f"<meta charset=utf-8><p>A cell</p>{STEPS._repr_html_()}{coarse._repr_html_()}"
    (tmp_path / "notebook.html").write_text(cells, "utf-8")
    page.context.set_offline(True)
    page.goto((tmp_path / "notebook.html").as_uri())
    first, second = (frame.content_frame for frame in page.locator("iframe").all())
    expect(second.locator(".pcc-count")).to_have_text(f"Step 1 of {len(coarse)}")
    page.get_by_text("A cell").click()
    page.keyboard.press("ArrowRight")
    second.locator(".pcc-sentence").click()
    page.keyboard.press("ArrowRight")
    expect(second.locator(".pcc-count")).to_contain_text("Step 2 of")
    expect(first.locator(".pcc-count")).to_contain_text("Step 1 of")
    assert first.locator("html").evaluate("node => node.scrollHeight <= innerHeight + 1")


def test_a_notebooks_player_keeps_its_edits_until_its_cell_is_run_again(page, app):
    page.goto(f"{app}/_stcore/health")
    show = "(html) => { document.body.innerHTML = html }"
    output = STEPS._repr_html_()
    page.evaluate(show, output)
    player = page.locator("iframe").content_frame
    player.get_by_role("button", name="Raise q").click()
    for html, q in ((output, 3), (STEPS._repr_html_(), 2)):
        page.evaluate(show, html)
        expect(player.get_by_role("heading")).to_have_text(f"Fitting 20 points, q = {q}")


def test_at_a_blob_address_the_player_steps_and_changes_q(page, app):
    page.goto(f"{app}/_stcore/health")
    make = "(html) => { location = URL.createObjectURL(new Blob([html], { type: 'text/html' })) }"
    page.evaluate(make, STEPS.to_html())
    page.get_by_role("button", name="Raise q").click()
    page.get_by_role("checkbox", name="Practice").check()
    page.keyboard.press("End")
    page.evaluate("new Promise((done) => setTimeout(done, 200))")  # The address is written first.
    expect(page.get_by_role("heading")).to_have_text("Fitting 20 points, q = 3")
    expect(page.locator(".pcc-score")).to_be_visible()


@pytest.mark.parametrize(
    ("link", "first", "pictures"), [("level=1", 1, 10), ("level=3&step=5", 5, 60)]
)
def test_printing_gives_the_levels_steps_and_nothing_else(page, app, link, first, pictures):
    visit(page, f"{app}/steps?{link}")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    figures = page.locator(".pcc-handout figure")
    expect(figures).to_have_count(pictures)
    expect(figures.first).to_contain_text(f"{first}. {STEPS[first - 1].text}")
    expect(figures.last).to_contain_text("Proof." if pictures < 60 else "64.")
    assert figures.first.bounding_box()["y"] == figures.nth(1).bounding_box()["y"]
    expect(page.locator(".pcc-player")).to_be_hidden()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(page.locator(".pcc-player")).to_be_visible()


@pytest.mark.parametrize("is_worked", [False, True])
def test_homework_prints_a_sheet_to_a_side_and_only_worked_ones_show_a_fit(
    page, tmp_path, is_worked
):
    path = tmp_path / "sheets.html"
    path.write_text(homework_page(make_sheets(3, 0), 0, is_worked), "utf-8")
    page.goto(path.as_uri())
    expect(page.get_by_role("img")).to_have_count(6)
    expect(page.locator("[data-look=parallelograms]")).to_have_count(3 * is_worked)
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 3
