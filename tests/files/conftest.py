"""These tests also run under Wine, without the conftest.py above, which needs a browser."""

import shutil

import pytest

from tests.support.commands import cmavs  # noqa: F401
from tests.support.small_yard import make_yard


@pytest.fixture(scope="session")
def yard_template(tmp_path_factory):
    return make_yard(tmp_path_factory.mktemp("yard"))


@pytest.fixture
def yard(yard_template, tmp_path, monkeypatch):
    """The test's own folder, and the working one, with a copy of the small yard in it."""
    shutil.copytree(yard_template, tmp_path, dirs_exist_ok=True, copy_function=shutil.copy)
    monkeypatch.chdir(tmp_path)
    return tmp_path
