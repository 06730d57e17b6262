import shutil

import pytest
from hypothesis import HealthCheck, settings

from cmavs_gamspy import solve
from cmavs_gamspy.engines import Clock
from cmavs_gamspy.engines.fast_search import FAST_SEARCH
from tests.support.building import SAMPLE
from tests.support.commands import cmavs  # noqa: F401
from tests.support.machine import missing
from tests.support.workbench import launch_chromium

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_sessionstart():
    """Every test finds the fast search loaded, so that none depends on when it arrives."""
    FAST_SEARCH.wait(Clock(0))
    if FAST_SEARCH.failure:
        pytest.exit(str(FAST_SEARCH.failure), returncode=1)


@pytest.fixture
def plan(tmp_path):
    """A copy of the thesis's sample case, free to edit."""
    return shutil.copytree(SAMPLE, tmp_path / "plan")


@pytest.fixture(scope="session")
def sample_result():
    return solve(SAMPLE)


@pytest.fixture(scope="session")
def mpxj():
    """The org.mpxj Java package: an independent reader and writer of Project files."""
    import jpype
    import mpxj  # noqa: F401

    try:
        jpype.startJVM(
            "-Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory",
            convertStrings=True,
            interrupt=False,
        )
    except (jpype.JVMNotFoundException, OSError):
        missing("Java is not installed, so MPXJ cannot read the Project file")
    return jpype.JPackage("org").mpxj


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield launch_chromium(playwright) or missing(
            "Chromium is not installed, so no page can be opened"
        )


@pytest.fixture
def open_page(browser):
    """Opens a file offline. The test fails if the page errs, alerts or asks for another file."""
    context = browser.new_context(viewport={"width": 1400, "height": 900}, offline=True)
    troubles = []

    def opened(path):
        page = context.new_page()
        page.on("pageerror", troubles.append)
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda ask: ask.url == path.as_uri() or troubles.append(ask.url))
        page.goto(path.as_uri())
        return page

    yield opened
    context.close()
    assert troubles == []


@pytest.fixture
def time_to_explain(monkeypatch):
    """Brute force demands a reason for every deferral, so a pause of the machine must not use up
    the moment that reasons usually get. A tiny case ends as soon as all is proven.
    """
    monkeypatch.setattr("cmavs_gamspy.planning.solve.EXPLAINING_SECONDS", 20)
    monkeypatch.setattr("cmavs_gamspy.planning.reschedule.AS_PLANNED_SECONDS", 20)
