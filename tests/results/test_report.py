"""report.html, in real headless Chromium."""

import pytest

from cmavs_gamspy import solve, write_result
from tests.support.building import AWKWARD_TEXTS, case, job


@pytest.fixture
def page(open_page, sample_result, tmp_path):
    write_result(sample_result, tmp_path)
    return open_page(tmp_path / "report.html")


def shown(page, kind):
    return {
        row.get_attribute(f"data-{kind}") for row in page.locator(f"[data-{kind}]:visible").all()
    }


def test_each_bar_lies_under_its_dates(page, sample_result):
    for code, start in sample_result.schedule.starts.items():
        bar = page.locator(f'[data-job="{code}"] .bar').bounding_box()
        finish = start + sample_result.case.job[code].duration - 1
        first, last = (
            page.locator(f'#gantt thead [title$="(day {day})"]').bounding_box()
            for day in (start, finish)
        )
        assert bar["x"] == pytest.approx(first["x"], abs=1)
        assert bar["x"] + bar["width"] == pytest.approx(last["x"] + last["width"], abs=1)


def test_the_summary_loads_and_reasons_are_there(page, sample_result):
    assert "14.98029" not in page.inner_text("body")
    page.click("#solver summary")
    assert "14.98029" in page.inner_text("#solver")
    assert page.inner_text(".figures").startswith(
        "Finish\nThu 4 Feb 2027\n3 working days to spare\nPriority 1"
    )
    places = [page.locator(part).bounding_box()["y"] for part in ("#deferred", "#gantt", "#solver")]
    assert places == sorted(places)
    assert shown(page, "shop") == set(sample_result.case.shop)
    assert sample_result.unscheduled["OC01_2845"] in page.inner_text("#deferred")


def test_the_filter_shows_one_shop_and_then_all(page, sample_result):
    jobs = sample_result.case.job
    page.select_option("#shop", label="38A")
    assert shown(page, "job") == {code for code in jobs if "38A" in jobs[code].crews}
    assert shown(page, "shop") == {"38A"}
    page.select_option("#shop", label="All shops")
    assert shown(page, "job") == set(jobs)


def test_it_prints_within_the_page_and_without_controls(page):
    page.get_by_role("button", name="Zoom in").click()
    page.set_viewport_size({"width": 980, "height": 740})
    page.emulate_media(media="print")
    assert page.locator("select:visible, input:visible, .gantt-tools button:visible").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 980


def test_it_reads_without_scripts(browser, sample_result, tmp_path):
    write_result(sample_result, tmp_path)
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto((tmp_path / "report.html").as_uri())
        assert shown(page, "job") == set(sample_result.case.job)
        assert shown(page, "condition") == set(sample_result.case.condition)
        assert page.locator(".bar:visible").count() == len(sample_result.schedule.starts)
        assert not page.is_visible(".gantt-tools")


def test_text_stays_text(open_page, tmp_path):
    jobs = (job(f"<b>{n}", description=text) for n, text in enumerate(AWKWARD_TEXTS))
    write_result(solve(case(*jobs, name=AWKWARD_TEXTS[4])), tmp_path)
    page = open_page(tmp_path / "report.html")
    assert page.inner_text("h1") == AWKWARD_TEXTS[4]
    assert all(text in page.text_content("#gantt") for text in AWKWARD_TEXTS)
    assert page.locator("img").count() == 0
