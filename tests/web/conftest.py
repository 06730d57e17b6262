import shutil
from types import SimpleNamespace

import pytest

from tests.support.installing import install, wheel
from tests.support.workbench import Tab, serving


@pytest.fixture(scope="session")
def bench(tmp_path_factory):
    """The installed package, started by its launcher."""
    home = tmp_path_factory.mktemp("workbench")
    scripts, environment = install(home, wheel)
    command = [shutil.which("cmavs-workbench", path=scripts), home / "folder"]
    with serving(command, env=environment, cwd=home) as address:
        yield SimpleNamespace(address=address, folder=home / "folder")


@pytest.fixture
def new_tab(browser, bench):
    size = {"width": 1366, "height": 768}
    context = browser.new_context(viewport=size, permissions=["clipboard-read", "clipboard-write"])
    tabs = []

    def opened(path="", case=""):
        tabs.append(Tab(context, bench.address, watched=True))
        tabs[-1].open(path, case)
        return tabs[-1]

    yield opened
    context.close()
    assert [trouble for tab in tabs for trouble in tab.troubles] == []
