"""Programs that some tests need. CI installs them, so there a missing one is a failure."""

import os

import pytest


def missing(reason):
    if os.environ.get("CMAVS_TEST_ALL"):
        pytest.fail(reason)
    pytest.skip(reason)
