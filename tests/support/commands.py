"""The `cmavs` fixture."""

from dataclasses import dataclass

import pytest

from cmavs_gamspy.cli import main


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def cmavs(capsys, tmp_path, monkeypatch):
    """Runs the command in this process, in the test's own folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as ended:
            main([str(argument) for argument in arguments])
        return Run(ended.value.code or 0, *capsys.readouterr())

    return run
