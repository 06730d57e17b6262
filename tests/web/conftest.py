import shutil
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from tests.support.installing import install, wheel
from tests.support.workbench import Tab, serving


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    return install(tmp_path_factory.mktemp("installed"), wheel)


@contextmanager
def launched(installed, home):
    """The installed package, started by its launcher."""
    scripts, environment = installed
    command = [shutil.which("cmavs-workbench", path=scripts), home / "folder"]
    with serving(command, env=environment, cwd=home) as address:
        yield SimpleNamespace(address=address, folder=home / "folder")


@pytest.fixture(scope="session")
def bench(installed, tmp_path_factory):
    with launched(installed, tmp_path_factory.mktemp("workbench")) as running:
        yield running


@pytest.fixture
def own_bench(installed, tmp_path):
    """For a test in which the other tests' cases would count as boats alongside."""
    with launched(installed, tmp_path) as running:
        yield running


@pytest.fixture
def new_tab(browser, bench):
    size = {"width": 1366, "height": 768}
    context = browser.new_context(viewport=size, permissions=["clipboard-read", "clipboard-write"])
    tabs = []

    def opened(path="", case="", at=bench):
        tabs.append(Tab(context, at.address, watched=True))
        tabs[-1].open(path, case)
        return tabs[-1]

    yield opened
    context.close()
    assert [trouble for tab in tabs for trouble in tab.troubles] == []
