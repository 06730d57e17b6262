"""The workbench, in Chromium on the same machine."""

import sys
from time import monotonic

from playwright.sync_api import sync_playwright

from cmavs_gamspy import load_case, solve
from cmavs_gamspy.web.state.bench import Workbench
from tests.support.workbench import Tab, launch_chromium, serving

from .families import TINY
from .measuring import CASES, Setting, Table, spread

DRAWN = "performance.getEntriesByName('chart drawn')[0]?.startTime"
# From the key that moves a bar until the rules that it breaks are on the page.
CHECKED = """(key) => new Promise((done) => {
  const began = performance.now(), before = document.querySelector('.trial')?.textContent;
  new MutationObserver(() => {
    const now = document.querySelector('.trial')?.textContent;
    if (now && now !== before) done(performance.now() - began);
  }).observe(document.querySelector('.side'), {childList: true, subtree: true});
  document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
})"""
# From the key that ends an edit until the grid shows that it is saved.
WATCH_SAVING = """() => { window.saved = new Promise((done) => {
  let began;
  addEventListener('keydown', () => (began = performance.now()), {capture: true, once: true});
  new MutationObserver(() => {
    if (began && !document.querySelector('[data-saving="true"]')) done(performance.now() - began);
  }).observe(document.body, {subtree: true, attributeFilter: ['data-saving']});
}); }"""


def workbench(setting: Setting) -> Table:
    """The workbench"""
    yield (
        "Case",
        "From the click until the chart is drawn, s",
        "The first time, s",
        "A move is checked, s",
        "A pin is previewed, s",
        "An edit is saved, s",
        "Progress is saved, s",
    )
    names = () if setting.quick else ("cmav-200-typical", "overhaul-2000")
    cases = {name: load_case(CASES / name) for name in names} or {"tiny": TINY.case(0)}
    bench = Workbench(setting.scratch / "bench")
    for name, case in cases.items():
        setting.saved(case, f"bench/{name}")
        bench.session(name).runs.write(solve(case, time_limit=10), case)
    command = [sys.executable, "-m", "cmavs_gamspy", "serve", bench.folder.root]
    with serving(command) as address, sync_playwright() as playwright:
        context = launch_chromium(playwright).new_context(viewport={"width": 1920, "height": 1080})
        tab = Tab(context, address)
        tab.open()
        tab.page.wait_for_timeout(0 if setting.quick else 3000)
        for name in cases:
            draws = []
            for _ in range(1 + setting.seeds):
                tab.open("schedule", name)
                draws.append(tab.page.wait_for_function(DRAWN).json_value() / 1000)
            tab.page.locator(".job:has(.float) .bar").first.click()
            checks = [tab.page.evaluate(CHECKED, "ArrowRight") / 1000 for _ in range(setting.seeds)]
            began = monotonic()
            tab.page.keyboard.press("Enter")
            tab.page.locator(".preview, .failed-solve").first.wait_for()
            pinned = f"{monotonic() - began:.1f}"
            tab.open("edit", name)
            saves = [_saving_seconds(tab, f"Edit {n}") for n in range(setting.seeds)]
            tab.open("track", name)
            reports = [_saving_seconds(tab, f"Seen {n}", 3, "remark") for n in range(setting.seeds)]
            drawn = spread(draws[1:], ".2f"), f"{draws[0]:.2f}"
            yield (
                name,
                *drawn,
                spread(checks, ".2f"),
                pinned,
                *(spread(x, ".2f") for x in (saves, reports)),
            )


def _saving_seconds(tab: Tab, text: str, row: int = 2, column: str = "description") -> float:
    tab.cell(row, column).click()
    tab.page.keyboard.type(text)
    tab.page.evaluate(WATCH_SAVING)
    tab.page.keyboard.press("Enter")
    return float(tab.page.evaluate("window.saved")) / 1000
