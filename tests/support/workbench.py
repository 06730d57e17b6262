"""A running workbench, and a browser tab that works it as a planner would."""

import re
import shutil
import signal
import subprocess
from contextlib import contextmanager
from urllib.parse import urlencode

from playwright.sync_api import expect

PATIENCE = 40_000
PATHS = {"Start": "", "Progress": "track", "Export": "take-away"}
PATHS |= {"What-if": "compare", "Close out": "close-out"}
expect.set_options(timeout=PATIENCE)

# Reports, as a console error, any text that a page ever shows with an option or a command in it.
WATCH_FOR_OPTIONS = """new MutationObserver(() => {
  const found = document.body?.innerText.match(/.*(\\s--[a-z]{2,}|`cmavs ).*/);
  if (found) console.error(`The page names an option: ${found[0]}`);
}).observe(document, {subtree: true, childList: true, characterData: true});"""


@contextmanager
def serving(command, **more):
    """Gives the address that is printed. Anything on the error stream is a fault."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*map(str, command), "--no-browser"], **pipes, **more) as server:
        try:
            lines = (re.search(r"http://\S+", line) for line in server.stdout)
            yield next(filter(None, lines))[0]
        finally:
            server.send_signal(signal.SIGINT)
            errors = server.communicate(timeout=60)[1]
            assert (server.returncode, errors) == (0, ""), errors


def launch_chromium(playwright):
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    program = next(filter(None, map(shutil.which, names)), None)
    quiet = ["--disable-background-networking", "--disable-component-update"]
    return program and playwright.chromium.launch(executable_path=program, args=quiet)


class Tab:
    """`troubles` are console errors, alerts, and requests that leave the workbench.

    In a `watched` tab, so is any command-line option on the page.
    """

    def __init__(self, context, address, watched=False):
        self.address, self.troubles = address, []
        self.page = page = context.new_page()
        page.set_default_timeout(PATIENCE)
        if watched:
            page.add_init_script(WATCH_FOR_OPTIONS)
        page.on("pageerror", self.troubles.append)
        page.on("console", lambda said: said.type == "error" and self.troubles.append(said.text))
        page.on("dialog", lambda alert: (self.troubles.append(alert.message), alert.dismiss()))
        page.on("request", lambda ask: ask.url.startswith(address) or self.troubles.append(ask.url))

    def open(self, path="", case="", **more):
        self.page.goto(f"{self.address}{path}?{urlencode({'case': case, **more})}")
        self.arrive(path)

    def arrive(self, path):
        self.page.wait_for_url(re.compile(f"{self.address}{path}([?]|$)"))
        self.page.wait_for_function("window.did_handshake")

    def turn_to(self, title):
        self.page.get_by_label("Pages").get_by_role("link", name=title).click()
        self.arrive(PATHS.get(title, title.lower()))

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=isinstance(name, str))

    def press(self, name):
        self.button(name).click()

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    def choose(self, label, option):
        self.page.locator(".q-select").filter(has=self.page.get_by_text(label, exact=True)).click()
        self.page.get_by_role("option", name=option).first.click()
        expect(self.page.get_by_role("listbox")).to_have_count(0)

    def drop(self, label, path):
        self.page.get_by_label(label).set_input_files(path)

    def row(self, row):
        """By its code; or by its place on screen, where 2 is the first, as in Excel."""
        rows = self.page.locator(".ag-row")
        if isinstance(row, int):
            return rows.and_(self.page.locator(f'[row-index="{row - 2}"]'))
        code = self.page.locator(".code").get_by_text(row, exact=True)
        return rows.filter(has=code).or_(rows.and_(self.page.locator(f'[row-id="{row}"]'))).first

    def cell(self, row, column):
        return self.row(row).locator(f'[col-id="{column}"]')

    def type_in(self, row, column, text):
        self.cell(row, column).click()
        self.page.keyboard.press("Backspace")
        self.page.keyboard.insert_text(text)
        self.page.keyboard.press("Enter")

    def saved(self):
        """Waits until all that was typed in a grid is in its file."""
        expect(self.page.locator('.grid[data-saving="true"]')).to_have_count(0)

    def paste(self, text):
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("Control+v")

    def bar(self, job):
        return self.page.locator(f'[data-job="{job}"] .bar')

    def drag(self, job, days):
        self.bar(job).scroll_into_view_if_needed()
        box, day = self.bar(job).bounding_box(), self.page.locator(".day").first.bounding_box()
        self.page.mouse.move(box["x"] + 4, box["y"] + 4)
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + 4 + days * day["width"], box["y"] + 4, steps=3)
        self.page.mouse.up()

    def serious_faults(self):
        """Of accessibility, by axe."""
        from axe_playwright_python.sync_playwright import Axe

        self.page.wait_for_function(
            "document.getAnimations().every((a) => a.playState != 'running')"
        )
        found = Axe().run(self.page).response["violations"]
        return [
            (each["id"], each["nodes"][0]["html"][:200], each["nodes"][0]["failureSummary"])
            for each in found
            if each["impact"] in ("serious", "critical")
        ]
